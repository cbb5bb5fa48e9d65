package stm

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// The packets of SUBSET-058 chapter 7 that the STM uses.
const (
	versionNumber      codec.PacketID = 1
	functionAddresses  codec.PacketID = 2
	statusData         codec.PacketID = 5
	overrideActivation codec.PacketID = 6
	odometerParameters codec.PacketID = 9
	stateRequest       codec.PacketID = 13
	stateOrder         codec.PacketID = 14
	stateReport        codec.PacketID = 15
	maxSpeed           codec.PacketID = 16
	systemSpeed        codec.PacketID = 17
	nationalTrip       codec.PacketID = 18
	testRequest        codec.PacketID = 21
	testPermission     codec.PacketID = 22
	testEnd            codec.PacketID = 23
	activeChannel      codec.PacketID = 31
	brakeCommand       codec.PacketID = 128
	brakeStatus        codec.PacketID = 136
	trainStatus        codec.PacketID = 139
	trainConfiguration codec.PacketID = 141
	brakeParameters    codec.PacketID = 143
	trainData          codec.PacketID = 175
	tractionBrakeData  codec.PacketID = 176
	additionalData     codec.PacketID = 177
	nationalValues     codec.PacketID = 178
	dataEntryRequest   codec.PacketID = 179
	dataValues         codec.PacketID = 180
	dataNeed           codec.PacketID = 181
	dataViewRequest    codec.PacketID = 182
	dataViewValues     codec.PacketID = 183
	dataEntryFlag      codec.PacketID = 184
)

// The FFFIS STM version (16.3.1.1).
const (
	versionMajor = 4
	versionMinor = 0
)

const multicastID etcs.STMID = 255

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
	report := packet(stateReport).with("NID_STMSTATE", uint64(s.state))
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
		case p.ID == versionNumber && c.phase == checking:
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
	case odometerParameters:
		return dut.SAPOdometer
	case brakeStatus, brakeParameters:
		return dut.SAPBIU
	case trainStatus, trainConfiguration:
		return dut.SAPTIU
	}
	return dut.SAPControl
}

func (s *STM) takeMulticast(message codec.Message) {
	for _, p := range message.Packets {
		switch {
		case p.ID == versionNumber:
			s.foreignOdometer = !compatible(p) // 7.2.1.4
		case p.ID == odometerParameters && !s.foreignOdometer && s.working(): // 7.2.1.5
			s.received[p.ID] = true
		}
	}
}

func (s *STM) takePacket(p codec.Packet) {
	switch p.ID {
	case functionAddresses:
		s.takeAddresses(p)
	case activeChannel:
		s.takeChannel(value(p, "NID_DMICHANNEL"))
	case statusData:
		s.mode = etcs.Mode(value(p, "M_MODESTM"))
	case stateOrder:
		s.obey(etcs.Order(value(p, "NID_STMSTATEORDER")))
	case dataEntryFlag:
		s.takeEntryFlag(value(p, "M_DATAENTRYFLAG") == 1)
	case trainData:
		s.takeTrainData()
	case dataValues:
		s.takeValues(p)
	case testPermission:
		s.takeTestPermission()
	case dataViewRequest:
		s.showValues()
	}
}

// value returns a variable that the packet's layout guarantees.
func value(p codec.Packet, name string) uint64 {
	v, _ := p.Get(name)
	return v
}
