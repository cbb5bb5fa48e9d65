package watch

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/cast"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// setting is all that the rules learn of a scenario: the equipment, and what to call its STMs.
func setting(scenario *plan.Scenario, settings plan.Settings, ids *plan.Identities, info dut.Info) scene.Setting {
	s := scene.Setting{Info: info, Profile: settings, Names: map[etcs.STMID]string{}}
	if scenario.Side == dut.Onboard {
		s.Config = new(cast.Configuration(scenario, settings, ids))
	}
	if settings.Onboard.Installation != nil { // the profile tells what the adaptor cannot set
		s.Info.Lacks = slices.DeleteFunc(slices.Clone(info.Lacks), func(i dut.Interface) bool { return i == dut.ConfigurationInterface })
	}
	for _, stm := range scenario.Setup.STMs {
		s.Names[ids.STMs[stm.Role]] = stm.Role.String()
	}
	return s
}

// concludeRules counts how often each rule applied, adds a step for each that was broken, and notes the times of SUBSET-059.
// Where the link may have been dead from the end on, a limit that ran out just then was not yet missed.
func (w *Watchers) concludeRules(end time.Duration, dead bool) {
	for _, o := range w.rules.End(end) {
		if o.Applied == 0 {
			continue
		}
		if w.outcome.Applied == nil {
			w.outcome.Applied = map[string]int{}
		}
		if w.outcome.Applied[o.Rule.Name] = o.Applied; o.Broken > 0 && (o.Breaches[0].At < end || o.Breaches[0].At == end && !dead) {
			w.outcome.Steps = append(w.outcome.Steps, breachStep(o))
		}
	}
	w.outcome.Performance = w.meter.Worst()
}

func breachStep(o *scene.Outcome) result.Step {
	at := result.Milliseconds(o.Breaches[0].At)
	step := result.Step{
		Text: o.Rule.Text, Kind: result.Breach, Rule: o.Rule.Name, Requirements: []string{o.Rule.Clause}, Verdict: result.Fail,
		Expected: o.Rule.Text, Observed: fmt.Sprintf("%v after the reset, %s", at, o.Breaches[0].What), At: &at,
	}
	if o.Broken > 1 {
		step.Observed += fmt.Sprintf(" (and %d more)", o.Broken-1)
	}
	return step
}
