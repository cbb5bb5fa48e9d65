package preamble

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/evc"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/internal/plan"
)

// tested is the preamble of an STM under test.
type tested struct{ common }

// run brings an STM under test to its starting state by its real
// start-up, and returns the time of T0.
func (p *tested) run() (start time.Duration, reached bool) {
	stm := p.goal()
	p.EVC.TestScripted = slices.ContainsFunc(p.steps, permitsTest)
	p.EVC.Multicast(p.Train)
	if stm.State != etcs.NP {
		p.startUp()
	}
	p.jitter()
	p.driveTo(p.setup.Speed)
	if stm.Tripped {
		p.Access.Input(dut.National{Event: dut.TripStarts})
		p.await(pace.Patience, "report its national trip procedure (STM-18)", func() bool { return p.EVC.Tripped })
	}
	p.beforehand()
	p.Pace.For(pace.Pause)
	p.awaitTest()
	p.Access.Confirm(plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
	return p.Pace.Now() + pace.Pause, p.Pace.Going()
}

func permitsTest(step plan.Step) bool {
	if step.Stimulus == nil {
		return false
	}
	send, _ := step.Stimulus.Action.(plan.Send)
	return slices.ContainsFunc(send.Packets, func(p plan.Packet) bool { return p.ID == plan.PacketTestPermission })
}

func (p *tested) goal() *plan.STM { return &p.setup.STMs[0] }

func (p *tested) state() etcs.State { return p.View.State(p.goal().Role) }

func (p *tested) startUp() {
	goal := p.goal()
	p.SetAutomatic(true)
	p.Access.Input(dut.Power{On: true})
	p.await(pace.BootTime, "connect to the STM Control Function (STM-1)", func() bool { return p.state() != etcs.NP })
	p.await(pace.Patience, "say whether it needs data (STM-181)", func() bool { return p.EVC.NeedTold || p.EVC.Requested != etcs.NP })
	if goal.State >= etcs.CO {
		p.await(pace.BootTime, "request CO", func() bool { return p.EVC.Requested == etcs.CO }) // 8.2.1.6 sets no limit
		p.order(etcs.CO)
		p.tell(plan.Usual(plan.PacketAdditionalData, plan.PacketNationalValues)...)
		p.Pace.For(pace.Lull)
	}
	if goal.State >= etcs.DE {
		p.enterData()
	}
	if p.setup.Mode != etcs.SB {
		p.tell(plan.Status(p.setup.Level, p.setup.Mode))
	}
	if goal.State >= etcs.HS {
		p.Pace.For(pace.Lull)
		p.awaitTest()
		p.order(goal.State)
	}
	open := slices.DeleteFunc(slices.Clone(goal.Connections), func(on plan.Connection) bool {
		return (goal.State == etcs.DE || goal.State == etcs.CS) && !plan.Keeps(p.View.Tested(), on) // 8.3.1.6
	})
	p.Access.Await(plan.InState{STM: goal.Role, States: []etcs.State{goal.State}, On: open})
}

// enterData takes the STM from CO to DE, or through its data entry to CS. The entry and the changes
// of state go on side by side, as SUBSET-035 8.3.1.3 and 8.4.1.3 do not fix their order.
func (p *tested) enterData() {
	goal := min(p.goal().State, etcs.CS)
	if p.awaitTest(); p.Pace.Going() {
		p.EVC.StartDataEntry()
	}
	running, overdue := goal == etcs.CS, p.Pace.Now()+evc.EntryTimeout
	requests := func() bool {
		next := p.EVC.Requested
		return (next == etcs.DE || next == etcs.CS) && next > p.state() && next <= goal
	}
	for p.Pace.Going() && (running || p.state() < goal) {
		what := "request DE or CS"
		if running {
			what += ", or to ask for data or end its data entry (STM-179)"
			p.Bench.At(overdue, func() {}) // to look again then
		}
		p.await(pace.BootTime, what, func() bool {
			return requests() || running && (p.EVC.Asks() || p.EVC.Ended() || p.Pace.Now() >= overdue)
		})
		if requests() {
			p.order(p.EVC.Requested)
			continue
		}
		switch p.Pace.For(evc.Reaction); {
		case !p.Pace.Going():
		case p.EVC.Asks() && !p.EVC.Ended() && !p.EVC.Refuses():
			p.EVC.Answer()
			overdue = p.Pace.Now() + evc.EntryTimeout
		default: // it has ended, it is overdue, or the driver skips the entry (10.7.4.3)
			p.EVC.StopDataEntry()
			running = false
		}
	}
}

// order gives one order, however often the STM has asked for it (SUBSET-035 10.3.3.1), and awaits the report.
func (p *tested) order(state etcs.State) {
	p.Pace.For(evc.Reaction)
	p.tell(plan.StateOrder(etcs.Order(state)))
	p.await(pace.Patience, "obey the order to "+state.String(), func() bool { return p.state() == state })
}

// tell sends a message, once an STM that has lost its control connection has opened it again.
func (p *tested) tell(packets ...plan.Packet) {
	if open := func() bool { return p.View.Open(p.goal().Role, plan.Control) }; !open() {
		p.await(pace.Patience, "connect to the STM Control Function again", open)
		p.Pace.For(pace.Pause) // for the version check
	}
	if p.Pace.Going() {
		p.EVC.Send(plan.Control, packets...)
	}
}

// awaitTest lets a test end, for which SUBSET-035 10.9.1.3 sets no limit.
func (p *tested) awaitTest() {
	p.await(pace.BootTime, "end its test (STM-23)", func() bool { return !p.EVC.Testing() })
}

// await waits for the STM to do something, and no longer once it has failed.
func (p *tested) await(patience time.Duration, deed string, done func() bool) {
	what, since := fmt.Sprintf("%v to %s", p.goal().Role, deed), p.Pace.Now()
	p.Pace.AwaitWithin(patience, what, func() bool { return done() || p.state() == etcs.FA })
	if p.Pace.Going() && p.state() == etcs.FA {
		p.Pace.Missed(what, since, "it reported FA")
	}
}
