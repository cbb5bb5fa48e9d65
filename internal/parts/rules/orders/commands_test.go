package orders_test

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	applyEB   = "M_BIEB_CMD=1 M_BISB_CMD=3"
	releaseEB = "M_BIEB_CMD=2 M_BISB_CMD=3"
	applySB   = "M_BIEB_CMD=3 M_BISB_CMD=1"
	backedSB  = "M_BIEB_CMD=3 M_BISB_CMD=0"
)

var (
	lowerPantograph = plan.Written(130, "M_TIPANTO_CMD=2 M_TIFLAP_CMD=3 M_TIMS_CMD=3 M_TITR_C_CMD=3")
	brakeFails      = dut.TrainInputs{Cab: dut.CabA, Direction: dut.Forward, ServiceBrakeFailed: true}
	isolatesSTM1    = dut.TrainInputs{Cab: dut.CabA, Direction: dut.Forward, Isolated: []dut.InstalledSTM{{ID: 21}}}
)

// leavesTrip has STM(1) ordered conditionally to CS in its National Trip Procedure.
func (b *bench) easesIntervention() *bench {
	b.running().crosses(level1, etcs.FS).wait(time.Minute).shows(func(d *dut.Display) { d.Monitoring = &dut.Monitoring{Status: dut.Intervention} })
	return b.out(dut.TrainCommands{EmergencyBrake: true, ServiceBrake: true}).wait(time.Second).out(dut.TrainCommands{ServiceBrake: true})
}

func (b *bench) leavesTrip() *bench {
	return b.running().trips(1).crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).wait(instant)
}

var commandExamples = []rulestest.Example{
	example("brake-has-cause", "a stray brake", "the emergency brake was commanded in mode SN", func(b *bench) { b.running().brakes(true) }),
	example("brake-has-cause", "a self-test", "", func(b *bench) { b.ready().brakes(true).brakes(false).wait(time.Minute) }),
	example("brake-has-cause", "for the active STM", "", func(b *bench) { b.running().commands(1, applyEB).brakes(true).wait(time.Minute) }),
	example("brake-has-cause", "for another STM", "no STM with access", func(b *bench) { b.running().commands(2, applyEB).brakes(true) }),
	example("brake-has-cause", "a back-up that was not asked for", "emergency brake", func(b *bench) {
		b.running().in(brakeFails).commands(1, applySB).brakes(true)
	}),
	example("brake-has-cause", "for an isolated STM", "emergency brake", func(b *bench) {
		b.running().in(isolatesSTM1).wait(time.Minute).reports(1, etcs.FA).wait(time.Minute).brakes(true)
	}),
	example("brake-has-cause", "the trip is told later", "", func(b *bench) {
		b.running().passes(level1, now).brakes(true).wait(reaction-time.Second).status(level1, etcs.TR).wait(time.Minute)
	}),

	example("train-command-has-cause", "unasked", "pantograph", func(b *bench) { b.running().out(dut.TrainCommands{LowerPantograph: true}) }),
	example("train-command-has-cause", "a cut-off with a brake", "", func(b *bench) {
		b.running().commands(1, applyEB).out(dut.TrainCommands{EmergencyBrake: true, TractionCutOff: true}).wait(time.Minute)
	}),

	example("stm-command-carried-out", "ignored", "emergency brake was not commanded", func(b *bench) { b.running().commands(1, applyEB).wait(reaction) }),
	example("stm-command-carried-out", "at the limit", "", func(b *bench) {
		b.running().commands(1, applyEB).wait(reaction - instant).brakes(true).wait(time.Minute)
	}),
	example("stm-command-carried-out", "cut short", "was released", func(b *bench) { b.running().commands(1, applyEB).brakes(true).brakes(false) }),
	example("stm-command-carried-out", "no back-up", "stand in", func(b *bench) { b.running().in(brakeFails).commands(1, backedSB).wait(reaction) }),
	example("stm-command-carried-out", "the pantograph stays up", "pantograph", func(b *bench) {
		b.running().says(1, dut.SAPTIU, lowerPantograph).wait(reaction)
	}),

	example("brake-when-due", "the active STM fails", "10.3.3.4", func(b *bench) { b.running().reports(1, etcs.FA).wait(reaction) }),
	example("brake-when-due", "it is isolated", "", func(b *bench) { b.running().in(isolatesSTM1).reports(1, etcs.FA).wait(time.Minute) }),
	example("brake-when-due", "an STM is left in its trip", "10.3.3.3", func(b *bench) { b.leavesTrip().wait(reaction) }),
	example("brake-when-due", "its trip is over", "", func(b *bench) {
		b.running().trips(1).wait(10*time.Second).crosses(levelY, etcs.SN).orders(1, etcs.OrderCCS).wait(9 * time.Second)
	}),
	example("brake-when-due", "the train interface has never reported", "", func(b *bench) {
		b.Entries = b.Entries[:len(b.Entries)-1]
		b.running().reports(1, etcs.FA).wait(time.Minute)
	}),

	example("brake-holds", "a pulse", "was released", func(b *bench) { b.running().reports(1, etcs.FA).brakes(true).brakes(false) }),
	example("brake-holds", "the STM is isolated", "", func(b *bench) {
		b.running().reports(1, etcs.FA).brakes(true).in(isolatesSTM1).brakes(false).wait(time.Minute)
	}),
	example("brake-holds", "a failed STM's trip, on the move", "standstill", func(b *bench) {
		b.leavesTrip().brakes(true).wait(10*time.Second).orders(1, etcs.OrderFA).brakes(false)
	}),
	example("brake-holds", "a failed STM's trip, at standstill", "", func(b *bench) {
		b.leavesTrip().brakes(true).wait(10*time.Second).orders(1, etcs.OrderFA).stops().brakes(false).wait(time.Minute)
	}),
	example("brake-holds", "an intervention that goes on with the service brake alone", "ever since", func(b *bench) {
		b.easesIntervention().wait(reaction + instant)
	}),
	example("brake-holds", "an intervention whose end is shown at the limit", "", func(b *bench) {
		b.easesIntervention().wait(reaction - instant).shows(func(d *dut.Display) { d.Monitoring = &dut.Monitoring{Status: dut.Normal} }).wait(time.Minute)
	}),
	example("brake-holds", "a pulse before the trip is told", "mode was TR", func(b *bench) {
		b.running().passes(level1, now).brakes(true).brakes(false).status(level1, etcs.TR)
	}),

	example("command-ends", "a release is ignored", "still commanded", func(b *bench) {
		b.running().commands(1, applyEB).brakes(true).commands(1, releaseEB).wait(reaction)
	}),
	example("command-ends", "a release at the limit", "", func(b *bench) {
		b.running().commands(1, applyEB).brakes(true).commands(1, releaseEB).wait(reaction - instant).brakes(false).wait(time.Minute)
	}),
	example("command-ends", "the STM is isolated", "still commanded", func(b *bench) {
		b.running().reports(1, etcs.FA).brakes(true).in(isolatesSTM1).wait(reaction + instant)
	}),
}
