package stmctrl_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// story starts STM x in a state, and names all the conditions that then hold for it.
type story struct {
	name  string
	from  etcs.State
	act   act
	fired string
}

func tell(t *testing.T, stories []story, adjust ...func(*stmctrl.Config)) {
	t.Helper()
	for _, s := range stories {
		t.Run(s.name, func(t *testing.T) {
			r := newRig(t, adjust...)
			r.run(reach(x, s.from), s.act)
			assert.Equal(t, s.fired, r.fired(x))
		})
	}
}

// nearMisses take one term of a condition away.
var nearMisses = map[stmctrl.Condition][]story{
	"A1": {
		{"reconnects in its last state", etcs.CS, seq(lose(x), connect(x, etcs.CS)), ""},
		{"reports PO without a connection", etcs.NP, report(x, etcs.PO), ""},
		{"failed, and reports PO without connecting", etcs.FA, report(x, etcs.PO), ""},
	},
	"A2":  {{"no request", etcs.PO, dataNeed(x, true), ""}},
	"A3":  {{"no valid train data", etcs.CO, request(x, etcs.DE), ""}, {"no request", etcs.CO, trainData, ""}},
	"A4a": {{"another STM requests", etcs.CO, seq(reach(y, etcs.CO), request(y, etcs.CS)), ""}},
	"B4a": {
		{"only announced", etcs.DA, announce(level1), ""},
		{"by the driver", etcs.DA, choose(level1), "K4a"},
	},
	"C4a": {
		{"the same level again", etcs.HS, announce(levelX), ""},
		{"another level of the same STM", etcs.HS, announce(levelTwin), ""},
		{"the announced border is crossed", etcs.HS, enter(levelX), "A9"},
	},
	"E4a": {{"the mode stays SB", etcs.CS, seq(mode(etcs.SB), choose(levelX), obey(x), wait(ten)), "B6"}},
	"G4a": {
		{"still announced", etcs.HS, wait(ten), ""},
		{"Override is active", etcs.HS, seq(override, withdraw), ""},
		{"the level is its own", etcs.HS, together(cross(levelX), mode(etcs.TR)), ""},
	},
	"H4a": {{"not in SB", etcs.HS, closeCab, ""}},
	"I4a": {{"another mode", etcs.HS, mode(etcs.OS), ""}},
	"J4a": {{"deleted, not replaced", etcs.HS, withdraw, "G4a"}},
	"K4a": {
		{"the same level again", etcs.DA, choose(levelX), ""},
		{"by the trackside", etcs.DA, cross(level0), "B4a"},
	},
	"L4a": {{"another mode", etcs.DA, mode(etcs.NL), ""}},
	"A4b": {
		{"another level of the same STM", etcs.DA, cross(levelTwin), ""},
		{"only announced", etcs.DA, announce(levelY), ""},
	},
	"B4b": {{"another level of the same STM", etcs.DA, choose(levelTwin), ""}},
	"A6": {
		{"another level is announced", etcs.CS, announce(levelY), ""},
		{"another STM reports HS", etcs.CS, seq(reach(y, etcs.HS), announce(levelX)), ""},
	},
	"B6": {
		{"not in SB", etcs.CS, together(choose(levelX), mode(etcs.SH)), ""},
		{"no cab", etcs.CS, seq(mode(etcs.SB), closeCab, choose(levelX)), ""},
		{"another level", etcs.CS, seq(mode(etcs.SB), choose(levelY)), ""},
		{"level not valid", etcs.DA, seq(powerOff, reach(x, etcs.CS)), ""},
		{"another STM reports HS", etcs.CS, seq(mode(etcs.SB), reach(y, etcs.HS), choose(levelX)), ""},
	},
	"A9": {
		{"another level", etcs.CS, enter(levelY), ""},
		{"another STM reports DA", etcs.CS, seq(reach(y, etcs.DA), cross(levelX)), ""},
		{"another STM is ordered to DA", etcs.CS, seq(reach(y, etcs.CS), enter(levelY), cross(levelX)), ""},
	},
	"A15": {{"only the connection is lost", etcs.CS, lose(x), ""}},
	"A16": {{"an allowed request twice", etcs.CO, seq(request(x, etcs.CS), request(x, etcs.CS), obey(x)), "A4a"}},
	"B16": {
		{"the ordered state", etcs.CS, seq(announce(levelX), report(x, etcs.HS)), "A6"},
		{"the old state while an order is open", etcs.CS, seq(announce(levelX), report(x, etcs.CS)), "A6"},
	},
	"C16": {
		{"at the limit", etcs.CS, seq(announce(levelX), wait(ten)), "A6"},
		{"obeyed at the limit", etcs.CS, seq(announce(levelX), wait(ten), obey(x), wait(ten)), "A6"},
		{"a DA order", etcs.CS, seq(enter(levelX), wait(ten+tick)), "A9 D16"},
	},
	"D16": {
		{"obeyed at the limit", etcs.HS, seq(enter(levelX), wait(five), obey(x), wait(ten)), "A9"},
		{"another order", etcs.CS, seq(announce(levelX), wait(five+tick)), "A6"},
	},
	"E16": {
		{"obeyed at the limit", etcs.DA, seq(cross(levelY), wait(ten), obey(x), wait(ten)), "A4b"},
		{"a trip at the limit", etcs.DA, seq(cross(levelY), wait(ten), trip, wait(five)), "A4b"},
	},
	"F16": {
		{"trips repeated at the limit", etcs.DA, seq(trip, cross(levelY), wait(ten), trip, wait(ten), trip, wait(ten)), "A4b"},
		{"a trip before the order does not shorten the time", etcs.DA, seq(trip, wait(five), cross(levelY), wait(ten)), "A4b"},
		{"no order", etcs.DA, seq(trip, wait(ten+tick)), ""},
	},
	"H16": {{"not final", etcs.DA, seq(lose(x), wait(time.Hour)), ""}},
	"I16": {
		{"only announced", etcs.CO, announce(levelX), ""},
		{"by the driver", etcs.CO, together(choose(levelX), mode(etcs.SN)), ""},
		{"no change of level", etcs.CO, seq(choose(levelX), enter(levelX)), ""},
	},
	"L16": {{"the need was sent", etcs.PO, seq(dataNeed(x, true), request(x, etcs.CO)), "A2"}},
	"N16": inTime(stmctrl.DataView),
	"O16": inTime(stmctrl.DataEntry),
	"P16": {{"nothing was missed", etcs.HS, seq(lose(x), wait(ten), connect(x, etcs.HS)), ""}},
	"Q16": {
		{"the first trip", etcs.DA, seq(mode(etcs.UN), trip), ""},
		{"the last trip has lapsed", etcs.DA, seq(trip, mode(etcs.UN), wait(ten+tick), trip), ""},
		{"repeated in SN only", etcs.DA, seq(trip, trip, mode(etcs.UN)), ""},
		{"repeated in TR", etcs.DA, seq(trip, cross(levelY), mode(etcs.TR), trip), "A4b"},
	},
	"A17": {{"another STM fails", etcs.DA, connect(y, etcs.FA), ""}},
}

