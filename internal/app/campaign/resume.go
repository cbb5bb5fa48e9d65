package campaign

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Resume takes up a stored run in place of the planned one, and leaves in the
// campaign the scenarios without a verdict on the device: not run, or in error.
// It refuses if the two would not be the same run.
func (c *Campaign) Resume(stored Stored, planned *result.Run) (*result.Run, error) {
	changes := changesSince(stored, planned)
	if !slices.Equal(IDs(stored.Run), IDs(planned)) {
		changes = append(changes, "the selection changed (give the same one, or none)")
	}
	if len(changes) > 0 {
		return nil, fmt.Errorf("cannot resume the run in %s: %s", stored.Dir, strings.Join(changes, "; "))
	}
	c.takeUp(stored, planned, result.NotRun, result.Error)
	return stored.Run, nil
}

// Rerun is as Resume, but leaves in the campaign all that applies and did not pass.
// The planned run may be a part of the stored one.
func (c *Campaign) Rerun(stored Stored, planned *result.Run) (*result.Run, error) {
	changes, had := changesSince(stored, planned), IDs(stored.Run)
	if i := slices.IndexFunc(planned.Scenarios, func(s result.Scenario) bool { return !slices.Contains(had, s.ID) }); i >= 0 {
		changes = append(changes, planned.Scenarios[i].ID+" is not part of it")
	}
	if len(changes) > 0 {
		return nil, fmt.Errorf("cannot rerun the run in %s: %s", stored.Dir, strings.Join(changes, "; "))
	}
	c.takeUp(stored, planned, result.NotRun, result.Error, result.Inconclusive, result.Fail)
	return stored.Run, nil
}

func changesSince(stored Stored, planned *result.Run) []string {
	changes := differences(stored.Run, planned)
	if stored.ProfileSHA256 != planned.ProfileSHA256 {
		changes = append(changes, "the profile changed")
	}
	return changes
}

// takeUp leaves in the campaign the planned scenarios whose stored verdict is one of those given.
func (c *Campaign) takeUp(stored Stored, planned *result.Run, again ...result.Verdict) {
	blind, ids := unreached(stored.Run), IDs(stored.Run)
	if blind {
		stored.Device.Reported = planned.Device.Reported
	}
	planned.Shard, stored.Rules = stored.Shard, planned.Rules
	absorb(stored.Run, planned)
	var left []*plan.Scenario
	for i, scenario := range c.Scenarios {
		s := &stored.Scenarios[slices.Index(ids, scenario.ID)]
		if blind && c.Bench.whyNot(scenario) != "" {
			// It was tried only because the adaptor had not said which sides it has.
			*s = c.unrun(scenario, "")
			s.Index = planned.Scenarios[i].Index
		}
		s.KnownFailing, s.Waivers = planned.Scenarios[i].KnownFailing, planned.Scenarios[i].Waivers
		if slices.Contains(again, s.Verdict) {
			left = append(left, scenario)
		}
	}
	c.Scenarios = left
}

// IDs lists a run's scenarios.
func IDs(run *result.Run) []string {
	ids := make([]string, len(run.Scenarios))
	for i := range ids {
		ids[i] = run.Scenarios[i].ID
	}
	return ids
}
