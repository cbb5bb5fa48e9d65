package preamble

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/stms"
	"github.com/stmtest/stmtest/internal/plan"
)

// onboard is the preamble of an on-board under test.
type onboard struct{ common }

// run brings the on-board to the starting conditions by its real
// transitions, and returns the time of T0.
func (p *onboard) run() (start time.Duration, reached bool) {
	setup := p.setup
	inputs := dut.TrainInputs{Cab: dut.CabA, Direction: dut.Forward}
	for _, stm := range setup.STMs {
		if stm.Isolated {
			inputs.Isolated = append(inputs.Isolated, dut.InstalledSTM{ID: p.IDs.STMs[stm.Role]})
		}
	}
	p.SetAutomatic(true)
	p.Access.Input(dut.Power{On: true})
	p.Driver.SetInputs(inputs)
	p.identify(pace.BootTime)
	if setup.Passed != nil && setup.Speed == 0 {
		p.shuntPast(setup.Passed)
	}
	p.startSTMs()
	switch {
	case setup.NoTrainData:
		p.reachLevel()
	case setup.InDataEntry(): // opening the level window would end it
		p.reachLevel()
		p.EnterTrainData()
	default:
		p.EnterTrainData()
		p.reachLevel()
	}
	p.reachMode()
	p.AwaitRest()

	p.jitter()
	p.driveTo(setup.Speed)
	if setup.Speed > 0 {
		p.pass(setup.Passed)
	}
	for _, message := range setup.Sent {
		p.Track.Radio(message)
		p.AwaitRest()
	}
	start, fixed := p.approach()
	p.lastTouches()
	p.checkStart()
	if !fixed {
		start = p.Pace.Now() + pace.Pause
	} else if p.Pace.Going() && p.Pace.Now() > start-pace.Pause {
		p.Pace.GiveUp("the on-board took longer than " + pace.RunUp.String() + " over the information for the line ahead")
	}
	p.Pace.Until(start - pace.Pause)
	p.checkStart()
	return start, p.Pace.Going()
}

// identify begins a start of mission. Level 0 comes first, so that the STMs are known when a level NTC is associated.
func (p *onboard) identify(patience time.Duration) {
	p.Access.AwaitDisplay(patience, "the DMI to ask for the driver's identity", func() bool { return p.View.Display.Window == dut.DriverIDWindow })
	p.Driver.Identify()
	p.Driver.AwaitWindow(dut.LevelWindow)
	p.Driver.SelectLevel(plan.Level{Kind: etcs.Level0})
}

func (p *onboard) pass(groups []plan.BaliseGroup) {
	for _, group := range groups {
		p.Track.Pass(group)
		p.AwaitRest()
	}
}

// shuntPast takes the train over balise groups and to a standstill, and starts anew.
func (p *onboard) shuntPast(groups []plan.BaliseGroup) {
	p.Driver.Do(dut.SelectShunting)
	p.Access.Await(plan.ShowsStatus{Level: plan.Level{Kind: etcs.Level0}, Mode: etcs.SH})
	p.driveTo(walkingPace / 2)
	p.pass(groups)
	p.driveTo(0)
	p.AwaitRest()
	p.Driver.Do(dut.ExitShunting)
	p.identify(pace.Patience)
}

func (p *onboard) awaitState(stm *stms.STM, states ...etcs.State) {
	p.Access.Await(plan.InState{STM: stm.Role, States: states})
	p.Pace.Await(stm.Role.String()+" to report its state", func() bool { return slices.Contains(states, stm.Reported()) })
}

// startSTMs takes each STM through Power On (SUBSET-035 8.2).
func (p *onboard) startSTMs() {
	powered := slices.DeleteFunc(slices.Clone(p.STMs), func(stm *stms.STM) bool { return stm.State == etcs.NP || !p.Pace.Going() })
	for _, stm := range powered {
		stm.Connect()
	}
	for _, stm := range powered {
		p.Pace.Await("the connections and status data of "+stm.Role.String(), stm.Settled)
		switch {
		case !p.Pace.Going() || stm.State == etcs.PO:
		case stm.State == etcs.FA:
			stm.Enter(etcs.FA)
		default:
			stm.Request(etcs.CO)
			p.awaitState(stm, etcs.CO)
		}
	}
	p.AwaitRest()
}

func (p *onboard) reachLevel() {
	level := p.setup.Level
	if level.Kind == etcs.Level0 {
		return
	}
	absent := slices.DeleteFunc(slices.Clone(p.STMs), func(stm *stms.STM) bool { return !stm.AbsentAtSelection || !p.Pace.Going() })
	for _, stm := range absent {
		stm.Close(plan.Control, false)
	}
	p.Driver.OpenLevelWindow()
	p.Driver.SelectLevel(level)
	if p.setup.Level.ByRadio() {
		p.awaitSession()
	}
	for _, stm := range absent {
		stm.Connect()
		p.Pace.Await(stm.Role.String()+" to be connected again", stm.Settled)
	}
	p.AwaitRest()
}

func (p *onboard) awaitSession() {
	if p.Pace.Going() {
		p.Access.Require(dut.RadioInterface)
	}
	p.Pace.Await("a radio session", func() bool { return p.View.Session })
	p.Pace.Await("the train data to reach the RBC", func() bool { return p.RBC.HasTrainData || p.setup.NoTrainData })
}

func (p *onboard) lastTouches() {
	for _, stm := range p.STMs {
		if stm.Displays && p.Pace.Going() {
			for _, shown := range stm.Display() {
				p.Access.Await(shown)
			}
		}
	}
	p.beforehand()
	if p.setup.LevelWindow {
		p.Driver.OpenLevelWindow()
	}
	for _, stm := range p.STMs {
		if stm.Tripped && p.Pace.Going() {
			stm.Trip()
			p.Access.Await(plan.Brake{Commanded: true})
		}
	}
}

func (p *onboard) checkStart() {
	setup := p.setup
	conditions := []plan.Condition{
		plan.InStatus{Level: setup.Level, Mode: setup.Mode},
		plan.Moving{Moving: setup.Speed > 0},
		plan.Brake{Commanded: setup.Mode == etcs.TR || slices.ContainsFunc(setup.STMs, func(stm plan.STM) bool { return stm.Tripped })},
	}
	for _, stm := range setup.STMs {
		conditions = append(conditions, plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
		if stm.State != etcs.NP && stm.State != etcs.FA {
			conditions = append(conditions, plan.Connected{STM: stm.Role, On: append([]plan.Connection{plan.Control}, stm.Connections...), Open: true})
		}
	}
	for _, condition := range conditions {
		p.Access.Confirm(condition)
	}
	if p.Pace.Going() && p.Train.Speed() != setup.Speed {
		p.Pace.GiveUp("the on-board braked the train on its way to T0")
	}
}
