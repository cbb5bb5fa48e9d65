// Package listen follows the safety layers (SUBSET-057, SUBSET-056) of all stations
// on a bus without taking part. It may begin at any frame.
package listen

import (
	"bytes"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

// Heard is what one frame means.
type Heard struct {
	dut.Link
	FromSTM bool
	// Telegram is the frame's content, if Readable.
	Telegram frame.Telegram
	Readable bool
	// Event is what the layers pass on or note. It is nil for a copy, and for a step of the set-up.
	Event dut.Event
	// Copy says that the frame repeats its sender's last, and Foreign that it is not between an STM and the on-board.
	Copy, Foreign bool
	// Fault is the rule of the layers that the frame breaks.
	Fault string
	// Gap says why frames of this sender may be missing from the time Since up to here.
	Gap   string
	Since time.Duration
}

// route is one direction of a connection, or a multicast sender.
type route struct {
	from, to dut.Address
	sap      dut.SAP
}

// stream is what is known of a route.
type stream struct {
	level dut.SafetyLevel
	// next is the sequence number that is due. At SL 0 only its lowest byte counts.
	next uint32
	last []byte
	at   time.Duration
	// random and idleTimeout are known if it was seen to open.
	opened      bool
	random      uint32
	idleTimeout time.Duration
	running     bool
	closed      bool
}

// Listener follows one bus. Its zero value is ready.
type Listener struct{ streams map[route]*stream }

// Hear takes the next frame, and keeps its bytes.
func (l *Listener) Hear(at time.Duration, f dut.Frame) Heard {
	h := Heard{Link: dut.Link{STM: max(f.From, f.To), Onboard: min(f.From, f.To), SAP: f.SAP}, FromSTM: f.From > f.To, Foreign: safety.Foreign(f), Since: at}
	err := h.Telegram.Parse(f)
	if h.Readable = err == nil; h.Foreign {
		return h
	}
	if l.streams == nil {
		l.streams = map[route]*stream{}
	}
	way := route{f.From, f.To, f.SAP}
	s := l.streams[way]
	switch {
	case err != nil:
		h.Fault = err.Error()
	case s != nil && bytes.Equal(s.last, f.Data) && (frame.IsMulticast(f) || at-s.at < retransmission):
		h.Copy = true
		return h
	case frame.IsMulticast(f):
		l.multicast(&h, at, f, way)
	default:
		l.connection(&h, at, f, way)
	}
	if h.Fault != "" && h.Event == nil {
		h.Event = trace.LinkFault{Link: h.Link, Cause: h.Fault}
	}
	return h
}

// retransmission is the time within which the same bytes again are taken for a retry by FDL.
const retransmission = 100 * time.Millisecond

const wrongCRC = "wrong CRC"

func (l *Listener) multicast(h *Heard, at time.Duration, f dut.Frame, way route) {
	t, s := &h.Telegram, l.streams[way]
	if !frame.Verify(f, dut.SL4, 0) {
		h.Fault = wrongCRC
		return
	}
	if s == nil {
		s = new(stream)
		l.streams[way] = s
	} else if t.Sequence != s.next {
		// A second copy may come after the next telegram (SUBSET-057 6.2.1.3).
		const overtaken = 4
		if h.Copy = s.next-t.Sequence <= overtaken && at-s.at < retransmission; h.Copy {
			return
		}
		h.Gap, h.Since = jump(t.Sequence, s.next), s.at
	}
	s.next, s.last, s.at = t.Sequence+1, f.Data, at
	switch {
	case t.Command == frame.Sync && f.SAP == dut.SAPReferenceTime:
		h.Event = trace.ReferenceTime{}
	case t.Command == frame.MulticastData:
		h.Event = dut.Message{Link: h.Link, Data: t.Body}
	}
}

func jump(sequence, due uint32) string {
	return fmt.Sprintf("sequence number %d where %d is due", sequence, due)
}

func (l *Listener) connection(h *Heard, at time.Duration, f dut.Frame, way route) {
	t, s, back := &h.Telegram, l.streams[way], route{way.to, way.from, way.sap}
	if t.Command.Opens() {
		s = nil
	}
	sequence, holds := sequenceOf(f, t, s)
	if !holds {
		h.Fault = wrongCRC
		return
	}
	switch {
	case s == nil:
		s = &stream{level: t.Level}
		l.streams[way] = s
	case t.Level != s.level || sequence != s.next:
		h.Gap, h.Since = jump(sequence, s.next), s.at
		if t.Level != s.level {
			h.Gap = fmt.Sprintf("an SL %d telegram on an SL %d connection", t.Level, s.level)
		}
		*s = stream{level: t.Level} // The connection may have been opened again meanwhile.
	case s.running && !s.closed && t.Command != frame.Disconnect && s.idleTimeout > 0 && at-s.at > s.idleTimeout: // SUBSET-057 5.2.6.3
		h.Fault = fmt.Sprintf("no telegram for %v, where its idle time-out is %v", at-s.at, s.idleTimeout)
	}
	if s.next, s.last, s.at = sequence+1, f.Data, at; t.Level == dut.SL0 {
		s.next = uint32(uint8(s.next))
	}
	if t.Command == frame.ConnectRequest {
		delete(l.streams, back)
	}
	h.interpret(s, l.streams[back])
}

// sequenceOf gives a telegram's whole sequence number, or at SL 0 its lowest byte, and says whether the CRC holds.
func sequenceOf(f dut.Frame, t *frame.Telegram, s *stream) (uint32, bool) {
	switch {
	case t.Level == dut.SL0:
		return uint32(uint8(t.Sequence)), true
	case t.Command.Opens():
		return t.Sequence, frame.Verify(f, t.Level, t.Sequence)
	case s != nil && frame.Verify(f, t.Level, s.next):
		return s.next&^0xFF | t.Sequence, true
	}
	sequence, found := frame.Recover(f, t.Level)
	// At SL 2 one damaged frame in 256 fits some number, so only a near one is believed.
	const near = 1 << 16
	return sequence, found && (s == nil || t.Level == dut.SL4 || s.level != t.Level || s.closed || sequence-s.next < near)
}

// interpret passes on a correct telegram of a stream. The peer's is nil if it has not been heard.
func (h *Heard) interpret(s, peer *stream) {
	switch t := &h.Telegram; t.Command {
	case frame.ConnectRequest, frame.ConnectConfirm:
		s.opened, s.random, s.idleTimeout = true, t.Sequence, time.Duration(t.IdleTimeoutMillis)*time.Millisecond
		if t.Command == frame.ConnectRequest && h.FromSTM {
			h.Event = dut.Connect{Link: h.Link, Safety: t.Level}
		}
	case frame.Authentication, frame.AuthenticationAck:
		step := uint32(1) // SUBSET-057 5.1.4
		if t.Level == dut.SL2 {
			step = 2
		}
		if s.opened && peer != nil && peer.opened && t.Number != peer.random+step {
			h.Fault = "wrong authentication number"
		}
	case frame.ReadyToRun:
		s.running, h.Event = true, dut.Connected{Link: h.Link}
	case frame.Run:
		s.running = true
	case frame.Disconnect:
		s.closed, h.Event = true, dut.Disconnect{Link: h.Link, Final: t.NewSetup == 0}
	case frame.Idle:
		h.Event = trace.Idle{Link: h.Link}
	case frame.Data:
		// What crosses a disconnection on the bus reaches no application.
		if !s.closed && (peer == nil || !peer.closed) {
			h.Event = dut.Message{Link: h.Link, Data: t.Body}
		}
	}
}
