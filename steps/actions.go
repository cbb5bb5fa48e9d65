package steps

import (
	"maps"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

var actions = slices.Concat(onboardActions, supervisionActions, trainActions, dataActions, []definition{radioAction}, stmActions)

var onboardActions = allOnly(dut.Onboard,
	form("the train passes a balise group with:",
		"The group has two unlinked balises of system version 2.0, and is complete at the step's time. The packets are in the first; "+
			"a row \"balise 2\" turns to the next, and a row \"header\" replaces values of the header (N_TOTAL=0 leaves one balise). Lengths are computed. "+
			"A row \"national values\" is packet 3, valid at once, with the default of each value that it leaves out.",
		"When at T0 the train passes a balise group with:\n"+
			"  | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y |\n"+
			"  |           | L_ACKLEVELTR=0 N_ITER=0                                  |",
		func(a *arguments) { a.do(a.baliseGroup()) }),
	form("{STM} {closes|finally closes} {connections}",
		"A non-final or final disconnection of each.",
		"When at T0 + 5 s STM(1) closes BIU, TIU and DMI",
		func(a *arguments) { a.do(plan.Close{STM: a.role(), Final: !a.chose("closes"), On: a.connections()}) }),
	form("the driver selects level {level}",
		"The level window must be open.",
		"When at T0 the driver selects level NTC Y",
		func(a *arguments) {
			level := a.level()
			a.do(plan.Operate{Action: dut.SelectLevel, Level: &level})
		}),
	form("the driver acknowledges",
		"It answers the request that the DMI shows. Level transitions need no step: the driver acknowledges those by habit.",
		"When at T0 + 10 s the driver acknowledges",
		func(a *arguments) { a.do(plan.Operate{Action: dut.Acknowledge}) }),
	form("the driver {"+strings.Join(slices.Sorted(maps.Keys(driverActions)), "|")+"}",
		"With all the key presses that it takes.",
		"When at T0 the driver selects override",
		func(a *arguments) { a.do(plan.Operate{Action: driverActions[strings.ToLower(a.next())]}) }),
	form("the driver {enters the driver ID|enters the train running number|selects the language} {text}",
		"A language is its two letters.",
		"When at T0 the driver selects the language \"de\"",
		func(a *arguments) {
			a.do(plan.Operate{Action: driverEntries[strings.ToLower(a.next())], Text: a.text()})
		}),
	form("the driver enters the train data and selects Start[, done at {mark}]",
		"The STMs end their data entry meanwhile. It is done when the DMI proposes a mode.",
		"When at T0 the driver enters the train data and selects Start, done at T1",
		func(a *arguments) {
			a.step.Stimulus.Done = a.mark()
			a.do(plan.PrepareMission{})
		}),
)

var driverActions = map[string]dut.Action{
	"selects override": dut.SelectOverride, "selects start": dut.SelectStart, "selects non-leading": dut.SelectNonLeading,
	"selects shunting": dut.SelectShunting, "exits shunting": dut.ExitShunting,
	"selects slippery rail": dut.SelectSlippery, "selects non-slippery rail": dut.SelectNonSlippery,
	"starts to enter the train data": dut.OpenTrainData, "validates the train data": dut.ValidateTrainData,
	"opens the level window": dut.OpenLevelWindow, "opens the data view": dut.OpenDataView, "closes the window": dut.CloseWindow,
	"ends the data entry": dut.EndDataEntry, "asks for the supervision limits": dut.ShowLimits,
}

var driverEntries = map[string]dut.Action{
	"enters the driver id": dut.EnterDriverID, "enters the train running number": dut.EnterTrainNumber, "selects the language": dut.SelectLanguage,
}

var stmActions = allOnly(dut.STM,
	form("{STM} is powered on",
		"It must start in state NP.",
		"When at T0 STM(1) is powered on",
		func(a *arguments) { a.stm(); a.do(plan.Input{Event: dut.Power{On: true}}) }),
	form("{STM} {starts its national trip procedure|ends its national trip procedure|activates its own override|needs a test|fails by itself}",
		"An event of its national system.",
		"When at T0 + 4 s STM(1) ends its national trip procedure",
		func(a *arguments) {
			a.stm()
			verb, _, _ := strings.Cut(strings.ToLower(a.next()), " ")
			a.do(plan.Input{Event: dut.National{Event: nationalEvents[verb]}})
		}),
	form("national rules give {STM} a max speed of {speed}",
		"For it to send in Hot Standby.",
		"When at T0 national rules give STM(1) a max speed of 120 km/h",
		func(a *arguments) {
			a.stm()
			a.do(plan.Input{Event: dut.National{Event: dut.NewMaxSpeed, Speed: a.speed()}})
		}),
	form("national rules give {STM} a system speed of {speed} over {distance}",
		"For it to send in Hot Standby.",
		"When at T0 national rules give STM(1) a system speed of 140 km/h over 5000 m",
		func(a *arguments) {
			a.stm()
			a.do(plan.Input{Event: dut.National{Event: dut.NewSystemSpeed, Speed: a.speed(), Distance: a.distance()}})
		}),
)

var nationalEvents = map[string]dut.NationalEvent{"starts": dut.TripStarts, "ends": dut.TripEnds, "activates": dut.OwnOverride, "needs": dut.TestDue, "fails": dut.Failure}

func (a *arguments) do(action plan.Action) { a.step.Stimulus.Action = action }
