// Package train is the simulated train: it runs forward, keeps its speed, and
// slows while a brake is commanded.
package train

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

const (
	// brisk is the rate at which a preamble changes the speed: that of a multiple unit.
	brisk        etcs.Acceleration = 1.3
	deceleration etcs.Acceleration = 0.5 // as in case 5c.9
	// creep is a speed that an on-board may take for standstill. A train that
	// is released below it stops.
	creep etcs.Speed = 0.3
)

// Clock is what the train needs of the bench.
type Clock interface {
	Now() time.Duration
	At(at time.Duration, run func())
	Send(input dut.Event)
}

// Train starts at standstill at position zero.
type Train struct {
	clock  Clock
	legs   []leg
	braked bool
}

// leg is a stretch of constant acceleration, up to the speed where that ends.
type leg struct {
	start time.Duration
	dut.Motion
	final etcs.Speed
}

// New returns a train that tells the device its motion through the clock.
func New(clock Clock) *Train { return &Train{clock: clock, legs: []leg{{}}} }

// Drive takes the train to a speed.
func (t *Train) Drive(speed etcs.Speed) { t.DriveAt(speed, brisk) }

// DriveAt takes the train to a speed, up or down, at a rate above zero.
func (t *Train) DriveAt(speed etcs.Speed, rate etcs.Acceleration) {
	if speed < t.Speed() {
		rate = -rate
	}
	t.change(t.Speed(), rate, speed)
}

// Acceleration is the acceleration now.
func (t *Train) Acceleration() etcs.Acceleration { return t.legs[len(t.legs)-1].Acceleration }

// StoppingDistance is how far Drive takes the train from now to a standstill.
func (t *Train) StoppingDistance() etcs.Distance {
	return etcs.Distance(float64(t.Speed()*t.Speed()) / float64(2*brisk))
}

// AtSpeed is when the latest change of speed ends.
func (t *Train) AtSpeed() time.Duration { at, _ := t.Levels(); return at }

// Levels is when a change of speed ends, unless there is none or it ends at a standstill.
func (t *Train) Levels() (at time.Duration, changing bool) {
	last := t.legs[len(t.legs)-1]
	return last.start + duration(last.ramp()), last.Acceleration != 0 && last.final != 0
}

// Brake applies or releases the brake. There is no traction after a release.
func (t *Train) Brake(applied bool) {
	if applied == t.braked {
		return
	}
	t.braked = applied
	switch speed := t.Speed(); {
	case speed == 0 && t.legs[len(t.legs)-1].Acceleration == 0:
	case applied && speed < 0:
		t.change(speed, deceleration, 0)
	case applied:
		t.change(speed, -deceleration, 0)
	case max(speed, -speed) < creep:
		t.change(0, 0, 0)
	default:
		t.change(speed, 0, speed)
	}
}

func (t *Train) change(speed etcs.Speed, rate etcs.Acceleration, final etcs.Speed) {
	now := t.clock.Now()
	next := leg{now, dut.Motion{Position: t.PositionAt(now), Speed: speed, Acceleration: rate}, final}
	t.legs = append(t.legs, next)
	t.clock.Send(next.Motion)
	if count := len(t.legs); rate != 0 {
		t.clock.At(now+duration(next.ramp()), func() {
			if len(t.legs) == count {
				t.change(final, 0, final)
			}
		})
	}
}

// Speed is the speed now.
func (t *Train) Speed() etcs.Speed { return t.SpeedAt(t.clock.Now()) }

// Position is the position now.
func (t *Train) Position() etcs.Distance { return t.PositionAt(t.clock.Now()) }

// SpeedAt is how fast the train was, or will be if nothing changes.
func (t *Train) SpeedAt(at time.Duration) etcs.Speed { _, speed := t.at(at); return speed }

// PositionAt is where the train was, or will be if nothing changes.
func (t *Train) PositionAt(at time.Duration) etcs.Distance { position, _ := t.at(at); return position }

func (t *Train) at(at time.Duration) (etcs.Distance, etcs.Speed) {
	i := len(t.legs) - 1
	for i > 0 && t.legs[i].start > at {
		i--
	}
	return t.legs[i].after((at - t.legs[i].start).Seconds())
}

// TimeAt is when the train reached a position, or will if nothing changes, to
// the next millisecond. It is false if the train stops short.
func (t *Train) TimeAt(position etcs.Distance) (time.Duration, bool) {
	i := len(t.legs) - 1
	for i > 0 && t.legs[i].Position >= position {
		i--
	}
	l := t.legs[i]
	rampEnd, _ := l.after(l.ramp())
	way, speed, rate := float64(position-l.Position), float64(l.Speed), float64(l.Acceleration)
	switch {
	case way <= 0:
		return l.start, true
	case position <= rampEnd:
		return l.start + duration((math.Sqrt(max(0, speed*speed+2*rate*way))-speed)/rate), true
	case l.final == 0:
		return 0, false
	}
	return l.start + duration(l.ramp()+float64(position-rampEnd)/float64(l.final)), true
}

// ramp is the seconds that the acceleration lasts.
func (l leg) ramp() float64 {
	if l.Acceleration == 0 {
		return 0
	}
	return float64(l.final-l.Speed) / float64(l.Acceleration)
}

func (l leg) after(seconds float64) (etcs.Distance, etcs.Speed) {
	ramp, speed := l.ramp(), l.final
	if seconds < ramp {
		ramp, speed = seconds, l.Speed+etcs.Speed(float64(l.Acceleration)*seconds)
	}
	return l.Position + etcs.Distance(float64(l.Speed+speed)/2*ramp+float64(speed)*(seconds-ramp)), speed
}

// duration rounds up to a millisecond, past any rounding error of the seconds.
func duration(seconds float64) time.Duration {
	return time.Duration(math.Ceil(seconds*1000-1e-6)) * time.Millisecond
}
