package safety_test

import (
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

const (
	ms  = time.Millisecond
	sec = time.Second
)

var (
	control  = dut.Link{STM: 70, Onboard: dut.ControlAddress, SAP: dut.SAPControl}
	odometer = dut.Link{STM: dut.MulticastAddress, Onboard: dut.ControlAddress, SAP: dut.SAPOdometer}
	sides    = []dut.Side{dut.Onboard, dut.STM}
	levels   = []dut.SafetyLevel{dut.SL0, dut.SL2, dut.SL4}
)

// puppet is a device that gives the outputs it is told to, and keeps its inputs.
type puppet struct {
	side    dut.Side
	now     time.Duration
	pending []dut.Output
	got     []dut.Output
}

func (p *puppet) Info() dut.Info { return dut.Info{Side: p.side} }
func (p *puppet) Close() error   { return nil }

func (p *puppet) Reset(context.Context, dut.Config) error {
	*p = puppet{side: p.side}
	return nil
}

func (p *puppet) Send(e dut.Event) (time.Duration, error) {
	p.got = append(p.got, dut.Output{At: p.now, Event: e})
	return p.now, nil
}

func (p *puppet) Advance(_ context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	outputs := p.pending
	p.pending = nil
	if len(outputs) == 0 {
		p.now = max(p.now, until)
	}
	return p.now, outputs, nil
}

func (p *puppet) give(e dut.Event) { p.pending = append(p.pending, dut.Output{At: p.now, Event: e}) }

// meddler gives the frames that arrive in place of one that was sent.
type meddler func(f dut.Frame, t frame.Telegram) []dut.Frame

// wire is the bus between the two wrappers.
type wire struct {
	dut.Device
	meddle meddler
	late   []dut.Output // frames that arrive next
}

func (w *wire) carry(e dut.Event) (arriving []dut.Event) {
	f, ok := e.(dut.Frame)
	if !ok || w.meddle == nil {
		return []dut.Event{e}
	}
	var t frame.Telegram
	if err := t.Parse(f); err != nil {
		panic(err)
	}
	for _, f := range w.meddle(f, t) {
		arriving = append(arriving, f)
	}
	return arriving
}

func (w *wire) Send(input dut.Event) (at time.Duration, err error) {
	for _, e := range w.carry(input) {
		if at, err = w.Device.Send(e); err != nil {
			break
		}
	}
	return at, err
}

func (w *wire) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if late := w.late; len(late) > 0 {
		w.late = nil
		return late[0].At, late, nil
	}
	for {
		at, sent, err := w.Device.Advance(ctx, until)
		var outputs []dut.Output
		for _, o := range sent {
			for _, e := range w.carry(o.Event) {
				outputs = append(outputs, dut.Output{At: o.At, Event: e})
			}
		}
		if len(outputs) > 0 || len(sent) == 0 {
			return at, outputs, err
		}
	}
}

type tapped struct {
	at time.Duration
	dut.Frame
	frame.Telegram
}

// bench is both wrappers with an application at each end: a puppet, and the test in the harness's place.
type bench struct {
	wire
	tb      testing.TB
	device  *puppet
	top     *safety.End
	now     time.Duration
	outputs []dut.Output
	frames  []tapped
}

// newBench has a device of the given side, powered at time zero.
func newBench(tb testing.TB, side dut.Side, seed uint64) *bench {
	tb.Helper()
	return benchWith(tb, side, safety.Bench{Seed: seed}, safety.Usual())
}

// benchWith is newBench with other settings for the harness's end and the device's.
func benchWith(tb testing.TB, side dut.Side, settings safety.Bench, parameters safety.Parameters) *bench {
	tb.Helper()
	b := &bench{tb: tb, device: &puppet{side: side}}
	b.Device = safety.BelowWith(b.device, parameters)
	settings.Tap = func(at time.Duration, _ trace.Way, f dut.Frame) {
		heard := tapped{at: at, Frame: f}
		_ = heard.Parse(f) // a corrupted frame is kept as far as it reads
		b.frames = append(b.frames, heard)
	}
	b.top = safety.Above(&b.wire, settings)
	require.NoError(tb, b.top.Reset(tb.Context(), dut.Config{}))
	b.send(dut.Power{On: true})
	return b
}

