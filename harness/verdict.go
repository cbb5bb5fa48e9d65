package harness

import (
	"context"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// conclude adds the monitor's step and gives the scenario its verdict.
func (r *run) conclude(ctx context.Context) {
	outcome := r.outcome
	outcome.Simulated = result.Milliseconds(r.bench.Now())
	for i := range outcome.Steps {
		if step := &outcome.Steps[i]; step.Kind == result.Start && r.judge != nil {
			step.Verdict = result.Pass
		} else if step.Kind == result.Start && r.stuck != "" {
			step.Verdict = result.Inconclusive
		}
	}
	if r.judge == nil && r.stuck != "" {
		outcome.Steps[0].Expected, outcome.Steps[0].Observed = "the preamble reaches the starting conditions", r.stuck
	}
	outcome.Steps = append(outcome.Steps, r.monitorStep())

	outcome.Verdict = result.Pass
	for _, step := range outcome.Steps {
		outcome.Verdict = result.Worst(outcome.Verdict, step.Verdict)
	}
	first := outcome.Steps[slices.IndexFunc(outcome.Steps, func(step result.Step) bool { return step.Verdict == outcome.Verdict })]
	if r.info.Clock == dut.RealTime {
		outcome.Lateness = new(result.Milliseconds(r.lateness))
	}
	switch err := r.bench.Err(); {
	case outcome.Lateness != nil && r.lateness > r.settings.Uncertainty && err == nil:
		outcome.Verdict = result.Inconclusive
		outcome.Reason = fmt.Sprintf("the runner sent a stimulus %v late, which is more than the bench's uncertainty", outcome.Lateness)
	case outcome.Verdict == result.Fail:
		outcome.Reason = fmt.Sprintf("expected %s, but observed: %s", first.Expected, first.Observed)
	case err != nil && ctx.Err() != nil:
		outcome.Verdict, outcome.Reason = result.NotRun, "the run was interrupted"
	case err != nil:
		outcome.Verdict, outcome.Reason = result.Error, err.Error()
	case r.judge == nil:
		outcome.Reason = "the starting conditions were not reached: " + r.stuck
	case outcome.Verdict != result.Pass:
		outcome.Verdict, outcome.Reason = result.Inconclusive, fmt.Sprintf("line %d: %s", first.Line, first.Observed)
	}
}

func (r *run) monitorStep() result.Step {
	step := result.Step{
		Text: "the monitor sees only valid traffic, and no failure that the case does not call for",
		Kind: result.Monitor, Verdict: result.Pass, Expected: "well-formed messages on their own connections, and no other order to FA or report of it",
	}
	violations := r.view.Violations
	// A case that stopped half-way leaves its STMs' answers out, and an on-board is right to fail them for that.
	complete := !slices.ContainsFunc(r.outcome.Steps, func(s result.Step) bool {
		return s.Kind == result.Stimulus && result.Worst(s.Verdict, result.Pass) != result.Pass
	})
	if r.judge != nil && r.bench.Err() == nil && complete {
		violations = append(violations, r.judge.UncalledFailures()...)
	}
	switch {
	case len(violations) > 0:
		at := result.Milliseconds(violations[0].At)
		step.Verdict, step.At, step.Observed = result.Fail, &at, fmt.Sprintf("%v after the reset, %s", at, violations[0].What)
		if more := len(violations) - 1; more > 0 {
			step.Observed += fmt.Sprintf(" (and %d more)", more)
		}
	case r.judge == nil || r.bench.Err() != nil:
		step.Verdict = result.NotRun
	}
	return step
}
