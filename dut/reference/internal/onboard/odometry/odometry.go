// Package odometry tells how far and how fast the train moves.
package odometry

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Odometer extrapolates the last motion. Its positions count from the first one
// that it was given, which says where the train stands and is no movement.
type Odometer struct {
	placed bool
	start  etcs.Distance
	total  etcs.Distance // run up to the last motion, whichever way
	since  time.Duration
	motion dut.Motion
}

// Follow takes a change of the motion.
func (o *Odometer) Follow(at time.Duration, motion dut.Motion) {
	if !o.placed {
		o.placed, o.start = true, motion.Position
	} else {
		// A position that lies behind the extrapolated one takes nothing off the distance run.
		o.total = max(o.Run(at), o.total+Apart(motion.Position, o.motion.Position))
	}
	o.since, o.motion = at, motion
}

// elapsed returns the seconds of movement since the last motion. Braking ends at standstill.
func (o *Odometer) elapsed(at time.Duration) (seconds float64, stopped bool) {
	seconds = (at - o.since).Seconds()
	v, a := float64(o.motion.Speed), float64(o.motion.Acceleration)
	if v*a < 0 && seconds >= -v/a {
		return -v / a, true
	}
	return seconds, false
}

// The conversions around the products below keep a compiler from fusing them with
// the sums, which would round differently from one processor to another.

// Speed is positive forward from cab A.
func (o *Odometer) Speed(at time.Duration) etcs.Speed {
	t, stopped := o.elapsed(at)
	if stopped {
		return 0
	}
	return o.motion.Speed + etcs.Speed(float64(o.motion.Acceleration)*t)
}

// Position is that of the antenna.
func (o *Odometer) Position(at time.Duration) etcs.Distance {
	t, _ := o.elapsed(at)
	mean := float64(o.motion.Speed) + float64(float64(o.motion.Acceleration)*t/2)
	return o.motion.Position - o.start + etcs.Distance(mean*t)
}

// Gain is the acceleration, positive while the train gathers speed either way.
func (o *Odometer) Gain(at time.Duration) etcs.Acceleration {
	switch v := o.Speed(at); {
	case v > 0:
		return o.motion.Acceleration
	case v < 0:
		return -o.motion.Acceleration
	}
	return 0
}

// Run is the distance run so far, whichever way.
func (o *Odometer) Run(at time.Duration) etcs.Distance {
	return o.total + Apart(o.Position(at), o.motion.Position-o.start)
}

// Apart is the distance between two positions.
func Apart(a, b etcs.Distance) etcs.Distance { return max(a-b, b-a) }
