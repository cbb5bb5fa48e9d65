package script

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/track"
	"github.com/stmtest/stmtest/harness/internal/watch/judge"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// beginning is when a stimulus must begin. A balise group begins before its
// time, so that its last balise is passed at it.
func (s *script) beginning(stimulus *plan.Stimulus) (time.Duration, bool) {
	at, known := s.timeline.Along(s.Train, stimulus.At)
	if wait, is := stimulus.Action.(plan.Wait); is {
		also, alsoKnown := s.timeline.Along(s.Train, wait.Also)
		return max(at, also), known && alsoKnown
	}
	if group, ok := stimulus.Action.(plan.BaliseGroup); ok && known {
		return s.Train.TimeAt(s.Train.PositionAt(at) - track.BaliseSpacing*etcs.Distance(len(group.Balises)-1))
	}
	return at, known
}

// take removes the nth of the pending stimuli.
func (s *script) take(n int) (*plan.Step, *result.Step) {
	i := s.pending[n]
	s.pending = slices.Delete(s.pending, n, n+1)
	return &s.steps[i], &s.results[i]
}

// applyOne applies the first stimulus that is due, if there is one. A stimulus
// that takes time keeps the rest of the case running meanwhile.
func (s *script) applyOne() bool {
	n := slices.IndexFunc(s.pending, func(i int) bool {
		at, known := s.beginning(s.steps[i].Stimulus)
		return known && at <= s.Pace.Now() && !s.queued(s.steps[i].Stimulus) || s.timeline.Waiver(&s.steps[i]) != ""
	})
	if n < 0 || s.Bench.Err() != nil {
		return false
	}
	source, step := s.take(n)
	why := s.timeline.Waiver(source)
	if send, ok := source.Stimulus.Action.(plan.Send); ok && !slices.ContainsFunc(send.On, s.View.Offers) {
		why = judge.Lacks(send.On[0])
	}
	if why != "" {
		s.timeline.Waive(source, step, why)
	} else {
		s.apply(source.Stimulus, step)
	}
	return true
}

func (s *script) apply(stimulus *plan.Stimulus, step *result.Step) {
	if action, is := stimulus.Action.(plan.Operate); is && s.byDriver(stimulus) {
		s.beginOperation(stimulus, step, action)
		return
	}
	s.overtake(stimulus)
	switch action := stimulus.Action.(type) {
	case plan.Watch:
		s.lookouts = append(s.lookouts, lookout{action, stimulus.Done, step, s.Pace.Now(), s.Pace.Now()})
	case plan.Wait:
		due, _ := s.beginning(stimulus)
		step.Verdict, step.At = result.Pass, new(result.Milliseconds(due))
		s.timeline.Set(stimulus.Sets, due)
	default:
		due, _ := s.timeline.Along(s.Train, stimulus.At)
		s.give(stimulus, step, due)
	}
}

func (s *script) give(stimulus *plan.Stimulus, step *result.Step, due time.Duration) {
	began := s.Pace.Now()
	if _, is := stimulus.Action.(plan.PrepareMission); is && s.Driver.Blindfolded() {
		s.judge.Doubt(began, "the driver could not see whether the DMI proposed a mode")
	}
	times := s.Perform(stimulus.Action, due)
	set, late := s.timeline.Set, times.Given-due
	if step.ByOperator = s.Manual(stimulus.Action); step.ByOperator {
		set, late = func(mark plan.Mark, at time.Duration) { s.timeline.SetRoughly(mark, began, at) }, 0
	} else if s.byDriver(stimulus) {
		late = began - max(due, s.driverFree)
	}
	switch {
	case s.Pace.Stuck() != "":
		s.abandon(step, "could not be done: "+s.Pace.Stuck(), stimulus.Sets)
	case s.Bench.Err() == nil:
		step.Verdict, step.At, s.lateness = result.Pass, new(result.Milliseconds(times.At)), max(s.lateness, late)
		set(stimulus.Sets, times.At)
		set(stimulus.Done, times.Done)
	}
}

// abandon gives up the case at a step, which was to set the mark.
func (s *script) abandon(step *result.Step, why string, mark plan.Mark) {
	step.Verdict, step.Observed = result.Inconclusive, why
	s.pending, s.lookouts, s.operation, s.abandoned = nil, nil, nil, true
	s.Pace.Resume()
	s.judge.Abandon(s.Pace.Now(), mark)
}
