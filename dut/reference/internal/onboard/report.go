package onboard

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// messageID is a value of NID_MESSAGE on the radio.
type messageID uint8

// The messages to the RBC (8.6).
const (
	validatedTrainData  messageID = 129
	shuntingRequest     messageID = 130
	authorityRequest    messageID = 132
	positionReport      messageID = 136
	acknowledgement     messageID = 146
	endOfMission        messageID = 150
	noCompatibleVersion messageID = 154
	sessionInitiation   messageID = 155
	sessionTermination  messageID = 156
	startPositionReport messageID = 157
	sessionEstablished  messageID = 159
)

// The packets to the RBC (7.4.3).
const (
	positionPacket    codec.PacketID = 0
	versionsPacket    codec.PacketID = 2
	errorPacket       codec.PacketID = 4
	trainNumberPacket codec.PacketID = 5
	trainDataPacket   codec.PacketID = 11
)

// timeStamp is a value of T_TRAIN. It wraps around (3.16.3.2.3).
type timeStamp uint32

func (t timeStamp) after(other timeStamp) bool { return int32(t-other) > 0 }

// errorCode is a value of M_ERROR.
type errorCode uint8

const (
	linkingError errorCode = iota
	linkedGroupError
	unlinkedGroupError
	radioMessageError
	radioSequenceError
)

// reports is what the RBC has been told, and what it is yet to be told.
type reports struct {
	status      status
	moving      bool
	due         bool
	trainNumber bool
	left        bool // the whole train has left level 2/3
	errors      []errorCode
	exit        optional[etcs.Distance] // the border at which level 2/3 was left
}

// standstillModes are those in which reaching standstill is reported (4.5.2).
var standstillModes = underETCS | modes(etcs.RV)

// reportError follows 3.16.4.
func (e *EVC) reportError(code errorCode) {
	if r := &e.session.reports; e.inSession() {
		r.errors = append(r.errors, code)
	}
}

// reportTrainData follows 3.18.3.4.
func (e *EVC) reportTrainData() {
	if e.inSession() && e.mission.train != nil && e.mode != etcs.NL && e.mode != etcs.SL {
		e.sendRadio(validatedTrainData)
	}
}

// requestAuthority follows 3.8.2.6 and 3.8.2.7.
func (e *EVC) requestAuthority() {
	e.session.request = some(e.now + requestCycle)
	e.sendRadio(authorityRequest)
}

// reportMode tells the RBC of a mode that was entered, where that takes more than one
// position report (3.5.3.4 c and g, 3.5.3.8 b, 5.5.2, 5.5.3, 5.6.2 A095, 5.11.2 A115).
func (e *EVC) reportMode() {
	s := &e.session
	ends := e.onMission && modes(etcs.SB, etcs.SH).has(e.mode)
	starts := !e.onMission && (onMission | modes(etcs.NL)).has(e.mode)
	e.onMission = starts || e.onMission && !ends
	s.request.present = false
	if e.mission.train == nil {
		s.trainData.present = false
	}
	switch {
	case ends && e.inSession():
		e.sendRepeatedly(endOfMission)
	case ends && s.state == establishing:
		e.endSession()
	case ends || !e.inRadioLevel():
	case s.state == noSession:
		e.openSession(starts)
	case e.inSession() && modes(etcs.SH, etcs.PT).has(e.mode):
		e.sendRepeatedly(positionReport)
	}
}

// reportPosition follows 3.6.5.1.4, once the cycle's changes are made (3.6.5.1.4.1).
func (e *EVC) reportPosition() {
	if !e.inSession() {
		return
	}
	r := &e.session.reports
	moving := !e.standstill()
	stopped := r.moving && !moving && standstillModes.has(e.mode)
	r.moving = moving
	if train := e.mission.train; r.exit.present && train != nil && e.front()-e.doubt(0)-train.Length > r.exit.value {
		r.exit.present, r.left = false, true
	}
	if r.left {
		r.left = false
		e.sendRepeatedly(positionReport) // 5.10.3.3.3, 5.10.3.3.5, 5.10.3.15.4
	}
	if e.reportScheduled() || r.due || stopped || r.status != (status{e.mode, e.level}) {
		e.sendRadio(positionReport)
	}
	for len(r.errors) > 0 {
		e.sendRadio(positionReport)
	}
}

