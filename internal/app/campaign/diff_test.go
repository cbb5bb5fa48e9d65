package campaign_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/result"
)

func TestRegressions(t *testing.T) {
	verdicts := []result.Verdict{"", result.NotApplicable, result.Pass, result.NotRun, result.Inconclusive, result.Error, result.Fail}
	// A row is the old verdict and a column the new one, both in that order.
	for old, row := range []string{
		"=...RRR",
		".=..RRR",
		".R=RRRR",
		"...=RRR",
		"....=RR",
		".....=R",
		"......=",
	} {
		for i, mark := range row {
			if change := (campaign.Change{Old: verdicts[old], New: verdicts[i]}); mark != '=' {
				assert.Equal(t, mark == 'R', change.Regression(), "%+v", change)
			}
		}
	}
}

func TestShrinkingMargins(t *testing.T) {
	run := func(earliest, measured, limit result.Milliseconds) *result.Run {
		return &result.Run{Scenarios: []result.Scenario{{ID: "a", Steps: []result.Step{
			{Text: "untimed"}, {Text: "t", Earliest: &earliest, Measured: &measured, Limit: &limit},
		}}}}
	}
	for name, tc := range map[string]struct {
		older, newer *result.Run
		want         []campaign.Shrink
	}{
		"slower":             {run(0, 20, 100), run(0, 70, 100), []campaign.Shrink{{ID: "a", Step: "t", Old: 80, New: 30}}},
		"faster":             {run(0, 20, 100), run(0, 1, 100), nil},
		"nearer the opening": {run(50, 70, 100), run(50, 55, 100), []campaign.Shrink{{ID: "a", Step: "t", Old: 20, New: 5}}},
	} {
		assert.Equal(t, tc.want, campaign.Compare(tc.older, tc.newer).Shrinks, name)
	}
}
