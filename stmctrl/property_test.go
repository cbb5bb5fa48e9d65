package stmctrl_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

var (
	fleet = []etcs.STMID{x, y, z, guest}

	// servers gives the STMs that can serve each level, by the look-up table or by number.
	servers = map[etcs.Level][]etcs.STMID{levelX: {x}, levelY: {y}, levelZ: {z}, levelTwin: {x}, shared: {x, y, z}}

	// allowed gives the orders that an STM can follow in each state (SUBSET-035 9.2.1.1), besides FA.
	allowed = map[etcs.State][]etcs.Order{
		etcs.PO: {etcs.OrderCO},
		etcs.CO: {etcs.OrderDE, etcs.OrderUCS},
		etcs.DE: {etcs.OrderUCS},
		etcs.CS: {etcs.OrderHS, etcs.OrderDA},
		etcs.HS: {etcs.OrderUCS, etcs.OrderDA},
		etcs.DA: {etcs.OrderUCS, etcs.OrderCCS},
	}
)

// journey is a rig under random events, with what the invariants need to remember.
type journey struct {
	*rig
	level etcs.Level
}

// cooperate has every STM take its next step towards CS, or obey its order.
func cooperate(r *rig) {
	for _, id := range fleet {
		switch view := r.STM(id); {
		case view.Ordered != 0:
			r.Report(id, view.Ordered.State())
		case view.State == etcs.NP, view.State == etcs.FA:
			r.Connect(id, etcs.PO)
		case view.State == etcs.PO:
			r.DataNeed(id, false)
			r.Request(id, etcs.CO)
		case view.State == etcs.CO:
			r.Request(id, etcs.CS)
		}
	}
}

func (j *journey) draw(t *rapid.T) act {
	id := rapid.SampledFrom(fleet).Draw(t, "STM")
	state := rapid.SampledFrom(allStates).Draw(t, "state")
	level := rapid.SampledFrom([]etcs.Level{levelX, levelY, levelZ, levelTwin, shared, level0, level1}).Draw(t, "level")
	m := rapid.SampledFrom([]etcs.Mode{etcs.SN, etcs.NL, etcs.SB, etcs.FS, etcs.SH, etcs.TR, etcs.PT, etcs.UN}).Draw(t, "mode")
	moved := func(*rig) { j.level = level }
	acts := []act{
		cooperate, together(enter(level), moved), cooperate, announce(level), obey(id), together(choose(level), moved),
		mode(m), wait(3 * time.Second), wait(ten), trip, withdraw, override, closeCab, standstill, trainData,
		connect(id, state), report(id, state), request(id, state), lose(id), bar(id), isolate(id), powerOff,
	}
	return acts[rapid.IntRange(0, len(acts)-1).Draw(t, "act")]
}

// cycle runs one Step, and checks its orders against the views before it.
func (j *journey) cycle(t *rapid.T) {
	before := map[etcs.STMID]stmctrl.View{}
	for _, id := range fleet {
		before[id] = j.STM(id)
	}
	j.step()
	for _, tr := range j.result.Transitions {
		if tr.Order != 0 && tr.Order != etcs.OrderFA {
			require.Zero(t, before[tr.STM].Ordered, "10.3.3.1: %v while an order is open", tr)
			require.Contains(t, allowed[before[tr.STM].State], tr.Order, "9.3.1.2: %v", tr)
		}
	}
}

func (j *journey) checkInvariants(t *rapid.T) {
	var inCharge []etcs.STMID
	for _, id := range fleet {
		view := j.STM(id)
		if view.State == etcs.DA || view.Ordered == etcs.OrderDA {
			inCharge = append(inCharge, id)
		}
		if view.State == etcs.DA && view.Ordered == 0 {
			require.Contains(t, servers[j.level], id, "left in DA outside its level")
			require.NotContains(t, []etcs.Mode{etcs.SB, etcs.SH, etcs.TR}, j.status.Mode, "STM %d left in DA", id)
		}
	}
	require.LessOrEqual(t, len(inCharge), 1, "in DA or ordered to it: %v", inCharge)
	if _, missing := j.NotAvailable(); missing && j.status.Mode == etcs.SN {
		require.True(t, j.result.EmergencyBrake, "10.3.3.4")
	}
}

func TestInvariants(t *testing.T) {
	seen := map[stmctrl.Condition]bool{}
	rapid.Check(t, func(rt *rapid.T) {
		j := journey{rig: newRig(t, shareLevel), level: level1}
		j.run(cooperate, cooperate, cooperate, cooperate, cooperate)
		for range 100 {
			for range rapid.IntRange(1, 3).Draw(rt, "events in the cycle") {
				j.draw(rt)(j.rig)
			}
			j.cycle(rt)
			j.checkInvariants(rt)
		}
		for _, tr := range j.log {
			seen[tr.Condition] = true
		}

		// Left alone, no STM can keep an order open.
		j.run(wait(ten+tick), wait(ten+tick), wait(ten+tick), wait(ten+tick), wait(ten+tick))
		require.False(rt, slices.ContainsFunc(fleet, func(id etcs.STMID) bool { return j.STM(id).Ordered != 0 }))
	})
	for _, name := range []stmctrl.Condition{"A9", "A4b", "B4a", "L4a", "C4a", "D16", "E16"} {
		assert.True(t, seen[name], "no journey met %s", name)
	}
}