func inTime(p stmctrl.Procedure) []story {
	return []story{
		{"answered at the limit", etcs.CS, seq(await(p), wait(ten), answer(p), wait(ten)), ""},
		{"asked again", etcs.CS, seq(await(p), wait(five), await(p), wait(ten)), ""},
	}
}

func TestNearMisses(t *testing.T) {
	for _, c := range conditions {
		t.Run(string(c.name), func(t *testing.T) { tell(t, nearMisses[c.name]) })
	}
}

func TestOtherWaysToMeetACondition(t *testing.T) {
	tell(t, []story{
		{"A3 waits for the train data", etcs.CO, seq(request(x, etcs.DE), wait(time.Minute), trainData), "A3"},
		{"C4a on an immediate order", etcs.HS, enter(levelY), "C4a"},
		{"J4a on an immediate order", etcs.HS, cross(level0), "J4a"},
		{"G4a when Override ends", etcs.HS, seq(override, withdraw, func(r *rig) { r.status.Override = false }), "G4a"},
		{"A6 once the other STM has left HS", etcs.CS, seq(reach(y, etcs.HS), announce(levelX), obey(y)), "A6"},
		{"A9 once the other STM has left DA", etcs.CS, seq(reach(y, etcs.DA), cross(levelX), obey(y)), "A9"},
		{"B16 for another state than the ordered one", etcs.CS, seq(announce(levelX), report(x, etcs.DA)), "A6 B16"},
		{"C16 although the old state is reported", etcs.CS, seq(announce(levelX), wait(five), report(x, etcs.CS), wait(five+tick)), "A6 C16"},
		{"E16 after a lapsed trip", etcs.DA, seq(trip, wait(ten+tick), cross(levelY), wait(ten+tick)), "A4b E16"},
		{"L16 after a restart", etcs.PO, seq(dataNeed(x, true), lose(x), connect(x, etcs.PO), request(x, etcs.CO)), "L16"},
		{"N16 although the other procedure ends", etcs.CS, seq(await(stmctrl.DataView), answer(stmctrl.DataEntry), wait(ten+tick)), "N16"},
		{"P16 for an order that cannot be sent", etcs.CS, seq(lose(x), announce(levelX)), "A6 P16"},
		{"Q16 as in 10.3.2.8", etcs.DA, seq(trip, cross(levelY), together(cross(level1), mode(etcs.TR)), mode(etcs.PT), trip), "A4b Q16"},
	})
}

