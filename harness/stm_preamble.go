package harness

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// stmPreamble brings an STM under test to its starting state by its real
// start-up, and returns the time of T0.
func (r *run) stmPreamble() (start time.Duration, reached bool) {
	setup := &r.scenario.Setup
	stm := setup.STMs[0]
	r.evc.Multicast(r.train)
	if stm.State != etcs.NP {
		r.startUp(stm)
	}
	r.jitter()
	r.driveTo(setup.Speed)
	if stm.Tripped {
		r.input(dut.National{Event: dut.TripStarts})
		r.await("packet STM-18", func() bool { return r.evc.Tripped })
	}
	r.beforehand()
	r.runUntil(r.bench.Now() + pause)
	r.confirm(plan.InState{STM: stm.Role, States: []etcs.State{stm.State}})
	return r.bench.Now() + pause, r.going()
}

func (r *run) startUp(stm plan.STM) {
	reach := func(state etcs.State) { r.awaitCondition(plan.InState{STM: stm.Role, States: []etcs.State{state}}) }
	tell := func(packets ...plan.Packet) {
		if r.going() {
			r.evc.Send(plan.Control, packets...)
		}
	}
	r.setAutomatic(true)
	r.input(dut.Power{On: true})
	r.awaitWithin(bootTime, "the STM to connect", func() bool { return r.view.Open(stm.Role, plan.Control) })
	if stm.State == etcs.PO {
		reach(etcs.PO)
		return
	}
	reach(etcs.CO)
	tell(plan.Usual(plan.PacketAdditionalData, plan.PacketNationalValues)...)
	r.runUntil(r.bench.Now() + pause)
	if stm.State != etcs.CO && r.going() {
		r.evc.StartDataEntry()
		reach(min(stm.State, etcs.CS))
	}
	if setup := &r.scenario.Setup; setup.Mode != etcs.SB {
		tell(plan.Status(setup.Level, setup.Mode))
	}
	if stm.State == etcs.HS || stm.State == etcs.DA {
		r.runUntil(r.bench.Now() + pause)
		tell(plan.StateOrder(etcs.Order(stm.State)))
		reach(stm.State)
		r.awaitCondition(plan.InState{STM: stm.Role, States: []etcs.State{stm.State}, On: stm.Connections})
	}
}

// answerData answers an STM's requests for data until it ends its entry or is overdue (SUBSET-035 10.7.4.9).
func (r *run) answerData() {
	const overdue, mostRounds = 10 * time.Second, 30
	if !r.evc.Asks() {
		r.stuck = "the STM has no request for data open"
	}
	for round := 0; r.going() && r.evc.Asks() && round < mostRounds; round++ {
		if round > 0 {
			r.runUntil(r.bench.Now() + driverReaction)
		}
		r.evc.Answer()
		r.answeredAt = r.bench.Now()
		for r.going() && !r.evc.Asks() && !r.evc.Ended && r.bench.Now() < r.answeredAt+overdue {
			r.tick(r.answeredAt + overdue)
		}
	}
}
