package doctor

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/trace"
)

// port stands next to the device in a trial. It lets the harness work with an adaptor that is
// only partly built, and finds out which event broke the link.
type port struct {
	dut.Device
	ctx  context.Context
	seen *evidence
	// shown is what the harness is told of the device. Inputs that the device lacks are dropped here.
	shown dut.Info
	// busOnly keeps all other outputs from the harness, so that only the bus is a sign of life.
	busOnly bool

	now   time.Duration
	early []dut.Output
	// suspect is the last input, while the adaptor may still break down over it.
	suspect *trace.Entry
}

// breakage is an error of the link.
type breakage struct {
	part  Part
	sent  string
	cause error
}

func (p *port) Info() dut.Info { return p.shown }

func (p *port) Reset(ctx context.Context, config dut.Config) error {
	err := p.Device.Reset(ctx, config)
	if err != nil {
		p.seen.broken = &breakage{Reset, "reset with the config " + asJSON(config), err}
	}
	return err
}

func (p *port) Send(input dut.Event) (time.Duration, error) {
	info, on := p.Device.Info(), dut.InterfaceOf(input)
	if slices.Contains(info.Lacks, on) {
		return p.now, nil
	}
	if on != dut.BusInterface || p.suspect == nil { // The bus is never quiet for long, so any other input is more suspect.
		p.suspect = &trace.Entry{At: p.now, Event: input}
	}
	at, err := p.Device.Send(input)
	if err != nil {
		return at, p.blame(err)
	}
	if on != dut.BusInterface && info.Clock == dut.LockStep { // It leaves alone, so that an error is its own.
		var outputs []dut.Output
		_, outputs, err = p.advance(p.ctx, p.now)
		p.early = append(p.early, outputs...)
	}
	return at, err
}

func (p *port) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if early := p.early; len(early) > 0 {
		p.early = nil
		return p.now, early, nil
	}
	for {
		if now, outputs, err := p.advance(ctx, until); err != nil || len(outputs) > 0 || now >= until {
			return now, outputs, err
		}
	}
}

func (p *port) advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	now, outputs, err := p.Device.Advance(ctx, until)
	if err != nil {
		return now, nil, p.blame(err)
	}
	const aftermath = 500 * time.Millisecond
	if p.now = now; p.suspect != nil && (p.Device.Info().Clock == dut.LockStep || now > p.suspect.At+aftermath) {
		p.suspect = nil
	}
	var passed []dut.Output
	for _, output := range outputs {
		p.seen.hear(trace.Entry{At: output.At, Way: trace.Out, Event: output.Event})
		if !p.busOnly || dut.InterfaceOf(output.Event) == dut.BusInterface {
			passed = append(passed, output)
		}
	}
	return now, passed, nil
}

func (p *port) blame(err error) error {
	broken := &breakage{Link, "advance", err}
	if p.Device.Info().Clock == dut.RealTime {
		broken.sent = "pings"
	}
	if p.suspect != nil {
		broken.part, broken.sent = Part(dut.InterfaceOf(p.suspect.Event)), describe(*p.suspect)
	}
	if bad, is := errors.AsType[adaptor.OutputError](err); is {
		switch info := p.Device.Info(); {
		case bad.Interface == "":
			broken.part = Link
		case slices.Contains(info.Lacks, bad.Interface):
			broken.part = Greeting
		default:
			broken.part = Part(bad.Interface)
		}
	}
	if p.seen.broken == nil {
		p.seen.broken = broken
	}
	return err
}

var errEnough = errors.New("the trial has shown what it was to show")

// tap stands above the safety layers. It keeps the evidence, and ends the trial when that is enough.
type tap struct {
	dut.Device
	seen   *evidence
	enough func(*evidence) bool
	// checked is how many events there were when enough was last asked.
	checked int
}

func (t *tap) Send(input dut.Event) (time.Duration, error) {
	at, err := t.Device.Send(input)
	if err == nil {
		t.seen.add(trace.Entry{At: at, Way: trace.In, Event: input})
	}
	return at, err
}

func (t *tap) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if count := len(t.seen.events); count > t.checked {
		if t.checked = count + count/100; t.enough(t.seen) { // A flood is not searched anew for each event.
			return 0, nil, errEnough
		}
	}
	now, outputs, err := t.Device.Advance(ctx, until)
	for _, output := range outputs {
		if on := dut.InterfaceOf(output.Event); on == dut.BusInterface || on == "" { // The port has heard the others.
			t.seen.add(trace.Entry{At: output.At, Way: trace.Out, Event: output.Event})
		}
	}
	return now, outputs, err
}
