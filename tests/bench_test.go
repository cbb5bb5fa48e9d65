package tests

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

func stepWith(t *testing.T, outcome result.Scenario, text string) result.Step {
	t.Helper()
	i := slices.IndexFunc(outcome.Steps, func(s result.Step) bool { return strings.Contains(s.Text, text) })
	require.GreaterOrEqual(t, i, 0, text)
	return outcome.Steps[i]
}

// The window of the order to FA in 5a.5 is from 10 s to 11 s after T2.
func TestAMissByLessThanTheUncertaintyIsInconclusive(t *testing.T) {
	for after, want := range map[time.Duration]result.Verdict{
		9980 * ms: result.Fail, 9981 * ms: result.Inconclusive, 10000 * ms: result.Pass,
		11000 * ms: result.Pass, 11019 * ms: result.Inconclusive, 11020 * ms: result.Fail,
	} {
		e := newExperiment(t, "5a.5-onboard")
		e.settings.Uncertainty = 20 * ms
		replaceOrder("T2", after, 2, orderFA)(e)
		assert.Equal(t, want, e.run().Verdict, after)
	}
	for after, want := range map[time.Duration]result.Verdict{9980 * ms: result.Fail, 9990 * ms: result.Inconclusive} {
		e := newExperiment(t, "5a.7-onboard")
		e.settings.Uncertainty = 20 * ms
		inject("T0", after, to(2, plan.StateOrder(etcs.OrderUCS)))(e)
		assert.Equal(t, want, withoutRules(e.run()), after)
	}
}

func TestALateStimulusMakesTheScenarioInconclusive(t *testing.T) {
	for uncertainty, want := range map[time.Duration]result.Verdict{2 * ms: result.Inconclusive, 5 * ms: result.Pass} {
		e := newExperiment(t, "5a.1-onboard")
		e.device.info = func(info *dut.Info) { info.Clock = dut.RealTime }
		e.device.lag, e.settings.Uncertainty = 3*ms, uncertainty
		outcome := e.run()
		assert.Equal(t, want, outcome.Verdict, outcome.Reason)
		assert.GreaterOrEqual(t, time.Duration(*outcome.Lateness), 3*ms)
	}
}

func TestWhatTheAdaptorLacksIsInconclusiveByName(t *testing.T) {
	for lacking, want := range map[dut.Interface]string{
		dut.DMIInterface:           "cannot observe the dmi interface",
		dut.TrainCommandsInterface: "cannot observe the train_commands interface",
		dut.BaliseInterface:        "cannot drive the balise interface",
		dut.OdometryInterface:      "cannot drive the odometry interface",
		dut.DriverInterface:        "cannot drive the driver interface",
		dut.ConfigurationInterface: "cannot drive the configuration interface",
	} {
		e := newExperiment(t, "5a.2-onboard")
		e.device.info = func(info *dut.Info) { info.Lacks = []dut.Interface{lacking} }
		e.device.hide = func(o dut.Output) bool { return dut.InterfaceOf(o.Event) == lacking }
		outcome := e.run()
		assert.Equal(t, result.Inconclusive, outcome.Verdict, lacking)
		assert.Contains(t, outcome.Reason, want)
	}
}

// person answers at once, with the given function.
func person(answer func(prompt string) bool, interfaces ...dut.Interface) *plan.Operator {
	return &plan.Operator{Interfaces: interfaces, Ask: func(_ context.Context, prompt string, _ bool) <-chan bool {
		given := make(chan bool, 1)
		given <- answer(prompt)
		return given
	}}
}

func TestTheOperatorWatchesTheDMI(t *testing.T) {
	for name, c := range map[string]struct {
		limit time.Duration
		sees  bool
		want  result.Verdict
	}{
		"a long limit": {5 * time.Second, true, result.Pass}, "a short one": {1500 * ms, true, result.Inconclusive}, "not seen": {1500 * ms, false, result.Fail},
	} {
		e := newExperiment(t, "5a.2-onboard")
		e.settings.Delays["Ts3"] = c.limit
		e.device.hide = func(o dut.Output) bool { return dut.InterfaceOf(o.Event) == dut.DMIInterface }
		e.settings.Operator = person(func(prompt string) bool { return c.sees || !strings.Contains(prompt, "announces level NTC Y") }, dut.DMIInterface)
		outcome := e.run()
		assert.Equal(t, c.want, outcome.Verdict, name)
		assert.True(t, stepWith(t, outcome, "announces").ByOperator, name)
	}
}

func TestALimitFromAnOperatorsActionNeedsTimeToSpare(t *testing.T) {
	for limit, want := range map[time.Duration]result.Verdict{20 * time.Second: result.Pass, 5 * time.Second: result.Inconclusive, time.Second: result.Fail} {
		s := scenario(t, "2a.10-stm")
		e := &experiment{T: t, scenario: s, settings: settings(s, 1)}
		e.device = tampered{Device: device(dut.STM, fullSTM), hide: func(dut.Output) bool { return false }}
		e.settings.Delays["Ts3"] = limit // the reference STM takes between 3 s and 5 s
		e.settings.Operator = person(func(prompt string) bool {
			if strings.HasSuffix(prompt, " off.") {
				return true
			}
			_, err := e.device.Send(dut.Power{On: true})
			return err == nil
		}, dut.PowerInterface)
		outcome := e.run()
		assert.Equal(t, want, stepWith(t, outcome, "connects to control").Verdict, limit)
		assert.True(t, stepWith(t, outcome, "powered on").ByOperator)
	}
}
