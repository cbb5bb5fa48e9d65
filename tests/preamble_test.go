package tests

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// without takes the packets that pass a test out of the device's messages.
func without(drop func(codec.Packet) bool) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnOutput(s, func(message dut.Message) {
			letter := shim.Open(message)
			if rest := slices.DeleteFunc(letter.Packets, drop); len(rest) > 0 {
				s.Emit(letter.With(rest...).Message())
			}
		})
	}
}

func numbered(id codec.PacketID) func(codec.Packet) bool {
	return func(p codec.Packet) bool { return p.ID == id }
}

func ordering(order etcs.Order) func(codec.Packet) bool {
	return func(p codec.Packet) bool {
		value, is := p.Get("NID_STMSTATEORDER")
		return is && etcs.Order(value) == order
	}
}

func ignoring(action dut.Action) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnInput(s, func(input dut.Driver) {
			if input.Action != action {
				s.Give(input)
			}
		})
	}
}

func refusing(sap dut.SAP) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnInput(s, func(request dut.Connect) {
			if request.SAP == sap {
				s.Emit(dut.Disconnect{Link: request.Link})
			} else {
				s.Give(request)
			}
		})
	}
}

func TestAPreambleSaysWhereItGaveUp(t *testing.T) {
	const at = `\d+\.\d{3} s`
	for name, c := range map[string]struct {
		fault            func(*shim.Shim)
		awaited, instead string
	}{
		"no STM-2":        {without(numbered(2)), `the functions' addresses \(packet STM-2\) for STM\(1\)`, "the device's last output was .*"},
		"no STM-5":        {without(numbered(5)), `level and mode \(packet STM-5\) for STM\(1\)`, ".*"},
		"no STM-1":        {without(numbered(1)), `the version \(packet STM-1\) on control of STM\(1\)`, ".*"},
		"no train data":   {without(numbered(175)), `the train data \(packet STM-175\) for the STMs`, "no STM received the train data.*"},
		"no order to CO":  {without(ordering(etcs.OrderCO)), `the order to CO for STM\(1\)`, "it was ordered to FA at " + at},
		"no order to HS":  {without(ordering(etcs.OrderHS)), `the order to DA for STM\(1\)`, "it was ordered to FA at " + at},
		"a refused BIU":   {refusing(dut.SAPBIU), `the on-board to accept the BIU connection of STM\(1\)`, "the device's last output was the disconnection of BIU.*"},
		"a dead identity": {ignoring(dut.EnterDriverID), "the start of mission to reach level 0 and mode SB", "the DMI shows .*the driver id window"},
		"a dead Start":    {ignoring(dut.SelectStart), "the start of the mission", "the mode is SB, and the DMI shows level NTC X, mode SB, the main window"},
		"a dead number":   {ignoring(dut.EnterTrainNumber), "the DMI's main window after the train data", "the DMI shows .*the train number window"},
	} {
		s := scenario(t, "5c.6-onboard")
		outcome, _ := harness.Run(t.Context(), s, shim.Around(reference.NewOnboard(), c.fault, nil), settings(s, 1))
		assert.NotEqual(t, result.Pass, outcome.Verdict, name)
		assert.Equal(t, result.Inconclusive, outcome.Steps[0].Verdict, name)
		assert.Regexp(t, "^awaited "+c.awaited+" from "+at+" to "+at+"; "+c.instead+"; the last action was .+ at "+at+"$", outcome.Steps[0].Observed, name)
	}
}

// SUBSET-035 7.1.1.3: two attempts, and 10 s before the next two.
func TestARefusedConnectionIsTriedAgain(t *testing.T) {
	s := scenario(t, "5a.1-onboard")
	_, record := harness.Run(t.Context(), s, shim.Around(reference.NewOnboard(), refusing(dut.SAPControl), nil), settings(s, 1))
	var first dut.Address
	var times []time.Duration
	for _, entry := range record.Entries {
		if request, is := entry.Event.(dut.Connect); is && entry.Way == trace.In && (first == 0 || request.STM == first) {
			first, times = request.STM, append(times, entry.At)
		}
	}
	for i, gap := range []time.Duration{time.Second, 10 * time.Second, time.Second, 10 * time.Second} {
		assert.Equal(t, gap, times[i+1]-times[i], i)
	}
}

func TestThePreambleAllowsForTheDeclaredDelays(t *testing.T) {
	late := func(s *shim.Shim) {
		shim.OnInput(s, func(message dut.Message) {
			wait := time.Duration(0)
			if state, _ := shim.Open(message).Packets[0].Get("NID_STMSTATE"); etcs.State(state) == etcs.PO && shim.Open(message).Find(plan.PacketStateRequest) != nil {
				wait = 40 * time.Second
			}
			s.After(wait, func() { s.Give(message) })
		})
	}
	for longest, want := range map[time.Duration]result.Verdict{0: result.Inconclusive, 40 * time.Second: result.Pass} {
		s := scenario(t, "5a.1-onboard")
		declared := settings(s, 1)
		declared.LongestDelay, declared.Reactions.Onboard = longest, time.Minute // the rules wait longer than the preamble
		outcome, _ := harness.Run(t.Context(), s, shim.Around(reference.NewOnboard(), late, nil), declared)
		assert.Equal(t, want, outcome.Verdict, outcome.Reason)
	}
}
