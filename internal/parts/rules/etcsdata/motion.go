package etcsdata

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// span is the least and the most that a quantity can be.
type span[T ~float64] struct{ least, most T }

func (s span[T]) with(value T) span[T]          { return span[T]{min(s.least, value), max(s.most, value)} }
func (s span[T]) widened(by T) span[T]          { return span[T]{s.least - by, s.most + by} }
func (s span[T]) minus(o span[T]) span[T]       { return span[T]{s.least - o.most, s.most - o.least} }
func (s span[T]) overlaps(o span[T]) bool       { return s.least <= o.most && o.least <= s.most }
func (s span[T]) has(value T) bool              { return s.least <= value && value <= s.most }
func (s span[T]) greatest() T                   { return max(-s.least, s.most) }
func (s span[T]) magnitude() span[T]            { return span[T]{max(0, s.least, -s.most), s.greatest()} }
func exactly[T ~float64](value T) span[T]       { return span[T]{value, value} }
func distance(a, b etcs.Distance) etcs.Distance { return etcs.Distance(math.Abs(float64(a - b))) }

// distanceError is the most by which a measured distance may be off (SUBSET-041 5.3.1.1).
func distanceError(way etcs.Distance) etcs.Distance { return 5 + 0.05*way }

// speedError is the same for a speed (SUBSET-041 5.3.1.2).
func speedError(speed etcs.Speed) etcs.Speed {
	return 2*etcs.KMH + max(0, speed-30*etcs.KMH)*(12-2)/(500-30)
}

// overhang is the most by which the front end is ahead of the balise antenna.
func overhang(w *scene.Watch) etcs.Distance {
	const undeclared = 12.5 // the most that the cases allow for
	if declared := w.Profile.Onboard.AntennaOffset; declared != nil {
		return *declared
	}
	return undeclared
}

// train answers questions about the true run over a period.
type train struct {
	w       *scene.Watch
	changes []time.Duration
}

func trainOf(w *scene.Watch) *train {
	return scene.Shared(w, func(w *scene.Watch) *train {
		t := &train{w: w}
		scene.On(w, func(dut.Motion, trace.Way) { t.changes = append(t.changes, w.Now) })
		return t
	})
}

func (t *train) known() bool { return knows(t.w, dut.OdometryInterface) }

// since gives the places and speeds that the train has had from a time until now.
func (t *train) since(from time.Duration) (places span[etcs.Distance], speeds span[etcs.Speed]) {
	now := t.w.Course.MotionAt(t.w.Now)
	places, speeds = exactly(now.Position), exactly(now.Speed)
	take := func(at time.Duration) {
		m := t.w.Course.MotionAt(max(0, at))
		places, speeds = places.with(m.Position), speeds.with(m.Speed)
	}
	take(from)
	for i := len(t.changes) - 1; i >= 0 && t.changes[i] > from; i-- {
		take(t.changes[i] - 1)
		take(t.changes[i])
	}
	return places, speeds
}

// way is the distance run since a time, in whichever direction.
func (t *train) way(from time.Duration) (way etcs.Distance) {
	here := t.w.Course.PositionAt(t.w.Now)
	for i := len(t.changes) - 1; i >= 0 && t.changes[i] > from; i-- {
		there := t.w.Course.PositionAt(t.changes[i])
		way, here = way+distance(here, there), there
	}
	return way + distance(here, t.w.Course.PositionAt(max(0, from)))
}

// mayHaveStood says that the on-board may have found the train at standstill since a time.
func (t *train) mayHaveStood(from time.Duration) bool {
	_, speeds := t.since(from)
	return !t.known() || speeds.widened(speedError(0)).has(0)
}

// mayHaveMoved is false only if the train is known to have stood since a time.
func (t *train) mayHaveMoved(from time.Duration) bool {
	_, speeds := t.since(from)
	return !t.known() || speeds.greatest() > 0
}
