package qualify

import (
	"context"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/qualify/freedom"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// trial is one run of a scenario on a reference, through the safety layers.
type trial struct {
	ctx      context.Context
	scenario *plan.Scenario
	settings plan.Settings
	// device takes the place of the plain reference.
	device dut.Device
	// free takes the place of the reference and its safety layers.
	free *freedom.Variant
	// tamper sets up changes to its outputs, above the safety layers.
	tamper func(*tamperer)
	// blind does so too, for a blind fault.
	blind func(*shim.Shim)
	// bare leaves the safety layers out, and stepsOnly the rules, which saves half the time.
	bare, stepsOnly bool
}

func (t trial) withSTM(change func(*dut.STMOptions)) trial {
	t.settings.STM = new(*t.settings.STM)
	change(t.settings.STM)
	return t
}

// subject is the device, with its safety layers.
func (t trial) subject() dut.Device {
	if t.free != nil {
		return t.free.Device(t.scenario.Side, t.settings)
	}
	if t.bare {
		return t.reference()
	}
	return safety.Below(t.reference())
}

func (t trial) reference() dut.Device {
	switch {
	case t.device != nil:
		return t.device
	case t.scenario.Side == dut.STM:
		return reference.NewSTM(*t.settings.STM)
	}
	return reference.NewOnboard()
}

func (t trial) run() result.Scenario {
	t.settings.Probe = &plan.Probe{StepsOnly: t.stepsOnly, Wrap: func(device dut.Device, _ *plan.Identities) dut.Device {
		switch {
		case t.tamper != nil:
			tampered := &tamperer{Device: device}
			t.tamper(tampered)
			return tampered
		case t.blind != nil:
			return shim.Around(device, t.blind, nil)
		}
		return device
	}}
	outcome, record := harness.Run(t.ctx, t.scenario, t.subject(), t.settings)
	record.Release()
	return outcome
}

// observed is a run without tampering, from which faults and variants are derived.
type observed struct {
	trial
	outcome result.Scenario
	ids     *plan.Identities
	entries []trace.Entry
	checks  []check
}

// check is a step that passed in an observed run.
type check struct {
	*observed
	plan.Evidence
	step  *plan.Step
	index int
}

func (t trial) observe() *observed {
	o := &observed{trial: t}
	t.settings.Probe = &plan.Probe{
		Wrap: func(device dut.Device, ids *plan.Identities) dut.Device { o.ids = ids; return device },
		Found: func(step *plan.Step, evidence plan.Evidence) {
			for i := range t.scenario.Steps {
				if step.Line == t.scenario.Steps[i].Line { // the harness may run a copy
					o.checks = append(o.checks, check{o, evidence, step, i})
				}
			}
		},
	}
	outcome, record := harness.Run(t.ctx, t.scenario, t.subject(), t.settings)
	o.outcome, o.entries = outcome, record.Entries
	slices.SortFunc(o.checks, func(a, b check) int { return a.index - b.index })
	return o
}

// quickest is the run without the safety layers, unless the scenario needs them to pass.
func (t trial) quickest() *observed {
	bare := t
	bare.bare = true
	if o := bare.observe(); o.outcome.Verdict == result.Pass {
		return o
	}
	return t.observe()
}

// equipped gives the trials of a scenario that apply: with the STM of the settings and, where an STM is tested, with one of the opposite options.
func (t trial) equipped() (trials []trial) {
	for _, t := range []trial{t, t.withSTM(opposite)} {
		if t.scenario.Exemption(t.settings.STM) == "" && (trials == nil || t.scenario.Side == dut.STM) {
			trials = append(trials, t)
		}
	}
	return trials
}

func opposite(o *dut.STMOptions) {
	o.ClosesInCS, o.NeedsData, o.ShowsData = !o.ClosesInCS, !o.NeedsData, !o.ShowsData
}

func (o *observed) verdict(kind, detail string) outcome {
	reason := string(o.outcome.Verdict) + ": " + o.outcome.Reason
	return outcome{result.Trial{Scenario: o.scenario.ID, Kind: kind, Detail: detail, Reason: reason}, o.outcome.Verdict == result.Pass}
}

// at is when the check's outcome occurred.
func (c check) at() time.Duration { return time.Duration(*c.outcome.Steps[c.index].At) }

// is says whether a link is a connection of an STM.
func (o *observed) is(link dut.Link, role plan.Role, on plan.Connection) bool {
	if on == plan.Odometer {
		return link.STM == dut.MulticastAddress
	}
	function := slices.IndexFunc(plan.Functions, func(f plan.Function) bool { return f.SAP == link.SAP })
	return link.STM == o.ids.Addresses[role] && (function < 0 && on == plan.Control || function >= 0 && plan.Functions[function].On == on)
}

// link finds an STM's connection, and says whether it was open at a time.
func (o *observed) link(role plan.Role, on plan.Connection, at time.Duration) (link dut.Link, open bool) {
	link = dut.Link{STM: o.ids.Addresses[role], Onboard: dut.ControlAddress, SAP: dut.SAPControl}
	if i := slices.IndexFunc(plan.Functions, func(f plan.Function) bool { return f.On == on }); i >= 0 {
		link.SAP, link.Onboard = plan.Functions[i].SAP, plan.UsualAddress(plan.Functions[i].SAP)
	}
	if on == plan.Odometer {
		link.STM = dut.MulticastAddress
		return link, true
	}
	for _, entry := range o.entries {
		if entry.At > at {
			break
		}
		switch event := entry.Event.(type) {
		case dut.Connected:
			if o.is(event.Link, role, on) {
				link, open = event.Link, true
			}
		case dut.Disconnect:
			open = open && !o.is(event.Link, role, on)
		}
	}
	return link, open
}
