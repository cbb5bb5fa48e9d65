// Package stms simulates the STMs around an on-board under test. In a case they
// send only what its steps say. In the preamble they start up and obey orders.
package stms

import (
	"slices"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/bench"
	"github.com/stmtest/stmtest/harness/internal/observe"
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

// Reported is the state that the STM last reported by itself.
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
	s.open(plan.Control, dut.ControlAddress, dut.SAPControl, dut.SL4)
}

func (s *STM) open(on plan.Connection, onboard dut.Address, sap dut.SAP, safety dut.SafetyLevel) {
	s.opening[on], s.links[on] = true, dut.Link{STM: s.ids.Addresses[s.Role], Onboard: onboard, SAP: sap}
	s.bench.Send(dut.Connect{Link: s.links[on], Safety: safety})
}

// Send transmits one message on an open connection.
func (s *STM) Send(on plan.Connection, packets ...plan.Packet) {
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
	version := plan.NewPacket(plan.PacketVersion, plan.Num("N_VERMAJOR", 4), plan.Num("N_VERMINOR", 0))
	s.reply(func() { s.Send(on, version, plan.StateReport(s.state)) })
}

// Hear takes a packet from the on-board.
func (s *STM) Hear(p observe.Packet) {
	value := func(name string) uint64 { number, _ := p.Get(name); return number }
	switch p.ID {
	case plan.PacketVersion:
		s.established[p.On] = true
		if p.On == plan.Control && s.state == etcs.PO {
			s.reply(func() { s.Say(plan.Control, plan.NewPacket(plan.PacketDataNeed, plan.Num("Q_DATAENTRY", 0))) })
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
		s.reply(func() { s.Enter(etcs.Order(value("NID_STMSTATEORDER")).State()) })
	case plan.PacketDataFlag:
		if value("M_DATAENTRYFLAG") == 1 {
			s.reply(s.endDataEntry)
		}
	}
}

// endDataEntry says that the STM needs no data (SUBSET-035 10.7.4.5). An STM
// that may leave CO does so first, since the packet is not meant for that state.
func (s *STM) endDataEntry() {
	if s.state == etcs.CO && s.State != etcs.CO {
		s.Request(etcs.CS)
		s.reply(s.endDataEntry)
		return
	}
	s.Say(plan.Control, plan.NewPacket(plan.PacketDataRequest, plan.Num("Q_FOLLOWING", 0), plan.Num("N_ITER", 0)))
}

var (
	dmiSAPs      = []dut.SAP{dut.SAPDMI1, dut.SAPDMI2, dut.SAPDMI3, dut.SAPDMI4}
	safetyLevels = []dut.SafetyLevel{dut.SL0, dut.SL2, dut.SL4}
)

// openFunctions connects to each function whose address is known by now.
func (s *STM) openFunctions() {
	for _, on := range s.Connections {
		suffix, sap := s.function(on)
		address, known := s.addresses.Get("N_ADDR_" + suffix)
		safety, _ := s.addresses.Get("Q_ADDR_" + suffix)
		if known && safety != plan.FunctionNotAvailable && !s.opening[on] {
			s.open(on, dut.Address(address), sap, safetyLevels[safety])
		}
	}
}

// function gives the end of a function's names in packet STM-2, and its SAP.
func (s *STM) function(on plan.Connection) (string, dut.SAP) {
	switch {
	case on == plan.BIU:
		return "BI", dut.SAPBIU
	case on == plan.TIU:
		return "TI", dut.SAPTIU
	case on == plan.JD:
		return "JD", dut.SAPJD
	case s.channel >= 1 && int(s.channel) <= len(dmiSAPs):
		return "DMI_CHANNEL" + strconv.Itoa(int(s.channel)), dmiSAPs[s.channel-1]
	}
	return "", 0
}
