package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// The fixed values of A.3.1.
const (
	callAttempts    = 3
	repetitions     = 3
	repetitionWait  = 15 * time.Second
	requestCycle    = 60 * time.Second
	sessionHoldTime = 5 * time.Minute
)

// rbcID is NID_C and NID_RBC.
type rbcID struct{ country, number uint64 }

// sessionState is how far a communication session has come (3.5).
type sessionState uint8

const (
	noSession sessionState = iota
	establishing
	established
	terminating
)

// session is the communication session with an RBC.
type session struct {
	state     sessionState
	rbc       rbcID
	connected bool
	attempts  optional[int]           // that are left, where they are limited
	lostAt    optional[time.Duration] // the safe connection
	another   bool                    // is to follow this one

	heard     optional[timeStamp] // the RBC's latest
	trainData optional[timeStamp] // sent, and not acknowledged
	shunting  optional[timeStamp] // requested, and not answered
	repeat    optional[repetition]
	request   optional[time.Duration] // when the MA request is due again
	reports   reports
}

// repetition is a message that is sent again until the RBC answers it.
type repetition struct {
	id   messageID
	due  time.Duration
	left int
}

func (e *EVC) inRadioLevel() bool { return e.level.Kind >= etcs.Level2 }

func (e *EVC) inSession() bool { return e.session.state == established }

// openSession calls the stored RBC, if there is one (3.5.3.4, 3.5.3.5.2, 3.5.3.7 a).
func (e *EVC) openSession(persistent bool) {
	s := &e.session
	if !e.rbc.present || s.rbc == e.rbc.value && (s.state == establishing || s.state == established) {
		return // 3.5.3.4.1
	}
	if e.closeSession(); s.state == terminating {
		s.another = true
		return
	}
	*s = session{state: establishing, rbc: e.rbc.value, attempts: when(!persistent, callAttempts)}
	e.emit(radioDelay, dut.Radio{Event: dut.RadioCall})
}

// closeSession follows 3.5.3.8 and 3.5.5.2.
func (e *EVC) closeSession() {
	s := &e.session
	s.another = false
	switch s.state {
	case establishing:
		e.endSession()
	case established:
		s.state, s.request.present = terminating, false
		e.sendRepeatedly(sessionTermination)
	}
}

func (e *EVC) endSession() {
	another := e.session.another
	if e.session.connected || e.session.state == establishing {
		e.emit(radioDelay, dut.Radio{Event: dut.RadioReleased})
	}
	e.session = session{}
	if e.order != nil {
		e.order.buffer = slices.DeleteFunc(e.order.buffer, func(m trackMessage) bool { return m.radio }) // 4.8.5.4 c)
	}
	if another {
		e.openSession(true)
	}
}

// takeSessionOrder takes packet 42 (3.5.3.5, 3.5.3.13, 4.8.4 [3]).
func (e *EVC) takeSessionOrder(p codec.Packet) {
	const terminate, lastKnown = 0, 16383
	if value(p, "Q_RBC") == terminate {
		e.closeSession()
		return
	}
	if number := value(p, "NID_RBC"); number != lastKnown {
		e.rbc = some(rbcID{value(p, "NID_C"), number})
	}
	if !shuntingModes.has(e.mode) && (e.mode != etcs.SL || value(p, "Q_SLEEPSESSION") == 1) {
		e.openSession(true)
	}
}

func (e *EVC) takeRadio(event dut.Radio) {
	s := &e.session
	switch {
	case s.state == noSession:
	case event.Event == dut.RadioReleased:
		e.loseConnection()
	case event.Event == dut.RadioMessage && s.connected:
		e.recordRadio(fromRBCRecord, event.Data)
		e.receiveRadio(event.Data)
	case event.Event == dut.RadioConnected && !s.connected:
		s.connected, s.lostAt.present = true, false
		if s.state == establishing {
			e.sendRadio(sessionInitiation) // 3.5.3.7 b)
		} else if s.trainData.present {
			e.reportTrainData() // 3.18.3.4.2
		}
	}
}

// loseConnection follows 3.5.3.7 a) and 3.5.4.
func (e *EVC) loseConnection() {
	s := &e.session
	s.connected = false
	s.attempts.value--
	if s.state == terminating || s.attempts == some(0) {
		s.state = terminating // there is nothing left to release
		e.endSession()
		return
	}
	if s.state == established && !s.lostAt.present {
		s.lostAt = some(e.now)
	}
	e.emit(radioDelay, dut.Radio{Event: dut.RadioCall})
}

// takeSystemVersion follows 3.5.3.7 d), 3.18.3.4 and 5.4.3.2 D32.
func (e *EVC) takeSystemVersion(version uint64) {
	s := &e.session
	s.state, s.attempts = established, optional[int]{}
	if majorVersion(version) != highestVersion {
		e.sendRadio(noCompatibleVersion)
		e.closeSession()
		return
	}
	if e.inRadioLevel() {
		e.operated = highestVersion // 3.17.2.8
	}
	e.sendRadio(sessionEstablished)
	s.reports = reports{status: status{e.mode, e.level}, trainNumber: true}
	if e.mode == etcs.SB {
		e.sendRadio(startPositionReport)
	} else {
		e.sendRadio(positionReport) // 3.6.5.1.4 h)
	}
	e.reportTrainData()
}

func (e *EVC) sendRepeatedly(id messageID) {
	e.session.repeat = some(repetition{id, e.now + repetitionWait, repetitions})
	e.sendRadio(id)
}

// answered ends the repetition of a message.
func (s *session) answered(id messageID) {
	if s.repeat.value.id == id {
		s.repeat = optional[repetition]{}
	}
}

// superviseSession runs the timers (3.5.4.2.1, 3.5.5.3, 3.8.2.6, 5.5.4, 5.6.4, 5.10.3.15.4, 5.11.4).
func (e *EVC) superviseSession() {
	s := &e.session
	if s.lostAt.present && e.now >= s.lostAt.value+sessionHoldTime {
		s.another = s.state == established // 3.5.3.4 f)
		e.endSession()
	}
	if s.request.present && e.now >= s.request.value {
		e.requestAuthority()
	}
	switch r := &s.repeat.value; {
	case !s.repeat.present || e.now < r.due:
	case r.left > 0:
		r.due, r.left = e.now+repetitionWait, r.left-1
		e.sendRadio(r.id)
	case s.state == terminating:
		e.endSession()
	default:
		e.closeSession()
	}
}
