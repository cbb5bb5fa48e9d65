package stmctrl_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/stmctrl"
)

const (
	running = "PO CO DE CS HS DA"
	five    = 5 * time.Second
	ten     = 10 * time.Second
)

// condition is a row of SUBSET-035 10.3.2.4, with its cells in table 10.3.2.2 and
// its order (10.3.2.6, 10.3.2.7). The trigger can be tried on STM x in any state.
type condition struct {
	name    stmctrl.Condition
	from    string
	to      etcs.State
	order   etcs.Order
	trigger act
	mode    etcs.Mode // before the STM starts
}

var conditions = []condition{
	{name: "A1", from: "NP CO DE CS HS DA FA", to: etcs.PO, trigger: seq(lose(x), connect(x, etcs.PO))},
	{name: "A2", from: "PO", to: etcs.CO, order: etcs.OrderCO, trigger: seq(dataNeed(x, false), request(x, etcs.CO))},
	{name: "A3", from: "CO", to: etcs.DE, order: etcs.OrderDE, trigger: seq(trainData, request(x, etcs.DE))},
	toCS("A4a", "CO DE", request(x, etcs.CS)),
	toCS("B4a", "DA", leaveX(cross(level1))),
	toCS("C4a", "HS", seq(override, announce(levelX), announce(levelY))), // Override keeps G4a out
	toCS("E4a", "HS DA", mode(etcs.SB)),
	toCS("G4a", "HS", withdraw),
	{name: "H4a", from: "HS", to: etcs.CS, order: etcs.OrderUCS, trigger: together(mode(etcs.SB), closeCab), mode: etcs.SB},
	toCS("I4a", "HS DA", mode(etcs.SH)),
	toCS("J4a", "HS", seq(override, announce(levelX), announce(level0))),
	toCS("K4a", "DA", leaveX(choose(level0))),
	toCS("L4a", "DA", mode(etcs.TR)),
	{name: "A4b", from: "DA", to: etcs.CS, order: etcs.OrderCCS, trigger: leaveX(cross(levelY))},
	{name: "B4b", from: "DA", to: etcs.CS, order: etcs.OrderCCS, trigger: leaveX(choose(levelY))},
	{name: "A6", from: "CS", to: etcs.HS, order: etcs.OrderHS, trigger: announce(levelX)},
	{name: "B6", from: "CS", to: etcs.HS, order: etcs.OrderHS, trigger: together(mode(etcs.SB), choose(levelX))},
	{name: "A9", from: "CS HS", to: etcs.DA, order: etcs.OrderDA, trigger: enter(levelX)},
	{name: "A15", from: running + " FA", to: etcs.NP, trigger: powerOff},
	toFA("A16", running, request(x, etcs.DA)),
	toFA("B16", "NP "+running, reportUnorderedState),
	toFA("C16", running, seq(provokeOrder, wait(ten+tick))),
	toFA("D16", "CS HS", seq(enter(levelX), wait(five+tick))),
	toFA("E16", "DA", seq(leaveX(cross(levelY)), wait(ten+tick))),
	toFA("F16", "DA", seq(leaveX(cross(levelY)), wait(five), trip, wait(ten+tick))),
	// No order can be sent after a disconnection.
	{name: "H16", from: running, to: etcs.FA, trigger: bar(x)},
	toFA("I16", "PO CO DE", enter(levelX)),
	toFA("L16", "PO", request(x, etcs.CO)),
	toFA("N16", "CS HS DA", seq(await(stmctrl.DataView), wait(ten+tick))),
	toFA("O16", "CO DE CS HS DA", seq(await(stmctrl.DataEntry), wait(ten+tick))),
	{name: "P16", from: running, to: etcs.FA, trigger: seq(lose(x), func(r *rig) { r.Missed(x) })},
	toFA("Q16", "DA", seq(trip, mode(etcs.UN), wait(ten), trip)),
	{name: "A17", from: "NP " + running, to: etcs.FA, trigger: say(etcs.FA)},
}

func toCS(name stmctrl.Condition, from string, trigger act) condition {
	return condition{name: name, from: from, to: etcs.CS, order: etcs.OrderUCS, trigger: trigger}
}

func toFA(name stmctrl.Condition, from string, trigger act) condition {
	return condition{name: name, from: from, to: etcs.FA, order: etcs.OrderFA, trigger: trigger}
}

