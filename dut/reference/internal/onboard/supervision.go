package onboard

import (
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// brakes is the on-board's own brake commands, and their causes that last.
type brakes struct {
	service, emergency, cutOff bool

	baliseError bool
	ranAway     bool
	standingAt  etcs.Distance
}

// supervise decides the on-board's own brake commands.
func (e *EVC) supervise(control stmctrl.Result) {
	b := &e.brakes
	if b.baliseError && e.standstill() {
		b.baliseError = false // 3.14.1.6
		e.shortenAuthority()  // 3.16.2.4.4.2, 3.16.2.6.2
	}
	if e.mode == etcs.SB && apart(e.odometer.position(e.now), b.standingAt) > e.national.distance("D_NVROLL") {
		b.ranAway = true // 3.14.4.2
	}
	b.ranAway = b.ranAway || e.reversesTooFar()
	if e.mode == etcs.SL {
		b.ranAway = false // 4.4.6.1.3: nobody is there to acknowledge
	}

	monitored := e.monitor(control.Limits)
	b.cutOff = monitored.TractionCutOff
	b.service = monitored.ServiceBrake || b.baliseError || e.levelAckOverdue() || e.areaAckOverdue()
	b.emergency = monitored.EmergencyBrake || b.ranAway || e.mode == etcs.TR || control.EmergencyBrake
	if e.noServiceBrake || e.train.ServiceBrakeFailed { // 3.14.1.2
		b.service, b.emergency = b.service && !e.noServiceBrake, b.emergency || b.service
	}
}

// acknowledgeRunaway follows 3.14.1.5 and 3.14.4.4.
func (e *EVC) acknowledgeRunaway() {
	e.brakes.ranAway, e.brakes.standingAt = false, e.odometer.position(e.now)
}
