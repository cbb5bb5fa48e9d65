package stm

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// transitions holds the states that an order can leave (9.2.1.1), but for the order to FA.
var transitions = map[etcs.Order][]etcs.State{
	etcs.OrderCO:  {etcs.PO},                            // 2
	etcs.OrderDE:  {etcs.CO},                            // 3
	etcs.OrderUCS: {etcs.CO, etcs.DE, etcs.HS, etcs.DA}, // 4a
	etcs.OrderCCS: {etcs.DA},                            // 4b
	etcs.OrderHS:  {etcs.CS},                            // 6
	etcs.OrderDA:  {etcs.CS, etcs.HS},                   // 9
}

func (s *STM) obey(order etcs.Order) {
	from, known := transitions[order]
	switch {
	case known && order.State() == s.state: // no transition
	case !slices.Contains(from, s.state):
		s.enter(etcs.FA) // condition 16, and 9.3.1.2
	case order == etcs.OrderCCS && s.trip.active:
		s.trip.thenCS, s.trip.due = true, s.now
	default:
		s.enter(order.State())
	}
}

// enter changes the state, and reports it on every established connection (9.3.1.4).
func (s *STM) enter(state etcs.State) {
	if state == s.state {
		return
	}
	s.state, s.requested, s.trip = state, etcs.NP, trip{}
	for _, c := range s.connections {
		if c.phase == established {
			s.transmit(c, nil, nil)
		}
	}
}

// requestState sends one request in a state, as soon as there is one to send.
func (s *STM) requestState() {
	if s.requested != etcs.NP {
		return
	}
	next := s.nextState()
	if next != etcs.NP && s.send(dut.SAPControl, packet(fffis.StateRequest).with("NID_STMSTATEREQUEST", uint64(next))) {
		s.requested = next
	}
}

// nextState returns the state to request, or NP.
func (s *STM) nextState() etcs.State {
	switch {
	case s.state == etcs.PO && s.has(fffis.StatusData):
		return etcs.CO // 8.2.1.6
	case s.state == etcs.DE && s.entry.step == idle:
		return etcs.CS // 8.4.1.3
	case s.state != etcs.CO || !s.configured():
		return etcs.NP
	case s.mode == etcs.NL || s.mode == etcs.SL:
		return etcs.CS // 8.3.1.4
	case s.entry.step == idle || !s.has(fffis.TrainData, fffis.TractionBrakeData, fffis.AdditionalData, fffis.NationalValues):
		return etcs.NP
	case s.options.NeedsData:
		return etcs.DE // 8.3.1.5
	}
	return etcs.CS // 8.3.1.3
}

// configured says whether it has the configuration data of the functions that it
// uses, leaving the ETCS data aside (8.3.1.2).
func (s *STM) configured() bool {
	return s.has(fffis.OdometerParameters) &&
		(!s.options.TIU || s.has(fffis.TrainStatus, fffis.TrainConfiguration)) &&
		(!s.options.BIU || s.has(fffis.BrakeStatus, fffis.BrakeParameters))
}

func (s *STM) has(packets ...codec.PacketID) bool {
	return !slices.ContainsFunc(packets, func(id codec.PacketID) bool { return !s.received[id] })
}

// available says whether it has finished its start-up (10.1.1.2).
func (s *STM) available() bool { return s.state == etcs.CS || s.state == etcs.HS || s.state == etcs.DA }
