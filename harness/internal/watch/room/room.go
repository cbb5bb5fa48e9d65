// Package room finds where the profile left a case no room: a train for which
// the track is too short, or declared delays that the script does not wait for.
// What goes wrong from then on is not held against the device. It never makes a pass.
package room

import (
	"strings"
	"time"

	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/internal/parts/course"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Run is a scenario that has ended.
type Run struct {
	Scenario *plan.Scenario
	Settings plan.Settings
	Timeline *judge.Timeline
	Course   *course.Course
	Target   *braking.Target
	// Results has an element for each step of the scenario.
	Results []result.Step
	End     time.Duration
}

// Lack is a lack of room, from a time on. The zero value is none.
type Lack struct {
	Since time.Duration
	Why   string
}

// Covers says whether something at that time may be due to the lack.
func (l Lack) Covers(at time.Duration) bool { return l.Why != "" && at >= l.Since }

func earliest(lacks ...Lack) (first Lack) {
	for _, lack := range lacks {
		if lack.Why != "" && !first.Covers(lack.Since) {
			first = lack
		}
	}
	return first
}

// Allow finds the first lack of room, and makes the steps that failed from then on inconclusive.
func (r *Run) Allow() Lack {
	lack := earliest(Lack{Why: r.misfit()}, r.overrun(), r.pastTheEBI(), r.missedDeadline(), r.overtaken(), r.squeezed())
	r.stopped()
	for i := range r.Scenario.Steps {
		step := &r.Results[i]
		doubtful := step.Verdict == result.Fail && !r.overdue(i) || step.Verdict == result.Inconclusive
		if doubtful && !strings.Contains(step.Observed, noRoom) && step.Kind != result.Start && lack.Covers(r.decidedAt(i)) {
			step.Verdict, step.Observed = result.Inconclusive, step.Observed+"; "+lack.Why
		}
	}
	return lack
}

// decidedAt is the time of what a step's verdict rests on.
func (r *Run) decidedAt(i int) time.Duration {
	if at := r.Results[i].At; at != nil {
		return time.Duration(*at)
	}
	if check := r.Scenario.Steps[i].Check; check != nil {
		if limit, known := r.Timeline.At(check.To); known {
			return limit
		}
	}
	return r.End
}

// overdue says that an outcome came after the whole of a generous delay, which no lack of room explains.
func (r *Run) overdue(i int) bool {
	check := r.Scenario.Steps[i].Check
	if check == nil || check.Timing != plan.Occurs || r.excess(check.To.After.Delay) == 0 || r.Target != nil {
		return false
	}
	limit, known := r.Timeline.At(check.To)
	return known && r.decidedAt(i) > limit
}
