// Package script plays a case from T0: it has the crew give each stimulus at its
// time, and lets time pass until the judge has nothing left to wait for.
package script

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/harness/internal/act/crew"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// script is a case in progress.
type script struct {
	*crew.Crew
	watchers *watch.Watchers
	timeline *judge.Timeline
	judge    *judge.Judge

	steps   []plan.Step
	results []result.Step
	// pending holds the indexes of the stimuli that have not begun.
	pending  []int
	lookouts []lookout
	// abandoned says that a stimulus could not be given.
	abandoned bool
	lateness  time.Duration
	// operation is nil while the driver has nothing to do, as since driverFree.
	operation  *operation
	driverFree time.Duration
}

// Play runs the steps from the time start, and writes how each stimulus went into its
// result. It returns the most by which one was late.
func Play(steps []plan.Step, results []result.Step, start time.Duration, c *crew.Crew, watchers *watch.Watchers) (lateness time.Duration) {
	c.BeginCase()
	s := &script{Crew: c, watchers: watchers, timeline: watchers.Timeline, judge: watchers.BeginCase(), steps: steps, results: results}
	for i := range steps {
		if steps[i].Stimulus != nil && results[i].Verdict != result.NotApplicable {
			s.pending = append(s.pending, i)
		}
	}
	c.Pace.Meanwhile(s.doDue)
	s.begin(start)
	for c.Bench.Err() == nil {
		next, due := s.doDue()
		if !due {
			break
		}
		c.Bench.Step(next)
	}
	c.Pace.Until(max(start, c.Pace.Now()) + pace.Pause)
	c.Pace.Within(s.judge.DisplayTime()-pace.Pause, "the DMI to show the end conditions", s.judge.DisplayAtEnd)
	if c.Bench.Err() == nil {
		for _, i := range s.pending {
			results[i].Observed = s.timeline.Missing(steps[i].Stimulus.At)
		}
		s.judge.Finish(c.Pace.Now(), len(s.pending) == 0 && !s.abandoned, c.Operator.Ask)
		c.Pace.Meanwhile(nil)
		c.Pace.Until(watchers.EndCase())
	}
	return s.lateness
}

// begin sets T0. If the case opens with an action that takes time, T0 is when that is done.
func (s *script) begin(start time.Duration) {
	n := slices.IndexFunc(s.pending, func(i int) bool {
		stimulus := s.steps[i].Stimulus
		return stimulus.At == plan.Instant{Mark: plan.Origin} && (s.Manual(stimulus.Action) || s.byDriver(stimulus) && stretched(stimulus) != "")
	})
	if n < 0 {
		s.timeline.Set(plan.Origin, start)
		return
	}
	source, step := s.take(n)
	s.Pace.Until(start)
	s.give(source.Stimulus, step, start)
	switch {
	case step.Verdict != result.Pass:
	case step.ByOperator:
		s.timeline.SetRoughly(plan.Origin, start, s.Pace.Now())
	default:
		s.timeline.SetOver(plan.Origin, start, time.Duration(*step.At))
	}
}

// doDue applies the stimuli and gives the verdicts that are due, and returns when more will be.
func (s *script) doDue() (next time.Duration, due bool) {
	for s.judge.Decide(s.Pace.Now()); s.look() || s.endOperation() || s.applyOne(); {
		s.judge.Decide(s.Pace.Now())
	}
	if question := s.judge.Question(s.Pace.Now()); question != nil {
		s.judge.Answer(question, s.Operator.Ask(question.Text), s.Pace.Now())
		return s.doDue()
	}
	if s.Pace.Watched() {
		if what, limit := s.judge.Awaited(s.Pace.Now()); what != "" {
			s.Pace.Show("this: "+what, limit)
		}
	}
	return s.next()
}

func (s *script) next() (next time.Duration, due bool) {
	also := func(at time.Duration, known bool) {
		if known && (!due || at < next) {
			next, due = at, true
		}
	}
	also(s.judge.Next())
	if at, changing := s.Train.Levels(); changing && s.judge.AwaitsDistance() {
		also(at, true) // the trace does not tell the judge where a change of speed will end
	}
	for _, l := range s.lookouts {
		also(l.next, true)
	}
	for _, i := range s.pending {
		if !s.queued(s.steps[i].Stimulus) {
			also(s.beginning(s.steps[i].Stimulus))
		}
	}
	if s.operation != nil {
		also(s.operation.began+pace.ActionTime, true)
	}
	return next, due
}
