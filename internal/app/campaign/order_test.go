package campaign_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// byCase takes a case's name for its configuration, and "-" for none.
func byCase(s *plan.Scenario) string { return strings.Trim(s.Case, "-") }

func TestEachConfigurationComesOnceAndResultsStayInCaseOrder(t *testing.T) {
	r := newRig("a - b a c b")
	r.Configuration = byCase
	var ran []string
	r.Judge = func(_ context.Context, s *plan.Scenario, _ dut.Device, _ plan.Settings) (result.Scenario, *trace.Trace) {
		ran = append(ran, s.ID)
		return s.NotRun(), nil
	}
	results := r.run(t)
	assert.Equal(t, strings.Fields("0 3 2 5 4 1"), ran)
	assert.Equal(t, strings.Fields("0 1 2 3 4 5"), campaign.IDs(&result.Run{Scenarios: results}))
}

func TestShardsKeepAConfigurationTogether(t *testing.T) {
	for cases, want := range map[string][]string{
		"- - - - -":       {"024", "13"},
		"a a b b":         {"01", "23"},
		"b a a - a b":     {"124", "035"},
		"a a a a b":       {"012", "34"},
		"a b c a b c - -": {"036", "147", "25"},
	} {
		var got []string
		for i := range want {
			shard, err := campaign.ParseShard(fmt.Sprint(i+1, "/", len(want)))
			require.NoError(t, err)
			part, err := shard.Of(newRig(cases).Scenarios, byCase)
			require.NoError(t, err)
			got = append(got, "")
			for _, s := range part {
				got[i] += s.ID
			}
		}
		assert.Equal(t, want, got, cases)
	}
}

func TestFivePreamblesThatStopAtOnePointEndTheRun(t *testing.T) {
	stops := map[string]string{
		"boot":    "awaited the driver ID window from 0.%03d s to 180.000 s; the DMI is dark",
		"level":   "awaited level 1 from 4.%03d s to 34.000 s; the DMI shows level 0",
		"lacking": "the adaptor cannot drive the radio interface; %d",
	}
	for cases, want := range map[string]int{ // how many run
		"boot boot boot boot boot boot boot":                 5,
		"boot boot boot boot pass boot boot":                 7,
		"boot boot boot boot level boot boot":                7,
		"boot boot unfit boot lacking boot boot pass":        7,
		"lacking lacking lacking lacking lacking boot level": 7,
	} {
		r, ran := newRig(cases), 0
		r.StopWhenStuck = true
		r.Judge = func(_ context.Context, s *plan.Scenario, _ dut.Device, _ plan.Settings) (result.Scenario, *trace.Trace) {
			ran++
			step := result.Step{Verdict: result.NotRun}
			if stop, stuck := stops[s.Case]; stuck {
				step = result.Step{Verdict: result.Inconclusive, Expected: "the preamble reaches the starting conditions", Observed: fmt.Sprintf(stop, s.Line)}
			} else if s.Case == "pass" {
				step.Verdict = result.Pass
			}
			return result.Scenario{ID: s.ID, Verdict: result.Inconclusive, Steps: []result.Step{step}}, nil
		}
		results := r.run(t)
		assert.Equal(t, want, ran, cases)
		for _, left := range results[ran:] {
			assert.Equal(t, result.NotRun, left.Verdict, cases)
			assert.Contains(t, left.Reason, "5 preambles in a row had stopped at the same point (awaited the driver ID window)")
		}
	}
}
