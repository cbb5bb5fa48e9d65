package onboard

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// SUBSET-059 5.2.11.4 allows 500 ms between reports, and 5 s between parameters.
const (
	odometerCycle       = 400 * time.Millisecond
	reportsPerParameter = 10
)

// heading is a direction along the track: +1 is forward from cab A.
type heading etcs.Distance

// beyond returns how far a position lies past a location.
func (h heading) beyond(position, location etcs.Distance) etcs.Distance {
	return (position - location) * etcs.Distance(h)
}

// ahead returns the location at a distance from another.
func (h heading) ahead(location, distance etcs.Distance) etcs.Distance {
	return location + distance*etcs.Distance(h)
}

// odometer extrapolates the last motion. Its positions count from the first one
// that it was given, which says where the train stands and is no movement.
type odometer struct {
	placed bool
	start  etcs.Distance
	total  etcs.Distance // run up to the last motion, whichever way
	since  time.Duration
	motion dut.Motion
}

func (o *odometer) follow(at time.Duration, motion dut.Motion) {
	if !o.placed {
		o.placed, o.start = true, motion.Position
	} else {
		o.total += apart(motion.Position, o.motion.Position)
	}
	o.since, o.motion = at, motion
}

// elapsed returns the seconds of movement since the last motion. Braking ends at standstill.
func (o *odometer) elapsed(at time.Duration) (seconds float64, stopped bool) {
	seconds = (at - o.since).Seconds()
	v, a := float64(o.motion.Speed), float64(o.motion.Acceleration)
	if v*a < 0 && seconds >= -v/a {
		return -v / a, true
	}
	return seconds, false
}

// The conversions around the products below keep a compiler from fusing them with
// the sums, which would round differently from one processor to another.

func (o *odometer) speed(at time.Duration) etcs.Speed {
	t, stopped := o.elapsed(at)
	if stopped {
		return 0
	}
	return o.motion.Speed + etcs.Speed(float64(o.motion.Acceleration)*t)
}

func (o *odometer) position(at time.Duration) etcs.Distance {
	t, _ := o.elapsed(at)
	mean := float64(o.motion.Speed) + float64(float64(o.motion.Acceleration)*t/2)
	return o.motion.Position - o.start + etcs.Distance(mean*t)
}

// gain is the acceleration, positive while the train gathers speed either way.
func (o *odometer) gain(at time.Duration) etcs.Acceleration {
	switch speed := o.speed(at); {
	case speed > 0:
		return o.motion.Acceleration
	case speed < 0:
		return -o.motion.Acceleration
	}
	return 0
}

// run is the distance run so far, whichever way.
func (o *odometer) run(at time.Duration) etcs.Distance {
	return o.total + apart(o.position(at), o.motion.Position-o.start)
}

func apart(a, b etcs.Distance) etcs.Distance { return max(a-b, b-a) }

// multicast is the state of the Odometer Function.
type multicast struct {
	origin  etcs.Distance // the position at power-up (12.1.1.6)
	due     time.Duration
	reports int
}

// multicastOdometer follows chapter 12 and 7.2.1.3.
func (e *EVC) multicastOdometer() {
	m := &e.multicast
	if e.now < m.due {
		return
	}
	p := e.compose(fffis.MulticastID)
	if m.reports%reportsPerParameter == 0 {
		p.version()
		p.packet(fffis.OdometerParameters).
			set("T_ODOCYCLE", uint64(odometerCycle/centisecond)).
			set("T_ODOMAXPROD", uint64(busDelay/centisecond))
	}
	m.due, m.reports = e.now+odometerCycle, m.reports+1

	// In centimetres, as two's complements that wrap (12.3.1.8).
	v := float64(e.odometer.speed(e.now) * 100)
	d := e.odometerValue(e.odometer.position(e.now))
	speed := func(v float64) uint64 { return uint64(uint16(int64(v))) }
	p.packet(fffis.OdometerReport).
		set("T_ODO", uint64(uint32(e.now.Milliseconds()))).
		set("V_MAX", speed(math.Ceil(v))).set("V_EST", speed(math.Round(v))).set("V_MIN", speed(math.Floor(v))).
		set("D_MAX", d).set("D_EST", d).set("D_MIN", d).set("D_RES", 1)
	e.transmit(dut.Link{STM: dut.MulticastAddress, Onboard: odometerAddress, SAP: dut.SAPOdometer}, p)
}

// odometerValue is D_EST at a position.
func (e *EVC) odometerValue(position etcs.Distance) uint64 {
	return uint64(uint32(int64(math.Round(float64(position-e.multicast.origin) * 100))))
}
