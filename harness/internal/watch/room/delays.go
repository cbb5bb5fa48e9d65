package room

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// excess is by how much a declared delay is above that of the document's table, for which its cases are laid out.
func (r *Run) excess(name plan.DelayName) time.Duration {
	if r.Scenario.Document != nil {
		for _, delay := range r.Scenario.Document.Delays {
			if delay.Name == name {
				return max(0, r.Settings.Delays[name]-delay.Reference)
			}
		}
	}
	return 0
}

// generous names those of some delays that have an excess: "Ts1 = 5.000 s". It is empty if none has.
func (r *Run) generous(names ...plan.DelayName) string {
	var declared []string
	for _, name := range names {
		if text := fmt.Sprintf("%s = %v", name, result.Milliseconds(r.Settings.Delays[name])); r.excess(name) > 0 && !slices.Contains(declared, text) {
			declared = append(declared, text)
		}
	}
	return strings.Join(declared, " and ")
}

const noRoom = "the case has no room for "

func noRoomFor(what, because string) string { return noRoom + what + ": " + because }

// behind returns the delays that bear on the time of a mark, and whether a step failed on the way to it.
func (r *Run) behind(mark plan.Mark) (names []plan.DelayName, failed bool) {
	for marks, n := []plan.Mark{mark}, 0; n < len(marks); n++ {
		i := slices.IndexFunc(r.Scenario.Steps, func(step plan.Step) bool { return slices.Contains(step.Marks(), marks[n]) })
		if i < 0 {
			continue
		}
		failed = failed || r.Results[i].Verdict == result.Fail
		for _, instant := range r.Scenario.Steps[i].Instants() {
			if names = append(names, instant.After.Delay); !slices.Contains(marks, instant.Mark) {
				marks = append(marks, instant.Mark)
			}
		}
	}
	return names, failed
}

// missedDeadline also makes each such deadline's step inconclusive, since the checks after it may pass for the wrong reason.
func (r *Run) missedDeadline() (first Lack) {
	for _, deadline := range r.Scenario.Setup.Room.Deadlines {
		at, came := r.Timeline.At(plan.Instant{Mark: deadline.Mark})
		by, known := r.Timeline.At(deadline.By)
		names, failed := r.behind(deadline.Mark)
		if !came || !known || at <= by || failed {
			continue
		}
		why := fmt.Sprintf("%s came %v after %v", deadline.Mark, result.Milliseconds(at-by), deadline.By)
		if delays := r.generous(names...); delays != "" {
			why = noRoomFor(delays, why)
		}
		step := &r.Results[slices.IndexFunc(r.Scenario.Steps, func(s plan.Step) bool { return s.Line == deadline.Line })]
		step.Verdict, step.Observed = result.Inconclusive, why
		first = earliest(first, Lack{by, why})
	}
	return first
}

// overtaken finds an outcome that drew on the excess of its delay, while the script went on without it.
func (r *Run) overtaken() (first Lack) {
	for i, step := range r.Scenario.Steps {
		check, outcome := step.Check, r.Results[i]
		if check == nil || check.Timing != plan.Occurs || outcome.Verdict != result.Pass && outcome.Verdict != result.Fail {
			continue
		}
		limit, known := r.Timeline.At(check.To)
		usual, came := limit-r.excess(check.To.After.Delay), r.decidedAt(i)
		if !known || came <= usual || came > limit {
			continue
		}
		from := usual // of an outcome that never came, only what followed the usual limit can be the cause
		if outcome.Verdict == result.Pass {
			from, _ = r.Timeline.At(check.From)
		}
		for j := range r.Scenario.Steps {
			if at, goesOn := r.goesOn(j); goesOn && from < at && at <= came {
				because := fmt.Sprintf("line %d did not wait for the outcome of line %d", r.Scenario.Steps[j].Line, step.Line)
				first = earliest(first, Lack{max(at, usual), noRoomFor(r.generous(check.To.After.Delay), because)})
			}
		}
	}
	return first
}

// goesOn is when a step did something to the device, or began to hold it to a condition.
func (r *Run) goesOn(i int) (at time.Duration, did bool) {
	step := &r.Scenario.Steps[i]
	if step.Check != nil && step.Check.Timing == plan.Holds && step.Check.Condition != nil && !r.prolongs(step.Check) {
		return r.Timeline.At(step.Check.From)
	}
	if step.Stimulus == nil {
		return 0, false
	}
	switch step.Stimulus.Action.(type) {
	case plan.Wait, plan.Watch:
		return 0, false
	}
	return r.Timeline.At(step.Stimulus.At)
}

// prolongs says that a watch only holds the device to what it has itself brought about.
func (r *Run) prolongs(watch *plan.Check) bool {
	return slices.ContainsFunc(r.Scenario.Steps, func(s plan.Step) bool {
		return s.Check != nil && s.Check.Sets == watch.From.Mark && reflect.DeepEqual(s.Check.Condition, watch.Condition)
	})
}

// squeezed finds a window whose start the delays have pushed up to its end, or beyond.
func (r *Run) squeezed() (first Lack) {
	const shortest = time.Second
	for i, step := range r.Scenario.Steps {
		check, outcome := step.Check, &r.Results[i]
		if check == nil || check.Timing == plan.AtEnd || check.From.Mark == check.To.Mark || outcome.Verdict != result.Fail && outcome.Verdict != result.NotRun {
			continue
		}
		from, opens := r.Timeline.At(check.From)
		to, closes := r.Timeline.At(check.To)
		names, failed := r.behind(check.From.Mark)
		delays := r.generous(append(names, check.From.After.Delay)...)
		if tooShort := to < from || check.Timing == plan.Occurs && to-from < shortest; opens && closes && tooShort && !failed && delays != "" {
			why := noRoomFor(delays, fmt.Sprintf("line %d has no time left between %v and %v", step.Line, check.From, check.To))
			if outcome.Verdict == result.NotRun {
				outcome.Verdict, outcome.Observed = result.Inconclusive, "not judged"
			}
			if check.Timing == plan.Occurs {
				first = earliest(first, Lack{min(from, to), why})
			} else {
				outcome.Observed += "; " + why // an empty period changes nothing for the other steps
			}
		}
	}
	return first
}

// stopped excuses the end condition on a train that a brake of the case has stopped, as the delays drew the case out.
func (r *Run) stopped() {
	delays := r.generous(r.Scenario.Delays(r.Settings.STM)...)
	braked := r.placesAhead() || slices.ContainsFunc(conditions[plan.Brake](r.Scenario), func(b plan.Brake) bool { return b.Commanded })
	if delays == "" || !braked || r.Scenario.Setup.Speed == 0 || r.Course.SpeedAt(r.End) != 0 {
		return
	}
	for i, step := range r.Scenario.Steps {
		if outcome := &r.Results[i]; outcome.Verdict == result.Fail && step.Check.Timing == plan.AtEnd && step.Check.Condition == (plan.Moving{Moving: true}) {
			outcome.Verdict = result.Inconclusive
			outcome.Observed += "; " + noRoomFor(delays, "the brake that it calls for had time to stop the train")
		}
	}
}

// conditions are those of one type among a scenario's checks.
func conditions[C plan.Condition](scenario *plan.Scenario) (found []C) {
	for _, step := range scenario.Steps {
		if step.Check == nil {
			continue
		}
		if condition, is := step.Check.Condition.(C); is {
			found = append(found, condition)
		}
	}
	return found
}
