package steps

import (
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

var startingConditions = slices.Concat(commonSetup, onboardSetup, supervisionSetup, roomSetup, []definition{callSetup, radioSetup, dataSetup}, stmSetup)

var commonSetup = []definition{
	form("the on-board is in level {level} and mode {mode}, with the train {at standstill|moving at}[ {speed}]",
		"Every scenario needs this step. Cab A is active and the direction is forward, except in SL, PS and RV. An STM under test is told this level and mode.",
		"Given the on-board is in level NTC X and mode SN, with the train moving at 100 km/h",
		func(a *arguments) {
			if a.hasStatus {
				a.fail("the starting level and mode are given twice")
			}
			a.hasStatus = true
			setup := a.setup()
			setup.Level, setup.Mode = a.level(), a.mode()
			moving := a.chose("moving at")
			if !a.skipped() {
				setup.Speed = a.speed()
			}
			if moving != (setup.Speed > 0) {
				a.fail("the train is either \"at standstill\" or \"moving at\" a speed above zero")
			}
		}),
	form("{STM} is in its national trip procedure and commands the emergency brake",
		"It last said so just before T0. It needs its BIU connection.",
		"Given STM(1) is in its national trip procedure and commands the emergency brake",
		func(a *arguments) { a.activeSTM(plan.BIU).Tripped, a.step.Witness = true, plan.Brake{Commanded: true} }),
}

var onboardSetup = allOnly(dut.Onboard,
	form("these STMs are installed:",
		"Each row is an STM, the national systems that the look-up table gives it, its state, and the connections it has open "+
			"besides the control connection. An earlier row has the higher priority. The last column is optional.",
		"Given these STMs are installed:\n"+
			"  | STM    | serves       | state | connections      |\n"+
			"  | STM(1) | NTC X        | DA    | BIU, TIU and DMI |\n"+
			"  | STM(2) | NTC Y, NTC Z | CS    |                  |",
		installSTMs),
	form("the train has passed a balise group with:",
		"As for the action. NID_C=own is the country of the scenario's balises. "+
			"A train that starts at standstill has passed it while shunting, before its mission, so only national values are left of it.",
		"Given the train has passed a balise group with:\n"+
			"  | packet 46 | Q_DIR=1 M_LEVELTR=NTC NID_NTC=X N_ITER=0 |",
		func(a *arguments) { a.setup().Passed = append(a.setup().Passed, a.baliseGroup()) }),
	form("a transition to level {level} is announced {distance} ahead[, and {acknowledged|not acknowledged}]",
		"The announcement is stored, and its border is that far ahead at T0. It is what puts an STM in HS. A train at standstill has stopped after the balises.",
		"Given a transition to level NTC Y is announced 250 m ahead, and acknowledged",
		func(a *arguments) {
			a.setup().Announcement = &plan.Announcement{Level: a.level(), Ahead: a.distance(), Acknowledged: a.chose("acknowledged")}
			if a.step.Witness = (plan.Announces{}); a.setup().Announcement.Acknowledged {
				a.step.Witness = plan.Asks{}
			}
		}),
	form("the train data is not valid",
		"The start of mission stops before the train data.",
		"Given the train data is not valid",
		func(a *arguments) { a.setup().NoTrainData = true }),
	form("the level window is open",
		"The DMI offers the driver its list of levels.",
		"Given the level window is open",
		func(a *arguments) { a.setup().LevelWindow, a.step.Witness = true, plan.ShowsWindow{} }),
	form("{STM} is isolated",
		"Its isolation input is set on the train interface.",
		"Given STM(2) is isolated",
		func(a *arguments) { a.stm().Isolated = true }),
	form("{STM} was disconnected while the driver selected the level",
		"So the level is associated to another STM, even one of lower priority.",
		"Given STM(2) was disconnected while the driver selected the level",
		func(a *arguments) { a.stm().AbsentAtSelection = true }),
	form("{STM} displays a button, an indicator, a text, a speed and a sound",
		"The DMI has one of each kind of object from it. It needs its DMI connection.",
		"Given STM(1) displays a button, an indicator, a text, a speed and a sound",
		func(a *arguments) { a.activeSTM(plan.DMI).Displays, a.step.Witness = true, plan.ShowsObjects{} }),
	form("{STM} uses SL {0|2|4}[ and address {number}]",
		"Otherwise it uses SL 4 and address NID_STM + 70. Its NID_STM follows the address. With each function it uses the highest level that both have.",
		"Given STM(2) uses SL 2 and address 50",
		func(a *arguments) {
			const first, last = 50, 126 // SUBSET-035 6.4.1.1
			stm := a.stm()
			stm.Safety = dut.SafetyLevel(a.bounded(float64(dut.SL4)))
			if !a.skipped() {
				if stm.Address = dut.Address(a.bounded(last)); stm.Address < first {
					a.fail("an STM's address is from %d to %d", first, last)
				}
				for _, other := range a.setup().STMs {
					if other.Role != stm.Role && other.Address == stm.Address {
						a.fail("%v already has address %d", other.Role, stm.Address)
					}
				}
			}
		}),
	form("each national system has the number of its STM",
		"As balises of system version 1 need (SUBSET-035 10.2.1.2).",
		"Given each national system has the number of its STM",
		func(a *arguments) { a.setup().NumberedAsSTMs = true }),
	form("{STM} needs specific data",
		"It says so in state PO. In the preamble it asks for none.",
		"Given STM(1) needs specific data",
		func(a *arguments) { a.stm().NeedsData = true }),
	form("the look-up table is empty",
		"So a national system is served by the STM that has its number, which each then has (SUBSET-035 10.2.1.2).",
		"Given the look-up table is empty",
		func(a *arguments) { a.setup().NoLookUp, a.setup().NumberedAsSTMs = true, true }),
	form("{STM} is on interface K, whose antenna the on-board {can|cannot} guarantee",
		"The on-board's configuration for alternative 1 of that interface (SUBSET-035 10.15).",
		"Given STM(1) is on interface K, whose antenna the on-board cannot guarantee",
		func(a *arguments) { a.stm().KER = true; a.setup().AntennaCheck = a.chose("cannot") }),
	form("the driver acknowledges nothing by habit",
		"So a level transition needs a step to acknowledge it.",
		"Given the driver acknowledges nothing by habit",
		func(a *arguments) { a.setup().NoHabit = true }),
)

var stmSetup = allOnly(dut.STM,
	form("{STM} is under test, in state {state}[, serving {level}][, with {connections} open]",
		"The state is any but FA, and DE needs an STM that asks for data. Of the connections, it needs only those that its profile names.",
		"Given STM(1) is under test, in state DA, serving NTC X, with BIU, TIU, DMI and JD open",
		func(a *arguments) {
			role, err := parseRole(a.next())
			a.check(err)
			stm := plan.STM{Role: role, State: a.state()}
			if !a.skipped() {
				stm.Serves = []plan.System{max('A', a.level().System)}
			}
			stm.Connections = a.connections()
			if a.setup().STMs != nil || stm.State == etcs.FA {
				a.fail("a scenario has one STM under test, in any state but FA")
			}
			a.setup().STMs, a.setup().NumberedAsSTMs = []plan.STM{stm}, true
			a.step.Witness = plan.Connected{STM: role, On: stm.Connections, Open: true}
		}),
	form("the steps answer on {connections}",
		"The simulated on-board leaves the version check on these to the steps, as it always does on the control connection.",
		"Given the steps answer on TIU and BIU",
		func(a *arguments) { a.setup().Scripted = a.connections() }),
)

func beforehand() definition {
	return form("beforehand, {action}",
		"Any action or message of the harness, at the end of the preamble. The other starting conditions must still hold after it.",
		"Given beforehand, the driver closes the desk",
		func(a *arguments) {
			a.step.Stimulus = &plan.Stimulus{}
			a.action()
			a.setup().Beforehand, a.step.Stimulus = append(a.setup().Beforehand, a.step.Stimulus.Action), nil
		})
}

func (a *arguments) activeSTM(needs plan.Connection) *plan.STM {
	stm := a.stm()
	if a.sound && (stm.State != etcs.DA || !slices.Contains(stm.Connections, needs)) {
		a.fail("for this, %v must be installed in state DA and with its %v connection", stm.Role, needs)
	}
	return stm
}

var stmColumns = []string{"STM", "serves", "state", "connections"}

func installSTMs(a *arguments) {
	rows := a.table(0)
	if rows == nil {
		return
	}
	if head := rows[0].cells; len(rows) == 1 || len(head) < len(stmColumns)-1 ||
		!slices.EqualFunc(head, stmColumns[:min(len(head), len(stmColumns))], strings.EqualFold) {
		a.failAt(rows[0].line, "the table needs the heading | %s | and a row for each STM", strings.Join(stmColumns, " | "))
		return
	}
	for _, r := range rows[1:] {
		stm, err := a.parseSTM(append(r.cells, ""))
		switch {
		case err != nil:
			a.failAt(r.line, "%v", err)
		case a.setup().STM(stm.Role) != nil:
			a.failAt(r.line, "%v is installed twice", stm.Role)
		default:
			a.setup().STMs = append(a.setup().STMs, stm)
		}
	}
}

func (a *arguments) parseSTM(cells []string) (stm plan.STM, err error) {
	stm.Safety = dut.SL4
	if stm.Role, err = parseRole(cells[0]); err != nil {
		return stm, err
	}
	for _, name := range splitList(cells[1]) {
		system, err := a.system(name)
		if err != nil {
			return stm, err
		}
		stm.Serves = append(stm.Serves, system)
	}
	if err = stm.State.UnmarshalText([]byte(cells[2])); err != nil {
		return stm, err
	}
	stm.Connections, err = parseConnections(cells[3])
	stm.Connections = slices.DeleteFunc(stm.Connections, func(c plan.Connection) bool { return c == plan.Control })
	return stm, err
}
