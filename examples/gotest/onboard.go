// Package onboard is a device that a module of its own plugs into stmtest: the
// reference on-board, with a screen that takes time to draw.
package onboard

import (
	"context"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
)

// Onboard is a dut.Device on the virtual clock.
type Onboard struct {
	core dut.Device
	lag  time.Duration
	// drawing holds the pictures that are not on the screen yet, oldest first.
	drawing []dut.Output
}

// New returns an on-board whose screen shows everything late by lag.
func New(lag time.Duration) *Onboard { return &Onboard{core: reference.NewOnboard(), lag: lag} }

// Info says what the device is. Its side decides which scenarios apply.
func (o *Onboard) Info() dut.Info {
	return dut.Info{Name: "Example on-board", Version: "1", Side: dut.Onboard}
}

// Reset starts a scenario: no power, and time zero.
func (o *Onboard) Reset(ctx context.Context, config dut.Config) error {
	o.drawing = nil
	return o.core.Reset(ctx, config)
}

// Send applies an input now.
func (o *Onboard) Send(input dut.Event) (time.Duration, error) { return o.core.Send(input) }

// Advance lets time pass until there are outputs, or until the given time.
func (o *Onboard) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	for {
		stop := until
		if len(o.drawing) > 0 {
			stop = min(stop, o.drawing[0].At)
		}
		now, produced, err := o.core.Advance(ctx, stop)
		if err != nil {
			return now, nil, err
		}
		var outputs []dut.Output
		for _, output := range produced {
			if _, picture := output.Event.(dut.Display); picture {
				o.drawing = append(o.drawing, dut.Output{At: output.At + o.lag, Event: output.Event})
			} else {
				outputs = append(outputs, output)
			}
		}
		for len(o.drawing) > 0 && o.drawing[0].At <= now {
			outputs, o.drawing = append(outputs, o.drawing[0]), o.drawing[1:]
		}
		if len(outputs) > 0 || now >= until {
			return now, outputs, nil
		}
	}
}

// Close releases the device.
func (o *Onboard) Close() error { return o.core.Close() }
