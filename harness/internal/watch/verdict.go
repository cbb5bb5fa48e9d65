package watch

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/result"
)

// Ending is how the acting of a scenario ended.
type Ending struct {
	At time.Duration
	// Stuck says why the preamble gave up, if it did.
	Stuck string
	// Broken is what broke the bench, and Interrupted says that the user did.
	Broken      error
	Interrupted bool
	// Lateness is the most by which a stimulus was late.
	Lateness time.Duration
}

// Conclude adds the steps of the monitor and the rules, and gives the scenario its verdict.
func (w *Watchers) Conclude(end Ending) {
	outcome := w.outcome
	if w.judge != nil {
		if !w.over {
			w.judge.Cut(w.lastCertain(end))
		}
		w.judge.Reconsider()
	}
	outcome.Simulated = result.Milliseconds(end.At)
	w.allowForRoom(&end)
	if w.judge == nil && end.Stuck != "" {
		for i := range outcome.Steps {
			if outcome.Steps[i].Kind == result.Start {
				outcome.Steps[i].Verdict = result.Inconclusive
			}
		}
		outcome.Steps[0].Expected, outcome.Steps[0].Observed = "the preamble reaches the starting conditions", end.Stuck
	}
	outcome.Steps = append(outcome.Steps, w.monitorStep(end.Broken != nil))
	w.concludeRules(w.lastCertain(end), w.lastCertain(end) < end.At)

	outcome.Verdict = result.Pass
	for _, step := range outcome.Steps {
		outcome.Verdict = result.Worst(outcome.Verdict, step.Verdict)
	}
	first := outcome.Steps[slices.IndexFunc(outcome.Steps, func(step result.Step) bool { return step.Verdict == outcome.Verdict })]
	if w.clock == dut.RealTime {
		outcome.Lateness = new(result.Milliseconds(end.Lateness))
	}
	switch err := end.Broken; {
	case outcome.Lateness != nil && end.Lateness > w.settings.Uncertainty && err == nil:
		outcome.Verdict = result.Inconclusive
		outcome.Reason = fmt.Sprintf("the runner sent a stimulus %v late, which is more than the bench's uncertainty", outcome.Lateness)
	case first.Kind == result.Breach:
		outcome.Reason = fmt.Sprintf("the rule %s (%s) is broken: %s", first.Rule, first.Requirements[0], first.Observed)
	case outcome.Verdict == result.Fail:
		outcome.Reason = fmt.Sprintf("expected %s, but observed: %s", first.Expected, first.Observed)
	case err != nil && end.Interrupted:
		outcome.Verdict, outcome.Reason = result.NotRun, "the run was interrupted"
	case err != nil:
		outcome.Verdict, outcome.Reason = result.Error, err.Error()
	case w.judge == nil:
		outcome.Reason = "the starting conditions were not reached: " + end.Stuck
	case outcome.Verdict != result.Pass:
		outcome.Verdict, outcome.Reason = result.Inconclusive, fmt.Sprintf("line %d: %s", first.Line, first.Observed)
	}
}

// lastCertain is the time up to which no output can have been missed. In real time, a link may have been dead for a while.
func (w *Watchers) lastCertain(end Ending) time.Duration {
	if end.Broken != nil && !end.Interrupted && w.clock == dut.RealTime {
		return end.At - w.settings.Unnoticed
	}
	return end.At
}

func (w *Watchers) monitorStep(broken bool) result.Step {
	step := result.Step{
		Text: "the monitor sees only valid traffic, and no failure that the case does not call for",
		Kind: result.Monitor, Verdict: result.Pass, Expected: "well-formed messages on their own connections, and no other order to FA or report of it",
	}
	violations := w.View.Violations
	// A case that stopped half-way leaves its STMs' answers out, and an on-board is right to fail them for that.
	complete := !slices.ContainsFunc(w.outcome.Steps, func(s result.Step) bool {
		return s.Kind == result.Stimulus && result.Worst(s.Verdict, result.Pass) != result.Pass
	})
	if w.judge != nil && !broken && complete {
		for _, failure := range w.excused(w.judge.UncalledFailures()) {
			if why := w.judge.Excuse(failure.At); why != "" {
				failure.What, failure.Doubtful = failure.What+"; but "+why, true
			}
			violations = append(violations, failure)
		}
	}
	if i := slices.IndexFunc(violations, func(v observe.Violation) bool { return !v.Doubtful }); i > 0 {
		violations = slices.Concat(violations[i:], violations[:i]) // the first that is certain gives the verdict
	}
	switch {
	case len(violations) > 0:
		at := result.Milliseconds(violations[0].At)
		step.Verdict, step.At, step.Observed = result.Fail, &at, fmt.Sprintf("%v after the reset, %s", at, violations[0].What)
		if violations[0].Doubtful {
			step.Verdict = result.Inconclusive
		}
		if more := len(violations) - 1; more > 0 {
			step.Observed += fmt.Sprintf(" (and %d more)", more)
		}
	case w.judge == nil || broken:
		step.Verdict = result.NotRun
	}
	return step
}