// sendRadio sends a message with the content that it has now. While the connection
// is lost, it counts as sent (3.5.4.5).
func (e *EVC) sendRadio(id messageID) {
	const byStart = 1
	s := &e.session
	e.stamp = timeStamp(max(time.Duration(e.stamp+1), e.now/centisecond)) // 3.16.3.3.2
	p := e.draftMessage().set("NID_MESSAGE", uint64(id)).set("T_TRAIN", uint64(e.stamp)).set("NID_ENGINE", engineID)
	switch id {
	case acknowledgement:
		p.set("T_TRAIN", uint64(s.heard.value))
	case sessionEstablished:
		p.packet(versionsPacket).set("M_VERSION", ownVersion).set("N_ITER", 1).set("M_VERSION", ownVersion-1)
	case authorityRequest:
		e.addReport(p.set("Q_MARQSTREASON", byStart))
	case validatedTrainData:
		s.trainData = some(e.stamp)
		e.addReport(p).packet(trainDataPacket).trainCategories(*e.mission.train).
			set("N_AXLE", unknownAxles).traction().set("N_ITER", uint64(len(e.nationalSystems)))
		for _, ntc := range e.nationalSystems {
			p.set("NID_NTC", uint64(ntc))
		}
	case shuntingRequest:
		s.shunting = some(e.stamp)
		e.addReport(p)
	case endOfMission:
		e.addReport(p)
	case startPositionReport:
		e.addNews(e.addReport(p.set("Q_STATUS", e.position.status())))
	case positionReport:
		e.addNews(e.addReport(p))
	}
	data, err := codec.Radio.Encode(p.fields)
	if err != nil {
		e.err = fmt.Errorf("cannot encode its radio message %d: %w", id, err)
	} else if s.connected {
		e.emit(radioDelay, dut.Radio{Event: dut.RadioMessage, Data: data})
		e.recordRadio(toRBCRecord, data)
	}
}

// status is Q_STATUS.
func (p *position) status() uint64 {
	const invalid, valid, unknown = 0, 1, 2
	switch {
	case p.lrbg() == nil:
		return unknown
	case p.invalid:
		return invalid
	}
	return valid
}

// addReport adds packet 0.
func (e *EVC) addReport(p *outgoing) *outgoing {
	const noIntegrity = 0
	r := &e.session.reports
	r.status, r.due = status{e.mode, e.level}, false
	e.schedule.lastAt, e.schedule.lastRun = e.now, e.odometer.run(e.now)
	var lrbg landmark
	if l := e.position.lrbg(); l != nil {
		lrbg = *l
	}
	movement, _ := e.headings(e.now)
	e.addPosition(p.packet(positionPacket)).set("Q_LENGTH", noIntegrity).
		set("V_TRAIN", steps(min(e.speed(), maxTrainSpeed*etcs.KMH))).set("Q_DIRTRAIN", lrbg.direction(movement))
	return p.set("M_MODE", uint64(e.mode)).level(e.level)
}

// addNews adds an error (3.16.4) and a train running number (3.18.4.5.4) that are yet to be reported.
func (e *EVC) addNews(p *outgoing) {
	r := &e.session.reports
	if len(r.errors) > 0 {
		p.packet(errorPacket).set("M_ERROR", uint64(r.errors[0]))
		r.errors = r.errors[1:]
	}
	if r.trainNumber && e.mission.trainNumber != "" {
		p.packet(trainNumberPacket).set("NID_OPERATIONAL", e.mission.codedNumber())
	}
	r.trainNumber = false
}
