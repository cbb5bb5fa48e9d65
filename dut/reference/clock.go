package reference

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
)

var errNotReset = errors.New("used before Reset or after Close")

// logic is what a device does, one cycle at a time.
type logic interface {
	// Powered says whether a cycle without inputs can do anything.
	Powered() bool
	// Cycle returns outputs that appear before the next cycle, oldest first.
	Cycle(now time.Duration, inputs []fffis.Input) ([]dut.Output, error)
}

// model describes a kind of device.
type model struct {
	info      dut.Info
	label     string // in errors
	cycleTime time.Duration
	check     func(input dut.Event) error
	build     func(dut.Config) (logic, error)
}

// clocked gives a device's logic its virtual clock.
type clocked struct {
	model
	logic     logic
	now       time.Duration
	nextCycle time.Duration
	inputs    []fffis.Input // for the next cycle
	outputs   []dut.Output  // of the last cycle, yet to appear
}

func (d *clocked) blame(err error) error { return fmt.Errorf("%s: %w", d.label, err) }

func (d *clocked) Info() dut.Info { return d.info }

func (d *clocked) Reset(_ context.Context, config dut.Config) error {
	*d = clocked{model: d.model, nextCycle: d.cycleTime}
	built, err := d.build(config)
	if err != nil {
		return d.blame(err)
	}
	d.logic = built
	return nil
}

func (d *clocked) Send(input dut.Event) (time.Duration, error) {
	if d.logic == nil {
		return d.now, d.blame(errNotReset)
	}
	if err := d.check(input); err != nil {
		return d.now, d.blame(err)
	}
	d.inputs = append(d.inputs, fffis.Input{At: d.now, Event: input})
	return d.now, nil
}

func (d *clocked) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if d.logic == nil {
		return d.now, nil, d.blame(errNotReset)
	}
	if err := ctx.Err(); err != nil {
		return d.now, nil, err
	}
	// All outputs of a cycle appear before the next one starts.
	for len(d.outputs) == 0 && d.nextCycle <= until {
		if len(d.inputs) == 0 && !d.logic.Powered() {
			d.nextCycle = until.Truncate(d.cycleTime) + d.cycleTime
			break
		}
		outputs, err := d.logic.Cycle(d.nextCycle, d.inputs)
		d.now, d.nextCycle = d.nextCycle, d.nextCycle+d.cycleTime
		d.inputs, d.outputs = d.inputs[:0], outputs
		if err != nil {
			return d.now, nil, d.blame(err)
		}
	}
	if len(d.outputs) == 0 || d.outputs[0].At > until {
		d.now = max(d.now, until)
		return d.now, nil, nil
	}
	d.now = d.outputs[0].At
	n := 1
	for n < len(d.outputs) && d.outputs[n].At == d.now {
		n++
	}
	due := d.outputs[:n:n]
	d.outputs = d.outputs[n:]
	return d.now, due, nil
}

func (d *clocked) Close() error {
	d.logic = nil
	return nil
}
