package driver

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// Habits are the requests that the driver acknowledges without a step.
type Habits struct {
	Levels bool
	// Messages are an STM's failure, the release of a brake, and any request that the protocol has no name for.
	Messages bool
}

// Busy says that the DMI shows a request which the driver is going to acknowledge, or that an action is under way.
func (d *Driver) Busy() bool { return d.Acting() || d.habitual() }

func (d *Driver) habitual() bool {
	switch d.view.Display.Request {
	case dut.NoRequest, dut.AckMode, dut.AckSTMText:
		return false
	case dut.AckLevel:
		return d.Habits.Levels
	}
	return d.Habits.Messages
}

// AcknowledgedLevel says that the driver has acknowledged a level transition by habit.
func (d *Driver) AcknowledgedLevel() bool { return d.dismissed[dut.AckLevel] > 0 }

// Look has the driver see a change of the DMI.
func (d *Driver) Look() {
	if d.reacting || !d.habitual() {
		return
	}
	d.reacting = true
	d.bench.After(pace.DriverReaction, func() {
		if d.habitual() && d.underWay[dut.Acknowledge] == 0 {
			d.dismissed[d.view.Display.Request]++
			d.Begin(plan.Operate{Action: dut.Acknowledge})
		}
		// The DMI gets time to move on, lest the next request be acknowledged unseen.
		d.bench.After(pace.DriverReaction, func() {
			d.reacting = false
			d.Look()
		})
	})
}

// Blindfolded says that nobody can see what the DMI asks the driver to acknowledge.
func (d *Driver) Blindfolded() bool {
	return !d.view.Sees(dut.RequestPart) && !d.access.ByOperator(dut.DMIInterface)
}

// Overhear lets a blindfolded driver learn from the bus that the level has changed. The
// acknowledgement is then due within 5 s (SUBSET-026 5.10.4.2), and does no harm if none is asked for.
func (d *Driver) Overhear(packet observe.Packet, moving bool) {
	if packet.ID != plan.PacketStatus || !d.Blindfolded() {
		return
	}
	kind, _ := packet.Get("M_LEVEL")
	system, _ := packet.Get("NID_NTC")
	level := [2]uint64{kind, system}
	if level != d.overheard && moving && d.Habits.Levels {
		for _, delay := range []time.Duration{pace.DriverReaction, pace.BlindPause} {
			d.bench.After(delay, func() { d.Begin(plan.Operate{Action: dut.Acknowledge}) })
		}
	}
	d.overheard = level
}

// DismissFailures waits for the messages that some STMs have failed, which follow the train data
// (SUBSET-035 10.14.1.2), and acknowledges them. Whether they come is for a case to check.
func (d *Driver) DismissFailures(count int) {
	limit := d.pace.Allowing(pace.Retry)
	if d.Blindfolded() && count > 0 {
		d.pace.For(limit)
		for range count {
			d.Do(dut.Acknowledge)
			d.pace.For(pace.BlindPause)
		}
	} else if d.sees(dut.RequestPart) && count > 0 {
		d.pace.Within(limit, "the message that an STM has failed", d.toldOfFailure)
	}
}

// toldOfFailure says that the DMI has reported an STM's failure since the train data was last validated.
func (d *Driver) toldOfFailure() bool {
	return d.view.Display.Request == dut.AckSTMFailed || d.dismissed[dut.AckSTMFailed] > 0
}
