// Package course is the train's run as a trace tells it.
package course

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Course starts at standstill at position zero. It takes the last motion to go
// on, except that a train which slows down stays at its standstill.
type Course struct{ legs []leg }

type leg struct {
	start time.Duration
	dut.Motion
}

// New returns the course of a train that has not moved.
func New() *Course { return &Course{legs: []leg{{}}} }

// See takes in a change of motion.
func (c *Course) See(at time.Duration, motion dut.Motion) { c.legs = append(c.legs, leg{at, motion}) }

// PositionAt is where the train was, or will be.
func (c *Course) PositionAt(at time.Duration) etcs.Distance { return c.MotionAt(at).Position }

// SpeedAt is how fast the train was, or will be.
func (c *Course) SpeedAt(at time.Duration) etcs.Speed { return c.MotionAt(at).Speed }

// TopSpeed is the highest speed at any change of motion so far, either way.
func (c *Course) TopSpeed() (top etcs.Speed) {
	for _, l := range c.legs {
		top = max(top, l.Speed, -l.Speed)
	}
	return top
}

// MotionAt is the train's motion at a time.
func (c *Course) MotionAt(at time.Duration) dut.Motion {
	i := len(c.legs) - 1
	for i > 0 && c.legs[i].start > at {
		i--
	}
	l := c.legs[i]
	speed, rate, seconds := float64(l.Speed), float64(l.Acceleration), (at - l.start).Seconds()
	if speed*rate < 0 && seconds >= -speed/rate {
		return dut.Motion{Position: l.Position - etcs.Distance(speed*speed/rate/2)}
	}
	return dut.Motion{Position: l.Position + etcs.Distance((speed+rate*seconds/2)*seconds), Speed: etcs.Speed(speed + rate*seconds), Acceleration: l.Acceleration}
}

// TimeAt is when the train reached a position ahead, or will, to the next
// millisecond. It is false if the train stops short.
func (c *Course) TimeAt(position etcs.Distance) (time.Duration, bool) {
	i := len(c.legs) - 1
	for i > 0 && c.legs[i].Position >= position {
		i--
	}
	l := c.legs[i]
	way, speed, rate := float64(position-l.Position), float64(l.Speed), float64(l.Acceleration)
	if way <= 0 {
		return l.start, true
	}
	squared := speed*speed + 2*rate*way
	if squared < 0 || speed <= 0 && rate <= 0 {
		return 0, false
	}
	const roundingError = 1e-6
	seconds := 2 * way / (speed + math.Sqrt(squared))
	return l.start + time.Duration(math.Ceil(seconds*1000-roundingError))*time.Millisecond, true
}