func TestA9InEveryMode(t *testing.T) {
	for m := etcs.FS; m <= etcs.PS; m++ {
		r := newRig(t)
		r.run(reach(x, etcs.CS), together(choose(levelX), mode(m)))
		assert.Equal(t, m == etcs.SN || m == etcs.SL || m == etcs.NL, r.fired(x) == "A9", "mode %s", m)
	}
}

// Table 10.3.2.2 prints no priorities. The more restrictive order wins, but for DA
// over HS: the STM of the present level has to supervise.
func TestPriorities(t *testing.T) {
	tell(t, []story{
		{"FA before any other order", etcs.HS, together(enter(levelX), request(x, etcs.CS)), "A16"},
		{"unconditional before conditional CS", etcs.DA, together(cross(levelY), mode(etcs.TR)), "L4a"},
		{"DA before HS", etcs.CS, together(enter(levelX), announce(levelTwin)), "A9"},
		{"one order for two conditions", etcs.HS, together(withdraw, mode(etcs.SH)), "I4a"},
	})
}

// SUBSET-035 10.3.3.1.
func TestOnlyFailureInterruptsAnOpenOrder(t *testing.T) {
	tell(t, []story{
		{"no second order", etcs.CS, seq(announce(levelX), enter(levelX)), "A6"},
		{"the second order follows the report", etcs.CS, seq(announce(levelX), enter(levelX), obey(x)), "A6 A9"},
		{"failure does not wait", etcs.CS, seq(announce(levelX), request(x, etcs.HS)), "A6 A16"},
		{"a change of level is remembered", etcs.CS, seq(enter(levelX), cross(levelY), obey(x)), "A9 A4b"},
		{"a change of mode is remembered", etcs.CS, seq(enter(levelX), mode(etcs.TR), obey(x)), "A9 L4a"},
		{"a level left and entered again", etcs.CS, seq(enter(levelX), cross(levelY), cross(levelX), obey(x)), "A9"},
		{"a restart cancels the order", etcs.CS, seq(announce(levelX), connect(x, etcs.PO), wait(ten+tick)), "A6 A1"},
	})
}

func TestTimeToAnswerStartsOnTheBus(t *testing.T) {
	const delay = 200 * time.Millisecond
	tell(t, []story{
		{"order at the limit", etcs.CS, seq(enter(levelX), wait(delay+five)), "A9"},
		{"order past the limit", etcs.CS, seq(enter(levelX), wait(delay+five+tick)), "A9 D16"},
		{"request at the limit", etcs.CS, seq(await(stmctrl.DataView), wait(delay+ten)), ""},
		{"request past the limit", etcs.CS, seq(await(stmctrl.DataView), wait(delay+ten+tick)), "N16"},
	}, func(c *stmctrl.Config) { c.BusDelay = delay })
}
