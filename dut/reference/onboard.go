package reference

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard"
)

var errNotReset = errors.New("reference on-board: used before Reset or after Close")

// NewOnboard returns the reference on-board. It runs on a virtual clock, and the
// same inputs always give the same outputs.
func NewOnboard() dut.Device { return &onboardDevice{} }

// onboardDevice gives the on-board its clock.
type onboardDevice struct {
	evc       *onboard.EVC
	now       time.Duration
	nextCycle time.Duration
	inputs    []onboard.Input // for the next cycle
	outputs   []dut.Output    // of the last cycle, yet to appear
}

func (*onboardDevice) Info() dut.Info {
	return dut.Info{Name: "Reference on-board", Version: "SUBSET-035 3.2.0", Side: dut.Onboard}
}

func (d *onboardDevice) Reset(_ context.Context, config dut.Config) error {
	evc, err := onboard.New(config)
	*d = onboardDevice{evc: evc, nextCycle: onboard.CycleTime}
	if err != nil {
		return fmt.Errorf("reference on-board: %w", err)
	}
	return nil
}

func (d *onboardDevice) Send(input dut.Event) (time.Duration, error) {
	if d.evc == nil {
		return d.now, errNotReset
	}
	if err := onboard.Check(input); err != nil {
		return d.now, fmt.Errorf("reference on-board: %w", err)
	}
	d.inputs = append(d.inputs, onboard.Input{At: d.now, Event: input})
	return d.now, nil
}

func (d *onboardDevice) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if d.evc == nil {
		return d.now, nil, errNotReset
	}
	if err := ctx.Err(); err != nil {
		return d.now, nil, err
	}
	// All outputs of a cycle appear before the next one starts.
	for len(d.outputs) == 0 && d.nextCycle <= until {
		if len(d.inputs) == 0 && !d.evc.Powered() {
			d.nextCycle = until.Truncate(onboard.CycleTime) + onboard.CycleTime
			break
		}
		outputs, err := d.evc.Cycle(d.nextCycle, d.inputs)
		d.now, d.nextCycle = d.nextCycle, d.nextCycle+onboard.CycleTime
		d.inputs, d.outputs = d.inputs[:0], outputs
		if err != nil {
			return d.now, nil, fmt.Errorf("reference on-board: %w", err)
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

func (d *onboardDevice) Close() error {
	d.evc = nil
	return nil
}
