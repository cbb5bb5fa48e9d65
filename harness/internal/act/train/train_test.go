package train

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

type clock struct {
	now   time.Duration
	tasks map[time.Duration]func()
	sent  []dut.Event
}

func (c *clock) Now() time.Duration              { return c.now }
func (c *clock) At(at time.Duration, run func()) { c.tasks[at] = run }
func (c *clock) Send(input dut.Event)            { c.sent = append(c.sent, input) }

func (c *clock) runTo(end time.Duration) {
	for ; c.now < end; c.now += time.Second {
		if run := c.tasks[c.now]; run != nil {
			run()
		}
	}
}

// cruising is at 10 m/s from 10 s and 50 m on, and at 150 m at 20 s.
func cruising() (*Train, *clock) {
	c := &clock{tasks: map[time.Duration]func(){}}
	t := New(c)
	t.DriveAt(10, 1)
	c.runTo(20 * time.Second)
	return t, c
}

func TestABrakedTrainStopsAfterItsBrakingDistance(t *testing.T) {
	train, c := cruising()
	train.Brake(true)
	c.runTo(time.Minute)
	// 10 m/s at 0.5 m/s² takes 20 s and 100 m.
	assert.Equal(t, []dut.Event{
		dut.Motion{Acceleration: 1}, dut.Motion{Position: 50, Speed: 10},
		dut.Motion{Position: 150, Speed: 10, Acceleration: -0.5}, dut.Motion{Position: 250},
	}, c.sent)
	for position, seconds := range map[etcs.Distance]float64{8: 4, 100: 15, 225: 30, 250: 40} {
		at, reached := train.TimeAt(position)
		assert.True(t, reached)
		assert.InDelta(t, seconds, at.Seconds(), 1e-9)
		assert.InDelta(t, float64(position), float64(train.PositionAt(at)), 1e-9)
	}
	_, reached := train.TimeAt(250.1)
	assert.False(t, reached)
}

func TestAReleasedTrainCoasts(t *testing.T) {
	train, c := cruising()
	train.Brake(true)
	c.runTo(30 * time.Second)
	train.Brake(false)
	c.runTo(time.Minute)
	assert.Equal(t, dut.Motion{Position: 225, Speed: 5}, c.sent[len(c.sent)-1])
	assert.InDelta(t, 375, float64(train.PositionAt(time.Minute)), 1e-9)
}

func TestABackwardTrainBrakesAndCoasts(t *testing.T) {
	c := &clock{tasks: map[time.Duration]func(){}}
	train := New(c)
	train.DriveAt(-10, 1)
	c.runTo(20 * time.Second)
	train.Brake(true)
	c.runTo(30 * time.Second)
	train.Brake(false)
	// 10 s at 0.5 m/s² take off 5 m/s, over 75 m.
	assert.Equal(t, []dut.Event{
		dut.Motion{Position: -150, Speed: -10, Acceleration: 0.5}, dut.Motion{Position: -225, Speed: -5},
	}, c.sent[2:])
}
