// Package radio is the on-board's end of the radio: the communication session with
// an RBC, the messages to it, and the checks on those from it.
package radio

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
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
	attempts  opt.Value[int]           // that are left, where they are limited
	lostAt    opt.Value[time.Duration] // the safe connection
	another   bool                     // is to follow this one

	heard     opt.Value[timeStamp] // the RBC's latest
	trainData opt.Value[timeStamp] // sent, and not acknowledged
	shunting  opt.Value[timeStamp] // requested, and not answered
	repeat    opt.Value[repetition]
	request   opt.Value[time.Duration] // when the MA request is due again
	reports   reports
}

// repetition is a message that is sent again until the RBC answers it.
type repetition struct {
	id   MessageID
	due  time.Duration
	left int
}

// Memory is what the radio keeps over a loss of power. The zero value knows no RBC.
type Memory struct {
	rbc   opt.Value[rbcID]
	stamp timeStamp // of the last message
}

// Position is what the radio needs of the train position.
type Position interface {
	position.Locator
	Headings(at time.Duration) (movement, orientation position.Heading)
	LRBG() (position.Landmark, bool)
	Find(position.GroupID) (position.Landmark, bool)
	AddTo(*wire.Draft) *wire.Draft
	Status() uint64
}

// Recorder records the messages to and from an RBC.
type Recorder interface {
	FromRBC(country, number uint64, data []byte)
	ToRBC(country, number uint64, data []byte)
}

// Versions changes the operated system version.
type Versions interface{ Operate(stmctrl.SystemVersion) }

// Buffer holds messages that wait for a level transition.
type Buffer interface{ DropRadioMessages() }

// Wiring is what a Link works with.
type Wiring struct {
	Memory   *Memory
	Position Position
	Recorder Recorder
	Versions Versions
	Buffer   Buffer
	// Levels are the configured ones, whose national systems the RBC is told.
	Levels []etcs.Level
}

// Link is the radio link to an RBC, over one session after another.
type Link struct {
	view            state.View
	cycle           cycle.Output
	memory          *Memory
	position        Position
	recorder        Recorder
	versions        Versions
	buffer          Buffer
	nationalSystems []etcs.NTC

	session  session
	schedule schedule
	started  bool // a mission has started, and not ended (5.4.6)
	draft    wire.Draft
}

// New returns a link without a session.
func New(view state.View, out cycle.Output, w Wiring) *Link {
	l := &Link{view: view, cycle: out, memory: w.Memory, position: w.Position, recorder: w.Recorder, versions: w.Versions, buffer: w.Buffer}
	for _, level := range w.Levels {
		const most = 31 // N_ITER
		if level.Kind == etcs.LevelNTC && len(l.nationalSystems) < most {
			l.nationalSystems = append(l.nationalSystems, level.NTC)
		}
	}
	return l
}

// InSession says whether a session is established.
func (l *Link) InSession() bool { return l.session.state == established }

// Idle says whether there is no session, not even one that starts or ends.
func (l *Link) Idle() bool { return l.session.state == noSession }

// KeepsDriverWaiting says that the RBC's answer is awaited in a start of mission
// (ERA_ERTMS_015560 11.7.2 A31, 11.7.3 S8 and S9).
func (l *Link) KeepsDriverWaiting() bool {
	opening := l.session.state == establishing
	return l.view.InRadioLevel() && l.view.Mode() == etcs.SB && (opening || l.AwaitsTrainDataAck() && l.view.Mission().Complete())
}

// Connected says whether the safe connection is up.
func (l *Link) Connected() bool { return l.session.connected }

// Lost says whether the safe connection of a session is lost.
func (l *Link) Lost() bool { return l.session.lostAt.Present }

// SetRBC stores the RBC that the driver has entered.
func (l *Link) SetRBC(rbc dut.RBC) {
	l.memory.rbc = opt.Some(rbcID{uint64(rbc.Country), uint64(rbc.ID)})
}

// Open calls the stored RBC, if there is one (3.5.3.4, 3.5.3.5.2, 3.5.3.7 a).
func (l *Link) Open(persistent bool) {
	s := &l.session
	if !l.memory.rbc.Present || s.rbc == l.memory.rbc.Value && (s.state == establishing || s.state == established) {
		return // 3.5.3.4.1
	}
	if l.Close(); s.state == terminating {
		s.another = true
		return
	}
	*s = session{state: establishing, rbc: l.memory.rbc.Value, attempts: opt.When(!persistent, callAttempts)}
	l.cycle.Emit(cycle.RadioDelay, dut.Radio{Event: dut.RadioCall})
}

