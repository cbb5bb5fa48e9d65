// Package stms simulates the STMs around an on-board under test. In a case they
// send only what its steps say. In the preamble they start up and obey orders.
package stms

import (
	"slices"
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
	links       [plan.ConnectionCount]dut.Link
	opening     [plan.ConnectionCount]bool
	established [plan.ConnectionCount]bool
}

// New returns an STM without power.
func New(spec plan.STM, b *bench.Bench, view *observe.View, ids *plan.Identities) *STM {
	return &STM{STM: spec, Automatic: true, bench: b, view: view, ids: ids}
}

// Reported is the state that the STM last reported.
func (s *STM) Reported() etcs.State { return s.state }

// Busy says that it has an answer left to give.
func (s *STM) Busy() bool { return s.replies > 0 }

// Settled says that it is not busy, has its connections, and knows the on-board's status.
func (s *STM) Settled() bool {
	return !s.Busy() && s.informed && s.established[plan.Control] &&
		!slices.ContainsFunc(s.Connections, func(on plan.Connection) bool { return s.view.Offers(on) && !s.established[on] })
}

// Connect opens the control connection, in state PO the first time.
func (s *STM) Connect() {
	if s.state == etcs.NP {
		s.state = etcs.PO
	}
	s.Open(plan.Control)
}

var safetyLevels = []dut.SafetyLevel{dut.SL0, dut.SL2, dut.SL4}

// Open asks for a connection. It is false while the function's address is not known.
func (s *STM) Open(on plan.Connection) bool {
	request := dut.Connect{Link: dut.Link{STM: s.ids.Addresses[s.Role], Onboard: dut.ControlAddress, SAP: dut.SAPControl}, Safety: s.Safety}
	if on != plan.Control {
		i := slices.IndexFunc(plan.Functions, func(f plan.Function) bool { return f.On == on && (on != plan.DMI || f.Channel == s.channel) })
		if i < 0 {
			return false
		}
		address, known := s.addresses.Get("N_ADDR_" + plan.Functions[i].Name)
		safety, _ := s.addresses.Get("Q_ADDR_" + plan.Functions[i].Name)
		if !known || safety == plan.FunctionNotAvailable {
			return false
		}
		request.Onboard, request.SAP, request.Safety = dut.Address(address), plan.Functions[i].SAP, min(s.Safety, safetyLevels[safety])
	}
	s.opening[on], s.links[on] = true, request.Link
	s.bench.Send(request)
	return true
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
	s.bench.Send(dut.Message{Link: s.links[on], Data: data})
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
	for on, established := range s.established {
		if established {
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

// Close ends a connection, if it is open.
func (s *STM) Close(on plan.Connection, final bool) {
	s.opening[on], s.established[on] = false, false
	if s.view.Open(s.Role, on) {
		s.bench.Send(dut.Disconnect{Link: s.links[on], Final: final})
	}
}

func (s *STM) reply(answer func()) {
	if s.Automatic {
		s.replies++
		s.bench.After(reaction, func() { s.replies--; answer() })
	}
}

// Opened starts the version check on a new connection (SUBSET-035 7.1.2.1).
func (s *STM) Opened(on plan.Connection) {
	version := plan.Usual(plan.PacketVersion)[0]
	s.reply(func() { s.Send(on, version, plan.StateReport(s.state)) })
}

// Hear takes a packet from the on-board.
func (s *STM) Hear(p observe.Packet) {
	value := func(name string) uint64 { number, _ := p.Get(name); return number }
	switch p.ID {
	case plan.PacketVersion:
		s.established[p.On] = true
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
		s.channel = value("NID_DMICHANNEL")
		s.reply(s.openFunctions)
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

// openFunctions connects to each function whose address is known by now.
func (s *STM) openFunctions() {
	for _, on := range s.Connections {
		if !s.opening[on] {
			s.Open(on)
		}
	}
}
