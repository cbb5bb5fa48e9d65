package safety

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

// clockLink is where our reference clock sends.
var clockLink = dut.Link{STM: dut.MulticastAddress, Onboard: dut.ControlAddress, SAP: dut.SAPReferenceTime}

// sender is a multicast sender.
type sender struct {
	link     dut.Link
	sequence uint32
	since    time.Duration
	due      time.Duration // of its next Sync or Startup
}

// source is what a receiver knows of a multicast sender.
type source struct {
	link     dut.Link
	sequence uint32
	started  bool
	transfer frame.Transfer
}

// broadcast sends a telegram twice (SUBSET-057 3.4.1.5.1).
func (n *node) broadcast(s *sender, t *frame.Telegram) {
	t.Level, t.Sequence, t.LinkPrefix, t.TimePrefix = dut.SL4, s.sequence, ownPrefix, ownPrefix
	s.sequence++
	n.transmit(s.link, t, 2)
}

// announce sends a sender's cyclic telegram (SUBSET-056 6.3, 6.6, 7.3).
func (n *node) announce(s *sender) {
	t := frame.Telegram{Command: frame.Startup, Transfer: n.Transfer}
	cycle, limit := n.Startup, startupSynchronisationTimeLimit
	if s == n.senders[0] {
		t = frame.Telegram{Command: frame.Sync, Number: s.sequence, Time: n.lastSync}
		cycle, limit = n.Sync, syncAndRefTimeStartupTimeLimit
		n.lastSync = n.referenceTime()
	}
	interval := cycle.First
	if n.now-s.since >= limit {
		interval = cycle.Later
	}
	n.broadcast(s, &t)
	s.due = n.after(interval)
}

func (n *node) multicast(m dut.Message) {
	i := slices.IndexFunc(n.senders, func(s *sender) bool { return s.link == m.Link })
	if i < 0 { // SUBSET-056 6.6.1.2.2
		i = len(n.senders)
		n.senders = append(n.senders, &sender{link: m.Link, since: n.now})
		n.announce(n.senders[i])
	}
	n.broadcast(n.senders[i], &frame.Telegram{Command: frame.MulticastData, Body: m.Data, Time: n.stamp()})
}

func (n *node) receiveMulticast(f dut.Frame) {
	link := dut.Link{STM: dut.MulticastAddress, Onboard: f.From, SAP: f.SAP}
	switch {
	case Foreign(f):
		return
	case singleSource(f.SAP) && n.secondSource(link):
		n.fault(link, fmt.Sprintf("address %d multicasts on a SAP that belongs to one function of the on-board", f.From))
		return
	case !n.master:
		return
	}
	var t frame.Telegram
	if err := t.Parse(f); err != nil {
		n.fault(link, "incorrect multicast: "+err.Error())
		return
	}
	if !frame.Verify(f, dut.SL4, 0) {
		n.fault(link, "incorrect multicast: wrong CRC")
		return
	}
	s := n.fresh(link, t.Sequence)
	switch {
	case s == nil:
	case t.Command == frame.Sync && f.SAP == dut.SAPReferenceTime:
		n.note(trace.ReferenceTime{})
		n.synchronise(link, &t)
	case t.Command == frame.Startup:
		s.started, s.transfer = true, t.Transfer
	case t.Command == frame.MulticastData && s.started && n.clock.state == synchronised: // SUBSET-056 6.6.1.2.1, 6.6.1.2.2
		if reason, detail := n.checkAge(link, t.Time, s.transfer); detail != "" {
			n.fault(link, reason.String()+": "+detail)
			return
		}
		n.app(dut.Message{Link: link, Data: t.Body})
	}
}

// secondSource says whether a sender is not the on-board's, or another has its SAP (SUBSET-035 6.5.1.6, 6.5.1.7).
func (n *node) secondSource(link dut.Link) bool {
	return link.Onboard > lastOnboardAddress ||
		slices.ContainsFunc(n.sources, func(s *source) bool { return s.link.SAP == link.SAP && s.link != link })
}

// fresh gives a telegram's source, or nil for a copy or an older telegram (SUBSET-057 6.2.1.3).
func (n *node) fresh(link dut.Link, sequence uint32) *source {
	for _, s := range n.sources {
		if s.link != link {
			continue
		}
		if sequence <= s.sequence {
			return nil
		}
		s.sequence = sequence
		return s
	}
	s := &source{link: link, sequence: sequence}
	n.sources = append(n.sources, s)
	return s
}
