// Package harness runs a plan against a device. It plays the device's
// neighbours (STMs or on-board, train, track and driver), keeps the trace, and judges what
// it sees at the port. It knows nothing of Gherkin or of the reference devices.
package harness

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/crew"
	"github.com/stmtest/stmtest/harness/internal/act/preamble"
	"github.com/stmtest/stmtest/harness/internal/act/script"
	"github.com/stmtest/stmtest/harness/internal/cast"
	"github.com/stmtest/stmtest/harness/internal/watch"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// Run resets the device and runs one scenario on it. With a device on the
// virtual clock, the same scenario and settings give the same trace. Whatever
// goes wrong is in the verdict.
func Run(ctx context.Context, scenario *plan.Scenario, device dut.Device, settings plan.Settings) (outcome result.Scenario, record *trace.Trace) {
	outcome, record = scenario.NotRun(), trace.New(scenario.ID, settings.Seed)
	defer func() {
		if cause := recover(); cause != nil {
			outcome.Verdict, outcome.Reason = result.Error, fmt.Sprintf("the device or the runner panicked: %v", cause)
		}
	}()
	if why := scenario.Exemption(settings.STM); why != "" {
		outcome.Verdict, outcome.Reason = result.NotApplicable, why
		return outcome, record
	}
	if err := suits(scenario, device, settings); err != nil {
		outcome.Verdict, outcome.Reason = result.Error, err.Error()
		return outcome, record
	}

	scenario = scenario.For(settings.STM)
	random := cast.Random(settings.Seed, scenario.ID)
	ids, err := cast.Identities(scenario, settings, random)
	if err != nil {
		outcome.Verdict, outcome.Reason = result.Inconclusive, err.Error()
		return outcome, record
	}
	outcome.Values = cast.Values(&scenario.Setup, ids)
	watchers := watch.New(scenario, settings, ids, device.Info(), &outcome)
	actors := crew.Assemble(ctx, scenario, settings, ids, device, record, watchers)

	var end watch.Ending
	if start, reached := preamble.Run(scenario, settings, actors, watchers.Timeline, random); reached {
		end.Lateness = script.Play(scenario.Steps, outcome.Steps, start, actors, watchers)
	}
	end.At, end.Stuck, end.Broken, end.Interrupted = actors.Pace.Now(), actors.Pace.Stuck(), actors.Bench.Err(), ctx.Err() != nil

	watchers.Conclude(end)
	outcome.Plot = watchers.Plot(record.Entries, end.At)
	return outcome, record
}

// Configuration is the one that [Run] gives the device for a scenario. The error
// says what the scenario needs, if it does not fit a fixed installation.
func Configuration(scenario *plan.Scenario, settings plan.Settings) (dut.Config, error) {
	if scenario.Side == dut.STM {
		return dut.Config{}, nil
	}
	ids, err := cast.Identities(scenario, settings, cast.Random(settings.Seed, scenario.ID))
	if err != nil {
		return dut.Config{}, err
	}
	return cast.Configuration(scenario, settings, ids), nil
}

func suits(scenario *plan.Scenario, device dut.Device, settings plan.Settings) error {
	if side := device.Info().Side; side != scenario.Side {
		return fmt.Errorf("the scenario tests the %s side, and the device is of the %q side", scenario.Side, side)
	}
	if !slices.ContainsFunc(scenario.Steps, func(step plan.Step) bool { return step.Check != nil }) {
		return errors.New("the scenario has no plan with a check, so it could never fail")
	}
	for _, name := range scenario.Delays(settings.STM) {
		if _, declared := settings.Delays[name]; !declared {
			return fmt.Errorf("the delay %s is not declared", name)
		}
	}
	return nil
}
