package tests

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/safety"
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
	return plan.Settings{Seed: seed, Delays: delays, STM: new(fullSTM)}
}

var fullSTM = dut.STMOptions{
	ID: 20, Address: 90, Safety: dut.SL4, BIU: true, TIU: true, DMI: true, JD: true,
	ClosesInCS: true, Retries: true, NeedsData: true, MaxSpeed: true, SystemSpeed: true, Tests: true, ShowsData: true,
}

func device(side dut.Side, options dut.STMOptions) dut.Device {
	if side == dut.STM {
		return safety.Below(reference.NewSTM(options))
	}
	return safety.Below(reference.NewOnboard())
}

// The first STM has every option, and the second has the opposite of some, so
// that each scenario applies to one of them at least.
func TestEveryCasePassesOnTheReference(t *testing.T) {
	plainSTM := dut.STMOptions{ID: 200, Address: 55, Safety: dut.SL2, BIU: true, DMI: true}
	for _, s := range catalogue(t).Scenarios {
		t.Run(s.ID, func(t *testing.T) {
			t.Parallel()
			verdict := result.NotApplicable
			for seed, options := range []dut.STMOptions{fullSTM, plainSTM} {
				with := settings(s, uint64(seed))
				with.STM = &options
				outcome, _ := harness.Run(t.Context(), s, device(s.Side, options), with)
				verdict = result.Worst(verdict, outcome.Verdict)
				require.Contains(t, []result.Verdict{result.Pass, result.NotApplicable}, verdict, "seed %d: %s", seed, outcome.Reason)
			}
			require.Equal(t, result.Pass, verdict)
		})
	}
}

func TestAUsedDeviceGivesTheSameTraceAsANewOne(t *testing.T) {
	used := map[dut.Side]dut.Device{dut.Onboard: device(dut.Onboard, fullSTM), dut.STM: device(dut.STM, fullSTM)}
	for _, s := range catalogue(t).Scenarios {
		_, first := harness.Run(t.Context(), s, used[s.Side], settings(s, 1))
		_, second := harness.Run(t.Context(), s, device(s.Side, fullSTM), settings(s, 1))
		difftest.Require(t, first, second, s.ID)
	}
}

func TestEveryCoreCaseIsThere(t *testing.T) {
	want := []string{
		"12a.0.1.0", "12a.0.2.0.0.0", "12b.0.1.0", "12b.0.2.0.0.0", "12b.0.3.0.0.0.0.0", "12c.0.1.0", "12c.0.2.0.0.0", "12c.0.3.0.0.0.0.0",
	}
	for group, count := range map[string]int{"2a": 25, "5a": 7, "5b": 4, "5c": 11, "5d": 7, "5e": 2, "5080400": 12, "3131020": 6} {
		for n := range count {
			want = append(want, fmt.Sprintf("%s.%d", group, n+1))
		}
	}
	var got []string
	for _, s := range catalogue(t).Scenarios {
		got = append(got, s.Case)
		assert.True(t, s.Requirements != nil || strings.HasPrefix(s.Case, "4pre."), s.ID) // those print none
	}
	assert.Subset(t, got, want)
}

func TestEveryErratumIsTaggedOnAScenario(t *testing.T) {
	for _, document := range catalogue(t).Documents {
		for _, erratum := range document.Errata {
			tagged := slices.ContainsFunc(catalogue(t).Scenarios, func(s *plan.Scenario) bool { return slices.Contains(s.Errata, erratum) })
			assert.True(t, tagged, "%s: %s", document.Name, erratum.ID)
		}
	}
}
