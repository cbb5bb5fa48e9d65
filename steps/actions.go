package steps

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

var actions = []definition{
	form("the train passes a balise group with:",
		"The group has two unlinked balises of system version 2.0, and is complete at the step's time. The packets are in the first; "+
			"a row \"balise 2\" turns to the next, and a row \"header\" replaces values of the header. Lengths are computed.",
		"When at T0 the train passes a balise group with:\n"+
			"  | packet 41 | Q_DIR=1 Q_SCALE=1 D_LEVELTR=2000 M_LEVELTR=NTC NID_NTC=Y |\n"+
			"  |           | L_ACKLEVELTR=0 N_ITER=0                                  |",
		func(a *arguments) { a.do(a.baliseGroup()) }),
	form("{STM} reports {state}[ on {connections}]",
		"It sends packet STM-15 on each connection: control, BIU, TIU, DMI or JD. Without a list, on the control connection.",
		"When at T0 + 1 s STM(1) reports CS on BIU, TIU and DMI",
		func(a *arguments) {
			role, state := a.role(), a.state()
			a.do(plan.Send{STM: role, On: a.connections(), Packets: []plan.Packet{plan.StateReport(state)}})
		}),
	form("{STM} sends[ on {connections}]:",
		"It sends one message of these packets, with every variable in wire order. A value is a number (24, 0x18, 11000b), "+
			"a state, order, mode or level by name, a national system's letter, or text in double quotes.",
		"When at T0 STM(2) sends:\n"+
			"  | STM-15 | NID_STMSTATE=HS |\n"+
			"  | STM-16 | V_STMMAX=24     |",
		func(a *arguments) { a.do(plan.Send{STM: a.role(), On: a.connections(), Packets: a.message()}) }),
	form("{STM} closes {connections}",
		"A non-final disconnection of each.",
		"When at T0 + 5 s STM(1) closes BIU, TIU and DMI",
		func(a *arguments) { a.do(plan.Close{STM: a.role(), On: a.connections()}) }),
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
	form("the driver enters the train data and selects Start[, done at {mark}]",
		"The STMs end their data entry meanwhile. It is done when the DMI proposes a mode.",
		"When at T0 the driver enters the train data and selects Start, done at T1",
		func(a *arguments) {
			a.step.Stimulus.Done = a.mark()
			a.do(plan.PrepareMission{})
		}),
}

func (a *arguments) do(action plan.Action) { a.step.Stimulus.Action = action }
