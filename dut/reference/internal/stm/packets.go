package stm

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// fields are the variables of a packet that is being composed.
type fields []codec.Field

func packet(id codec.PacketID) fields { return fields{}.with("NID_PACKET", uint64(id)) }

func (f fields) with(name string, value uint64) fields {
	return append(f, codec.Field{Name: name, Value: value})
}

// withText adds L_kind, and X_kind for each byte.
func (f fields) withText(kind, text string) fields {
	f = f.with("L_"+kind, uint64(len(text)))
	for _, b := range []byte(text) {
		f = f.with("X_"+kind, uint64(b))
	}
	return f
}

// transmit sends packets around the state report that every message has (9.3.1.3, 9.3.1.4).
func (s *STM) transmit(c *connection, before, after fields) {
	header := fields{}.with("NID_STM", uint64(s.options.ID))
	report := packet(fffis.StateReport).with("NID_STMSTATE", uint64(s.state))
	data, err := codec.STM.Encode(slices.Concat(header, before, report, after))
	if err != nil {
		s.err = fmt.Errorf("cannot encode its message to SAP %d: %w", c.link.SAP, err)
		return
	}
	c.reported = s.state
	s.emit(dut.Message{Link: c.link, Data: data})
}

// send transmits a packet to a function if that connection is established (7.1.2.3),
// and says whether it was.
func (s *STM) send(sap dut.SAP, p fields) bool {
	c := s.connectionTo(sap)
	if c == nil || c.phase != established {
		return false
	}
	s.transmit(c, nil, p)
	return true
}

// receive takes a message. One that cannot be decoded is dropped whole.
func (s *STM) receive(m dut.Message) {
	message, err := codec.STM.Decode(m.Data)
	if err != nil {
		return
	}
	if m.STM == dut.MulticastAddress && m.SAP == dut.SAPOdometer {
		s.takeMulticast(message)
		return
	}
	c := s.connectionOn(m.Link)
	if id, _ := message.Get("NID_STM"); c == nil || etcs.STMID(id) != s.options.ID {
		return // STMs can share an address (6.4.1.4)
	}
	for _, p := range message.Packets {
		switch {
		case !s.working():
			return
		case p.ID == fffis.VersionNumber && c.phase == checking:
			s.checkVersion(c, p)
		case c.phase == established && source(p.ID) == m.SAP:
			s.received[p.ID] = true
			s.takePacket(p)
		}
	}
}

// source returns the function from which the STM accepts a packet.
func source(id codec.PacketID) dut.SAP {
	switch id {
	case fffis.OdometerParameters:
		return dut.SAPOdometer
	case fffis.BrakeStatus, fffis.BrakeParameters:
		return dut.SAPBIU
	case fffis.TrainStatus, fffis.TrainConfiguration:
		return dut.SAPTIU
	}
	return dut.SAPControl
}

func (s *STM) takeMulticast(message codec.Message) {
	for _, p := range message.Packets {
		switch {
		case p.ID == fffis.VersionNumber:
			s.foreignOdometer = !compatible(p) // 7.2.1.4
		case p.ID == fffis.OdometerParameters && !s.foreignOdometer && s.working(): // 7.2.1.5
			s.received[p.ID] = true
		}
	}
}

func (s *STM) takePacket(p codec.Packet) {
	switch p.ID {
	case fffis.FunctionAddresses:
		s.takeAddresses(p)
	case fffis.ActiveChannel:
		s.takeChannel(value(p, "NID_DMICHANNEL"))
	case fffis.StatusData:
		s.mode = etcs.Mode(value(p, "M_MODESTM"))
	case fffis.StateOrder:
		s.obey(etcs.Order(value(p, "NID_STMSTATEORDER")))
	case fffis.DataEntryFlag:
		s.takeEntryFlag(value(p, "M_DATAENTRYFLAG") == 1)
	case fffis.TrainData:
		s.takeTrainData()
	case fffis.DataValues:
		s.takeValues(p)
	case fffis.TestPermission:
		s.takeTestPermission()
	case fffis.DataViewRequest:
		s.showValues()
	}
}

// value returns a variable that the packet's layout guarantees.
func value(p codec.Packet, name string) uint64 {
	v, _ := p.Get(name)
	return v
}
