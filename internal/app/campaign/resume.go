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
	changes := differences(stored.Run, planned)
	if stored.ProfileSHA256 != planned.ProfileSHA256 {
		changes = append(changes, "the profile changed")
	}
	if !slices.Equal(IDs(stored.Run), IDs(planned)) {
		changes = append(changes, "the selection changed (give the same one, or none)")
	}
	if len(changes) > 0 {
		return nil, fmt.Errorf("cannot resume the run in %s: %s", stored.Dir, strings.Join(changes, "; "))
	}
	blind := unreached(stored.Run)
	if blind {
		stored.Device.Reported = planned.Device.Reported
	}
	planned.Shard, stored.Rules = stored.Shard, planned.Rules
	absorb(stored.Run, planned)
	var left []*plan.Scenario
	for i := range stored.Scenarios {
		s := &stored.Scenarios[i]
		if blind && c.Bench.whyNot(c.Scenarios[i]) != "" {
			// It was tried only because the adaptor had not said which sides it has.
			*s = c.unrun(c.Scenarios[i], "")
			s.Index = planned.Scenarios[i].Index
		}
		s.KnownFailing, s.Waivers = planned.Scenarios[i].KnownFailing, planned.Scenarios[i].Waivers
		if s.Verdict == result.NotRun || s.Verdict == result.Error {
			left = append(left, c.Scenarios[i])
		}
	}
	c.Scenarios = left
	return stored.Run, nil
}

// IDs lists a run's scenarios.
func IDs(run *result.Run) []string {
	ids := make([]string, len(run.Scenarios))
	for i := range ids {
		ids[i] = run.Scenarios[i].ID
	}
	return ids
}
