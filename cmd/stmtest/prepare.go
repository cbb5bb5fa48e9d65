package main

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// prepare finds every error in the cases, the selection and the profile. It
// touches no device and writes no file.
func (o *runOptions) prepare(names []string) (*campaign.Campaign, *result.Run, error) {
	if o.Features == "" {
		paceCollector(1) // The embedded cases are few enough; a folder may hold any number.
	}
	catalogue, err := o.LoadCatalogue(o.jobs)
	if err != nil {
		return nil, nil, err
	}
	selected, selectErr := o.choose(catalogue.Scenarios, names)
	paceCollector(len(catalogue.Scenarios))
	var declared *profile.Profile
	var known map[string]string
	var profileDigest, featuresDigest string
	var planErr, profileErr, knownErr, digestErr error
	tasks := []func(){
		func() { planErr = catalogue.Complete(selected) },
		func() { declared, profileDigest, profileErr = o.LoadProfile(catalogue) },
		func() { known, knownErr = o.loadKnownFailing(catalogue.Scenarios) },
		func() { featuresDigest, digestErr = o.FeaturesDigest() },
	}
	parallel.For(len(tasks), o.jobs, func(i int) { tasks[i]() })
	if err := errors.Join(selectErr, planErr, profileErr, knownErr, digestErr); err != nil {
		return nil, nil, err
	}
	if o.Profile == "" && o.dut != "" && o.dut != profile.ReferenceDUT {
		declared, profileDigest = profile.Undeclared(o.dut), ""
	}
	o.declared = declared
	bench := declaredBench(declared)
	if err := declared.CheckDelays(bench.Applicable(selected)); err != nil {
		return nil, nil, err
	}
	c := &campaign.Campaign{
		Scenarios: selected, Bench: bench, Judge: harness.Run, Jobs: o.jobs, FailFast: o.failFast, KnownFailing: known,
		Settings: func(document *plan.Document) plan.Settings { return declared.Settings(document, o.seed) },
	}
	run := &result.Run{
		Version: version(), Started: time.Now().UTC().Truncate(time.Millisecond), Seed: o.seed, Shard: o.shard,
		Device:  result.Device{Name: declared.Name, DUT: cmp.Or(o.dut, declared.DUT)},
		Bench:   result.Bench{Name: declared.Bench.Name, Operator: declared.Bench.Operator},
		Profile: o.Profile, Features: o.Features, Available: len(catalogue.Scenarios),
		ProfileSHA256: profileDigest, FeaturesSHA256: featuresDigest, Scenarios: c.Planned(),
	}
	for i, s := range selected {
		run.Scenarios[i].Index = slices.Index(catalogue.Scenarios, s) + 1
	}
	return c, run, nil
}

func (o *runOptions) loadKnownFailing(scenarios []*plan.Scenario) (map[string]string, error) {
	if o.knownFailing == "" {
		return nil, nil
	}
	data, err := inputs.ReadSmall(o.knownFailing)
	var list string
	if err == nil {
		list, err = text.Decode(data)
	}
	if err != nil {
		return nil, inputs.Unreadable(o.knownFailing, "known-failing list", err)
	}
	return campaign.KnownFailing(list, o.knownFailing, scenarios)
}
