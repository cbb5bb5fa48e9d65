// Package cycle is the on-board's clock, and collects the outputs of a cycle.
package cycle

import (
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Time is the time from one cycle to the next.
const Time = 100 * time.Millisecond

// The times from a cycle to its outputs. They rise in the order in which a cycle
// produces them, and stay below Time, so outputs need no sorting.
const (
	BusDelay    = 20 * time.Millisecond
	RadioDelay  = BusDelay
	TrainDelay  = 30 * time.Millisecond
	DMIDelay    = 80 * time.Millisecond
	recordDelay = 90 * time.Millisecond
)

// Output is where a part puts what it has for the outside.
type Output interface {
	Emit(delay time.Duration, event dut.Event)
	Record(data []byte)
	Fail(err error)
}

// Cycle is the cycle that is running.
type Cycle struct {
	now     time.Duration
	outputs []dut.Output
	records []dut.Output // which follow the other outputs
	err     error
}

// Begin starts a cycle.
func (c *Cycle) Begin(now time.Duration) {
	c.now, c.outputs, c.records = now, c.outputs[:0], c.records[:0]
}

// Now is the time of the cycle.
func (c *Cycle) Now() time.Duration { return c.now }

// Emit gives an output that appears after a delay.
func (c *Cycle) Emit(delay time.Duration, event dut.Event) {
	c.outputs = append(c.outputs, dut.Output{At: c.now + delay, Event: event})
}

// Record gives a juridical record.
func (c *Cycle) Record(data []byte) {
	c.records = append(c.records, dut.Output{At: c.now + recordDelay, Event: dut.Record{Data: data}})
}

// Fail notes a fault of the on-board itself, with which this and every later cycle ends.
func (c *Cycle) Fail(err error) { c.err = err }

// End returns the outputs, oldest first, in a slice that is valid until the next cycle.
func (c *Cycle) End() ([]dut.Output, error) {
	c.outputs = append(c.outputs, c.records...)
	return c.outputs, c.err
}
