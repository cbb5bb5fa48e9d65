package tests

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/steps"
)

var load = sync.OnceValues(func() (*plan.Catalogue, error) { return steps.Load(features.FS, "features") })

func catalogue(tb testing.TB) *plan.Catalogue {
	tb.Helper()
	c, err := load()
	require.NoError(tb, err)
	return c
}

func scenario(tb testing.TB, id string) *plan.Scenario {
	tb.Helper()
	scenarios := catalogue(tb).Scenarios
	i := slices.IndexFunc(scenarios, func(s *plan.Scenario) bool { return s.ID == id })
	require.GreaterOrEqual(tb, i, 0, id)
	return scenarios[i]
}

// settings declares the reference's delays.
func settings(s *plan.Scenario, seed uint64) plan.Settings {
	delays := map[plan.DelayName]time.Duration{}
	for _, delay := range s.Document.Delays {
		delays[delay.Name] = delay.Reference
	}
	return plan.Settings{Seed: seed, Delays: delays}
}

func TestEveryCasePassesOnTheReference(t *testing.T) {
	for _, s := range catalogue(t).Scenarios {
		t.Run(s.ID, func(t *testing.T) {
			for seed := range uint64(3) {
				outcome, _ := harness.Run(t.Context(), s, reference.NewOnboard(), settings(s, seed))
				require.Equal(t, result.Pass, outcome.Verdict, "seed %d: %s", seed, outcome.Reason)
			}
		})
	}
}

func TestAUsedDeviceGivesTheSameTraceAsANewOne(t *testing.T) {
	used := reference.NewOnboard()
	for _, s := range catalogue(t).Scenarios {
		_, first := harness.Run(t.Context(), s, used, settings(s, 1))
		_, second := harness.Run(t.Context(), s, reference.NewOnboard(), settings(s, 1))
		require.Equal(t, first, second, s.ID)
	}
}

func TestEveryCaseOfTheDocumentsIsThere(t *testing.T) {
	var want, got []string
	for group, count := range map[string]int{"5a": 7, "5b": 4, "5c": 11, "5d": 7, "5e": 2} {
		for n := range count {
			want = append(want, fmt.Sprintf("%s.%d", group, n+1))
		}
	}
	for _, s := range catalogue(t).Scenarios {
		got = append(got, s.Case)
		assert.NotEmpty(t, s.Requirements, s.ID)
	}
	assert.ElementsMatch(t, want, slices.Compact(got))
}

func TestEveryErratumIsTaggedOnAScenario(t *testing.T) {
	for _, document := range catalogue(t).Documents {
		for _, erratum := range document.Errata {
			tagged := slices.ContainsFunc(catalogue(t).Scenarios, func(s *plan.Scenario) bool { return slices.Contains(s.Errata, erratum) })
			assert.True(t, tagged, "%s: %s", document.Name, erratum.ID)
		}
	}
}
