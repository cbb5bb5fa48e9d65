package stmctrl_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/stmctrl"
)

// An STM starts up while the train is non leading, and then ignores its order to take charge.
func Example() {
	const stm etcs.STMID = 20
	control, err := stmctrl.New(stmctrl.Config{Installed: []etcs.STMID{stm}})
	if err != nil {
		panic(err)
	}
	cycle := func(now time.Duration) {
		for _, t := range control.Step(now, stmctrl.Status{Mode: etcs.NL, CabActive: true}).Transitions {
			fmt.Printf("%v: STM %d to %s by %s\n", now, t.STM, t.To, t.Condition)
		}
	}

	control.Select(etcs.National(20))
	control.Connect(stm, etcs.PO)
	control.DataNeed(stm, false)
	control.Request(stm, etcs.CO)
	cycle(1 * time.Second)

	control.Report(stm, etcs.CO)
	control.Request(stm, etcs.CS)
	cycle(2 * time.Second)

	control.Report(stm, etcs.CS)
	cycle(3 * time.Second)
	cycle(9 * time.Second)
	// Output:
	// 1s: STM 20 to PO by A1
	// 1s: STM 20 to CO by A2
	// 2s: STM 20 to CS by A4a
	// 3s: STM 20 to DA by A9
	// 9s: STM 20 to FA by D16
}

var eight = []etcs.STMID{1, 2, 3, 4, 5, 6, 7, 8}

func installEight(c *stmctrl.Config) { c.Installed = eight }

func TestBadConfig(t *testing.T) {
	for want, config := range map[string]stmctrl.Config{
		"9 STMs are installed: at most 8": {Installed: append(slices.Clone(eight), 9)},
		"STM 2 is installed twice":        {Installed: []etcs.STMID{2, 1, 2}},
		`unknown condition "G16"`:         {Without: "G16"},
	} {
		_, err := stmctrl.New(config)
		assert.ErrorContains(t, err, want)
	}
}

func TestEightSTMsTakeTurns(t *testing.T) {
	r := newRig(t, installEight)
	for _, id := range eight {
		r.reach(id, etcs.CS)
	}
	r.run(enter(etcs.National(8)), obey(8))
	previous := etcs.STMID(8)
	for _, id := range eight {
		r.log = nil
		level := etcs.National(etcs.NTC(id))
		r.run(announce(level), obey(id), cross(level), obey(previous), obey(id))
		difftest.Assert(t, []stmctrl.Transition{
			{STM: id, Condition: "A6", To: etcs.HS, Order: etcs.OrderHS},
			{STM: previous, Condition: "A4b", To: etcs.CS, Order: etcs.OrderCCS},
			{STM: id, Condition: "A9", To: etcs.DA, Order: etcs.OrderDA},
		}, r.log)
		previous = id
	}

	assert.False(t, r.Connect(9, etcs.PO), "a ninth connection")
	assert.True(t, r.Connect(1, etcs.CS), "one of the eight again")
	r.Disconnect(1, false)
	assert.True(t, r.Connect(9, etcs.PO), "in place of one that left")
}

// SUBSET-035 10.14.1.1.
func TestFailureIsToldOnceAndFreesTheNextSTM(t *testing.T) {
	r := newRig(t)
	r.run(reach(x, etcs.CS), reach(y, etcs.DA), cross(levelX), wait(ten+tick))
	difftest.Assert(t, []stmctrl.Transition{
		{STM: y, Condition: "E16", To: etcs.FA, Order: etcs.OrderFA},
		{STM: x, Condition: "A9", To: etcs.DA, Order: etcs.OrderDA},
	}, r.result.Transitions)

	r.run(report(y, etcs.DA), report(y, etcs.FA), request(y, etcs.CS), bar(y))
	assert.Equal(t, "A4b E16", r.fired(y))
	difftest.Assert(t, stmctrl.View{State: etcs.FA}, r.STM(y))
}

// SUBSET-035 10.14.1.2.
func TestFailureAtStartOfMission(t *testing.T) {
	for state, failed := range map[etcs.State]bool{
		etcs.NP: true, etcs.PO: true, etcs.DE: true, etcs.FA: true,
		etcs.CO: false, etcs.CS: false, etcs.HS: false, etcs.DA: false,
	} {
		t.Run(state.String(), func(t *testing.T) {
			r := newRig(t)
			r.run(reach(x, state), reach(guest, etcs.PO))
			require.Empty(t, r.EnterTrainData(), "during a mission")

			r.run(mode(etcs.SB), isolate(z))
			want := []etcs.STMID{y}
			if failed {
				want = []etcs.STMID{x, y}
			}
			difftest.Assert(t, want, r.EnterTrainData())
		})
	}
}

func BenchmarkStep(b *testing.B) {
	control, err := stmctrl.New(stmctrl.Config{Installed: eight})
	require.NoError(b, err)
	status := stmctrl.Status{Mode: etcs.SN, CabActive: true}
	control.Select(etcs.National(8))
	for _, id := range eight {
		control.Connect(id, etcs.PO)
		control.DataNeed(id, false)
		for _, state := range []etcs.State{etcs.CO, etcs.CS} {
			control.Request(id, state)
			control.Step(0, status)
			control.Report(id, state)
		}
	}
	control.Step(0, status)
	control.Report(8, etcs.DA)
	require.True(b, control.STM(8).Active)
	b.ReportAllocs()
	for b.Loop() {
		control.Step(0, status)
	}
}
