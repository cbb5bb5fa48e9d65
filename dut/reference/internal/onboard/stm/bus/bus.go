// Package bus keeps the connections between the STMs and the on-board's functions, checks
// versions, and carries packets both ways. Clause numbers are those of SUBSET-035.
package bus

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Function is an on-board function that STMs connect to.
type Function interface {
	// Welcome adds what the function sends on a new connection.
	Welcome(s *STM, state etcs.State, p *wire.Draft)
	// Take takes a packet, and ignores any but the function's own.
	Take(at time.Duration, s *STM, p codec.Packet)
}

// DMI is the DMI Function, which hears only of the connections on its active channel.
type DMI interface {
	Function
	Channel() dut.SAP
	// Orphan takes the loss of a connection.
	Orphan(at time.Duration, s *STM)
}

// Recorder is the Juridical Data Function, which sees the traffic of all functions.
type Recorder interface {
	Established(c Connection)
	Received(c Connection, p codec.Packet, channel dut.SAP)
	Sent(message *wire.Draft)
	Disconnected(c Connection, byOnboard, final bool)
}

// Functions are those that the bus serves.
type Functions struct {
	Control, TIU, BIU Function
	DMI               DMI
	JD                Recorder
}

// Control is what the STM Control Function is asked and told of connections.
type Control interface {
	Connect(etcs.STMID, etcs.State) bool
	Disconnect(id etcs.STMID, final bool)
	Missed(etcs.STMID)
	STM(etcs.STMID) stmctrl.View
}

// Sender is the bus as a function uses it.
type Sender interface {
	Compose(to etcs.STMID) *wire.Draft
	Connected(s *STM, sap dut.SAP) bool
	Send(s *STM, sap dut.SAP, p *wire.Draft)
	SendVital(s *STM, p *wire.Draft)
	Broadcast(sap dut.SAP, packets func(*wire.Draft) *wire.Draft)
	BroadcastVital(packets func(*wire.Draft) *wire.Draft)
}

// Connection is a link on which an STM has passed the version check (7.1.1.1).
// STMs that share an address share its links (6.3.1.4).
type Connection struct {
	Link dut.Link
	STM  *STM
}

// Bus is the state of the connections.
type Bus struct {
	cycle     cycle.Output
	roster    *Roster
	control   Control
	functions Functions

	open        []dut.Link
	barred      []dut.Link // by a final disconnection
	connections []Connection
	draft       wire.Draft
}

// New returns a bus without connections. It needs Serve before its first use.
func New(out cycle.Output, roster *Roster, control Control) *Bus {
	return &Bus{cycle: out, roster: roster, control: control}
}

// Serve attaches the functions, which are made after the bus as they send on it.
func (b *Bus) Serve(functions Functions) { b.functions = functions }

// link returns an STM's established connection to a function.
func (b *Bus) link(s *STM, sap dut.SAP) (dut.Link, bool) {
	for _, c := range b.connections {
		if c.STM == s && c.Link.SAP == sap {
			return c.Link, true
		}
	}
	return dut.Link{}, false
}

// Connected says whether an STM has an established connection to a function.
func (b *Bus) Connected(s *STM, sap dut.SAP) bool {
	_, connected := b.link(s, sap)
	return connected
}

// Connect takes an STM's request to open a link.
func (b *Bus) Connect(at time.Duration, request dut.Connect) {
	link := request.Link
	b.TakeDisconnect(at, dut.Disconnect{Link: link}) // an STM that opens a link again has lost it
	f, fitted := endpoints[link.SAP]
	_, known := safetyCodes[request.Safety]
	barred := slices.Contains(b.barred, link)
	if barred || !fitted || link.Onboard != f.address || !known || request.Safety > f.safety {
		b.cycle.Emit(cycle.BusDelay, dut.Disconnect{Link: link, Final: barred})
		return
	}
	b.open = append(b.open, link)
	b.cycle.Emit(cycle.BusDelay, dut.Connected{Link: link})
}

// closeLink ends a link, and the connections on it.
func (b *Bus) closeLink(at time.Duration, link dut.Link, final bool) {
	i := slices.Index(b.open, link)
	if i < 0 {
		return
	}
	b.open = slices.Delete(b.open, i, i+1)
	if final {
		b.barred = append(b.barred, link)
	}
	b.connections = slices.DeleteFunc(b.connections, func(c Connection) bool {
		if c.Link != link {
			return false
		}
		switch link.SAP {
		case dut.SAPControl:
			b.control.Disconnect(c.STM.ID, final)
		case b.functions.DMI.Channel():
			b.functions.DMI.Orphan(at, c.STM)
		}
		return true
	})
}

// TakeDisconnect takes an STM's closing of a link.
func (b *Bus) TakeDisconnect(at time.Duration, d dut.Disconnect) {
	for _, c := range b.connections {
		if c.Link == d.Link {
			b.functions.JD.Disconnected(c, false, d.Final)
		}
	}
	b.closeLink(at, d.Link, d.Final)
}

func (b *Bus) disconnect(at time.Duration, c Connection, final bool) {
	b.functions.JD.Disconnected(c, true, final)
	b.closeLink(at, c.Link, final)
	b.cycle.Emit(cycle.BusDelay, dut.Disconnect{Link: c.Link, Final: final})
}

