package tests

import (
	"context"
	"slices"
	"sort"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// tampered is the reference on-board with some outputs hidden and others added.
type tampered struct {
	dut.Device
	hide  func(dut.Output) bool
	extra []dut.Output
	// info changes what the device says of itself, and lag delays every input.
	info func(*dut.Info)
	lag  time.Duration
}

func (d *tampered) Info() dut.Info {
	info := d.Device.Info()
	if d.info != nil {
		d.info(&info)
	}
	return info
}

func (d *tampered) Send(input dut.Event) (time.Duration, error) {
	at, err := d.Device.Send(input)
	return at + d.lag, err
}

func (d *tampered) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	if len(d.extra) > 0 {
		until = min(until, d.extra[0].At)
	}
	now, outputs, err := d.Device.Advance(ctx, until)
	outputs = slices.DeleteFunc(slices.Clone(outputs), d.hide)
	for len(d.extra) > 0 && d.extra[0].At <= now {
		outputs, d.extra = append(outputs, d.extra[0]), d.extra[1:]
	}
	return now, outputs, err
}

// experiment repeats a passing run with changes to the device's outputs.
type experiment struct {
	*testing.T
	scenario *plan.Scenario
	clean    *trace.Trace
	ids      plan.Identities
	device   tampered
	settings plan.Settings
}

func newExperiment(t *testing.T, id string) *experiment {
	t.Helper()
	e := &experiment{T: t, scenario: scenario(t, id)}
	outcome, clean := harness.Run(t.Context(), e.scenario, reference.NewOnboard(), settings(e.scenario, 1))
	require.Equal(t, result.Pass, outcome.Verdict)
	e.clean, e.settings = clean, settings(e.scenario, 1)
	for i, stm := range e.scenario.Setup.STMs {
		e.ids.STMs[stm.Role] = etcs.STMID(outcome.Values[i].Number)
	}
	e.device = tampered{Device: reference.NewOnboard(), hide: func(dut.Output) bool { return false }}
	return e
}

// mark is the time of a mark in the clean run.
func (e *experiment) mark(name string) time.Duration {
	i := slices.IndexFunc(e.clean.Entries, func(entry trace.Entry) bool { return entry.Event == dut.Event(trace.Mark{Name: name}) })
	require.GreaterOrEqual(e, i, 0, name)
	return e.clean.Entries[i].At
}

// hideOrders hides the messages with a state order from a time on.
func (e *experiment) hideOrders(role plan.Role, from time.Duration) {
	e.device.hide = func(output dut.Output) bool {
		message, ok := output.Event.(dut.Message)
		decoded, _ := codec.STM.Decode(message.Data)
		_, order := decoded.Get("NID_STMSTATEORDER")
		return ok && order && output.At >= from && message.Link == e.control(role)
	}
}

func (e *experiment) control(role plan.Role) dut.Link {
	return dut.Link{STM: 70 + dut.Address(e.ids.STMs[role]), Onboard: dut.ControlAddress, SAP: dut.SAPControl}
}

func (e *experiment) message(role plan.Role, packets ...plan.Packet) dut.Message {
	data, err := e.ids.Message(role, packets...)
	require.NoError(e, err)
	return dut.Message{Link: e.control(role), Data: data}
}

func (e *experiment) add(at time.Duration, event dut.Event) {
	e.device.extra = append(e.device.extra, dut.Output{At: at, Event: event})
	sort.SliceStable(e.device.extra, func(i, j int) bool { return e.device.extra[i].At < e.device.extra[j].At })
}

func (e *experiment) run() result.Scenario {
	outcome, _ := harness.Run(e.Context(), e.scenario, &e.device, e.settings)
	return outcome
}
