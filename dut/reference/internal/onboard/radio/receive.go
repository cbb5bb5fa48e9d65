package radio

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// The messages from the RBC that the on-board uses (8.7).
const (
	SRAuthorisation    MessageID = 2
	MovementAuthority  MessageID = 3
	TripExitRecognised MessageID = 6
	TrainDataAck       MessageID = 8
	GeneralMessage     MessageID = 24
	ShuntingRefused    MessageID = 27
	ShuntingAuthorised MessageID = 28
	rbcSystemVersion   MessageID = 32
	terminationAck     MessageID = 39
	TrainRejected      MessageID = 40
	TrainAccepted      MessageID = 41
	PositionConfirmed  MessageID = 43
)

// Message is a consistent message from the RBC.
type Message struct {
	trackside.Message
	ID       MessageID
	Header   codec.Packet // the variables outside its packets
	answered timeStamp    // the second T_TRAIN, where it has one
}

// receiveRadio checks a message's consistency (3.16.3.1, 3.16.3.3.3), and acknowledges it (3.16.3.5).
func (l *Link) receiveRadio(data []byte) (Message, bool) {
	s := &l.session
	decoded, err := codec.Radio.Decode(data)
	ack, toTrain := decoded.Get("M_ACK")
	if err != nil || !toTrain || slices.ContainsFunc(decoded.Fields, codec.Field.Spare) {
		l.ReportError(trackside.RadioMessageError)
		return Message{}, false
	}
	m := l.readRadio(decoded)
	stamp := timeStamp(wire.Value(m.Header, "T_TRAIN"))
	if s.heard.Present && !stamp.after(s.heard.Value) {
		l.ReportError(trackside.RadioSequenceError)
		return Message{}, false
	}
	s.heard = opt.Some(stamp)
	switch {
	case s.state == terminating && m.ID == terminationAck: // 3.5.5.6
		l.endSession()
		return Message{}, false
	case s.state == establishing && m.ID == rbcSystemVersion:
		l.takeSystemVersion(wire.Value(m.Header, "M_VERSION"))
	}
	if !l.InSession() {
		return Message{}, false
	}
	if ack == 1 {
		l.sendRadio(acknowledgement)
	}
	return m, true
}

// readRadio refers a message to its LRBG. Without one that the on-board knows, only
// what needs neither a location nor a direction is left (3.6.2.2.2, 3.6.3.1.4).
func (l *Link) readRadio(decoded codec.Message) Message {
	m := Message{Header: codec.Packet{Fields: decoded.Fields}}
	if i := slices.IndexFunc(decoded.Fields, func(f codec.Field) bool { return f.Name == "NID_PACKET" }); i >= 0 {
		m.Header.Fields = decoded.Fields[:i]
	}
	m.ID = MessageID(wire.Value(m.Header, "NID_MESSAGE"))
	m.answered = timeStamp(m.Header.Fields[len(m.Header.Fields)-1].Value)
	lrbg, known := l.position.Find(position.GroupID(wire.Value(m.Header, "NID_LRBG")))
	if !known {
		lrbg = position.Landmark{ID: position.Identify(l.session.rbc.country, 0), Place: l.position.Place(l.view.Now())}
	}
	m.Message = trackside.Message{Radio: true, Group: lrbg.ID, Version: trackside.HighestVersion, Reference: lrbg.Place, Heading: l.position.Orientation()}
	m.Reading = lrbg.Reading
	m.KeepValid(decoded.Packets, lrbg)
	m.Packets = slices.DeleteFunc(m.Packets, func(p codec.Packet) bool {
		return slices.Contains(baliseOnlyPackets, p.ID) || !known && needsLocation(p)
	})
	return m
}

// baliseOnlyPackets are those that no message from an RBC can hold (8.4.4.4.1).
var baliseOnlyPackets = []codec.PacketID{trackside.SystemVersionOrder, trackside.Level1Authority, trackside.ConditionalLevelOrder, trackside.StopShunting}

func needsLocation(p codec.Packet) bool {
	switch p.ID {
	case trackside.NationalValueSet:
		return !wire.Immediate(p, "D_VALIDNV")
	case trackside.ExternalData:
		return true // SUBSET-035 10.11.1.2
	case trackside.ReportParameters:
		return wire.Value(p, "N_ITER") > 0
	case trackside.LevelTransitionOrder:
		return !wire.Immediate(p, "D_LEVELTR")
	}
	return slices.Contains(trackside.TrackDataPackets, p.ID)
}

// TakeTrainDataAck takes message 8.
func (l *Link) TakeTrainDataAck(m Message) {
	if s := &l.session; s.trainData == opt.Some(m.answered) {
		s.trainData.Present = false
	}
}

// TakeTripExit takes message 6, which answers the report of PT.
func (l *Link) TakeTripExit() { l.session.answered(positionReport) }

// TakeShuntingAnswer takes message 27 or 28, and says whether it answers the request (5.6.2 S050).
func (l *Link) TakeShuntingAnswer(m Message) bool {
	s := &l.session
	if s.shunting != opt.Some(m.answered) || !l.view.InRadioLevel() || !l.view.HeedsTrackside() {
		return false
	}
	s.shunting.Present = false
	s.answered(shuntingRequest)
	return true
}

// TakeReportParameters takes packet 58, if a message has it and the mode accepts it (4.8.4).
func (l *Link) TakeReportParameters(m Message) {
	p, found := m.Find(trackside.ReportParameters)
	if !found || !l.view.HeedsTrackside() || (modes.Shunting | modes.Of(etcs.SL, etcs.TR)).Has(l.view.Mode()) {
		return
	}
	const now = 0
	l.schedule = readSchedule(m.Message, p)
	l.schedule.restart(l.view)
	l.session.reports.due = l.session.reports.due || wire.Value(p, "M_LOC") == now
}
