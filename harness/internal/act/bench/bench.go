// Package bench is the scheduler: it drives a device's port, runs the simulated
// neighbours' tasks at their times, and records everything in the trace.
package bench

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// maxEntries bounds the memory that a flooding device can take.
const maxEntries = 500_000

// usualEntries is room for the trace of most scenarios.
const usualEntries = 1024

// Bench is one scenario's clock and port. After an error it does nothing more,
// so its users need check only Err.
type Bench struct {
	ctx    context.Context
	device dut.Device
	layers *safety.End // nil at application level
	trace  *trace.Trace
	listen func(trace.Entry)
	now    time.Duration
	agenda []task
	err    error
}

type task struct {
	at  time.Duration
	run func()
}

// New puts safety layers between itself and a device at FDL
// level. Listen hears every input and output above those, and wrap may
// stand between.
func New(ctx context.Context, device dut.Device, settings plan.Settings, record *trace.Trace, listen func(trace.Entry), wrap func(dut.Device) dut.Device) *Bench {
	b := &Bench{ctx: ctx, device: device, trace: record, listen: listen}
	if device.Info().Bus == dut.FDL {
		end := safety.Bench{Seed: record.Seed, Uncertainty: settings.Uncertainty, Tap: func(at time.Duration, way trace.Way, frame dut.Frame) {
			b.keep(trace.Entry{At: at, Way: way, Event: frame})
		}}
		if settings.STM != nil {
			end.STM = settings.STM.ID
		}
		b.layers = safety.Above(device, end)
		b.device = b.layers
	}
	b.device = wrap(b.device)
	return b
}

// Reset resets the device, which starts the clock.
func (b *Bench) Reset(config dut.Config) {
	if b.err == nil {
		b.err = b.device.Reset(b.ctx, config)
	}
}

// Now is the time since the device's reset.
func (b *Bench) Now() time.Duration { return b.now }

// Err is what broke the bench, if anything has.
func (b *Bench) Err() error { return b.err }

// Interrupted is closed when the user ends the run.
func (b *Bench) Interrupted() <-chan struct{} { return b.ctx.Done() }

// Break stops the bench with an error, unless that is nil or it has stopped already.
func (b *Bench) Break(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Send gives the device an input now.
func (b *Bench) Send(input dut.Event) {
	if b.err != nil {
		return
	}
	at, err := b.device.Send(input)
	if b.Break(err); err == nil {
		b.now = max(b.now, at)
		b.record(trace.Entry{At: b.now, Way: trace.In, Event: input})
	}
}

// ByHand records an input that give has somebody else apply, if it says that they did.
// The safety layers hear of it beforehand too, as time passes meanwhile.
func (b *Bench) ByHand(input dut.Event, give func() bool) {
	if b.layers != nil {
		b.layers.Foresee(input)
	}
	if !give() || b.err != nil {
		return
	}
	if b.layers != nil {
		b.layers.Witness(input)
	}
	b.record(trace.Entry{At: b.now, Way: trace.In, Event: input})
}

// Tell passes a note to the listener, and leaves it out of the trace.
func (b *Bench) Tell(note dut.Event) { b.listen(trace.Entry{At: b.now, Way: trace.Note, Event: note}) }

// Note adds a note of the harness to the trace.
func (b *Bench) Note(note dut.Event) { b.NoteAt(b.now, note) }

// NoteAt adds a note in its place, which may be in the past.
func (b *Bench) NoteAt(at time.Duration, note dut.Event) {
	i := len(b.trace.Entries)
	for i > 0 && b.trace.Entries[i-1].At > at {
		i--
	}
	b.trace.Entries = slices.Insert(b.trace.Entries, i, trace.Entry{At: at, Way: trace.Note, Event: note})
}

// At schedules a task. Tasks of the same time run in the order they were given.
func (b *Bench) At(at time.Duration, run func()) {
	i := sort.Search(len(b.agenda), func(i int) bool { return b.agenda[i].at > at })
	b.agenda = slices.Insert(b.agenda, i, task{at, run})
}

// After schedules a task from now.
func (b *Bench) After(delay time.Duration, run func()) { b.At(b.now+delay, run) }

// Step lets time pass until the next outputs, the next task, or the given time.
func (b *Bench) Step(until time.Duration) {
	b.Break(b.ctx.Err())
	if len(b.agenda) > 0 {
		until = min(until, b.agenda[0].at)
	}
	if b.err == nil && until > b.now {
		b.advance(until)
	}
	for b.err == nil && len(b.agenda) > 0 && b.agenda[0].at <= b.now {
		next := b.agenda[0]
		b.agenda = slices.Delete(b.agenda, 0, 1)
		next.run()
	}
}

func (b *Bench) advance(until time.Duration) {
	reached, outputs, err := b.device.Advance(b.ctx, until)
	if err == nil && reached <= b.now && len(outputs) == 0 {
		err = fmt.Errorf("the device's clock stands still at %v", b.now)
	}
	b.now = max(b.now, reached)
	for _, output := range outputs {
		b.record(trace.Entry{At: output.At, Way: trace.Out, Event: output.Event})
	}
	b.Break(err)
}

func (b *Bench) record(entry trace.Entry) {
	switch entry.Event.(type) {
	case trace.Idle, trace.ReferenceTime: // their frames are in the trace
	default:
		b.keep(entry)
	}
	if b.err == nil {
		b.listen(entry)
	}
}

func (b *Bench) keep(entry trace.Entry) {
	if len(b.trace.Entries) >= maxEntries {
		b.Break(fmt.Errorf("more than %d events in one scenario: the device floods its port", maxEntries))
		return
	}
	if held := len(b.trace.Entries); held == cap(b.trace.Entries) {
		// Append alone would copy a long trace many times over.
		b.trace.Entries = slices.Grow(b.trace.Entries, max(held, usualEntries))
	}
	b.trace.Entries = append(b.trace.Entries, entry)
}
