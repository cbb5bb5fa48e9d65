package stmctrl

import (
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Connect takes an STM that has passed the version check, with the state that it
// reported. It returns false if the connection is to be refused: after a final
// disconnection, for a failed STM that has not restarted (10.3.3.7), and beyond MaxSTMs.
func (c *Controller) Connect(id etcs.STMID, state etcs.State) bool {
	u := c.find(id)
	if !(running | fa).has(state) || c.connectedBesides(u) >= MaxSTMs {
		return false
	}
	if u == nil {
		u = &unit{id: id}
		c.units = append(c.units, u)
	}
	if u.barred || u.state == etcs.FA && state != etcs.PO {
		return false
	}
	if u.state == etcs.PO && state == etcs.PO {
		u.restart(etcs.PO)
	}
	u.connected, u.connecting = true, true
	c.Report(id, state)
	u.connecting = false
	return true
}

func (c *Controller) connectedBesides(u *unit) int {
	n := 0
	for _, other := range c.units {
		if other != u && other.connected {
			n++
		}
	}
	return n
}

// Disconnect takes the loss of an STM's connection.
func (c *Controller) Disconnect(id etcs.STMID, final bool) {
	if u := c.find(id); u != nil {
		u.connected = false
		u.barred = u.barred || final
	}
}

// Missed says that safety-related information, which a new connection will not
// repeat, could not be sent to an STM for want of a connection (P16).
func (c *Controller) Missed(id etcs.STMID) { c.find(id).note(missedInformation) }

// sender returns the STM that a message came from, or nil if it has no connection.
func (c *Controller) sender(id etcs.STMID) *unit {
	if u := c.find(id); u != nil && u.connected {
		return u
	}
	return nil
}

// Report takes a state report (STM-15). A failed STM stays so until it connects anew in PO.
func (c *Controller) Report(id etcs.STMID, state etcs.State) {
	u := c.sender(id)
	if u == nil || !(running | fa).has(state) {
		return
	}
	u.reporting = state
	settled := c.evaluate(u, eventRows)
	u.reporting = etcs.NP
	if settled || state == u.state || u.state == etcs.FA || (po | fa).has(state) {
		return
	}
	u.state, u.requested = state, etcs.NP
	if state == u.ordered.State() {
		u.ordered = 0
	}
}

// Request takes a state request (STM-13).
func (c *Controller) Request(id etcs.STMID, state etcs.State) {
	u := c.sender(id)
	if u == nil {
		return
	}
	if requestable(u.state).has(state) {
		u.requested = state
	} else {
		u.note(forbiddenRequest)
	}
}

// requestable gives the transitions of 9.2.1.1 that an STM may ask for (8.2.1.6,
// 8.3.1.3 to 8.3.1.5, 8.4.1.3).
func requestable(from etcs.State) states {
	switch from {
	case etcs.PO:
		return co
	case etcs.CO:
		return de | cs
	case etcs.DE:
		return cs
	}
	return 0
}

// NationalTrip takes National Trip Procedure information (STM-18), with the time
// at which it was received. Only an STM in DA can send it (SUBSET-058 7.2.10).
func (c *Controller) NationalTrip(at time.Duration, id etcs.STMID) {
	u := c.sender(id)
	if u == nil || u.state != etcs.DA {
		return
	}
	if u.inTrip(at) {
		u.note(tripRepeated)
	}
	u.trip = timer{running: true, since: at}
	// 10.3.3.3 cannot wait for Step: by then the STM may have failed, and its order be forgotten.
	u.tripBrake = u.tripBrake || u.ordered == etcs.OrderCCS
}

// InNationalTrip says whether a National Trip Procedure is active (10.13.1.1).
func (c *Controller) InNationalTrip(now time.Duration) bool {
	for _, u := range c.units {
		if u.inTrip(now) {
			return true
		}
	}
	return false
}