// connected is a bench at 4 s with the control connection open, and nothing remembered.
func connected(tb testing.TB, side dut.Side, level dut.SafetyLevel) *bench {
	tb.Helper()
	b := newBench(tb, side, 1)
	b.run(4 * sec)
	b.connect(level)
	difftest.Require(tb, []string{"4s connected"}, b.heard(dut.STM))
	b.forget()
	return b
}

func (b *bench) connect(level dut.SafetyLevel) {
	b.say(dut.STM, dut.Connect{Link: control, Safety: level})
	b.say(dut.Onboard, dut.Connected{Link: control})
}

func (b *bench) forget() { b.outputs, b.device.got, b.frames = nil, nil, nil }

func (b *bench) send(e dut.Event) {
	_, err := b.top.Send(e)
	require.NoError(b.tb, err)
}

// say lets one side's application give events at once, and carries them without letting time pass.
func (b *bench) say(side dut.Side, events ...dut.Event) {
	for _, e := range events {
		if side == b.device.side {
			b.device.give(e)
		} else {
			b.send(e)
		}
	}
	b.run(0)
}

func (b *bench) run(d time.Duration) {
	until := b.now + d
	for {
		at, outputs, err := b.top.Advance(b.tb.Context(), until)
		require.NoError(b.tb, err)
		b.now, b.outputs = at, append(b.outputs, outputs...)
		if len(outputs) == 0 {
			require.Equal(b.tb, until, at)
			return
		}
	}
}

// heard lists the bus events that have reached one side's application.
func (b *bench) heard(side dut.Side) (lines []string) {
	events := b.outputs
	if side == b.device.side {
		events = b.device.got
	}
	for _, o := range events {
		line := fmt.Sprint(o.At, " ", o.Event.Kind())
		switch e := o.Event.(type) {
		case dut.Connect:
			line += fmt.Sprint(" SL ", e.Safety)
		case dut.Connected:
		case dut.Message:
			line += " " + hex.EncodeToString(e.Data)
		case dut.Disconnect:
			if e.Final {
				line += " final"
			}
		default:
			continue
		}
		lines = append(lines, line)
	}
	return lines
}

func (b *bench) faults() (causes []string) {
	for _, o := range b.outputs {
		if fault, ok := o.Event.(trace.LinkFault); ok {
			causes = append(causes, fault.Cause)
		}
	}
	return causes
}

// times lists when the harness's end gave an event.
func (b *bench) times(e dut.Event) (times []time.Duration) {
	for _, o := range b.outputs {
		if o.Event.Kind() == e.Kind() && o.Event == e {
			times = append(times, o.At)
		}
	}
	return times
}

func (b *bench) sent(command frame.Command) []tapped {
	return slices.DeleteFunc(slices.Clone(b.frames), func(f tapped) bool { return f.Command != command })
}

func message(data ...byte) dut.Message { return dut.Message{Link: control, Data: data} }

func other(side dut.Side) dut.Side {
	if side == dut.STM {
		return dut.Onboard
	}
	return dut.STM
}

func address(side dut.Side) dut.Address {
	if side == dut.STM {
		return control.STM
	}
	return control.Onboard
}

// everywhere runs a test with the device on each side, at each of some levels.
func everywhere(t *testing.T, levels []dut.SafetyLevel, test func(*testing.T, dut.Side, dut.SafetyLevel)) {
	t.Helper()
	for _, side := range sides {
		for _, level := range levels {
			t.Run(fmt.Sprintf("%s SL%d", side, level), func(t *testing.T) { test(t, side, level) })
		}
	}
}
