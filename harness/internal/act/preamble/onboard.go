package preamble

import (
	"cmp"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/stms"
	"github.com/stmtest/stmtest/internal/plan"
)

// onboard is the preamble of an on-board under test.
type onboard struct {
	common
	keepsData bool
	// runUp is the time between the information for the line ahead and T0.
	runUp time.Duration
}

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
	if p.keepsData {
		p.forgetStoredData()
	}
	p.Driver.StartUp(level0) // so that the STMs are known when a level NTC is associated
	if setup.Passed != nil && setup.Speed == 0 {
		p.shuntPast(setup.Passed)
		p.Driver.StartUp(level0)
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

	p.jitter()
	if setup.Speed > 0 {
		p.rollOff(setup.Speed)
		p.Track.Locate()
	}
	p.driveTo(setup.Speed)
	p.AwaitLull()
	if setup.Speed > 0 {
		p.pass(setup.Passed)
	}
	for _, message := range setup.Sent {
		p.Track.Radio(message)
		p.AwaitRest()
	}
	start, fixed := p.approach()
	p.lastTouches()
	p.settleStart()
	if !fixed {
		start = p.Pace.Now() + pace.Pause
	} else if p.Pace.Going() && p.Pace.Now() > start-pace.Pause {
		p.Pace.Spoilt("the on-board had taken longer than " + p.runUp.String() + " over the information for the line ahead")
	}
	p.Pace.Until(start - pace.Pause)
	p.checkStart()
	return start, p.Pace.Going()
}

var level0 = plan.Level{Kind: etcs.Level0}

// forgetStoredData undoes what an earlier scenario may have left, and what a loss of power does not delete (SUBSET-026 4.10):
// national values, a table of levels that keeps the driver from the others (3.18.4.2.5), and the language.
func (p *onboard) forgetStoredData() {
	levels := p.setup.Levels()
	p.Driver.StartUp(levels...)
	p.Driver.SelectLanguage("en")
	table := []plan.Field{plan.Num("Q_DIR", 1)}
	for i, level := range levels {
		if table = append(table, plan.LevelFields("M_LEVELTR", level)...); i == 0 {
			table = append(table, plan.Num("N_ITER", uint64(len(levels)-1)))
		}
	}
	const conditionalTransition = 46
	p.shuntPast([]plan.BaliseGroup{{Balises: [][]plan.Packet{{plan.NationalValues()}, {plan.NewPacket(conditionalTransition, table...)}}}})
}

func (p *onboard) pass(groups []plan.BaliseGroup) {
	for _, group := range groups {
		p.Track.Pass(group)
		p.AwaitLull()
	}
}

// shuntPast takes the train over balise groups and to a standstill, and ends in mode SB.
func (p *onboard) shuntPast(groups []plan.BaliseGroup) {
	p.Driver.SelectMode(dut.SelectShunting, etcs.SH)
	p.shunting = true
	p.rollOff(walkingPace / 2)
	p.pass(groups)
	p.driveTo(0)
	p.shunting = false
	p.AwaitRest()
	p.Driver.SelectMode(dut.ExitShunting, etcs.SB)
}

// awaitSettled waits for each thing in turn that an STM's start-up needs.
func (p *onboard) awaitSettled(stm *stms.STM) {
	since := p.Pace.Now()
	if !p.Pace.Within(p.Pace.Allowing(pace.ConnectionTime), "the start-up of "+stm.Role.String(), stm.Settled) {
		p.Pace.Missed(cmp.Or(stm.Lacks(), stm.Role.String()+" to come to rest"), since, "")
	}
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
		p.awaitSettled(stm)
		switch {
		case !p.Pace.Going() || stm.State == etcs.PO:
		case stm.State == etcs.FA:
			stm.Enter(etcs.FA)
		default:
			stm.Request(etcs.CO)
			p.awaitState(stm, etcs.CO)
		}
	}
	if slices.ContainsFunc(powered, func(stm *stms.STM) bool { return stm.State == etcs.FA }) {
		p.Pace.For(p.Pace.Allowing(pace.Pause)) // which STM serves a level must not hang on how soon the failure is noticed
	}
	p.AwaitLull()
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
	p.Driver.SelectLevel(level)
	if p.setup.Level.ByRadio() {
		p.awaitSession()
	}
	for _, stm := range absent {
		stm.Connect()
		p.awaitSettled(stm)
	}
	p.AwaitLull()
}

func (p *onboard) awaitSession() {
	if p.Pace.Going() {
		p.Access.Require(dut.RadioInterface)
	}
	p.Pace.Await("a radio session", func() bool { return p.View.Session })
	p.Driver.Await("the train data to reach the RBC", func() bool { return p.RBC.HasTrainData || p.setup.NoTrainData })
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

func (p *onboard) startingConditions() []plan.Condition {
	setup := p.setup
	var conditions []plan.Condition
	for _, stm := range setup.STMs {
		conditions = append(conditions, plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
		if stm.State != etcs.NP && stm.State != etcs.FA {
			conditions = append(conditions, plan.Connected{STM: stm.Role, On: append([]plan.Connection{plan.Control}, stm.Connections...), Open: true})
		}
	}
	return append(conditions, plan.InStatus{Level: setup.Level, Mode: setup.Mode},
		plan.Brake{Commanded: setup.Mode == etcs.TR || slices.ContainsFunc(setup.STMs, func(stm plan.STM) bool { return stm.Tripped })})
}

// settleStart waits for the starting conditions that are still on their way, and for the STMs' answers to them.
func (p *onboard) settleStart() {
	since := p.Pace.Now()
	for _, condition := range p.startingConditions() {
		p.Access.Settle(condition)
	}
	if p.Pace.Now() > since {
		p.AwaitRest()
	}
}

func (p *onboard) checkStart() {
	for _, condition := range p.startingConditions() {
		p.Access.Confirm(condition)
	}
	if p.Train.Speed() != p.setup.Speed || p.Train.Acceleration() != 0 {
		p.Pace.Spoilt("the on-board had braked the train on its way to T0")
		p.Pace.For(p.Pace.Allowing(pace.Retry + pace.Pause)) // for the rules to find whether that brake had a cause
	}
}
