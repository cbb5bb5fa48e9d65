package preamble

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/internal/plan"
)

// tested is the preamble of an STM under test.
type tested struct{ common }

// run brings an STM under test to its starting state by its real
// start-up, and returns the time of T0.
func (p *tested) run() (start time.Duration, reached bool) {
	setup := p.setup
	stm := setup.STMs[0]
	p.EVC.Multicast(p.Train)
	if stm.State != etcs.NP {
		p.startUp(stm)
	}
	p.jitter()
	p.driveTo(setup.Speed)
	if stm.Tripped {
		p.Access.Input(dut.National{Event: dut.TripStarts})
		p.Pace.Await("packet STM-18", func() bool { return p.EVC.Tripped })
	}
	p.beforehand()
	p.Pace.For(pace.Pause)
	p.Access.Confirm(plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
	return p.Pace.Now() + pace.Pause, p.Pace.Going()
}

func (p *tested) startUp(stm plan.STM) {
	reach := func(state etcs.State) { p.Access.Await(plan.InState{STM: stm.Role, States: []etcs.State{state}}) }
	tell := func(packets ...plan.Packet) {
		if p.Pace.Going() {
			p.EVC.Send(plan.Control, packets...)
		}
	}
	p.SetAutomatic(true)
	p.Access.Input(dut.Power{On: true})
	p.Pace.AwaitWithin(pace.BootTime, "the STM to connect", func() bool { return p.View.Open(stm.Role, plan.Control) })
	if stm.State == etcs.PO {
		reach(etcs.PO)
		return
	}
	reach(etcs.CO)
	tell(plan.Usual(plan.PacketAdditionalData, plan.PacketNationalValues)...)
	p.Pace.For(pace.Pause)
	if stm.State != etcs.CO && p.Pace.Going() {
		p.EVC.StartDataEntry()
		reach(min(stm.State, etcs.CS))
	}
	if setup := p.setup; setup.Mode != etcs.SB {
		tell(plan.Status(setup.Level, setup.Mode))
	}
	if stm.State == etcs.HS || stm.State == etcs.DA {
		p.Pace.For(pace.Pause)
		tell(plan.StateOrder(etcs.Order(stm.State)))
		reach(stm.State)
		p.Access.Await(plan.InState{STM: stm.Role, States: []etcs.State{stm.State}, On: stm.Connections})
	}
}