// Close follows 3.5.3.8 and 3.5.5.2.
func (l *Link) Close() {
	s := &l.session
	s.another = false
	switch s.state {
	case establishing:
		l.endSession()
	case established:
		s.state, s.request.Present = terminating, false
		l.sendRepeatedly(sessionTermination)
	}
}

func (l *Link) endSession() {
	another := l.session.another
	if l.session.connected || l.session.state == establishing {
		l.cycle.Emit(cycle.RadioDelay, dut.Radio{Event: dut.RadioReleased})
	}
	l.session = session{}
	l.buffer.DropRadioMessages()
	if another {
		l.Open(true)
	}
}

// TakeOrder takes packet 42 (3.5.3.5, 3.5.3.13, 4.8.4 [3]).
func (l *Link) TakeOrder(p codec.Packet) {
	const terminate, lastKnown = 0, 16383
	if wire.Value(p, "Q_RBC") == terminate {
		l.Close()
		return
	}
	if number := wire.Value(p, "NID_RBC"); number != lastKnown {
		l.memory.rbc = opt.Some(rbcID{wire.Value(p, "NID_C"), number})
	}
	if !modes.Shunting.Has(l.view.Mode()) && (l.view.Mode() != etcs.SL || wire.Value(p, "Q_SLEEPSESSION") == 1) {
		l.Open(true)
	}
}

// Take takes an event, and returns the message that it brings for the other parts.
func (l *Link) Take(event dut.Radio) (Message, bool) {
	s := &l.session
	switch {
	case s.state == noSession:
	case event.Event == dut.RadioReleased:
		l.loseConnection()
	case event.Event == dut.RadioMessage && s.connected:
		l.recorder.FromRBC(s.rbc.country, s.rbc.number, event.Data)
		return l.receiveRadio(event.Data)
	case event.Event == dut.RadioConnected && !s.connected:
		s.connected, s.lostAt.Present = true, false
		if s.state == establishing {
			l.sendRadio(sessionInitiation) // 3.5.3.7 b)
		} else if s.trainData.Present {
			l.ReportTrainData() // 3.18.3.4.2
		}
	}
	return Message{}, false
}

// loseConnection follows 3.5.3.7 a) and 3.5.4.
func (l *Link) loseConnection() {
	s := &l.session
	s.connected = false
	s.attempts.Value--
	if s.state == terminating || s.attempts == opt.Some(0) {
		s.state = terminating // there is nothing left to release
		l.endSession()
		return
	}
	if s.state == established && !s.lostAt.Present {
		s.lostAt = opt.Some(l.view.Now())
	}
	l.cycle.Emit(cycle.RadioDelay, dut.Radio{Event: dut.RadioCall})
}

// takeSystemVersion follows 3.5.3.7 d), 3.18.3.4 and 5.4.3.2 D32.
func (l *Link) takeSystemVersion(version uint64) {
	s := &l.session
	s.state, s.attempts = established, opt.Value[int]{}
	if trackside.MajorVersion(version) != trackside.HighestVersion {
		l.sendRadio(noCompatibleVersion)
		l.Close()
		return
	}
	if l.view.InRadioLevel() {
		l.versions.Operate(trackside.HighestVersion) // 3.17.2.8
	}
	l.sendRadio(sessionEstablished)
	s.reports = reports{status: l.view.Status(), trainNumber: true}
	if l.view.Mode() == etcs.SB {
		l.sendRadio(startPositionReport)
	} else {
		l.sendRadio(positionReport) // 3.6.5.1.4 h)
	}
	l.ReportTrainData()
}

func (l *Link) sendRepeatedly(id MessageID) {
	l.session.repeat = opt.Some(repetition{id, l.view.Now() + repetitionWait, repetitions})
	l.sendRadio(id)
}

// answered ends the repetition of a message.
func (s *session) answered(id MessageID) {
	if s.repeat.Value.id == id {
		s.repeat = opt.Value[repetition]{}
	}
}

// Supervise runs the timers (3.5.4.2.1, 3.5.5.3, 3.8.2.6, 5.5.4, 5.6.4, 5.10.3.15.4, 5.11.4).
func (l *Link) Supervise() {
	s := &l.session
	if s.lostAt.Present && l.view.Now() >= s.lostAt.Value+sessionHoldTime {
		s.another = s.state == established // 3.5.3.4 f)
		l.endSession()
	}
	if s.request.Present && l.view.Now() >= s.request.Value {
		l.RequestAuthority()
	}
	switch r := &s.repeat.Value; {
	case !s.repeat.Present || l.view.Now() < r.due:
	case r.left > 0:
		r.due, r.left = l.view.Now()+repetitionWait, r.left-1
		l.sendRadio(r.id)
	case s.state == terminating:
		l.endSession()
	default:
		l.Close()
	}
}
