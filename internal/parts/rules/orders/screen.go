package orders

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// supervisionKind stands for an STM's speed and distance information among its objects.
const supervisionKind dut.ObjectKind = "supervision information"

// reconnectionTime is that of SUBSET-035 13.2.1.3.
const reconnectionTime = 2 * time.Second

// request is an STM's request for one DMI object.
type request struct {
	dut.Object
	by *unit
	at time.Duration
	// ended is when it had to be deleted, or never, and why says for what.
	ended time.Duration
	why   string
	// sure says that the on-board has to show it once the STM is in DA.
	sure bool
	// shown says that it has been on the DMI.
	shown bool
	// asks says that it is a text to be acknowledged.
	asks bool
}

// screen is the objects that the STMs have requested (13.2 to 13.4).
type screen struct {
	*model
	requests []*request
	// active holds the STMs that were active at the last review, and channel the active DMI channel since channelAt.
	active    map[*unit]bool
	channel   uint64
	channelAt time.Duration
}

func screenOf(w *scene.Watch) *screen { return scene.Shared(w, newScreen) }

func newScreen(w *scene.Watch) *screen {
	s := &screen{model: modelOf(w), active: map[*unit]bool{}, channelAt: longAgo}
	w.OnPacket(s.take, packetButtons, packetIndicators, packetText, packetDeleteText, packetSupervision, packetSounds)
	w.OnPacket(func(p scene.Packet) {
		if channel := p.Value("NID_DMICHANNEL"); channel != s.channel {
			s.channel, s.channelAt = channel, s.Now
			for _, r := range s.requests {
				if r.sure = false; !s.recent(r.at) {
					r.end(s.Now, "the active DMI channel had changed (13.3.1.4)")
				}
			}
		}
	}, plan.PacketDMIChannel)
	scene.On(w, func(closing dut.Disconnect, _ trace.Way) {
		for _, r := range s.requests {
			if c := r.by.Connections[closing.SAP]; c != nil && c.Link == closing.Link && plan.ChannelOf(closing.SAP) == s.channel && s.channel != 0 {
				r.end(s.Now+reconnectionTime, "its DMI connection had been lost (13.2.1.3)")
			}
		}
	})
	w.Afterwards(s.review)
	return s
}

func (r *request) end(at time.Duration, why string) {
	if r.sure = false; at < r.ended {
		r.ended, r.why = at, why
	}
}

func (s *screen) review() {
	if len(s.requests) == 0 {
		return
	}
	for _, r := range s.requests {
		switch u := r.by; {
		case r.ended <= s.Now:
		case u.failed():
			r.end(s.Now, "it had failed (13.2.1.2, 13.2.1.6)")
		case u.active:
		case s.active[u]:
			r.end(s.Now, "it was no longer active (13.2.1.2)")
		case u.in(etcs.NP, etcs.PO, etcs.CS) && u.stateAt >= r.at:
			r.end(s.Now, "it had left HS (13.2.1.6)")
		}
	}
	for _, u := range s.units {
		s.active[u] = u.active
	}
	if first := s.requests[0]; first.ended < s.Now-4*s.lag {
		s.requests = slices.DeleteFunc(s.requests, func(r *request) bool { return r.ended < s.Now-4*s.lag })
	}
}

func (s *screen) take(p scene.Packet) {
	if !p.FromSTM || p.STM == nil {
		return
	}
	u, channel := s.unit(p.STM), plan.ChannelOf(p.Link.SAP)
	state, _ := reportIn(p.Message)
	onChannel := channel != 0 && channel == s.channel
	mayChange := s.recent(s.channelAt) || s.mayInputs(s.Now-s.lag, func(in dut.TrainInputs) bool { return in.Cab != s.Inputs.Value().Cab })
	if !onChannel && (channel == 0 || !mayChange) || !u.active && u.state != etcs.HS && (state != etcs.HS || u.order != etcs.OrderHS) {
		return
	}
	s.active[u] = u.active
	// A request in HS is preliminary, and not allowed in every mode (5.3.1.1).
	sure := onChannel && u.Established(p.Link.SAP) && !s.mayHaveFailed(u) && state == u.state && !s.mode.canBe(etcs.SH, etcs.PS, etcs.SL, etcs.RV)
	for _, next := range requestsIn(p) {
		next.by, next.STM, next.at, next.sure = u, u.ID, s.Now, sure && next.sure
		for _, r := range s.requests {
			switch {
			case r.by != u || r.Kind != next.Kind || r.ID != next.ID || r.ended != never:
			case sure:
				r.end(s.Now, "the STM had removed or replaced it (13.4)")
			default:
				r.sure = false
			}
		}
		if next.ended == never {
			s.requests = append(s.requests, next)
		}
	}
}

// requestsIn reads a packet's requests. One for a deletion has ended already.
func requestsIn(p scene.Packet) (list []*request) {
	const displayed, stop = 1 << 9, 0
	last := new(request)
	begin := func(kind dut.ObjectKind, id uint64) {
		last = &request{Object: dut.Object{Kind: kind, ID: uint8(id)}, ended: never, sure: kind != dut.Sound && kind != supervisionKind}
		list = append(list, last)
	}
	if p.ID == packetSupervision {
		begin(supervisionKind, 0)
	}
	for _, field := range p.Fields {
		switch field.Name {
		case "NID_BUTTON":
			begin(dut.Button, field.Value)
		case "NID_INDICATOR":
			begin(dut.Indicator, field.Value)
		case "NID_SOUND":
			begin(dut.Sound, field.Value)
		case "NID_XMESSAGE":
			if begin(dut.Text, field.Value); p.ID == packetDeleteText {
				last.ended = 0
			}
		case "NID_BUTPOS", "NID_INDPOS":
			last.Position = uint8(field.Value)
		case "X_CAPTION", "X_TEXT":
			last.Text += string([]byte{byte(field.Value)})
		case "Q_ACK":
			last.asks = field.Value == 1
		case "M_BUT_ATTRIB", "M_IND_ATTRIB":
			if field.Value&displayed == 0 {
				last.ended = 0
			}
		case "Q_SOUND":
			if field.Value == stop {
				last.ended = 0
			}
		}
	}
	return list
}

// matches says whether an object on the DMI can be the one requested. A text may be cut, and an adaptor may not see it.
func (r *request) matches(o dut.Object) bool {
	plain := !strings.ContainsFunc(r.Text, func(c rune) bool { return c < ' ' || c > '~' })
	return r.STM == o.STM && r.Kind == o.Kind && r.ID == o.ID && (o.Position == 0 || o.Position == r.Position) &&
		(!plain || strings.HasPrefix(strings.TrimSpace(r.Text), strings.TrimSpace(o.Text)))
}

// objectsOn lists the STMs' objects in the parts of a display that the trace shows.
func (s *screen) objectsOn(display dut.Display) (list []dut.Object) {
	if s.SeesPart(dut.ObjectsPart) {
		list = display.Objects
	}
	if display.Supervision != nil && s.SeesPart(dut.SupervisionPart) {
		list = append(slices.Clip(list), dut.Object{Kind: supervisionKind, STM: display.Supervision.STM})
	}
	return list
}

func (s *screen) name(o dut.Object) string {
	owner := fmt.Sprintf("STM %d", o.STM)
	if u := s.unitOf(o.STM); u != nil {
		owner = u.Name
	}
	if o.Kind == supervisionKind {
		return "the supervision information of " + owner
	}
	return fmt.Sprintf("%s %d of %s", o.Kind, o.ID, owner)
}
