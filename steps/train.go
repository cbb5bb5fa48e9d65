package steps

import (
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the steps on the train interface and the BTM.

var cabs = map[string]dut.Cab{"closes the desk": dut.NoCab, "opens desk a": dut.CabA, "opens desk b": dut.CabB}

var directions = map[string]dut.Direction{"forward": dut.Forward, "neutral": dut.Neutral, "backward": dut.Backward}

var trainActions = allOnly(dut.Onboard,
	form("the driver {closes the desk|opens desk A|opens desk B}",
		"The cab input changes. The direction controller stays as it is.",
		"When at T0 the driver closes the desk",
		func(a *arguments) { a.do(plan.Switch{Cab: new(cabs[strings.ToLower(a.next())])}) }),
	form("the direction controller goes to {forward|neutral|backward}",
		"An input of the train interface.",
		"When at T0 the direction controller goes to neutral",
		func(a *arguments) { a.do(plan.Switch{Direction: new(directions[strings.ToLower(a.next())])}) }),
	form("the {"+signalChoice(plan.Inputs)+"} input is {set|reset}",
		"An input of the train interface. The train resets the traction input when the traction is cut off.",
		"When at T0 the sleeping input is set",
		func(a *arguments) { a.do(plan.Switch{Signal: signal(plan.Inputs, a.next()), On: a.chose("set")}) }),
	form("the isolation input of {STM} is {set|reset}",
		"An input of the train interface.",
		"When at T0 the isolation input of STM(2) is set",
		func(a *arguments) { a.do(plan.Switch{Isolation: a.role(), On: a.chose("set")}) }),
	form("the BTM has {no antenna|antenna 1|antenna 2|antenna 3|antenna 4} active[, and {raises|clears} its alarm]",
		"At first it has antenna 1 active, and no alarm.",
		"When at T0 the BTM has antenna 2 active",
		func(a *arguments) {
			var btm dut.BTM
			if number, numbered := strings.CutPrefix(strings.ToLower(a.next()), "antenna "); numbered {
				btm.Antenna = number[0] - '0'
			}
			btm.Alarm = a.chose("raises")
			a.do(plan.Input{Event: btm})
		}),
)

var commandCondition = only(dut.Onboard, condition("the command to {"+signalChoice(plan.Commands)+"} is {given|not given}",
	"A command on the train interface.",
	"Then within 5 s of T0 the command to lower the pantograph is given",
	func(a *arguments) plan.Condition {
		return plan.Command{Signal: signal(plan.Commands, a.next()), Given: a.chose("given")}
	}))

func signalChoice[State any](signals []*plan.Signal[State]) string {
	var words []string
	for _, s := range signals {
		words = append(words, s.Words)
	}
	return strings.Join(words, "|")
}

func signal[State any](signals []*plan.Signal[State], words string) *plan.Signal[State] {
	return signals[slices.IndexFunc(signals, func(s *plan.Signal[State]) bool { return strings.EqualFold(s.Words, words) })]
}
