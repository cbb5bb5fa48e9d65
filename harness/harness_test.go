package harness_test

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
	"github.com/stmtest/stmtest/steps"
)

// stub is a device that only lets time pass, in its own way.
type stub func(until time.Duration) (time.Duration, []dut.Output, error)

func (stub) Info() dut.Info                          { return dut.Info{Name: "stub", Side: dut.Onboard} }
func (stub) Reset(context.Context, dut.Config) error { return nil }
func (stub) Send(dut.Event) (time.Duration, error)   { return 0, nil }
func (stub) Close() error                            { return nil }
func (s stub) Advance(_ context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	return s(until)
}

func silent(until time.Duration) (time.Duration, []dut.Output, error) { return until, nil, nil }

func ExampleRun() {
	catalogue, _ := steps.Load(features.FS, "features")
	outcome, _ := harness.Run(context.Background(), find(catalogue, "5a.1-onboard"), stub(silent), plan.Settings{})
	fmt.Println(outcome.Verdict+":", outcome.Reason)
	// Output: inconclusive: the starting conditions were not reached: awaited the DMI to ask for the driver's identity from 0.000 s to 180.000 s; the device gave no output at all; the last action was a change of the train inputs at 0.000 s
}

func find(catalogue *plan.Catalogue, id string) *plan.Scenario {
	for _, s := range catalogue.Scenarios {
		if s.ID == id {
			return s
		}
	}
	return nil
}

func TestAScenarioWithoutItsPlanNeverPasses(t *testing.T) {
	catalogue, _, err := steps.LoadEmbedded(1)
	require.NoError(t, err)
	outcome, _ := harness.Run(t.Context(), find(catalogue, "5a.1-onboard"), stub(silent), plan.Settings{})
	assert.Equal(t, result.Error, outcome.Verdict)
	assert.Contains(t, outcome.Reason, "no plan")
}

func TestABrokenRunNeverPasses(t *testing.T) {
	catalogue, err := steps.Load(features.FS, "features")
	require.NoError(t, err)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	giving := func(outputs []dut.Output, err error) stub {
		return func(time.Duration) (time.Duration, []dut.Output, error) { return 0, outputs, err }
	}
	for reason, c := range map[string]struct {
		ctx      context.Context
		scenario string
		device   stub
		verdict  result.Verdict
	}{
		"cable cut":           {t.Context(), "5a.1", giving(nil, errors.New("cable cut")), result.Error},
		"clock stands still":  {t.Context(), "5a.1", giving(nil, nil), result.Error},
		"floods":              {t.Context(), "5a.1", giving([]dut.Output{{Event: dut.Display{}}}, nil), result.Error},
		"panicked":            {t.Context(), "5a.1", nil, result.Error},
		"Ts3 is not declared": {t.Context(), "5a.2", silent, result.Error},
		"interrupted":         {cancelled, "5a.1", silent, result.NotRun},
	} {
		outcome, _ := harness.Run(c.ctx, find(catalogue, c.scenario+"-onboard"), c.device, plan.Settings{})
		assert.Equal(t, c.verdict, outcome.Verdict, reason)
		assert.Contains(t, outcome.Reason, reason)
	}
}
