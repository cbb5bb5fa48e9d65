package safety

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// state joins the states of SUBSET-057 5.5.1.2 with those of SUBSET-056 7.6 and
// 7.7, in the order of set-up. From wApplication on, the link layer is in Data.
type state uint8

const (
	closed state = iota // Idle
	defect
	held // the master waits for its clock
	wConAck
	wAuthReq
	wAuthAck
	wApplication // the slave waits for its application's answer
	wReadyToRun
	wRun
	running
)

// connection is one end of a point-to-point connection. This file is its link layer.
type connection struct {
	node  *node
	link  dut.Link
	level dut.SafetyLevel
	state state

	sending, expected     uint32 // the next sequence numbers
	ownRandom, peerRandom uint32
	peerIdleTimeout       time.Duration
	peerTransfer          frame.Transfer

	setupDue, idleDue, silenceDue time.Duration
	suspectUntil                  time.Duration // before it, an incorrect telegram is the second

	waiting  []dut.Event // what the application has asked for during set-up
	idleNote dut.Event
}

// enter changes state, and starts or stops the timers that go with it.
func (c *connection) enter(s state) {
	c.state = s
	switch s {
	case closed, defect, held:
		c.setupDue, c.idleDue, c.silenceDue, c.waiting = never, never, never, nil
	case wConAck, wAuthReq, wAuthAck:
		c.setupDue = c.node.allow(c.node.AcknowledgementTimeout)
	case wApplication:
		c.setupDue = c.node.after(connectionSetupTimeLimit)
	case wReadyToRun, wRun:
		c.setupDue = c.node.allow(connectionSetupTimeLimit)
	case running:
		c.setupDue = never
	}
}

func (c *connection) authenticating() bool { return c.state == wAuthReq || c.state == wAuthAck }

func (c *connection) due() time.Duration { return min(c.setupDue, c.idleDue, c.silenceDue) }

func (c *connection) tick() {
	switch now := c.node.now; {
	case now >= c.silenceDue: // SUBSET-057 5.2.5.7.4
		c.timedOut(frame.IdleTimeout, fmt.Sprintf("no telegram for %v", c.peerIdleTimeout))
	case now < c.setupDue:
		c.send(&frame.Telegram{Command: frame.Idle})
	case c.state == wConAck: // SUBSET-057 5.2.5.7.2. A peer that is absent, or in Defect, breaks no rule.
		c.abort(frame.SetupError, false)
	case c.authenticating(): // SUBSET-057 5.2.5.8.3
		c.timedOut(frame.AuthenticationError, fmt.Sprintf("no answer in %v", c.node.AcknowledgementTimeout))
	default:
		c.setupTimedOut()
	}
}

// send numbers a telegram, and times the next idle telegram (SUBSET-057 5.2.6.2.2, 5.2.6.5).
func (c *connection) send(t *frame.Telegram) {
	t.Level, t.Sequence = c.level, c.sending
	if !c.node.transmit(c.link, t, 1) {
		return
	}
	c.sending++
	if c.level == dut.SL0 || !t.Command.Opens() {
		c.idleDue = c.node.after(c.node.IdleInterval)
	}
}

// open sends a Connect Request or Connect Confirm.
func (c *connection) open(command frame.Command) {
	n := c.node
	c.ownRandom = uint32(n.random.Uint64())
	if len(n.FirstSequences) > 0 {
		c.ownRandom = n.FirstSequences[n.opened%len(n.FirstSequences)]
	}
	n.opened++
	c.sending = c.ownRandom
	t := frame.Telegram{
		Command: command, IdleTimeoutMillis: uint16(n.IdleTimeout.Milliseconds()),
		LinkPrefix: ownPrefix, TimePrefix: ownPrefix, Transfer: n.Transfer,
	}
	if n.DualBus {
		t.DualBus = 1
	}
	c.send(&t)
}

// learn takes the peer's Connect Request or Connect Confirm.
func (c *connection) learn(t *frame.Telegram) {
	c.peerRandom, c.expected = t.Sequence, t.Sequence+1
	c.peerIdleTimeout = time.Duration(t.IdleTimeoutMillis) * time.Millisecond
	c.peerTransfer = t.Transfer
}

// heard starts the supervision of reception again (SUBSET-057 5.2.6.3, 5.2.6.4).
func (c *connection) heard() {
	if c.peerIdleTimeout > 0 {
		c.node.arrived(c.link, frame.IdleTimeout, "a telegram", c.silenceDue)
		c.silenceDue = c.node.allow(c.peerIdleTimeout)
	}
}

// authentic is the authentication number for a random number (SUBSET-057 5.1.4).
func (c *connection) authentic(random uint32) uint32 {
	if c.level == dut.SL2 {
		return random + 2
	}
	return random + 1
}

// disconnect closes the connection, and tells the peer if it knows of it.
func (c *connection) disconnect(reason frame.Reason, final bool) {
	t, next := frame.Telegram{Command: frame.Disconnect, Reason: reason, NewSetup: 1, Body: []byte(c.node.DisconnectText)}, closed
	if final {
		t.NewSetup, next = 0, defect
	}
	if c.state >= wConAck {
		c.send(&t)
	}
	c.enter(next)
}

// tellClosed tells the application of the end of a connection, if it knows of it.
func (c *connection) tellClosed(final bool) {
	if c.state >= wApplication || c.node.master && c.state >= held {
		c.node.app(dut.Disconnect{Link: c.link, Final: final})
	}
}

// abort is a disconnection by the layers themselves.
func (c *connection) abort(reason frame.Reason, final bool) {
	c.tellClosed(final)
	c.disconnect(reason, final)
}

