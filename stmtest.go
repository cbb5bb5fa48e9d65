// Package stmtest runs the SUBSET-074 cases on a device written in Go, as
// subtests of go test. The cases and their judge are those of the stmtest command.
package stmtest

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// Options say what Run runs.
type Options struct {
	// Profile is the path of the profile with the device's declared delays. It is required.
	Profile string
	// Cases are cases ("5c.1"), groups ("5c", "5") or scenarios' ids. Without one, every case is selected.
	Cases []string
	// Features is a folder of cases that take the place of the embedded ones.
	Features string
	// Seed chooses the values that the cases leave open. Zero stands for the command's default, 1.
	Seed uint64
	// SafetyLayers puts stmtest's own SUBSET-056 and -057 layers below a device that works at
	// application level. Without layers, a scenario that observes them is inconclusive; with
	// these, its checks of the layers say nothing about the device.
	SafetyLayers bool
	// Subset059 fails a scenario in which a limit of SUBSET-059 is exceeded.
	Subset059 bool
}

// Run runs each selected scenario as a subtest named by its id, one at a time.
// A scenario that does not apply is skipped with the reason. Any other verdict
// than pass fails its subtest with the explanation, and leaves the trace in the
// subtest's [testing.T.ArtifactDir].
//
// newDevice is called once to learn the device's side, and once for each
// scenario that runs. Run closes every device.
//
// Bad options, an undeclared delay, and a selection in which no scenario applies
// end the test before the first subtest.
func Run(t *testing.T, newDevice func() dut.Device, options Options) {
	t.Helper()
	whole, err := options.campaign(t.Context(), newDevice)
	if err != nil {
		t.Fatal(err)
	}
	for _, scenario := range whole.Scenarios {
		t.Run(scenario.ID, func(t *testing.T) {
			t.Helper()
			runScenario(t, *whole, scenario)
		})
	}
}

// campaign finds every error in the options before a scenario runs.
func (o Options) campaign(ctx context.Context, newDevice func() dut.Device) (*campaign.Campaign, error) {
	if o.Profile == "" {
		return nil, errors.New("the options name no Profile; stmtest init prints one to start from")
	}
	setup, err := prepare.Read(prepare.Request{
		Paths: inputs.Paths{Features: o.Features, Profile: o.Profile},
		Cases: o.Cases, Seed: cmp.Or(o.Seed, 1), Jobs: 1, Subset059: o.Subset059, SkipFeaturesDigest: true,
	})
	if err != nil {
		return nil, err
	}
	return setup.Campaign, setup.Plug(ctx, newDevice, o.SafetyLayers)
}

func runScenario(t *testing.T, c campaign.Campaign, scenario *plan.Scenario) {
	t.Helper()
	var trace []byte
	c.Scenarios = []*plan.Scenario{scenario}
	c.KeepTrace = func(_ string, data []byte) (string, error) {
		trace = append(trace, data...)
		return "", nil
	}
	c.Progress = func(*result.Scenario) {}
	results, err := c.Run(t.Context())
	if err != nil {
		t.Error("the device could not be closed:", reports.Printable(err.Error()))
	}
	switch r := &results[0]; r.Verdict {
	case result.Pass:
	case result.NotApplicable:
		t.Skip(reports.Printable(r.Reason))
	default:
		t.Error("\n" + explain(r))
		if trace == nil {
			return
		}
		if err := os.WriteFile(filepath.Join(t.ArtifactDir(), "trace.jsonl"), trace, 0o666); err != nil {
			t.Error(err)
		}
	}
}

// explain returns what the console prints below a scenario's line.
func explain(r *result.Scenario) string {
	var console strings.Builder
	reports.NewConsole(&console).Scenario(r)
	_, explanation, _ := strings.Cut(console.String(), "\n")
	return cmp.Or(strings.TrimSpace(explanation), string(r.Verdict)+": "+reports.Printable(r.Reason))
}
