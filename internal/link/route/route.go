// Package route joins an adaptor's device and a SUBSET-094 test adaptor into one device.
package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

const (
	// poll is how long an output may wait to be handed on. Its time stamp is that of its arrival.
	poll = time.Millisecond
	// lastStretch is the end of a wait, which is left to the adaptor's more exact timing.
	lastStretch = 3 * time.Millisecond
)

var errNoTest = errors.New("the SUBSET-094 link is not open: the device needs a reset")

type device struct {
	rest   dut.Device
	config subset094.Config
	link   *subset094.Link
	// zero is the moment at which the clock of rest began.
	zero    time.Time
	reached time.Duration
	handed  dut.TrainInputs
	outputs []dut.Output
}

// New sends the interfaces that config names over SUBSET-094, and the others to
// rest, whose clock must begin as its Reset returns. It connects at each Reset.
// The new device owns rest, unless there is an error.
func New(rest dut.Device, config subset094.Config) (dut.Device, error) {
	info := rest.Info()
	if info.Side != dut.Onboard {
		return nil, fmt.Errorf("SUBSET-094 reaches only an on-board, and %q is not one", info.Name)
	}
	if info.Clock != dut.RealTime {
		return nil, fmt.Errorf("SUBSET-094 runs in real time, and %q is in lock-step: "+
			"use a real-time adaptor, or take the subset094 section out of the profile", info.Name)
	}
	return &device{rest: rest, config: config}, nil
}

func (d *device) Info() dut.Info {
	info := d.rest.Info()
	info.Lacks = slices.DeleteFunc(slices.Clone(info.Lacks), d.config.Carries)
	return info
}

func (d *device) Reset(ctx context.Context, config dut.Config) error {
	_ = d.hangUp() // a fault that lasts shows again in Open, which also ends the last test
	link, err := subset094.Open(ctx, d.config, config)
	if err != nil {
		return err
	}
	if err := d.rest.Reset(ctx, config); err != nil {
		return errors.Join(err, link.Close())
	}
	d.link, d.zero, d.reached, d.handed = link, time.Now(), 0, dut.TrainInputs{}
	// What came before time zero belongs to no scenario. The link gives the commands again at power-up.
	_, err = link.Take(d.zero)
	return err
}

func (d *device) Send(input dut.Event) (time.Duration, error) {
	if d.link == nil {
		return 0, errNoTest
	}
	crosses := dut.InterfaceOf(input)
	if !d.config.Carries(crosses) {
		if crosses == dut.PowerInterface { // the link watches the brake command of a powered on-board
			if _, err := d.link.Send(input); err != nil {
				return 0, err
			}
		}
		return d.rest.Send(input)
	}
	if inputs, ok := input.(dut.TrainInputs); ok {
		if err := d.handOver(inputs); err != nil {
			return 0, err
		}
	}
	at, err := d.link.Send(input)
	return max(at.Sub(d.zero), d.reached), err
}

// handOver gives the adaptor a change of the STMs' isolation or of the service
// brake's failure, since TIU-1-I-1 has no variable for them (SUBSET-094 8.3.2.7).
func (d *device) handOver(inputs dut.TrainInputs) error {
	if slices.Equal(inputs.Isolated, d.handed.Isolated) && inputs.ServiceBrakeFailed == d.handed.ServiceBrakeFailed {
		return nil
	}
	if slices.Contains(d.rest.Info().Lacks, dut.TrainInputsInterface) {
		return fmt.Errorf("cannot isolate an STM or fail the service brake: SUBSET-094 has no such input, and the adaptor lacks %s", dut.TrainInputsInterface)
	}
	d.handed = inputs
	_, err := d.rest.Send(inputs)
	return err
}

func (d *device) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if d.link == nil {
		return 0, nil, errNoTest
	}
	d.outputs = d.outputs[:0]
	for {
		upTo := time.Since(d.zero)
		if until-upTo <= lastStretch {
			upTo = until
		}
		err := cmp.Or(d.collect(ctx, upTo), ctx.Err())
		if err != nil || len(d.outputs) > 0 || d.reached >= until {
			return d.reached, d.outputs, err
		}
		time.Sleep(poll)
	}
}

// collect merges the outputs of both sources, up to the time that rest reaches.
func (d *device) collect(ctx context.Context, until time.Duration) error {
	reached, outputs, restErr := d.rest.Advance(ctx, until)
	for _, output := range outputs {
		if !d.duplicates(output.Event) {
			d.outputs = append(d.outputs, output)
		}
	}
	reached = max(reached, d.reached)
	arrivals, linkErr := d.link.Take(d.zero.Add(reached))
	for _, arrival := range arrivals {
		d.outputs = append(d.outputs, dut.Output{At: max(arrival.At.Sub(d.zero), d.reached), Event: arrival.Event})
	}
	slices.SortStableFunc(d.outputs, func(a, b dut.Output) int { return cmp.Compare(a.At, b.At) })
	d.reached = reached
	return errors.Join(restErr, linkErr)
}

// duplicates says whether an output of rest is one that the link gives.
func (d *device) duplicates(event dut.Event) bool {
	switch event.(type) {
	case dut.TrainCommands, dut.Record:
		return d.config.Carries(dut.InterfaceOf(event))
	}
	return false
}

func (d *device) hangUp() error {
	link := d.link
	if link == nil {
		return nil
	}
	d.link = nil
	return link.Close()
}

func (d *device) Close() error { return errors.Join(d.hangUp(), d.rest.Close()) }
