package qualify

import (
	"context"
	"math"
	"slices"
	"sort"
	"time"

	"github.com/stmtest/stmtest/dut"
)

const (
	// just is how far outside its window a fault puts an output.
	just    = time.Millisecond
	forever = time.Duration(math.MaxInt64)
)

// tamperer changes what a device gives.
type tamperer struct {
	dut.Device
	// filters each replace an output with any number of events.
	filters []func(dut.Output) []dut.Event
	script  []cue
	// display and commands are the latest true ones.
	display  dut.Display
	commands dut.TrainCommands
}

type cue struct {
	at    time.Duration
	event func() dut.Event
}

func (t *tamperer) cue(at time.Duration, event func() dut.Event) {
	i := sort.Search(len(t.script), func(i int) bool { return t.script[i].at > at })
	t.script = slices.Insert(t.script, i, cue{at, event})
}

func (t *tamperer) inject(at time.Duration, event dut.Event) {
	t.cue(at, func() dut.Event { return event })
}

// replace changes each output of one type from a time on.
func replace[E dut.Event](t *tamperer, from time.Duration, with func(at time.Duration, event E) []dut.Event) {
	t.filters = append(t.filters, func(o dut.Output) []dut.Event {
		if event, is := o.Event.(E); is && o.At >= from {
			return with(o.At, event)
		}
		return []dut.Event{o.Event}
	})
}

// hide drops some outputs of one type from a time on.
func hide[E dut.Event](t *tamperer, from time.Duration, which func(E) bool) {
	replace(t, from, func(_ time.Duration, event E) []dut.Event {
		if which(event) {
			return nil
		}
		return []dut.Event{event}
	})
}

// force changes a state that the device reports, for a period.
func force[E dut.Event](t *tamperer, truth *E, from, until time.Duration, change func(*E)) {
	changed := func(state E) dut.Event { change(&state); return state }
	replace(t, from, func(at time.Duration, state E) []dut.Event {
		if at >= until {
			return []dut.Event{state}
		}
		return []dut.Event{changed(state)}
	})
	t.cue(from, func() dut.Event { return changed(*truth) })
	t.cue(until, func() dut.Event { return *truth })
}

func (t *tamperer) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	for {
		stop := until
		if len(t.script) > 0 {
			stop = min(stop, t.script[0].at)
		}
		now, given, err := t.Device.Advance(ctx, stop)
		outputs := t.filter(given)
		for ; len(t.script) > 0 && t.script[0].at <= now; t.script = t.script[1:] {
			outputs = append(outputs, dut.Output{At: now, Event: t.script[0].event()})
		}
		if err != nil || len(outputs) > 0 || now >= until {
			return now, outputs, err
		}
	}
}

func (t *tamperer) filter(outputs []dut.Output) []dut.Output {
	for _, output := range outputs {
		switch state := output.Event.(type) {
		case dut.Display:
			t.display = state
		case dut.TrainCommands:
			t.commands = state
		}
	}
	outputs = slices.Clip(outputs)
	for _, filter := range t.filters {
		var next []dut.Output
		for _, output := range outputs {
			for _, event := range filter(output) {
				next = append(next, dut.Output{At: output.At, Event: event})
			}
		}
		outputs = next
	}
	return outputs
}
