package tests

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

const ms = time.Millisecond

// replaceOrder puts another message in place of the order to STM(2) that follows a mark.
func replaceOrder(mark string, after time.Duration, to plan.Role, packets ...plan.Packet) func(*experiment) {
	return func(e *experiment) {
		e.hideOrders(2, e.mark(mark)+ms)
		if packets != nil {
			e.add(e.mark(mark)+after, e.message(to, packets...))
		}
	}
}

func inject(mark string, after time.Duration, event func(*experiment) dut.Event) func(*experiment) {
	return func(e *experiment) { e.add(e.mark(mark)+after, event(e)) }
}

func to(role plan.Role, packets ...plan.Packet) func(*experiment) dut.Event {
	return func(e *experiment) dut.Event { return e.message(role, packets...) }
}

func just(event dut.Event) func(*experiment) dut.Event {
	return func(*experiment) dut.Event { return event }
}

func hideAfter[T dut.Event](mark string) func(*experiment) {
	return func(e *experiment) {
		from := e.mark(mark)
		e.device.hide = func(o dut.Output) bool { _, is := o.Event.(T); return is && o.At >= from }
	}
}

var (
	orderHS  = plan.StateOrder(etcs.OrderHS)
	orderFA  = plan.StateOrder(etcs.OrderFA)
	override = plan.NewPacket(7, plan.Num("Q_OVR_STATUS", 0))
	braking  = just(dut.TrainCommands{EmergencyBrake: true})
)

// In 5a.1 the order to HS has 5 s from T0. In 5a.5 the order to FA has from 10 s to 11 s after T2.
func TestJudge(t *testing.T) {
	const (
		hs      = "STM(2) is ordered to HS"
		fa      = "STM(2) is ordered to FA"
		monitor = "the monitor"
	)
	for name, c := range map[string]struct {
		scenario string
		tamper   func(*experiment)
		step     string
		verdict  result.Verdict
		observed string
	}{
		"missing":                 {"5a.1", replaceOrder("T0", 0, 2), hs, result.Fail, "not seen by 15.000 s after T0"},
		"late":                    {"5a.1", replaceOrder("T0", 5001*ms, 2, orderHS), hs, result.Fail, "5.001 s after T0: 1 ms late"},
		"exactly at the limit":    {"5a.5", replaceOrder("T2", 11000*ms, 2, orderFA), fa, result.Pass, "11.000 s after T2"},
		"past a declared delay":   {"5a.5", replaceOrder("T2", 11442*ms, 2, orderFA), fa, result.Fail, "442 ms late"},
		"early":                   {"5a.5", replaceOrder("T2", 9999*ms, 2, orderFA), fa, result.Fail, "9.999 s after T2: 1 ms early"},
		"exactly at the start":    {"5a.5", replaceOrder("T2", 10000*ms, 2, orderFA), fa, result.Pass, "10.000 s after T2"},
		"early and again":         {"5a.5", inject("T2", time.Second, to(2, orderFA)), fa, result.Fail, "9000 ms early"},
		"wrong value":             {"5a.1", replaceOrder("T0", 200*ms, 2, plan.StateOrder(etcs.OrderDA)), hs, result.Fail, "instead STM(2) is ordered to DA 0.200 s after T0"},
		"to the wrong STM":        {"5a.1", replaceOrder("T0", 200*ms, 1, orderHS), hs, result.Fail, "instead STM(1) is ordered to HS"},
		"bundled":                 {"5a.1", replaceOrder("T0", 200*ms, 2, override, orderHS), hs, result.Pass, "0.200 s after T0"},
		"only before the case":    {"5a.1", replaceOrder("T0", -500*ms, 2, orderHS), hs, result.Fail, "not seen"},
		"forbidden":               {"5a.7", inject("T0", 10000*ms, to(2, orderHS)), "no order goes to STM(2)", result.Fail, "ordered to HS 10.000 s after T0"},
		"forbidden no longer":     {"5a.7", inject("T0", 10001*ms, to(2, plan.StateOrder(etcs.OrderUCS))), "no order goes to STM(2)", result.Pass, "held"},
		"forbidden brake":         {"5b.3", inject("T2", 4999*ms, braking), "brake is not commanded", result.Fail, "is commanded 4.999 s after T2"},
		"display missing":         {"5a.2", hideAfter[dut.Display]("T0"), "announces", result.Fail, "at the limit the DMI announces no level"},
		"brake missing":           {"5b.2", hideAfter[dut.TrainCommands]("T0"), "brake is commanded", result.Fail, "not commanded"},
		"brake before its cause":  {"5b.2", inject("T3", -50*ms, braking), "brake is commanded", result.Fail, "already before T3"},
		"brake before a time-out": {"5d.4", inject("T3", 4990*ms, braking), "brake is commanded", result.Fail, "10 ms early"},
		"end state":               {"5a.4", inject("T2", time.Second, to(1, plan.StateOrder(etcs.OrderUCS))), "STM(1) is in DA", result.Fail, "STM(1) is in CS"},
		"end mode":                {"5a.1", inject("T1", time.Second, to(1, plan.Status(plan.Level{}, etcs.SB))), "the level is", result.Fail, "level 0 and mode SB"},
		"uncalled failure":        {"5a.1", inject("T1", time.Second, to(1, orderFA)), monitor, result.Fail, "the case does not call for"},
		"spare value":             {"5a.1", inject("T1", time.Second, to(1, plan.StateOrder(15))), monitor, result.Fail, "spare value NID_STMSTATEORDER=15"},
		"wrong direction":         {"5a.1", inject("T1", time.Second, to(1, plan.StateReport(etcs.DA))), monitor, result.Fail, "only an STM may send"},
		"packet twice":            {"5a.1", inject("T1", time.Second, to(1, override, override)), monitor, result.Fail, "more than once"},
		"in the preamble":         {"5a.1", inject("T0", -3*time.Second, to(1, override, override)), monitor, result.Fail, "more than once"},
		"wrong connection":        {"5a.1", inject("T1", time.Second, to(1, plan.NewPacket(40, plan.Num("NID_XMESSAGE", 1)))), monitor, result.Fail, "belongs on another connection"},
		"malformed":               {"5a.1", inject("T1", time.Second, changed(func(m *dut.Message) { m.Data = m.Data[:3] })), monitor, result.Fail, "malformed"},
		"another's identity":      {"5a.1", inject("T1", time.Second, changed(func(m *dut.Message) { m.Data[0] = 255 })), monitor, result.Fail, "has NID_STM 255"},
		"closed connection":       {"5a.1", inject("T1", time.Second, changed(func(m *dut.Message) { m.SAP = dut.SAPTIU })), monitor, result.Fail, "was closed"},
		"unknown address":         {"5a.1", inject("T1", time.Second, changed(func(m *dut.Message) { m.STM = 69 })), monitor, result.Fail, "address 69"},
	} {
		t.Run(name, func(t *testing.T) {
			e := newExperiment(t, c.scenario+"-onboard")
			c.tamper(e)
			outcome := e.run()
			i := slices.IndexFunc(outcome.Steps, func(s result.Step) bool { return strings.Contains(s.Text, c.step) })
			require.GreaterOrEqual(t, i, 0)
			assert.Equal(t, c.verdict, outcome.Steps[i].Verdict)
			assert.Contains(t, outcome.Steps[i].Observed, c.observed)
			assert.Equal(t, c.verdict, withoutRules(outcome), outcome.Reason)
		})
	}
}