// leaveX leaves level NTC X, whatever the level was.
func leaveX(how act) act { return together(choose(levelX), how) }

// say reports a state of STM x, over a new connection if it has none yet.
func say(state etcs.State) act {
	return func(r *rig) {
		if r.STM(x).State == etcs.NP {
			r.Connect(x, state)
		} else {
			r.Report(x, state)
		}
	}
}

func reportUnorderedState(r *rig) {
	if r.STM(x).State == etcs.DA {
		r.run(say(etcs.CS))
	} else {
		r.run(say(etcs.DA))
	}
}

// provokeOrder has STM x sent an order that is neither DA nor conditional.
func provokeOrder(r *rig) {
	switch r.STM(x).State {
	case etcs.PO:
		r.run(dataNeed(x, false), request(x, etcs.CO))
	case etcs.CO, etcs.DE:
		r.run(request(x, etcs.CS))
	case etcs.CS:
		r.run(announce(levelX))
	default:
		r.run(mode(etcs.SH))
	}
}

func (c condition) try(t *testing.T, from etcs.State, without stmctrl.Condition) *rig {
	t.Helper()
	r := newRig(t, func(config *stmctrl.Config) { config.Without = without })
	r.run(mode(c.mode), reach(x, from), c.trigger)
	return r
}

func (c condition) startStates() []etcs.State {
	return slices.DeleteFunc(slices.Clone(allStates), func(s etcs.State) bool { return !strings.Contains(c.from, s.String()) })
}

func TestEveryConditionIsTested(t *testing.T) {
	var names []stmctrl.Condition
	for _, c := range conditions {
		names = append(names, c.name)
		assert.NotEmpty(t, nearMisses[c.name], "%s has no near miss", c.name)
	}
	assert.ElementsMatch(t, names, stmctrl.Conditions())
}

func TestConditionsHoldInTheirStartStatesOnly(t *testing.T) {
	for _, c := range conditions {
		for _, from := range allStates {
			t.Run(fmt.Sprintf("%s from %s", c.name, from), func(t *testing.T) {
				r := c.try(t, from, "")
				var got, want []stmctrl.Transition
				for _, transition := range r.log {
					if transition.Condition == c.name {
						got = append(got, transition)
					}
				}
				if slices.Contains(c.startStates(), from) {
					want = append(want, stmctrl.Transition{STM: x, Condition: c.name, To: c.to, Order: c.order})
				}
				difftest.Assert(t, want, got)
			})
		}
	}
}

// With a condition removed, its trigger no longer leads to its state, by that name
// or any other. So the test above fails for each condition that goes missing.
func TestRemovingAnyConditionIsNoticed(t *testing.T) {
	for _, c := range conditions {
		t.Run(string(c.name), func(t *testing.T) {
			leadsThere := func(without stmctrl.Condition) bool {
				log := c.try(t, c.startStates()[0], without).log
				return slices.ContainsFunc(log, func(tr stmctrl.Transition) bool { return tr.STM == x && tr.To == c.to })
			}
			assert.True(t, leadsThere(""))
			assert.False(t, leadsThere(c.name))
		})
	}
}

// SUBSET-035 9.2.1.1: each of the other states is entered on an order only.
func TestEveryUnorderedReport(t *testing.T) {
	for _, from := range allStates[1:7] {
		for _, reported := range allStates[2:7] {
			r := newRig(t)
			r.run(reach(x, from), report(x, reported))
			assert.Equal(t, reported != from, r.fired(x) == "B16", "%s reported in %s", reported, from)
		}
	}
}

// SUBSET-035 8.2.1.6, 8.3.1.3 to 8.3.1.5 and 8.4.1.3.
func TestEveryRequest(t *testing.T) {
	granted := map[string]string{"PO to CO": "A2", "CO to DE": "A3", "CO to CS": "A4a", "DE to CS": "A4a"}
	for _, from := range allStates[1:7] {
		for _, to := range allStates {
			name := fmt.Sprintf("%s to %s", from, to)
			want, ok := granted[name]
			if !ok {
				want = "A16"
			}
			r := newRig(t)
			r.run(reach(x, from), trainData, dataNeed(x, false), request(x, to))
			assert.Equal(t, want, r.fired(x), name)
		}
	}
}