// reject is a disconnection because the peer has broken a rule (SUBSET-057 5.2.5.7, 5.2.5.8).
func (c *connection) reject(reason frame.Reason, detail string) {
	c.node.fault(c.link, reason.String()+": "+detail)
	c.abort(reason, reason == frame.AuthenticationError || reason == frame.SecondIncorrect)
}

// timedOut is a disconnection because the peer is silent, which it may have the right to be.
func (c *connection) timedOut(reason frame.Reason, detail string) {
	if c.node.mayBeSilent {
		c.abort(reason, reason == frame.AuthenticationError)
	} else {
		c.reject(reason, detail)
	}
}

// incorrect follows SUBSET-057 5.5.1.3.1.
func (c *connection) incorrect(detail string) {
	reason := frame.FirstIncorrect
	if c.level != dut.SL0 {
		if c.node.now < c.suspectUntil {
			reason = frame.SecondIncorrect
		}
		c.suspectUntil = c.node.now + c.node.SecondIncorrectPeriod
	}
	c.reject(reason, detail)
}

// flaw says why a telegram is incorrect (SUBSET-057 5.2.5.7.3), or nothing.
func (c *connection) flaw(f dut.Frame, t *frame.Telegram, malformed error) string {
	if malformed != nil {
		return malformed.Error()
	}
	sequence := c.expected
	if t.Command.Opens() {
		sequence = t.Sequence
	}
	switch {
	case t.Level != c.level:
		return fmt.Sprintf("an SL %d telegram on an SL %d connection", t.Level, c.level)
	case uint8(t.Sequence) != uint8(sequence):
		return fmt.Sprintf("sequence number %d where %d is due", uint8(t.Sequence), uint8(sequence))
	case !frame.Verify(f, c.level, sequence):
		return "wrong CRC"
	case c.level == dut.SL0 && (t.Command == frame.Authentication || t.Command == frame.AuthenticationAck):
		return "authentication at SL 0"
	}
	return ""
}

// receive follows the tables of SUBSET-057 5.5.1.5 and 5.5.1.7.
func (c *connection) receive(f dut.Frame, t *frame.Telegram, malformed error) {
	switch {
	case c.state <= held:
		if !c.node.master && t.Command == frame.ConnectRequest {
			c.requested(f, t, malformed)
		}
		return
	case c.state == wConAck && malformed == nil && t.Command != frame.ConnectConfirm:
		// The peer's sequence number is not known yet, so no CRC vouches for a final disconnection.
		if t.Command == frame.Disconnect {
			c.disconnected(t.NewSetup == 0 && c.level == dut.SL0)
		}
		return
	}
	if flaw := c.flaw(f, t, malformed); flaw != "" {
		c.incorrect(flaw)
		return
	}
	c.expected++
	setsUp := t.Command.Opens() || t.Command == frame.Authentication || t.Command == frame.AuthenticationAck
	switch {
	case t.Command == frame.Disconnect:
		c.disconnected(t.NewSetup == 0)
	case !setsUp && t.Command != frame.Idle && !t.Command.ForUpperLayer(): // reserved: SUBSET-057 5.1.1.5.2
	case c.state == wConAck:
		c.confirmed(t)
	case c.authenticating():
		c.authenticate(t)
	case setsUp: // SUBSET-057 5.2.5.7.5
		c.reject(frame.AlreadyConnected, "another "+t.Command.String())
	default:
		c.heard()
		c.deliver(t)
	}
}

// requested takes a Connect Request while there is no connection.
func (c *connection) requested(f dut.Frame, t *frame.Telegram, malformed error) {
	c.level = t.Level
	flaw := c.flaw(f, t, malformed)
	switch {
	case c.state == defect:
		if flaw == "" { // It gets no answer, but a case may forbid the attempt.
			c.node.note(dut.Connect{Link: c.link, Safety: c.level})
		}
	case flaw != "":
		c.incorrect(flaw)
	default:
		c.learn(t)
		c.open(frame.ConnectConfirm)
		c.enter(wAuthReq)
		if c.level == dut.SL0 {
			c.established()
		}
	}
}

func (c *connection) confirmed(t *frame.Telegram) {
	c.node.arrived(c.link, frame.SetupError, "the connect confirm", c.setupDue)
	c.learn(t)
	if c.level == dut.SL0 {
		c.established()
		return
	}
	c.send(&frame.Telegram{Command: frame.Authentication, Number: c.authentic(c.peerRandom)})
	c.enter(wAuthAck)
}

// authenticate follows SUBSET-057 5.2.5.8.3.
func (c *connection) authenticate(t *frame.Telegram) {
	awaited := frame.Authentication
	if c.node.master {
		awaited = frame.AuthenticationAck
	}
	switch {
	case t.Command != awaited:
		c.reject(frame.AuthenticationError, fmt.Sprintf("%v where %v is due", t.Command, awaited))
	case t.Number != c.authentic(c.ownRandom):
		c.reject(frame.AuthenticationError, "wrong authentication number")
	default:
		c.node.arrived(c.link, frame.AuthenticationError, "the answer", c.setupDue)
		if !c.node.master {
			c.send(&frame.Telegram{Command: frame.AuthenticationAck, Number: c.authentic(c.peerRandom)})
		}
		c.established()
	}
}

// disconnected takes a Disconnect telegram. After a final one, SUBSET-057 5.5.1.5 allows both Defect and Idle.
func (c *connection) disconnected(final bool) {
	c.tellClosed(final)
	if n := c.node; final && (n.master && n.MasterDefect || !n.master && n.SlaveDefect) {
		c.enter(defect)
	} else {
		c.enter(closed)
	}
}
