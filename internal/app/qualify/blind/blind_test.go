package blind

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/plan"
)

const limit = 5 * time.Second

// sampled gives the faults of one subject and change that some seeds draw from a trace.
func sampled(written *rulestest.Trace, subject Subject, change Change) (faults []Fault) {
	for seed := range uint64(8) {
		read := Read(written.Entries, written.Now, written.Setting.Info.Side, plan.Settings{Seed: seed})
		faults = append(faults, slices.DeleteFunc(read.Sample(""), func(f Fault) bool { return f.Subject != subject || f.Change != change })...)
	}
	return faults
}

func ordered(t *rulestest.Trace) *rulestest.Trace {
	return t.Connects(1, dut.SAPControl, etcs.PO).Wait(time.Second).Tells(1, dut.SAPControl, plan.StateOrder(etcs.OrderCO))
}

func shows(t *rulestest.Trace, level etcs.LevelKind, mode etcs.Mode) *rulestest.Trace {
	return t.Out(dut.Display{Level: &etcs.Level{Kind: level}, Mode: &mode})
}

func reports(t *rulestest.Trace, state etcs.State) *rulestest.Trace {
	return t.Wait(time.Second).Says(1, dut.SAPControl, plan.StateReport(state))
}

func braked(t *rulestest.Trace, span time.Duration) {
	t.Out(dut.TrainCommands{EmergencyBrake: true}).Wait(span).Out(dut.TrainCommands{}).Wait(time.Minute)
}

func TestAFaultIsSeededOnlyIfItsLimitPassesInTheTrace(t *testing.T) {
	for _, change := range []Change{Dropped, Delayed} {
		assert.Empty(t, sampled(ordered(rulestest.New(t, dut.Onboard)).Wait(limit), StateOrder, change))
		assert.NotEmpty(t, sampled(ordered(rulestest.New(t, dut.Onboard)).Wait(limit+time.Millisecond), StateOrder, change))
	}
	assert.NotEmpty(t, sampled(ordered(rulestest.New(t, dut.Onboard)), StateOrder, Altered), "a wrong order shows at once")
}

func TestAllowancesHoldOnlyWhereTheirClauseDoes(t *testing.T) {
	type written = *rulestest.Trace
	closes := func(after time.Duration) func(written) {
		return func(t written) {
			ordered(t).Wait(after).In(dut.Disconnect{Link: t.Link(1, dut.SAPControl)}).Wait(time.Minute)
		}
	}
	idle := func(mode etcs.Mode, speed etcs.Speed) func(written) {
		return func(t written) {
			shows(t.Wait(time.Second), etcs.Level1, mode).In(dut.Motion{Speed: speed}).Wait(time.Minute).Out(dut.TrainCommands{}).Wait(time.Minute)
		}
	}
	for name, test := range map[string]struct {
		side    dut.Side
		subject Subject
		change  Change
		write   func(written)
		reason  string
	}{
		"an order, closed at the limit":    {dut.Onboard, StateOrder, Dropped, closes(limit), "the connection closes"},
		"an order, closed after the limit": {dut.Onboard, StateOrder, Dropped, closes(limit + time.Millisecond), ""},
		"an order that is cut short":       {dut.Onboard, StateOrder, CutShort, closes(limit), ""},
		"a brake in SB at standstill":      {dut.Onboard, BrakeCommand, Added, idle(etcs.SB, 0), "test its brakes"},
		"a brake in SB on the move":        {dut.Onboard, BrakeCommand, Added, idle(etcs.SB, 1), ""},
		"a brake in FS":                    {dut.Onboard, BrakeCommand, Added, idle(etcs.FS, 0), ""},
		"a brake for less than the limit":  {dut.Onboard, BrakeCommand, Dropped, func(t written) { braked(t, limit-time.Millisecond) }, "is over"},
		"a brake for the limit":            {dut.Onboard, BrakeCommand, Dropped, func(t written) { braked(t, limit) }, ""},
		"a report of FA":                   {dut.STM, StateReport, Dropped, func(t written) { reports(t, etcs.FA).Wait(time.Minute) }, "unable to report"},
		"a report of CS":                   {dut.STM, StateReport, Dropped, func(t written) { reports(t, etcs.CS).Wait(time.Minute) }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			trace := rulestest.New(t, test.side)
			test.write(trace)
			faults := sampled(trace, test.subject, test.change)
			require.NotEmpty(t, faults)
			for _, f := range faults {
				if test.reason == "" {
					assert.Nil(t, f.Allowed, f.Detail)
				} else if assert.NotNil(t, f.Allowed, f.Detail) {
					assert.Contains(t, f.Allowed.Reason, test.reason)
				}
			}
		})
	}
}

func TestAWrongVariableLeavesTheOthersAndTheOriginal(t *testing.T) {
	shown := dut.Display{Mode: new(etcs.FS), Objects: []dut.Object{{ID: 4, Text: "stop"}}}
	given := changed(shown, func(state reflect.Value) {
		walk(state, "display", true, func(name Variable, leaf reflect.Value) {
			if name == "display mode" || name == "display objects text" {
				falsify(leaf)
			}
		})
	})
	difftest.Assert(t, dut.Display{Mode: new(etcs.OS), Objects: []dut.Object{{ID: 4, Text: "stop?"}}}, given.(dut.Display))
	difftest.Assert(t, dut.Display{Mode: new(etcs.FS), Objects: []dut.Object{{ID: 4, Text: "stop"}}}, shown)
}

func TestEachListedVariableExists(t *testing.T) {
	all := Variables()
	assert.Subset(t, all, []Variable{"STM-5 NID_NTC", "STM-178 M_NVKTINT", "display supervision target_distance_m", "train_commands lower_pantograph"})
	for _, entry := range unnoticed {
		for _, listed := range entry.variables {
			assert.True(t, slices.ContainsFunc(all, func(v Variable) bool { return v == listed || strings.HasPrefix(string(v), string(listed)+" ") }), listed)
		}
	}
}