// Receive takes a message. One that cannot be decoded is dropped whole, and so is
// one from an STM that has not passed the version check on that link.
func (b *Bus) Receive(at time.Duration, m dut.Message) {
	if !slices.Contains(b.open, m.Link) {
		return
	}
	message, err := codec.STM.Decode(m.Data)
	id, _ := message.Get("NID_STM")
	if err != nil || etcs.STMID(id) == fffis.MulticastID {
		return
	}
	c := Connection{m.Link, b.roster.Find(etcs.STMID(id))}
	for i, p := range message.Packets { // SUBSET-058 6.1.4.13
		switch {
		case p.ID == fffis.VersionNumber:
			if !b.checkVersion(at, c, p, message.Packets[i+1:]) {
				return
			}
		case slices.Contains(b.connections, c):
			b.dispatch(at, c, p)
		}
	}
}

// checkVersion follows 7.1.2, and says whether the connection is established.
func (b *Bus) checkVersion(at time.Duration, c Connection, version codec.Packet, rest []codec.Packet) bool {
	i := slices.IndexFunc(rest, func(p codec.Packet) bool { return p.ID == fffis.StateReport })
	if i >= 0 && !slices.Contains(reportable, ReportedState(rest[i])) {
		return false // a spare value: the message is not valid, and the link waits for one that is
	}
	if wire.Value(version, "N_VERMAJOR") != fffis.VersionMajor {
		b.disconnect(at, c, true) // 7.1.2.2
		return false
	}
	if i < 0 {
		return false // 7.1.2.1
	}
	state := ReportedState(rest[i])
	if c.Link.SAP == dut.SAPControl && !b.control.Connect(c.STM.ID, state) {
		shared := slices.ContainsFunc(b.connections, func(o Connection) bool { return o.Link == c.Link && o != c })
		if !shared {
			b.disconnect(at, c, false) // 10.3.3.7: it may come back once it has restarted
		}
		return false
	}
	b.connections = append(slices.DeleteFunc(b.connections, func(o Connection) bool {
		return o.STM == c.STM && o.Link.SAP == c.Link.SAP
	}), c)

	b.functions.JD.Established(c)
	p := b.Compose(c.STM.ID).Version()
	if f := b.serving(c); f != nil && state != etcs.FA {
		f.Welcome(c.STM, state, p)
	}
	b.Transmit(c.Link, p)
	return true
}

// serving returns the function that a connection leads to, or nil if that only records or is not active.
func (b *Bus) serving(c Connection) Function {
	switch c.Link.SAP {
	case dut.SAPControl:
		return b.functions.Control
	case dut.SAPTIU:
		return b.functions.TIU
	case dut.SAPBIU:
		return b.functions.BIU
	case b.functions.DMI.Channel(): // 13.3.1.2
		return b.functions.DMI
	}
	return nil
}

// dispatch gives a packet to the recorder, and to the function of its connection.
func (b *Bus) dispatch(at time.Duration, c Connection, p codec.Packet) {
	b.functions.JD.Received(c, p, b.functions.DMI.Channel())
	if f := b.serving(c); f != nil {
		f.Take(at, c.STM, p)
	}
}

// Compose starts a message to an STM. Only one can be in the making at a time.
func (b *Bus) Compose(to etcs.STMID) *wire.Draft { return b.draft.Restart().Set("NID_STM", uint64(to)) }

// Transmit sends a message on a link.
func (b *Bus) Transmit(link dut.Link, p *wire.Draft) {
	data, err := codec.STM.Encode(p.Fields)
	if err != nil {
		b.cycle.Fail(fmt.Errorf("cannot encode its message to address %d: %w", link.STM, err))
		return
	}
	b.cycle.Emit(cycle.BusDelay, dut.Message{Link: link, Data: data})
	b.functions.JD.Sent(p)
}

// Send transmits a message on an STM's connection to a function, if it has one.
func (b *Bus) Send(s *STM, sap dut.SAP, p *wire.Draft) {
	if link, connected := b.link(s, sap); connected {
		b.Transmit(link, p)
	}
}

// SendVital sends safety-related information that a new connection would not repeat (10.3.2.4 P16).
func (b *Bus) SendVital(s *STM, p *wire.Draft) {
	if link, connected := b.link(s, dut.SAPControl); connected {
		b.Transmit(link, p)
	} else {
		b.control.Missed(s.ID)
	}
}

// Broadcast sends the same packets to every STM that is connected to a function.
// SUBSET-058 allows none of them to an STM in FA.
func (b *Bus) Broadcast(sap dut.SAP, packets func(*wire.Draft) *wire.Draft) {
	for _, c := range b.connections {
		if c.Link.SAP == sap && b.control.STM(c.STM.ID).State != etcs.FA {
			b.Transmit(c.Link, packets(b.Compose(c.STM.ID)))
		}
	}
}

// BroadcastVital broadcasts ETCS data that a new connection would not repeat (10.3.2.4 P16).
func (b *Bus) BroadcastVital(packets func(*wire.Draft) *wire.Draft) {
	b.Broadcast(dut.SAPControl, packets)
	for _, s := range b.roster.All() {
		if _, connected := b.link(s, dut.SAPControl); !connected {
			b.control.Missed(s.ID)
		}
	}
}

// reportable lists the values of NID_STMSTATE that stand for a state.
var reportable = []etcs.State{etcs.PO, etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.DA, etcs.FA}

// ReportedState returns the state in a packet STM-15.
func ReportedState(report codec.Packet) etcs.State {
	return etcs.State(wire.Value(report, "NID_STMSTATE"))
}
