package freedom_test

import (
	"flag"
	"hash/crc32"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/app/qualify/freedom"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/steps"
)

var oneIn = flag.Uint("one-in", 40, "try each variant on one scenario in `N`; stmtest qualify tries all")

func TestEachVariantPasses(t *testing.T) {
	catalogue, err := steps.Load(features.FS, "features")
	require.NoError(t, err)
	declared, err := profile.Reference(catalogue.Documents)
	require.NoError(t, err)
	for _, side := range []dut.Side{dut.Onboard, dut.STM} {
		for _, variant := range freedom.Variants(side) {
			t.Run(string(side)+"/"+variant.Name, func(t *testing.T) {
				t.Parallel()
				tryOnASample(t, variant, side, catalogue.Scenarios, declared)
			})
		}
	}
}

func tryOnASample(t *testing.T, variant freedom.Variant, side dut.Side, scenarios []*plan.Scenario, declared *profile.Profile) {
	t.Helper()
	turn := uint(crc32.ChecksumIEEE([]byte(variant.Name)))
	for _, scenario := range scenarios {
		settings := variant.Settings(declared.Settings(scenario.Document, 1))
		if scenario.Side != side || scenario.Exemption(settings.STM) != "" {
			continue
		}
		if turn++; turn%*oneIn != 0 {
			continue
		}
		outcome, record := harness.Run(t.Context(), scenario, variant.Device(side, settings), settings)
		record.Release()
		if outcome.Verdict != result.Pass {
			t.Errorf("%s is %s: %s", scenario.ID, outcome.Verdict, outcome.Reason)
		}
	}
}

func TestEachFreedomHasItsOwnNameAndAClause(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range freedom.All() {
		assert.False(t, seen[f.Name], f.Name)
		assert.Regexp(t, `^(SUBSET-\d{3}|ERA_ERTMS_015560) \w`, f.Clause, f.Name)
		seen[f.Name] = true
	}
}
