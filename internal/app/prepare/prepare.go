// Package prepare makes a campaign ready to run, for the command and for go test alike.
//
// [Read] and [Setup.CheckDelays] find the errors in the inputs. They touch no
// device and write no file. [Setup.Connect] then takes the equipment, or
// [Setup.Plug] a device written in Go.
package prepare

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/parts/rules"
	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Request says which campaign to prepare.
type Request struct {
	inputs.Paths
	// Cases are names as [campaign.Select] takes them, and Filter narrows what they select.
	Cases  []string
	Filter Filter
	// DUT is the device's address, where it is not the profile's.
	DUT string
	// KnownFailing is the path of the list of accepted deviations, if there is one.
	KnownFailing string
	Seed         uint64
	// Jobs share the reading, as they share the scenarios.
	Jobs     int
	FailFast bool
	// Subset059 makes an excess over one of its limits fail the scenario.
	Subset059 bool

	// Version is the runner's, for the results.
	Version string
	// SkipFeaturesDigest saves reading the features again, where no results are stored.
	SkipFeaturesDigest bool
	// Loaded, if not nil, is told the size of the catalogue before the plans are completed.
	Loaded func(scenarios int)
}

// Setup is a campaign with the profile that it follows.
type Setup struct {
	// Campaign has no device until Connect or Plug. Its caller says where its traces and results go.
	Campaign *campaign.Campaign
	Profile  *profile.Profile
	// Run holds the results as they stand before the first scenario.
	Run *result.Run
}

// Read finds every error in the cases, the selection, the profile and the known-failing list.
func Read(r Request) (*Setup, error) {
	catalogue, err := r.LoadCatalogue(r.Jobs)
	if err != nil {
		return nil, err
	}
	selected, shard, selectErr := r.Filter.Select(catalogue, r.Cases)
	if r.Loaded != nil {
		r.Loaded(len(catalogue.Scenarios))
	}
	var declared *profile.Profile
	var known campaign.Known
	var profileDigest, featuresDigest string
	var planErr, profileErr, knownErr, digestErr error
	tasks := []func(){
		func() { planErr = catalogue.Complete(selected) },
		func() { declared, profileDigest, profileErr = r.LoadProfile(catalogue) },
		func() { known, knownErr = loadKnownFailing(r.KnownFailing, catalogue.Scenarios) },
	}
	if !r.SkipFeaturesDigest {
		tasks = append(tasks, func() { featuresDigest, digestErr = r.FeaturesDigest() })
	}
	parallel.For(len(tasks), r.Jobs, func(i int) { tasks[i]() })
	if err := errors.Join(selectErr, planErr, profileErr, knownErr, digestErr); err != nil {
		return nil, err
	}
	if r.Profile == "" && r.DUT != "" && r.DUT != profile.ReferenceDUT {
		declared, profileDigest = profile.Undeclared(r.DUT), ""
	}
	c := &campaign.Campaign{
		Scenarios: selected, Bench: declaredBench(declared), Judge: judge(r.Subset059), Jobs: r.Jobs, FailFast: r.FailFast, KnownFailing: known,
		Settings: func(document *plan.Document) plan.Settings { return declared.Settings(document, r.Seed) },
	}
	run := &result.Run{
		Version: r.Version, Started: time.Now().UTC().Truncate(time.Millisecond), Seed: r.Seed, Shard: shard, Subset059: r.Subset059,
		Device:  result.Device{Name: declared.Name, DUT: cmp.Or(r.DUT, declared.DUT)},
		Bench:   result.Bench{Name: declared.Bench.Name, Operator: declared.Bench.Operator},
		Profile: r.Profile, Features: r.Features, Available: len(catalogue.Scenarios), AvailableBySide: bySide(catalogue.Scenarios),
		ProfileSHA256: profileDigest, FeaturesSHA256: featuresDigest, Rules: rules.Describe(), Scenarios: c.Planned(),
	}
	for i, s := range selected {
		run.Scenarios[i].Index = slices.Index(catalogue.Scenarios, s) + 1
	}
	return &Setup{Campaign: c, Profile: declared, Run: run}, nil
}

func judge(subset059 bool) campaign.Judge {
	if !subset059 {
		return harness.Run
	}
	return func(ctx context.Context, scenario *plan.Scenario, device dut.Device, settings plan.Settings) (result.Scenario, *trace.Trace) {
		outcome, record := harness.Run(ctx, scenario, device, settings)
		performance.Enforce(&outcome, settings.Uncertainty)
		return outcome, record
	}
}

// CheckDelays names the undeclared delays of the scenarios that apply. Until
// there is a device, those are the scenarios of all the profile's sides.
func (s *Setup) CheckDelays() error { return s.Profile.CheckDelays(s.applicable()) }

func (s *Setup) applicable() []*plan.Scenario {
	return s.Campaign.Bench.Applicable(s.Campaign.Scenarios)
}

// declaredBench has the profile's sides and no device. It tells which scenarios
// apply before anything is touched.
func declaredBench(declared *profile.Profile) campaign.Bench {
	bench := campaign.Bench{Open: map[dut.Side]campaign.Opener{}, STM: declared.STM()}
	for _, side := range declared.Sides {
		bench.Open[side] = func(context.Context) (dut.Device, error) { return nil, errors.New("no equipment is connected") }
	}
	return bench
}

func loadKnownFailing(path string, scenarios []*plan.Scenario) (campaign.Known, error) {
	if path == "" {
		return campaign.Known{}, nil
	}
	data, err := inputs.ReadSmall(path)
	var list string
	if err == nil {
		list, err = text.Decode(data)
	}
	if err != nil {
		return campaign.Known{}, inputs.Unreadable(path, "known-failing list", err)
	}
	return campaign.KnownFailing(list, path, scenarios, append(rules.Describe(), performance.Rules()...))
}
