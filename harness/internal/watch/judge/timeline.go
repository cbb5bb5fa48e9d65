package judge

import (
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Track turns times into positions of the train and back.
type Track interface {
	PositionAt(at time.Duration) etcs.Distance
	TimeAt(position etcs.Distance) (time.Duration, bool)
}

// Timeline holds a scenario's marks as they become known.
type Timeline struct {
	marks  map[plan.Mark]time.Duration
	delays map[plan.DelayName]time.Duration
	track  Track
	waived map[plan.Mark]string
	rough  map[plan.Mark]bool
	// began holds the marks that last a while, such as a driver's action, with their beginnings.
	began map[plan.Mark]time.Duration
	onSet func(plan.Mark, time.Duration)
	// changes counts the times that a mark was set.
	changes int
}

// NewTimeline returns a timeline without marks.
func NewTimeline(delays map[plan.DelayName]time.Duration, track Track) *Timeline {
	return &Timeline{
		marks: map[plan.Mark]time.Duration{}, delays: delays, track: track, began: map[plan.Mark]time.Duration{},
		waived: map[plan.Mark]string{}, rough: map[plan.Mark]bool{}, onSet: func(plan.Mark, time.Duration) {},
	}
}

// OnSet names who is told of each mark.
func (t *Timeline) OnSet(tell func(plan.Mark, time.Duration)) { t.onSet = tell }

// Set fixes a mark, unless that is the empty one.
func (t *Timeline) Set(mark plan.Mark, at time.Duration) {
	if mark != "" {
		t.marks[mark] = at
		t.changes++
		t.onSet(mark, at)
	}
}

// SetOver fixes a mark that lasted a while. Its effects may come from its beginning on, and limits count from its end.
func (t *Timeline) SetOver(mark plan.Mark, began, at time.Duration) {
	t.began[mark] = began
	t.Set(mark, at)
}

// SetRoughly fixes a mark by the word of an operator who was asked at the given time.
func (t *Timeline) SetRoughly(mark plan.Mark, asked, at time.Duration) {
	t.rough[mark] = true
	t.SetOver(mark, max(asked, at-humanError), at)
}

// Suspend takes a mark back, since an action that is due at it has begun. Stretch gives it its end.
func (t *Timeline) Suspend(mark plan.Mark) {
	if at, set := t.marks[mark]; set {
		t.began[mark] = t.beginning(mark, at)
		delete(t.marks, mark)
		t.changes++
	}
}

// Stretch ends a mark that was suspended.
func (t *Timeline) Stretch(mark plan.Mark, at time.Duration) {
	if mark != "" {
		t.marks[mark] = at
		t.changes++
	}
}

// beginning is when a mark began that ended at the given time.
func (t *Timeline) beginning(mark plan.Mark, at time.Duration) time.Duration {
	if began, lasted := t.began[mark]; lasted && mark != "" {
		return began
	}
	return at
}

// At is the time of an instant. It is false while the mark is not set, or the
// train would stop short of the distance.
func (t *Timeline) At(instant plan.Instant) (time.Duration, bool) { return t.Along(t.track, instant) }

// Along is At for one who knows better than the trace how the train will go on.
func (t *Timeline) Along(track Track, instant plan.Instant) (time.Duration, bool) {
	at, known := t.marks[instant.Mark]
	if known && instant.After.Distance != 0 {
		at, known = track.TimeAt(track.PositionAt(at) + instant.After.Distance)
	}
	return at + instant.After.Fixed + t.delays[instant.After.Delay], known
}

// Missing says why an instant never came.
func (t *Timeline) Missing(instant plan.Instant) string {
	if _, set := t.marks[instant.Mark]; set {
		return "the train stopped before " + instant.String()
	}
	return string(instant.Mark) + " never came"
}

// Waive leaves out a step that does not apply to the device. Its marks never
// come, and the steps that count from them are left out in turn.
func (t *Timeline) Waive(step *plan.Step, outcome *result.Step, why string) {
	outcome.Verdict, outcome.Observed = result.NotApplicable, why
	for _, mark := range step.Marks() {
		t.waived[mark] = why
	}
}

// Waiver says why a step is left out for one of its marks, if it is.
func (t *Timeline) Waiver(step *plan.Step) string {
	if len(t.waived) == 0 {
		return ""
	}
	for _, instant := range step.Instants() {
		if why := t.waived[instant.Mark]; why != "" {
			return why
		}
	}
	return ""
}
