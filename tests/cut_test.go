package tests

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/result"
)

// cutOff is a device whose run ends at a time.
type cutOff struct {
	dut.Device
	at  time.Duration
	end func() error
}

func (d cutOff) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	now, outputs, err := d.Device.Advance(ctx, min(until, d.at))
	if err == nil && now >= d.at {
		err = d.end()
	}
	return now, outputs, err
}

// In 5a.1 the order to HS has 5 s from T0, and never comes.
func TestALimitThatHadPassedFailsThoughTheRunBrokeOff(t *testing.T) {
	for name, c := range map[string]struct {
		after, unnoticed time.Duration
		stopped          bool
		want             result.Verdict
	}{
		"the link breaks at the limit":  {5000 * ms, 0, false, result.Error},
		"the link breaks after it":      {5001 * ms, 0, false, result.Fail},
		"the run is stopped before it":  {4000 * ms, 0, true, result.NotRun},
		"the run is stopped after it":   {5001 * ms, 0, true, result.Fail},
		"the link may have been dead":   {6200 * ms, 1200 * ms, false, result.Error},
		"the link was alive long after": {6201 * ms, 1200 * ms, false, result.Fail},
	} {
		e := newExperiment(t, "5a.1-onboard")
		replaceOrder("T0", 0, 2)(e)
		if e.settings.Unnoticed = c.unnoticed; c.unnoticed > 0 {
			e.device.info = func(info *dut.Info) { info.Clock = dut.RealTime }
		}
		ctx, stop := context.WithCancel(t.Context())
		outcome, _ := harness.Run(ctx, e.scenario, cutOff{&e.device, e.mark("T0") + c.after, func() error {
			if c.stopped {
				stop()
			}
			return errors.New("cut")
		}}, e.settings)
		stop()
		assert.Equal(t, c.want, outcome.Verdict, name+": "+outcome.Reason)
		assert.Equal(t, c.want == result.Fail, stepWith(t, outcome, "STM(2) is ordered to HS").Verdict == result.Fail, name)
	}
}

func TestAStartingConditionThatWasNotSetUpHasNotPassed(t *testing.T) {
	s := scenario(t, "5d.1-stm-new")
	for closes, want := range map[bool]result.Verdict{true: result.NotApplicable, false: result.Pass} {
		declared := settings(s, 1)
		declared.STM.ClosesInCS = closes
		outcome, _ := harness.Run(t.Context(), s, device(dut.STM, *declared.STM), declared)
		assert.Equal(t, want, stepWith(t, outcome, "is under test").Verdict)
	}
	s = scenario(t, "5c.6-onboard")
	declared := settings(s, 1)
	outcome, _ := harness.Run(t.Context(), s, unseeing(dut.ObjectsPart, func(d *dut.Display) { d.Objects = nil })(&declared), declared)
	assert.Equal(t, result.Inconclusive, stepWith(t, outcome, "displays a button").Verdict)
	outcome, _ = harness.Run(t.Context(), s, reference.NewOnboard(), declared)
	assert.Equal(t, result.Pass, stepWith(t, outcome, "displays a button").Verdict)
}
