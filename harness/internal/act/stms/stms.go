// Package stms simulates the STMs around an on-board under test. In a case they
// send only what its steps say. In the preamble they start up and obey orders.
package stms

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// reaction is how long a simulated STM takes to answer by itself.
const reaction = 100 * time.Millisecond

// STM is one simulated STM.
type STM struct {
	plan.STM
	// Automatic makes it answer the on-board by itself.
	Automatic bool

	bench *bench.Bench
	view  *observe.View
	ids   *plan.Identities

	state       etcs.State
	replies     int
	informed    bool
	requested   etcs.State
	addresses   observe.Packet
	channel     uint64
	connections [plan.ConnectionCount]connection
}

// New returns an STM without power.
func New(spec plan.STM, b *bench.Bench, view *observe.View, ids *plan.Identities) *STM {
	return &STM{STM: spec, Automatic: true, bench: b, view: view, ids: ids}
}

// Reported is the state that the STM last reported.
func (s *STM) Reported() etcs.State { return s.state }

// Busy says that it has an answer left to give.
func (s *STM) Busy() bool { return s.replies > 0 }

// Awaits says why it is busy.
func (s *STM) Awaits() string {
	if s.requested != etcs.NP && s.requested != s.state {
		return "has had no order to " + s.requested.String() + ", which it requested"
	}
	return "keeps getting packets that it has to answer"
}

// Send transmits one message on an open connection.
func (s *STM) Send(on plan.Connection, packets ...plan.Packet) {
	for _, packet := range packets {
		if packet.ID == plan.PacketStateReport && on == plan.Control {
			s.state = etcs.State(packet.Fields[0].Number)
		}
	}
	data, err := s.ids.Message(s.Role, packets...)
	s.bench.Break(err)
	s.bench.Send(dut.Message{Link: s.connections[on].link, Data: data})
}

// Say sends packets after the state report that every message needs (SUBSET-035 9.3.1.4).
func (s *STM) Say(on plan.Connection, packets ...plan.Packet) {
	if s.view.Open(s.Role, on) {
		s.Send(on, append([]plan.Packet{plan.StateReport(s.state)}, packets...)...)
	}
}

// Enter changes state and reports that on every connection.
func (s *STM) Enter(state etcs.State) {
	s.state = state
	for on, c := range s.connections {
		if c.established {
			s.Say(plan.Connection(on))
		}
	}
}

// Request asks for a state, once.
func (s *STM) Request(state etcs.State) {
	if s.requested != state {
		s.requested = state
		s.Say(plan.Control, plan.StateRequest(state))
	}
}

func (s *STM) reply(answer func()) {
	if s.Automatic {
		s.replies++
		s.bench.After(reaction, func() { s.replies--; answer() })
	}
}

// Hear takes a packet from the on-board.
func (s *STM) Hear(p observe.Packet) {
	value := func(name string) uint64 { number, _ := p.Get(name); return number }
	switch p.ID {
	case plan.PacketVersion:
		s.connections[p.On].established = true
		if p.On == plan.Control && s.state == etcs.PO {
			need := plan.Num("Q_DATAENTRY", 0)
			if s.NeedsData || s.State == etcs.DE {
				need.Number = 1
			}
			s.reply(func() { s.Say(plan.Control, plan.NewPacket(plan.PacketDataNeed, need)) })
		}
	case plan.PacketStatus:
		s.informed = true
	case plan.PacketAddresses:
		s.addresses = p
		s.reply(s.openFunctions)
	case plan.PacketDMIChannel:
		if channel := value("NID_DMICHANNEL"); channel != s.channel || s.Lacks() != "" { // a repeat needs no answer
			s.channel = channel
			s.reply(s.openFunctions)
		}
	case plan.PacketStateOrder:
		s.reply(func() { s.obey(etcs.Order(value("NID_STMSTATEORDER"))) })
	case plan.PacketDataFlag:
		if value("M_DATAENTRYFLAG") == 1 {
			s.reply(s.endDataEntry)
		}
	}
}

// oneItem is a request for data that a driver never answers.
var oneItem = plan.Written(plan.PacketDataRequest, "Q_FOLLOWING=0 N_ITER=1 NID_DATA=1 L_CAPTION=1 X_CAPTION=65 L_VALUE=0 N_ITER=0")

func (s *STM) obey(order etcs.Order) {
	if s.Enter(order.State()); s.state == etcs.DE {
		s.Say(plan.Control, oneItem)
	}
}

// endDataEntry says that the STM needs no data (SUBSET-035 10.7.4.5). An STM
// that may leave CO does so first, since the packet is not meant for that state.
func (s *STM) endDataEntry() {
	if s.State == etcs.DE {
		s.Request(etcs.DE)
		return
	}
	if s.state == etcs.CO && s.State != etcs.CO {
		s.Request(etcs.CS)
		s.reply(s.endDataEntry)
		return
	}
	s.Say(plan.Control, plan.NewPacket(plan.PacketDataRequest, plan.Num("Q_FOLLOWING", 0), plan.Num("N_ITER", 0)))
}
