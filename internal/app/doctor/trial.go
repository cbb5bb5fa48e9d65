package doctor

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// patience is how long a trial waits for the effect of its last stimulus.
const patience = 30 * time.Second

// trial is one start of the device.
type trial struct {
	name    string
	setup   plan.Setup
	stimuli []plan.Stimulus
	// blind has the harness work from the bus alone.
	blind bool
	// enough ends it early.
	enough func(*evidence) bool
}

func at(after time.Duration, action plan.Action) plan.Stimulus {
	return plan.Stimulus{At: plan.Instant{Mark: plan.Origin, After: plan.Span{Fixed: after}}, Action: action}
}

func (t trial) scenario(side dut.Side, patience time.Duration) *plan.Scenario {
	s := &plan.Scenario{ID: t.name, Side: side, Document: &plan.Document{}, Setup: t.setup}
	var end time.Duration
	for _, stimulus := range t.stimuli {
		s.Steps, end = append(s.Steps, plan.Step{Stimulus: &stimulus}), stimulus.At.After.Fixed
	}
	wait := at(end+patience, plan.Wait{Also: plan.Instant{Mark: plan.Origin}})
	// The harness runs no plan without a check. Its verdict is not used.
	check := plan.Check{Timing: plan.AtEnd, Condition: plan.InState{STM: role, States: []etcs.State{t.setup.STMs[0].State}}}
	s.Steps = append(s.Steps, plan.Step{Stimulus: &wait}, plan.Step{Check: &check})
	return s
}

// try runs a trial. After the link has broken it gives no evidence.
func (e *examination) try(t trial) *evidence {
	seen := &evidence{}
	if e.over || e.ctx.Err() != nil {
		return seen
	}
	settings := e.settings
	settings.SameIdentities = true // so that the on-board is configured anew as seldom as can be
	settings.Probe = &plan.Probe{StepsOnly: true, Wrap: func(above dut.Device, _ *plan.Identities) dut.Device {
		return &tap{Device: above, seen: seen, enough: t.enough}
	}}
	device := &port{Device: e.device, ctx: e.ctx, seen: seen, shown: e.shown(t), busOnly: t.blind}
	outcome, record := harness.Run(e.ctx, t.scenario(e.info.Side, patience+settings.LongestDelay), device, settings)
	seen.reached = slices.ContainsFunc(record.Entries, func(entry trace.Entry) bool {
		mark, is := entry.Event.(trace.Mark)
		return is && mark.Name == string(plan.Origin)
	})
	if !seen.reached && !t.enough(seen) {
		seen.stuck = outcome.Reason
	}
	e.noteBreak(seen)
	return seen
}

// shown is the device as the harness is to see it: it takes every input, and no preamble waits for a brake command that is not proven.
func (e *examination) shown(t trial) dut.Info {
	info := e.info
	info.Lacks = nil
	if t.blind || !e.listed(DMI) {
		info.Lacks = append(info.Lacks, dut.DMIInterface)
	}
	if e.info.Side == dut.Onboard && !e.proven(TrainCommands) {
		info.Lacks = append(info.Lacks, dut.TrainCommandsInterface)
	}
	info.ConfirmsActions = info.ConfirmsActions && !t.blind && e.listed(Driver)
	return info
}
