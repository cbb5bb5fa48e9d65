package scene

import (
	"iter"
	"sort"
	"time"
)

// History is a value over time. Before its first change it is unknown.
type History[T any] struct{ changes []Change[T] }

// Change is a value, and the time from which it held.
type Change[T any] struct {
	At    time.Duration
	Value T
}

// Set gives the value from a time on. Times must not go back.
func (h *History[T]) Set(at time.Duration, value T) {
	const kept, most = 256, 512 // far more than any rule looks back over, and a bound on a long recording
	if len(h.changes) == most {
		h.changes = append(h.changes[:0], h.changes[most-kept:]...)
	}
	h.changes = append(h.changes, Change[T]{at, value})
}

// Latest is the last change. It is false if there has been none.
func (h *History[T]) Latest() (latest Change[T], known bool) {
	if len(h.changes) == 0 {
		return latest, false
	}
	return h.changes[len(h.changes)-1], true
}

// Value is the present value, or the zero one.
func (h *History[T]) Value() T { latest, _ := h.Latest(); return latest.Value }

// Since yields the value that held at a time, if it is known, and each later one.
func (h *History[T]) Since(from time.Duration) iter.Seq[Change[T]] {
	return func(yield func(Change[T]) bool) {
		first := sort.Search(len(h.changes), func(i int) bool { return h.changes[i].At >= from })
		for _, change := range h.changes[max(0, first-1):] {
			if !yield(change) {
				return
			}
		}
	}
}

// KnownAt says whether the value at a time is known.
func (h *History[T]) KnownAt(at time.Duration) bool {
	return len(h.changes) > 0 && h.changes[0].At <= at
}

// Was says whether the value is known to have passed a test at some moment since a time.
func (h *History[T]) Was(from time.Duration, test func(T) bool) bool {
	for change := range h.Since(from) {
		if test(change.Value) {
			return true
		}
	}
	return false
}

// Stayed says whether the value is known to have passed a test all the while since a time.
func (h *History[T]) Stayed(from time.Duration, test func(T) bool) bool {
	return h.KnownAt(from) && !h.Was(from, func(value T) bool { return !test(value) })
}
