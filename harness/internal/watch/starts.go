package watch

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// judgeStart gives the starting conditions their verdicts when the preamble is over. One that
// was not set up, or that nobody could see, has not passed.
func (w *Watchers) judgeStart() {
	for i := range w.scenario.Steps {
		source, step := &w.scenario.Steps[i], &w.outcome.Steps[i]
		if step.Kind != result.Start || step.Verdict != result.NotRun {
			continue
		}
		step.Verdict = result.Pass
		if open, is := source.Witness.(plan.Connected); is {
			w.judgeConnections(open, step)
		} else if unseen := w.unwitnessed(source.Witness); unseen != "" {
			step.Verdict, step.Observed = result.Inconclusive, "it could not be confirmed: the adaptor cannot observe "+unseen
		}
	}
}

func (w *Watchers) unwitnessed(condition plan.Condition) string {
	_, announced := condition.(plan.Announces)
	standsBy := slices.ContainsFunc(w.scenario.Setup.STMs, func(stm plan.STM) bool { return stm.State == etcs.HS })
	if condition == nil || w.scenario.Side == dut.STM || w.settings.Operator.Handles(plan.InterfaceOf(condition)) || announced && standsBy {
		return ""
	}
	return w.View.Blind(&plan.Check{Condition: condition})
}

// judgeConnections is about those that an STM under test is to have open. It may have closed them (SUBSET-035 8.3.1.6).
func (w *Watchers) judgeConnections(open plan.Connected, step *result.Step) {
	closed := slices.DeleteFunc(slices.Clone(open.On), func(on plan.Connection) bool {
		return on == plan.Control || !w.View.Offers(on) || w.View.Open(open.STM, on)
	})
	if len(closed) == 0 || w.scenario.Side != dut.STM {
		return
	}
	step.Verdict, step.Observed = result.Inconclusive, fmt.Sprintf("%v had %s closed at T0", open.STM, plan.List(closed, "and"))
	if !slices.ContainsFunc(closed, func(on plan.Connection) bool { return plan.Keeps(w.settings.STM, on) }) {
		step.Verdict, step.Observed = result.NotApplicable, step.Observed+", as its profile says; the state was reached"
	}
}
