// Package qualify tests the tests. It seeds faults at the port of the reference
// devices, which the cases must catch; it varies those devices within the
// standards, which the cases must allow; and it knocks rules out of the on-board.
package qualify

import (
	"context"
	"maps"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/internal/app/qualify/blind"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/stmctrl"
)

// findings is what one scenario adds to a qualification.
type findings struct {
	faults, variants []outcome
	leftOut          []result.Trial
	// vital are the blind faults that must fail the scenario, and others those that need not.
	vital, others []outcome
	allowed       []*blind.Allowance
	// without holds its verdict without each condition.
	without []result.Verdict
}

type outcome struct {
	result.Trial
	good bool
}

// Options say how to qualify.
type Options struct {
	// Settings must describe an STM.
	Settings func(*plan.Document) plan.Settings
	// Jobs is how many scenarios are qualified at a time.
	Jobs int
	// Whole says that the scenarios are all the embedded ones, which between them must notice each variable.
	Whole bool
}

// Run qualifies scenarios.
func Run(ctx context.Context, scenarios []*plan.Scenario, options Options) (*result.Qualification, error) {
	trials := make([]trial, len(scenarios))
	for i, scenario := range scenarios {
		trials[i] = trial{ctx: ctx, scenario: scenario, settings: options.Settings(scenario.Document)}
	}
	all := make([]findings, len(scenarios))
	var variables *result.Variables
	parallel.For(1+len(scenarios), options.Jobs, func(job int) {
		if job > 0 && ctx.Err() == nil {
			all[job-1] = examine(trials[job-1])
		} else if job == 0 && options.Whole {
			variables = census(trials)
		}
	})
	q := summarise(scenarios, all)
	q.Blind = summariseBlind(all)
	q.Blind.Variables = variables
	return q, ctx.Err()
}

// examine goes through a scenario with its first equipment, and then with the next for whatever that left not applicable.
func examine(base trial) (f findings) {
	covered := map[int]bool{}
	varied := false
	for _, t := range base.equipped() {
		clean := t.observe()
		f.variants = append(f.variants, clean.verdict("reference", ""))
		if clean.outcome.Verdict != result.Pass {
			continue
		}
		quick := t.quickest()
		for _, c := range quick.checks {
			if !covered[c.index] {
				covered[c.index] = true
				f.seed(c)
			}
		}
		f.seedBlind(quick)
		if !varied {
			varied, base.bare = true, quick.bare
			f.vary(clean)
		}
	}
	if base.scenario.Side == dut.Onboard {
		for _, condition := range stmctrl.Conditions() {
			t := base
			t.device = reference.NewOnboardWithout(condition)
			f.without = append(f.without, t.run().Verdict)
		}
	}
	return f
}

// seed tries each fault of a check. One is caught only if that very step fails.
func (f *findings) seed(c check) {
	for _, fault := range c.faults() {
		record := result.Trial{Scenario: c.scenario.ID, Step: c.step.Text, Line: c.step.Line, Kind: fault.kind, Detail: fault.detail}
		if fault.apply == nil {
			record.Reason = fault.undetectable
			f.leftOut = append(f.leftOut, record)
			continue
		}
		t := c.trial
		t.tamper, t.stepsOnly = fault.apply, true
		step := t.run().Steps[c.index]
		record.Reason = "the step's verdict is " + string(step.Verdict) + ": " + step.Observed
		f.faults = append(f.faults, outcome{record, step.Verdict == result.Fail})
	}
}

func (f *findings) vary(clean *observed) {
	for _, v := range clean.variants() {
		if v.scenario.Exemption(v.settings.STM) == "" {
			f.variants = append(f.variants, (&observed{trial: v.trial, outcome: v.run()}).verdict(v.kind, v.detail))
		}
	}
}

func summarise(scenarios []*plan.Scenario, all []findings) *result.Qualification {
	q := &result.Qualification{Scenarios: len(scenarios)}
	q.Faults.Survivors, q.Faults.LeftOut, q.Conforming.Rejected = []result.Trial{}, []result.Trial{}, []result.Trial{}
	var faults, variants []outcome
	for _, f := range all {
		faults, variants = append(faults, f.faults...), append(variants, f.variants...)
		q.Faults.LeftOut = append(q.Faults.LeftOut, f.leftOut...)
	}
	tally(faults, &q.Faults.Survivors, func(kind string, tried, good int) {
		q.Faults.ByKind = append(q.Faults.ByKind, result.FaultCount{Kind: kind, Seeded: tried, Caught: good})
		q.Faults.Seeded, q.Faults.Caught = q.Faults.Seeded+tried, q.Faults.Caught+good
	})
	tally(variants, &q.Conforming.Rejected, func(kind string, tried, good int) {
		q.Conforming.ByKind = append(q.Conforming.ByKind, result.VariantCount{Kind: kind, Tried: tried, Passed: good})
		q.Conforming.Tried, q.Conforming.Passed = q.Conforming.Tried+tried, q.Conforming.Passed+good
	})
	for n, condition := range stmctrl.Conditions() {
		k := result.KnockOut{Condition: string(condition), Failing: []string{}, Blocked: []string{}}
		for i, f := range all {
			switch {
			case f.without == nil || f.without[n] == result.Pass:
			case f.without[n] == result.Fail:
				k.Failing = slices.Compact(append(k.Failing, scenarios[i].Case))
			default:
				k.Blocked = slices.Compact(append(k.Blocked, scenarios[i].Case))
			}
		}
		q.KnockOuts = append(q.KnockOuts, k)
	}
	return q
}

// tally counts outcomes by kind, in the kinds' alphabetical order, and collects the bad ones.
func tally(outcomes []outcome, bad *[]result.Trial, count func(kind string, tried, good int)) {
	tried, good := map[string]int{}, map[string]int{}
	for _, o := range outcomes {
		if tried[o.Kind]++; o.good {
			good[o.Kind]++
		} else {
			*bad = append(*bad, o.Trial)
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(tried)) {
		count(kind, tried[kind], good[kind])
	}
}
