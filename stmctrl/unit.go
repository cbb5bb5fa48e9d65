package stmctrl

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// events is a set of things that happened to an STM since its conditions were
// last evaluated.
type events uint16

const (
	trackToETCS events = 1 << iota // its level was left, by a trackside order
	trackToNTC
	driverToETCS // its level was left, by the driver's choice
	driverToNTC
	replacedByETCS // the announcement of its level was replaced
	replacedByNTC
	enteredSB
	enteredSH
	enteredTR
	forbiddenRequest
	unavailableAtBorder
	missedInformation
	tripRepeated

	// deferrable events wait while an order is unanswered, and count once it is
	// obeyed (SUBSET-059 5.2.10.20.1). Dropping them could leave an STM in DA
	// outside its level.
	deferrable = forbiddenRequest - 1
)

// timer marks a time, if it is running.
type timer struct {
	running bool
	since   time.Duration
}

// unit is what the STM Control Function knows of one STM.
type unit struct {
	id        etcs.STMID
	installed bool
	connected bool
	barred    bool // by a final disconnection

	state     etcs.State // 10.3.2.3
	ordered   etcs.Order // not obeyed yet
	orderedAt time.Duration
	requested etcs.State
	events    events

	// reporting and connecting describe a state report while it is evaluated.
	reporting  etcs.State
	connecting bool

	toldDataNeed bool
	usesData     bool
	needsData    bool
	awaited      [procedures]timer

	trip      timer // the last National Trip Procedure information
	tripBrake bool  // 10.3.3.3
}

// restart enters NP, PO or FA, where nothing asked of the STM before still stands.
func (u *unit) restart(state etcs.State) {
	*u = unit{
		id: u.id, installed: u.installed, connected: u.connected, barred: u.barred,
		state: state, trip: u.trip, tripBrake: u.tripBrake,
	}
}

// available follows 10.1.1.2. It is false for an unknown STM, which is nil.
func (u *unit) available() bool { return u != nil && u.connected && (cs | hs | da).has(u.state) }

// active follows 10.3.3.2.
func (u *unit) active() bool {
	return u.ordered == etcs.OrderDA || u.state == etcs.DA && (u.ordered == 0 || u.ordered == etcs.OrderCCS)
}

// inTrip says whether a National Trip Procedure was active at a time (10.13.1.1), or has been since.
func (u *unit) inTrip(at time.Duration) bool {
	return u.trip.running && at <= u.trip.since+tripValidity
}

// note records an event. An unknown STM, which is nil, has none.
func (u *unit) note(e events) {
	if u != nil {
		u.events |= e
	}
}

func (c *Controller) find(id etcs.STMID) *unit {
	for _, u := range c.units {
		if u.id == id {
			return u
		}
	}
	return nil
}

// View is how the STM Control Function sees an STM.
type View struct {
	// State is the last one reported, or FA for an STM considered as failed (10.3.2.3).
	State etcs.State
	// Ordered is the order that the STM has yet to obey, or zero.
	Ordered etcs.Order `json:",omitzero"`
	// Active gives the STM the use of the DMI, the train interface and the brakes (10.3.3.2).
	Active bool
	// NeedsData is to be shown to the driver (10.7.3.4).
	NeedsData bool
	// UsesData says that it has told of a need for Specific NTC Data since it started (8.2.1.4).
	UsesData bool
}

// STM returns the view of one STM. One never heard of is in NP.
func (c *Controller) STM(id etcs.STMID) View {
	u := c.find(id)
	if u == nil {
		return View{}
	}
	return View{State: u.state, Ordered: u.ordered, Active: u.active(), NeedsData: u.needsData, UsesData: u.usesData}
}

// Available says whether an STM is connected, and reports CS, HS or DA (10.1.1.2).
func (c *Controller) Available(id etcs.STMID) bool { return c.find(id).available() }

// SetIsolated gives the STMs whose isolation input on the train interface is set.
func (c *Controller) SetIsolated(ids []etcs.STMID) {
	c.isolated = append(c.isolated[:0], ids...)
	for _, u := range c.units {
		u.needsData = u.needsData && !c.isIsolated(u) // 10.7.3.5
	}
}

func (c *Controller) isIsolated(u *unit) bool { return slices.Contains(c.isolated, u.id) }
