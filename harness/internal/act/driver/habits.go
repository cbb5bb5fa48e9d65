package driver

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
)

// Busy says that the DMI shows a request which the driver is going to acknowledge.
func (d *Driver) Busy() bool {
	request := d.view.Display.Request
	return request == dut.AckLevel && d.Habits.Levels || request == dut.AckSTMFailed && d.Habits.Failures
}

// AcknowledgedLevel says that the driver has acknowledged a level transition by habit.
func (d *Driver) AcknowledgedLevel() bool { return d.levelsAcked > 0 }

// Look has the driver see a change of the DMI.
func (d *Driver) Look() {
	if d.reacting || !d.Busy() {
		return
	}
	d.reacting = true
	d.bench.After(pace.DriverReaction, func() {
		if d.Busy() {
			if d.view.Display.Request == dut.AckLevel {
				d.levelsAcked++
			}
			d.Do(dut.Acknowledge)
		}
		// The DMI gets time to move on, lest the next request be acknowledged unseen.
		d.bench.After(pace.DriverReaction, func() {
			d.reacting = false
			d.Look()
		})
	})
}
