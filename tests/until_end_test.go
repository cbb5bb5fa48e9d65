package tests

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

func TestAWatchCanLastUntilTheEnd(t *testing.T) {
	pulse := func(after time.Duration) func(*experiment) {
		return func(e *experiment) {
			inject("T0", after, braking)(e)
			inject("T0", after+ms, just(dut.TrainCommands{}))(e)
		}
	}
	for name, c := range map[string]struct {
		tamper func(*experiment)
		want   result.Verdict
	}{
		"it holds":                 {func(*experiment) {}, result.Pass},
		"a lapse before it begins": {pulse(29 * time.Second), result.Pass},
		"a lapse":                  {pulse(30500 * ms), result.Fail},
		"a case that does not end": {replaceOrder("T0", 0, 2), result.NotRun},
	} {
		e := newExperiment(t, "5a.1-onboard")
		longer := *e.scenario
		longer.Steps = append(slices.Clone(longer.Steps), plan.Step{Text: "the watch", Check: &plan.Check{
			Timing: plan.Holds, Condition: plan.Brake{}, From: plan.Instant{Mark: plan.Origin, After: plan.Span{Fixed: 30 * time.Second}}, To: plan.Instant{Mark: plan.End},
		}})
		e.scenario = &longer
		c.tamper(e)
		step := stepWith(t, e.run(), "the watch")
		assert.Equal(t, c.want, step.Verdict, name+": "+step.Observed)
	}
}

func TestTractionMayBeCutOffWithABrakeAndNotWithout(t *testing.T) {
	for commands, want := range map[dut.TrainCommands]result.Verdict{
		{TractionCutOff: true, EmergencyBrake: true}: result.Pass, {TractionCutOff: true}: result.Fail, {LowerPantograph: true, EmergencyBrake: true}: result.Fail,
	} {
		e := newExperiment(t, "5a.1-onboard")
		longer := *e.scenario
		longer.Steps = append(slices.Clone(longer.Steps), plan.Step{Text: "no change", Check: &plan.Check{Timing: plan.AtEnd, Condition: plan.CommandsUnchanged{}}})
		e.scenario = &longer
		inject("T1", time.Second, just(commands))(e)
		assert.Equal(t, want, stepWith(t, e.run(), "no change").Verdict, commands)
	}
}