// withoutRules is the verdict of a scenario's own steps, for a test of theirs that breaks a rule on the way.
func withoutRules(outcome result.Scenario) result.Verdict {
	verdict := result.Pass
	for _, step := range outcome.Steps {
		if step.Kind != result.Breach {
			verdict = result.Worst(verdict, step.Verdict)
		}
	}
	return verdict
}

func changed(change func(*dut.Message)) func(*experiment) dut.Event {
	return func(e *experiment) dut.Event {
		message := e.message(1, override)
		change(&message)
		return message
	}
}

func TestAMeasurementCountsFromItsMark(t *testing.T) {
	e := newExperiment(t, "5a.5-onboard")
	replaceOrder("T2", 10742*ms, 2, orderFA)(e)
	steps := e.run().Steps
	step := steps[slices.IndexFunc(steps, func(s result.Step) bool { return s.Number == "4" })]
	in := func(d time.Duration) *result.Milliseconds { return new(result.Milliseconds(d)) }
	difftest.Assert(t, []*result.Milliseconds{in(10000 * ms), in(10742 * ms), in(11000 * ms)}, []*result.Milliseconds{step.Earliest, step.Measured, step.Limit})
	difftest.Assert(t, &result.Delay{Name: "Ts17", Declared: *in(1000 * ms), Measured: in(742 * ms)}, step.Delay)
	assert.Equal(t, "STM(2) is ordered to FA between 10.000 s and 11.000 s after T2 (10 s + Ts17)", step.Expected)
}

func TestStepsAfterAMissingOutputDoNotRun(t *testing.T) {
	e := newExperiment(t, "5a.1-onboard")
	replaceOrder("T0", 0, 2)(e)
	for _, step := range e.run().Steps {
		if step.Number == "2" {
			assert.Equal(t, result.NotRun, step.Verdict)
			assert.Equal(t, "T1 never came", step.Observed)
		}
		if step.Kind == result.End {
			assert.Equal(t, result.NotRun, step.Verdict)
		}
	}
}
