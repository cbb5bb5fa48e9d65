package safety

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

// arenaSize is how many bytes are allocated at once for frames to come.
const arenaSize = 4096

// node is both layers for all the addresses of one side.
type node struct {
	Parameters
	witness

	master bool // the STM's side
	// bus takes frames, app the application's events, and observer (which may be nil) notes on the peer.
	bus, app, observer func(dut.Event)

	running bool
	since   time.Duration // when it started
	now     time.Duration
	next    time.Duration // no timer is due before it
	random  rand.PCG
	opened  int // how many set-ups it has begun or answered
	arena   []byte
	err     error // the first thing that was asked and cannot be done

	connections []*connection
	senders     []*sender // the on-board's side has these; the first is the reference clock
	lastSync    frame.Millis
	sources     []*source // the STM's side has these
	clock       localClock
}

func (n *node) stop() {
	n.running, n.next = false, never
	n.connections, n.senders, n.sources = nil, nil, nil
	n.clock, n.lastSync = localClock{}, 0
}

func (n *node) start() {
	n.running, n.since = true, n.now
	if !n.master { // SUBSET-056 7.3.1.1
		n.senders = []*sender{{link: clockLink, since: n.now, due: n.after(0)}}
	}
}

// forgetPeer drops what is known of a peer whose power has changed. Requests
// that wait for the clock outlast its switching on.
func (n *node) forgetPeer(on bool) {
	n.connections = slices.DeleteFunc(n.connections, func(c *connection) bool { return !on || c.state != held })
	n.sources, n.clock, n.mayBeSilent = nil, localClock{}, !on
}

// after gives the deadline of a timer that starts now.
func (n *node) after(d time.Duration) time.Duration {
	n.next = min(n.next, n.now+d)
	return n.now + d
}

// tick serves the timers that are due, and finds the next.
func (n *node) tick() {
	next := never
	if n.clock.state == synchronised {
		n.superviseClock()
		next = n.clockDue()
	}
	for _, s := range n.senders {
		if n.now >= s.due {
			n.announce(s)
		}
		next = min(next, s.due)
	}
	for _, c := range n.connections {
		if n.now >= c.due() {
			c.tick()
		}
		next = min(next, c.due())
	}
	n.next = next
}

func (n *node) fail(err error) {
	if n.err == nil {
		n.err = err
	}
}

func (n *node) note(e dut.Event) {
	if n.observer != nil {
		n.observer(e)
	}
}

// transmit puts a telegram on the bus a number of times, if it fits a frame.
func (n *node) transmit(link dut.Link, t *frame.Telegram, copies int) bool {
	if cap(n.arena) < frame.MaxLength {
		n.arena = make([]byte, 0, arenaSize)
	}
	f := dut.Frame{From: link.Onboard, To: link.STM, SAP: link.SAP, Data: n.arena}
	if n.master {
		f.From, f.To = f.To, f.From
	}
	f, err := t.Encode(f)
	if err != nil {
		n.fail(fmt.Errorf("a message of %d bytes on SAP %d: %w", len(t.Body), link.SAP, err))
		return false
	}
	n.arena, f.Data = f.Data[len(f.Data):], slices.Clip(f.Data)
	var e dut.Event = f
	for range copies {
		n.bus(e)
	}
	return true
}

func (n *node) find(link dut.Link) *connection {
	for _, c := range n.connections {
		if c.link == link {
			return c
		}
	}
	return nil
}

func (n *node) findOrAdd(link dut.Link) *connection {
	c := n.find(link)
	if c == nil {
		c = &connection{node: n, link: link, idleNote: trace.Idle{Link: link}}
		c.enter(closed)
		n.connections = append(n.connections, c)
	}
	return c
}

// receive takes a frame from the bus.
func (n *node) receive(f dut.Frame) {
	if !n.running {
		return
	}
	link := dut.Link{STM: f.From, Onboard: f.To, SAP: f.SAP}
	if n.master {
		link.STM, link.Onboard = f.To, f.From
	}
	if f.From >= dut.MulticastAddress || f.To > dut.MulticastAddress { // SUBSET-057 5.1.3.4
		n.fault(link, "a station address is above 126")
		return
	}
	if frame.IsMulticast(f) {
		n.receiveMulticast(f)
		return
	}
	c := n.find(link)
	if c == nil && Foreign(f) {
		return
	}
	var t frame.Telegram
	err := t.Parse(f)
	alive := err == nil && (t.Command == frame.Idle || t.Command == frame.Data) // SUBSET-057 5.2.6.5
	switch {
	case alive && c != nil:
		n.note(c.idleNote)
	case alive:
		n.note(trace.Idle{Link: link})
	case c == nil && !n.master && t.Command == frame.ConnectRequest:
		c = n.findOrAdd(link)
	}
	if c != nil {
		c.receive(f, &t, err)
	}
}

// request takes a Connect, Connected, Disconnect or Message from the application.
func (n *node) request(e dut.Event) {
	if !n.running {
		return
	}
	var c *connection
	switch e := e.(type) {
	case dut.Connect:
		if !n.master || e.STM >= dut.MulticastAddress || e.Onboard >= dut.MulticastAddress ||
			e.Safety != dut.SL0 && e.Safety != dut.SL2 && e.Safety != dut.SL4 {
			n.fail(fmt.Errorf("this side cannot connect from address %d to %d at SL %d", e.STM, e.Onboard, e.Safety))
			return
		}
		c = n.findOrAdd(e.Link)
	case dut.Connected:
		c = n.find(e.Link)
	case dut.Disconnect:
		c = n.find(e.Link)
	case dut.Message:
		if e.STM == dut.MulticastAddress && !n.master {
			n.multicast(e)
			return
		}
		c = n.find(e.Link)
	}
	if c != nil {
		c.request(e)
	}
}
