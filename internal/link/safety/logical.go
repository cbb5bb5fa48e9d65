package safety

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// This file is a connection's time layer: the logical connection master and
// slave of SUBSET-056 7.6 and 7.7.

// request takes an event from the application. Messages wait for the end of
// set-up (SUBSET-056 6.5.1.3, 6.5.1.4), and what follows them keeps its place.
func (c *connection) request(e dut.Event) {
	if len(c.waiting) > 0 {
		c.waiting = append(c.waiting, e)
		return
	}
	switch event := e.(type) {
	case dut.Connect:
		c.connect(event.Safety)
	case dut.Connected:
		if c.state == wApplication {
			c.sendStamped(frame.ReadyToRun, nil)
			c.enter(wRun)
		}
	case dut.Disconnect:
		if c.state >= held {
			c.disconnect(c.node.ApplicationReason, event.Final)
		}
	case dut.Message:
		if c.state == running {
			c.sendStamped(frame.Data, event.Data)
			c.node.watchForFailure(c.link, event.Data, true)
		} else if c.state == wRun || c.node.master && c.state >= held {
			c.waiting = append(c.waiting, e)
		}
	}
}

func (c *connection) connect(level dut.SafetyLevel) {
	n := c.node
	// When the harness connects after a final disconnection, it plays an STM that has restarted.
	barred := c.state == defect && n.observer == nil
	switch {
	case c.state >= held:
	case barred || n.clock.state == isolated:
		n.app(dut.Disconnect{Link: c.link, Final: true})
	default:
		c.level = level
		c.enter(held)
		c.release()
	}
}

// release starts a set-up that is held, once the clock allows it (SUBSET-056 7.6.1.2).
func (c *connection) release() {
	if c.state == held && c.node.clock.state == synchronised {
		c.open(frame.ConnectRequest)
		c.enter(wConAck)
	}
}

// established is the link layer's indication that its set-up is complete.
func (c *connection) established() {
	c.heard()
	if c.node.master {
		c.enter(wReadyToRun)
		return
	}
	if c.node.now-c.node.since < c.node.UnsynchronisedFor { // SUBSET-056 7.7.1.2.1
		c.disconnect(frame.NotYetSynchronised, false)
		return
	}
	c.enter(wApplication)
	c.node.app(dut.Connect{Link: c.link, Safety: c.level})
}

func (c *connection) setupTimedOut() {
	switch c.state {
	case wReadyToRun:
		c.timedOut(frame.MasterTimeout, fmt.Sprintf("no ready to run in %v", connectionSetupTimeLimit))
	case wRun:
		c.timedOut(frame.SlaveTimeout, fmt.Sprintf("no run in %v", connectionSetupTimeLimit))
	default: // It is our own application that has not answered.
		c.abort(frame.SlaveTimeout, false)
	}
}

func (c *connection) sendStamped(command frame.Command, body []byte) {
	c.send(&frame.Telegram{Command: command, Body: body, Time: c.node.stamp()})
}

// deliver takes a correct telegram from the link layer.
func (c *connection) deliver(t *frame.Telegram) {
	var due state
	switch t.Command {
	case frame.Data:
		due = running
	case frame.ReadyToRun:
		due = wReadyToRun
	case frame.Run:
		due = wRun
	default: // idle, or reserved (SUBSET-056 6.1.1.6)
		return
	}
	if c.state != due { // SUBSET-056 6.4.1.3, 6.5.1.2 to 6.5.1.4
		c.node.fault(c.link, fmt.Sprintf("a %v telegram out of turn", t.Command))
		return
	}
	if reason, detail := c.node.checkAge(c.link, t.Time, c.peerTransfer); detail != "" {
		c.reject(reason, detail)
		return
	}
	if t.Command == frame.Data {
		c.node.watchForFailure(c.link, t.Body, false)
		c.node.app(dut.Message{Link: c.link, Data: t.Body})
		return
	}
	timeout := frame.SlaveTimeout
	if c.node.master {
		timeout = frame.MasterTimeout
	}
	c.node.arrived(c.link, timeout, t.Command.String(), c.setupDue)
	c.run()
}

func (c *connection) run() {
	c.enter(running)
	if c.node.master {
		c.sendStamped(frame.Run, nil)
		c.node.app(dut.Connected{Link: c.link})
	}
	waiting := c.waiting
	c.waiting = nil
	for _, e := range waiting {
		c.request(e)
	}
}

// checkAge applies the Safety Time Tolerance (SUBSET-056 7.8). A stamp that is to be accepted gives no detail.
func (n *node) checkAge(link dut.Link, stamp frame.Millis, peer frame.Transfer) (reason frame.Reason, detail string) {
	age := n.referenceTime().Sub(stamp)
	sttMin := int64(peer.Static) - n.ClockInaccuracy.Milliseconds()
	sttMax := int64(peer.Static) + int64(peer.Dynamic) + (n.ReceiverDynamic + n.ClockInaccuracy).Milliseconds()
	var miss time.Duration
	switch {
	case age <= sttMin:
		reason, detail, miss = frame.TooYoung, fmt.Sprintf("age %d ms, STTmin %d ms", age, sttMin), millis(sttMin-age)
	case age >= sttMax:
		reason, detail, miss = frame.TooOld, fmt.Sprintf("age %d ms, STTmax %d ms", age, sttMax), millis(age-sttMax)
	}
	if detail == "" || n.tolerates(link, reason, detail, miss) {
		return 0, ""
	}
	return reason, detail
}
