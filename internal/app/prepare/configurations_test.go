package prepare_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// onBench prepares on-board cases for a device.
func onBench(t *testing.T, seed uint64, device dut.Device, cases ...string) *prepare.Setup {
	t.Helper()
	setup, err := prepare.Read(prepare.Request{Cases: cases, Filter: prepare.Filter{Side: "onboard"}, Seed: seed, Jobs: 1, SkipFeaturesDigest: true})
	require.NoError(t, err)
	setup.Profile.Bench.Uncertainty = 20 * time.Millisecond
	open := func(context.Context) (dut.Device, error) { return device, nil }
	require.NoError(t, setup.Connect(t.Context(), campaign.Bench{Open: map[dut.Side]campaign.Opener{dut.Onboard: open}}))
	setup.Campaign.KeepTrace = func(string, []byte) (string, error) { return "", nil }
	setup.Campaign.Progress = func(*result.Scenario) {}
	return setup
}

// dead says that it runs in real time, never answers, and counts the changes of its configuration.
type dead struct {
	now     time.Duration
	config  string
	changes int
}

func (*dead) Info() dut.Info                          { return dut.Info{Side: dut.Onboard, Clock: dut.RealTime} }
func (*dead) Close() error                            { return nil }
func (d *dead) Send(dut.Event) (time.Duration, error) { return d.now, nil }

func (d *dead) Reset(_ context.Context, config dut.Config) error {
	if text := fmt.Sprint(config); text != d.config {
		d.config = text
		d.changes++
	}
	d.now = 0
	return nil
}

func (d *dead) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	d.now = max(d.now, until)
	return d.now, nil, ctx.Err()
}

func TestARunInRealTimeNeedsFewConfigurations(t *testing.T) {
	for seed := uint64(1); seed <= 2; seed++ {
		device := &dead{}
		c := onBench(t, seed, device).Campaign
		judge := c.Judge
		over, cancel := context.WithCancel(t.Context())
		cancel() // Each scenario ends after its reset.
		c.Judge = func(_ context.Context, s *plan.Scenario, d dut.Device, settings plan.Settings) (result.Scenario, *trace.Trace) {
			return judge(over, s, d, settings)
		}
		c.StopWhenStuck = false
		_, err := c.Run(t.Context())
		require.NoError(t, err)
		assert.Greater(t, device.changes, 10)
		assert.LessOrEqual(t, device.changes, 49, "seed %d", seed)
	}
}

func TestADeviceThatNeverStartsKeepsTheBenchForFiveScenarios(t *testing.T) {
	results, err := onBench(t, 1, &dead{}, "5").Campaign.Run(t.Context())
	require.NoError(t, err)
	run := result.Run{Scenarios: results}
	assert.Equal(t, 5, run.Count(result.Inconclusive))
	assert.Equal(t, len(results)-5, run.Count(result.NotRun))
}

func TestTheOperatorConfiguresOnlyWhatChanges(t *testing.T) {
	// 1a.2 and 1a.3 have one STM, and 1b.2 and 3a.4 two.
	for refusals, want := range []struct{ prompts, passes int }{{2, 5}, {3, 4}} {
		setup := onBench(t, 1, reference.NewOnboard(), "1a.2", "1a.3", "1b.2", "3a.4")
		var prompts []string
		setup.Attend(&plan.Operator{Interfaces: []dut.Interface{dut.ConfigurationInterface}, Ask: func(_ context.Context, prompt string, _ bool) <-chan bool {
			prompts = append(prompts, prompt)
			answer := make(chan bool, 1)
			answer <- len(prompts) > refusals
			return answer
		}})
		results, err := setup.Campaign.Run(t.Context())
		require.NoError(t, err)
		assert.Len(t, prompts, want.prompts, strings.Join(prompts, "\n"))
		assert.Equal(t, want.passes, (&result.Run{Scenarios: results}).Count(result.Pass))
	}
}
