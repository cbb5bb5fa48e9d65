package scene_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/rulestest"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestAHistoryKnowsOnlyWhatItWasTold(t *testing.T) {
	var h scene.History[int]
	is := func(n int) func(int) bool { return func(value int) bool { return value == n } }
	h.Set(10, 1)
	h.Set(20, 2)
	assert.True(t, h.Was(20, is(1)), "it held until then")
	assert.False(t, h.Was(21, is(1)))
	assert.True(t, h.Stayed(21, is(2)))
	assert.False(t, h.Stayed(9, func(int) bool { return true }), "unknown before the first")
	for i := range 2000 {
		h.Set(time.Duration(100+i), i)
	}
	assert.False(t, h.KnownAt(100), "a long history forgets its beginning")
	assert.True(t, h.Was(2000, is(1900)))
}

// answered stands for a rule: each request is answered by an order within a second.
var answered = []scene.Rule{{Name: "answered", Side: dut.Onboard, Watch: func(w *scene.Watch) {
	w.OnPacket(func(p scene.Packet) {
		w.After(time.Second, func() {
			if order, given := p.STM.Ordered.Latest(); given && order.At >= p.At || !p.STM.Established(dut.SAPControl) {
				w.Kept()
			} else {
				w.Broken("%v in %v got no order", p.STM, p.STM.State())
			}
		})
	}, plan.PacketStateRequest)
}}}

func TestATimerRunsOnlyOnceItsTimeHasPassed(t *testing.T) {
	asked := func(t *rulestest.Trace) *rulestest.Trace {
		return t.Connects(1, dut.SAPControl, etcs.PO).Says(1, dut.SAPControl, plan.StateReport(etcs.PO), plan.StateRequest(etcs.CO))
	}
	order := plan.StateOrder(etcs.OrderCO)
	rulestest.Run(t, answered, []rulestest.Example{
		{Rule: "answered", Name: "at the limit", Write: func(t *rulestest.Trace) { asked(t).Wait(time.Second).Tells(1, dut.SAPControl, order).Wait(time.Hour) }},
		{Rule: "answered", Name: "the trace ends", Write: func(t *rulestest.Trace) { asked(t).Wait(time.Second) }},
		{Rule: "answered", Name: "closed", Write: func(t *rulestest.Trace) { asked(t).In(dut.Disconnect{Link: t.Link(1, dut.SAPControl)}).Wait(time.Hour) }},
		{Rule: "answered", Name: "late", Breach: "STM 21 in PO got no order", Write: func(t *rulestest.Trace) { asked(t).Wait(time.Second+1).Tells(1, dut.SAPControl, order) }},
	})
}
