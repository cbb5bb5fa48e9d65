// Package shim stands between a device and the harness, and changes what passes
// either way. It turns a reference into a device that behaves otherwise.
package shim

import (
	"context"
	"slices"
	"sort"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Shim is the device with one behaviour changed. Its behaviour sets the hooks anew at each reset.
type Shim struct {
	// Input gets each event for the device, and passes on with Give whatever is to take its place.
	Input func(dut.Event)
	// Output gets each event from the device, and passes on with Emit whatever is to take its place.
	Output func(dut.Event)
	// Config is that of the last reset.
	Config dut.Config
	// Shown is the last display from the device.
	Shown dut.Display

	inner   dut.Device
	now     time.Duration
	timers  []timer
	outputs []dut.Output
	err     error
}

type timer struct {
	at  time.Duration
	run func()
}

// Now is the time since the reset.
func (s *Shim) Now() time.Duration { return s.now }

// Give sends an event to the device.
func (s *Shim) Give(event dut.Event) {
	if s.err == nil {
		_, s.err = s.inner.Send(event)
	}
}

// Emit sends an event to the harness.
func (s *Shim) Emit(event dut.Event) {
	s.outputs = append(s.outputs, dut.Output{At: s.now, Event: event})
}

// After runs something later. Those of the same time run in the order given.
func (s *Shim) After(delay time.Duration, run func()) {
	at := s.now + max(0, delay)
	i := sort.Search(len(s.timers), func(i int) bool { return s.timers[i].at > at })
	s.timers = slices.Insert(s.timers, i, timer{at, run})
}

// OnInput handles the inputs of one type. The others go where they went before.
func OnInput[E dut.Event](s *Shim, handle func(E)) { s.Input = divert(s.Input, handle) }

// OnOutput handles the outputs of one type. The others go where they went before.
func OnOutput[E dut.Event](s *Shim, handle func(E)) { s.Output = divert(s.Output, handle) }

func divert[E dut.Event](others func(dut.Event), handle func(E)) func(dut.Event) {
	return func(event dut.Event) {
		if wanted, is := event.(E); is {
			handle(wanted)
		} else {
			others(event)
		}
	}
}

// Around returns the device behind a shim. Greet, unless nil, changes what the device says of itself.
func Around(inner dut.Device, behave func(*Shim), greet func(*dut.Info)) dut.Device {
	return &device{Device: inner, behave: behave, greet: greet}
}

type device struct {
	dut.Device
	behave func(*Shim)
	greet  func(*dut.Info)
	shim   *Shim
	spare  []dut.Output
}

func (d *device) Info() dut.Info {
	info := d.Device.Info()
	if d.greet != nil {
		d.greet(&info)
	}
	return info
}

func (d *device) Reset(ctx context.Context, config dut.Config) error {
	s := &Shim{Config: config, inner: d.Device}
	d.shim, s.Input, s.Output = s, s.Give, s.Emit
	if err := d.Device.Reset(ctx, config); err != nil {
		return err
	}
	if d.behave != nil {
		d.behave(s)
	}
	return s.err
}

func (d *device) Send(input dut.Event) (time.Duration, error) {
	d.shim.Input(input)
	return d.shim.now, d.shim.err
}

func (d *device) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	s := d.shim
	for s.runDue(); s.err == nil && len(s.outputs) == 0 && s.now < until; s.runDue() {
		s.advance(ctx, until)
	}
	outputs := s.outputs
	s.outputs, d.spare = d.spare[:0], outputs
	return s.now, outputs, s.err
}

func (s *Shim) advance(ctx context.Context, until time.Duration) {
	if len(s.timers) > 0 {
		until = min(until, s.timers[0].at)
	}
	var given []dut.Output
	s.now, given, s.err = s.inner.Advance(ctx, until)
	for _, output := range given {
		if display, is := output.Event.(dut.Display); is {
			s.Shown = display
		}
		s.Output(output.Event)
	}
}

func (s *Shim) runDue() {
	for len(s.timers) > 0 && s.timers[0].at <= s.now {
		next := s.timers[0]
		s.timers = s.timers[1:]
		next.run()
	}
}
