package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// source is where the on-board tells something of itself.
type source int

const (
	onBus source = iota
	onDMI
)

type reading[T comparable] struct {
	value T
	known bool
}

func known[T comparable](value T) reading[T] { return reading[T]{value, true} }

// told is a value of the on-board, such as its mode, as it tells it to its STMs and to the driver.
type told[T comparable] struct {
	sources [2]scene.History[reading[T]]
	// last follows the bus, and the DMI while no STM is told.
	last  reading[T]
	since time.Duration
	// onChange gets a former value that is not known after a gap in both sources.
	onChange []func(from reading[T], to T)
}

func (t *told[T]) set(from source, now time.Duration, next reading[T]) {
	if t.sources[from].Value() == next {
		return
	}
	t.sources[from].Set(now, next)
	switch bus := t.sources[onBus].Value(); {
	case !bus.known && !t.sources[onDMI].Value().known:
		t.last = reading[T]{}
	case next.known && next != t.last && (from == onBus || !bus.known):
		former := t.last
		t.last, t.since = next, now
		for _, handle := range t.onChange {
			handle(former, next.value)
		}
	}
}

// sure is the present value, if it is told and the DMI agrees with the bus or merely lags behind it.
func (t *told[T]) sure() (T, bool) {
	bus, _ := t.sources[onBus].Latest()
	dmi, _ := t.sources[onDMI].Latest()
	if !bus.Value.known {
		return dmi.Value.value, dmi.Value.known
	}
	return bus.Value.value, !dmi.Value.known || dmi.Value == bus.Value || dmi.At < bus.At
}

// is says whether the present value surely is one of some.
func (t *told[T]) is(values ...T) bool {
	value, sure := t.sure()
	return sure && slices.Contains(values, value)
}

// can says whether the present value is unknown, or told to pass a test.
func (t *told[T]) can(test func(T) bool) bool {
	bus, dmi := t.sources[onBus].Value(), t.sources[onDMI].Value()
	return !bus.known && !dmi.known || bus.known && test(bus.value) || dmi.known && test(dmi.value)
}

func (t *told[T]) canBe(values ...T) bool {
	return t.can(func(value T) bool { return slices.Contains(values, value) })
}

func (t *told[T]) gapSince(from time.Duration) bool {
	isKnown := func(r reading[T]) bool { return r.known }
	return !t.sources[onBus].Stayed(from, isKnown) && !t.sources[onDMI].Stayed(from, isKnown)
}

// may says whether the value may have passed a test at some moment since a time.
func (t *told[T]) may(from time.Duration, test func(T) bool) bool {
	passes := func(r reading[T]) bool { return r.known && test(r.value) }
	return t.sources[onBus].Was(from, passes) || t.sources[onDMI].Was(from, passes) || t.gapSince(from)
}

// mayHaveChanged says whether there may have been a change since one time, whose outcome lasted until another.
func (t *told[T]) mayHaveChanged(from, lasted time.Duration, test func(from, to T) bool) bool {
	for i := range t.sources {
		var former reading[T]
		found := false
		for change := range t.sources[i].Since(from) {
			if found && change.At >= lasted {
				return true
			}
			found = former.known && change.Value.known && test(former.value, change.Value.value)
			former = change.Value
		}
		if found {
			return true
		}
	}
	return t.gapSince(max(from, lasted))
}

func (t *told[T]) String() string {
	if !t.last.known {
		return "unknown"
	}
	return fmt.Sprint(t.last.value)
}
