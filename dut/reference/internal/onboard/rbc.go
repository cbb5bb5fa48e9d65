package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// The messages from the RBC that the on-board uses (8.7).
const (
	srAuthorisation    messageID = 2
	movementAuthority  messageID = 3
	tripExitRecognised messageID = 6
	trainDataAck       messageID = 8
	generalMessage     messageID = 24
	shuntingRefused    messageID = 27
	shuntingAuthorised messageID = 28
	rbcSystemVersion   messageID = 32
	terminationAck     messageID = 39
	trainRejected      messageID = 40
	trainAccepted      messageID = 41
	positionConfirmed  messageID = 43
)

// radioMessage is a consistent message from the RBC.
type radioMessage struct {
	trackMessage
	id       messageID
	header   codec.Packet // the variables outside its packets
	answered timeStamp    // the second T_TRAIN, where it has one
}

// receiveRadio checks a message's consistency (3.16.3.1, 3.16.3.3.3), and acknowledges it (3.16.3.5).
func (e *EVC) receiveRadio(data []byte) {
	s := &e.session
	decoded, err := codec.Radio.Decode(data)
	ack, toTrain := decoded.Get("M_ACK")
	if err != nil || !toTrain || slices.ContainsFunc(decoded.Fields, codec.Field.Spare) {
		e.reportError(radioMessageError)
		return
	}
	m := e.readRadio(decoded)
	stamp := timeStamp(value(m.header, "T_TRAIN"))
	if s.heard.present && !stamp.after(s.heard.value) {
		e.reportError(radioSequenceError)
		return
	}
	s.heard = some(stamp)
	switch {
	case s.state == terminating && m.id == terminationAck: // 3.5.5.6
		e.endSession()
		return
	case s.state == establishing && m.id == rbcSystemVersion:
		e.takeSystemVersion(value(m.header, "M_VERSION"))
	}
	if !e.inSession() {
		return
	}
	if ack == 1 {
		e.sendRadio(acknowledgement)
	}
	e.takeRadioMessage(m)
}

// readRadio refers a message to its LRBG. Without one that the on-board knows, only
// what needs neither a location nor a direction is left (3.6.2.2.2, 3.6.3.1.4).
func (e *EVC) readRadio(decoded codec.Message) radioMessage {
	m := radioMessage{header: codec.Packet{Fields: decoded.Fields}}
	if i := slices.IndexFunc(decoded.Fields, func(f codec.Field) bool { return f.Name == "NID_PACKET" }); i >= 0 {
		m.header.Fields = decoded.Fields[:i]
	}
	m.id = messageID(value(m.header, "NID_MESSAGE"))
	m.answered = timeStamp(m.header.Fields[len(m.header.Fields)-1].Value)
	lrbg, known := e.position.find(groupID(value(m.header, "NID_LRBG")))
	if !known {
		lrbg = landmark{id: identify(e.session.rbc.country, 0), place: e.place(e.now)}
	}
	m.trackMessage = trackMessage{radio: true, group: lrbg.id, version: highestVersion, reference: lrbg.place, heading: e.orientation()}
	m.reading = lrbg.reading
	m.keepValid(decoded.Packets, lrbg)
	m.packets = slices.DeleteFunc(m.packets, func(p codec.Packet) bool {
		return slices.Contains(baliseOnlyPackets, p.ID) || !known && needsLocation(p)
	})
	return m
}

// baliseOnlyPackets are those that no message from an RBC can hold (8.4.4.4.1).
var baliseOnlyPackets = []codec.PacketID{systemVersionOrder, level1Authority, conditionalLevelOrder, stopShunting}

func needsLocation(p codec.Packet) bool {
	switch p.ID {
	case nationalValueSet:
		return !immediate(p, "D_VALIDNV")
	case externalData:
		return true // SUBSET-035 10.11.1.2
	case reportParameters:
		return value(p, "N_ITER") > 0
	case levelTransitionOrder:
		return !immediate(p, "D_LEVELTR")
	}
	return slices.Contains(trackDataPackets, p.ID)
}

// takeRadioMessage follows 4.8.3 and 4.8.4.
func (e *EVC) takeRadioMessage(m radioMessage) {
	s := &e.session
	e.forwardAirgapData(m.trackMessage)
	if p, found := m.find(reportParameters); found && e.heedsTrackside() && !(shuntingModes | modes(etcs.SL, etcs.TR)).has(e.mode) {
		e.takeReportParameters(m.trackMessage, p)
	}
	switch m.id {
	case movementAuthority, generalMessage:
		e.takeTrackMessage(m.trackMessage)
	case srAuthorisation:
		e.takeSRAuthorisation(m)
	case tripExitRecognised:
		if e.mode == etcs.PT && e.inRadioLevel() {
			e.tripExitRecognised = true
			s.answered(positionReport)
		}
	case trainDataAck:
		if s.trainData == some(m.answered) {
			s.trainData.present = false
		}
	case shuntingRefused, shuntingAuthorised:
		e.takeShuntingAnswer(m)
	case trainRejected, trainAccepted, positionConfirmed:
		e.takeStartAnswer(m.id)
	}
}

// takeStartAnswer follows 5.4.3.2 A24, A35 and A39.
func (e *EVC) takeStartAnswer(id messageID) {
	if e.mode != etcs.SB || !e.deskOpen() {
		return
	}
	if id == positionConfirmed {
		e.position.invalid = false
	} else if !e.position.valid() {
		e.position.forget()
	}
	if id == trainRejected {
		e.closeSession()
	}
}

// takeSRAuthorisation follows 4.4.11.1.3.1 b), 4.4.11.1.6.6, 5.4.3.2 S21 and 5.11.2 S150.
func (e *EVC) takeSRAuthorisation(m radioMessage) {
	if !e.inRadioLevel() || e.session.trainData.present || !e.heedsTrackside() || e.mission.train == nil || !startingModes.has(e.mode) {
		return
	}
	e.session.request.present = false
	e.sr.given = some(e.front() + extent(m.header, value(m.header, "D_SR")))
	e.sr.expected = m.groupList(srGroupList)
	if e.mode != etcs.SR {
		e.proposeStart()
	}
}

// takeShuntingAnswer follows 5.6.2 S050.
func (e *EVC) takeShuntingAnswer(m radioMessage) {
	s := &e.session
	if s.shunting != some(m.answered) || !e.inRadioLevel() || !e.heedsTrackside() {
		return
	}
	s.shunting.present = false
	s.answered(shuntingRequest)
	if m.id == shuntingAuthorised && e.standstill() {
		e.triggers.shuntingGranted, e.shunting.expected = true, m.groupList(shuntingGroupList)
	}
}
