package stmctrl

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Condition is the name of a row of table 10.3.2.4, such as "A4b".
type Condition string

// Conditions returns the names of all rows of table 10.3.2.4.
func Conditions() []Condition {
	var names []Condition
	for _, r := range slices.Concat(eventRows, orderRows, failureRows) {
		names = append(names, r.name)
	}
	return names
}

const (
	orderTimeout    = 10 * time.Second // C16, E16, F16
	daOrderTimeout  = 5 * time.Second  // D16
	responseTimeout = 10 * time.Second // 10.7.4.9, 10.8.1.5
	tripValidity    = 10 * time.Second // 10.13.1.1
)

// states is a set of STM states.
type states uint16

const (
	np states = 1 << etcs.NP
	po states = 1 << etcs.PO
	co states = 1 << etcs.CO
	de states = 1 << etcs.DE
	cs states = 1 << etcs.CS
	hs states = 1 << etcs.HS
	da states = 1 << etcs.DA
	fa states = 1 << etcs.FA

	running = po | co | de | cs | hs | da
)

func (s states) has(state etcs.State) bool { return s&(1<<state) != 0 }

// row is a condition of 10.3.2.4 with its place in table 10.3.2.2 and its order
// (10.3.2.6, 10.3.2.7). Where several hold at once, the earlier row wins.
type row struct {
	name  Condition
	from  states
	to    etcs.State
	order etcs.Order
	holds predicate
}

type predicate func(*Controller, *unit) bool

// eventRows are evaluated at once on a state report or the loss of power,
// because what an STM sends next is judged in the state they lead to.
var eventRows = []row{
	{"A15", running | fa, etcs.NP, 0, func(c *Controller, _ *unit) bool { return c.unpowered }},
	{"A1", np | running&^po | fa, etcs.PO, 0, restarted},
	{"A17", np | running, etcs.FA, 0, func(_ *Controller, u *unit) bool { return u.reporting == etcs.FA }},
	{"B16", np | running, etcs.FA, etcs.OrderFA, reportsWrongState},
}

// orderRows are evaluated for an STM that has obeyed its last order. An
// unconditional order to CS goes before a conditional one, and DA before HS.
var orderRows = []row{
	{"A2", po, etcs.CO, etcs.OrderCO, requests(etcs.CO)},
	{"A3", co, etcs.DE, etcs.OrderDE, func(c *Controller, u *unit) bool {
		return u.requested == etcs.DE && c.status.TrainDataValid
	}},
	{"A4a", co | de, etcs.CS, etcs.OrderUCS, requests(etcs.CS)},
	{"B4a", da, etcs.CS, etcs.OrderUCS, levelLeft(trackToETCS)},
	{"K4a", da, etcs.CS, etcs.OrderUCS, levelLeft(driverToETCS)},
	{"C4a", hs, etcs.CS, etcs.OrderUCS, announcementReplaced(replacedByNTC)},
	{"J4a", hs, etcs.CS, etcs.OrderUCS, announcementReplaced(replacedByETCS)},
	{"E4a", hs | da, etcs.CS, etcs.OrderUCS, after(enteredSB)},
	{"I4a", hs | da, etcs.CS, etcs.OrderUCS, after(enteredSH)},
	{"L4a", da, etcs.CS, etcs.OrderUCS, after(enteredTR)},
	{"G4a", hs, etcs.CS, etcs.OrderUCS, func(c *Controller, u *unit) bool {
		return u != c.next && !c.status.Override && u != c.current
	}},
	{"H4a", hs, etcs.CS, etcs.OrderUCS, func(c *Controller, _ *unit) bool {
		return c.status.Mode == etcs.SB && !c.status.CabActive
	}},
	{"A4b", da, etcs.CS, etcs.OrderCCS, levelLeft(trackToNTC)},
	{"B4b", da, etcs.CS, etcs.OrderCCS, levelLeft(driverToNTC)},
	{"A9", cs | hs, etcs.DA, etcs.OrderDA, func(c *Controller, u *unit) bool {
		return u == c.current && !c.otherInCharge(u) && c.inMode(etcs.SN, etcs.SL, etcs.NL)
	}},
	{"A6", cs, etcs.HS, etcs.OrderHS, func(c *Controller, u *unit) bool {
		return u == c.next && !c.anyReports(etcs.HS)
	}},
	{"B6", cs, etcs.HS, etcs.OrderHS, func(c *Controller, u *unit) bool {
		return u == c.current && c.levelValid && c.status.Mode == etcs.SB && c.status.CabActive && !c.anyReports(etcs.HS)
	}},
}

