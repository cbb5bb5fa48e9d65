// Package harness runs a plan against a device. It plays the device's
// neighbours (STMs, train, track and driver), keeps the trace, and judges what
// it sees at the port. It knows nothing of Gherkin or of the reference devices.
package harness

import (
	"context"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Run resets the device and runs one scenario on it. With a device on the
// virtual clock, the same scenario and settings give the same trace. Whatever
// goes wrong is in the verdict.
func Run(ctx context.Context, scenario *plan.Scenario, device dut.Device, settings plan.Settings) (outcome result.Scenario, record *trace.Trace) {
	outcome, record = scenario.NotRun(), &trace.Trace{Scenario: scenario.ID, Seed: settings.Seed}
	defer func() {
		if cause := recover(); cause != nil {
			outcome.Verdict, outcome.Reason = result.Error, fmt.Sprintf("the device or the runner panicked: %v", cause)
		}
	}()
	if i := slices.IndexFunc(scenario.Delays(), func(name plan.DelayName) bool { _, ok := settings.Delays[name]; return !ok }); i >= 0 {
		outcome.Verdict, outcome.Reason = result.Error, fmt.Sprintf("the delay %s is not declared", scenario.Delays()[i])
		return outcome, record
	}
	r := newRun(ctx, scenario, device, settings, &outcome, record)
	if start, reached := r.preamble(); reached {
		r.play(start)
	}
	r.conclude(ctx)
	return outcome, record
}