// failureRows are evaluated in every cycle (10.3.3.1).
var failureRows = []row{
	{"A16", running, etcs.FA, etcs.OrderFA, after(forbiddenRequest)},
	{"C16", running, etcs.FA, etcs.OrderFA, func(c *Controller, u *unit) bool {
		return u.ordered != 0 && u.ordered != etcs.OrderDA && u.ordered != etcs.OrderCCS && c.now > u.orderedAt+orderTimeout
	}},
	{"D16", cs | hs, etcs.FA, etcs.OrderFA, func(c *Controller, u *unit) bool {
		return u.ordered == etcs.OrderDA && c.now > u.orderedAt+daOrderTimeout
	}},
	{"E16", da, etcs.FA, etcs.OrderFA, func(c *Controller, u *unit) bool {
		return u.ordered == etcs.OrderCCS && !u.inTrip(u.orderedAt) && c.now > u.orderedAt+orderTimeout
	}},
	{"F16", da, etcs.FA, etcs.OrderFA, func(c *Controller, u *unit) bool {
		return u.ordered == etcs.OrderCCS && u.inTrip(u.orderedAt) && c.now > max(u.orderedAt, u.trip.since)+orderTimeout
	}},
	{"H16", running, etcs.FA, etcs.OrderFA, func(_ *Controller, u *unit) bool { return u.barred }},
	{"I16", po | co | de, etcs.FA, etcs.OrderFA, after(unavailableAtBorder)},
	{"L16", po, etcs.FA, etcs.OrderFA, func(_ *Controller, u *unit) bool {
		return !u.toldDataNeed && u.requested == etcs.CO
	}},
	{"N16", cs | hs | da, etcs.FA, etcs.OrderFA, unanswered(DataView)},
	{"O16", running &^ po, etcs.FA, etcs.OrderFA, unanswered(DataEntry)},
	{"P16", running, etcs.FA, etcs.OrderFA, after(missedInformation)},
	{"Q16", da, etcs.FA, etcs.OrderFA, func(c *Controller, u *unit) bool {
		return u.events&tripRepeated != 0 && c.inMode(etcs.PT, etcs.UN)
	}},
}

// restarted takes PO on a connection that never closed for a restart too, as
// SUBSET-074-2-09 case 9b.3 does. A failed STM has to connect anew, or a report
// that crossed its failure order would revive it.
func restarted(_ *Controller, u *unit) bool {
	return u.reporting == etcs.PO && (u.connecting || u.state != etcs.FA)
}

// reportsWrongState holds for a state that the STM can reach only by an order
// (9.2.1.1), and was not ordered to.
func reportsWrongState(_ *Controller, u *unit) bool {
	free := (np | po | fa).has(u.reporting)
	return !free && u.reporting != u.state && u.reporting != u.ordered.State()
}

func requests(state etcs.State) predicate {
	return func(_ *Controller, u *unit) bool { return u.requested == state }
}

func after(event events) predicate {
	return func(_ *Controller, u *unit) bool { return u.events&event != 0 }
}

// levelLeft holds after the STM's level was left, unless it serves the present one too.
func levelLeft(how events) predicate {
	return func(c *Controller, u *unit) bool { return u.events&how != 0 && u != c.current }
}

// announcementReplaced holds after the announcement of the STM's level gave way
// to an order that the STM does not serve.
func announcementReplaced(by events) predicate {
	return func(c *Controller, u *unit) bool { return u.events&by != 0 && u != c.next }
}

func unanswered(p Procedure) predicate {
	return func(c *Controller, u *unit) bool {
		return u.awaited[p].running && c.now > u.awaited[p].since+responseTimeout
	}
}

func (c *Controller) anyReports(state etcs.State) bool {
	return slices.ContainsFunc(c.units, func(u *unit) bool { return u.state == state })
}

// otherInCharge says whether another STM reports DA. One that is only ordered to
// DA counts too: it is already active (10.3.3.2), and two must never be.
func (c *Controller) otherInCharge(u *unit) bool {
	return slices.ContainsFunc(c.units, func(other *unit) bool {
		return other != u && (other.state == etcs.DA || other.ordered == etcs.OrderDA)
	})
}
