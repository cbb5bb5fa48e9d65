// Package rbc simulates the RBC at application level. By itself it keeps up the
// session and answers the requests of a start of mission; authorities come from
// the preamble and the steps. Clause numbers are those of SUBSET-026.
package rbc

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	reaction      = 200 * time.Millisecond
	version2      = 0b010_0000
	noLimit       = 32767
	validPosition = 1 // Q_STATUS
)

// The messages of 8.5.
const (
	srAuthorisation  = 2
	exitFromTrip     = 6
	trainDataAck     = 8
	generalMessage   = 24
	shuntingAllowed  = 28
	systemVersion    = 32
	terminationAck   = 39
	trainAccepted    = 41
	trainData        = 129
	shuntingRequest  = 130
	authorityRequest = 132
	endOfMission     = 150
	initiation       = 155
	termination      = 156
	startOfMission   = 157
)

// Bench is what the RBC needs of the bench.
type Bench interface {
	Now() time.Duration
	After(delay time.Duration, run func())
	Send(input dut.Event)
	Break(err error)
}

// RBC is the simulated RBC.
type RBC struct {
	// ShuntingArea goes with a permission to shunt.
	ShuntingArea []plan.Packet
	// HasTrainData says that it has acknowledged the latest train data of this session.
	HasTrainData bool

	bench    Bench
	ids      *plan.Identities
	identity dut.RBC
	position position
	// epoch counts the changes of connection and session. An answer that one of them overtakes is dropped.
	epoch int
	session
}

// session is what the RBC forgets when a new one is initiated.
type session struct {
	clock clock
	mode  etcs.Mode
	level etcs.LevelKind
	// unacknowledged counts the train data whose acknowledgement has not gone out yet.
	unacknowledged int
	// held are answers that wait for it.
	held       []plan.RadioMessage
	terminated bool
}

// New returns an RBC that knows no train.
func New(b Bench, ids *plan.Identities, identity dut.RBC) *RBC {
	return &RBC{bench: b, ids: ids, identity: identity, position: nowhere()}
}

// Passed tells the RBC that the train passes a group which is marked as linked.
func (r *RBC) Passed(group uint16) {
	r.position.pass(groupID(r.ids.Country)<<groupBits | groupID(group))
}

// Located says that the on-board has reported the last of those groups as its LRBG, or there is none.
func (r *RBC) Located() bool { return r.position.reported || r.position.passed == unknownLRBG }

// Owes says that train data awaits its acknowledgement, until which the on-board rejects authorities (4.8.3.1.1 [3]).
func (r *RBC) Owes() bool { return r.unacknowledged > 0 }

// Call is the order to establish a session with this RBC.
func (r *RBC) Call() plan.Packet { return plan.SessionOrder(r.identity, true) }

// Send transmits a message.
func (r *RBC) Send(message plan.RadioMessage) {
	data, err := r.ids.Radio(message, uint64(r.clock.next(r.bench.Now())), uint64(r.position.lrbg))
	r.bench.Break(err)
	r.bench.Send(dut.Radio{Event: dut.RadioMessage, Data: data})
}

// Hear takes an event from the on-board. A malformed message is the monitor's matter.
func (r *RBC) Hear(event dut.Radio) {
	switch event.Event {
	case dut.RadioCall:
		r.dropAnswers()
		r.soon(func() { r.bench.Send(dut.Radio{Event: dut.RadioConnected}) })
	case dut.RadioReleased:
		r.dropAnswers() // the session outlasts its connection (3.5.4.1)
	case dut.RadioMessage:
		if message, err := codec.Radio.Decode(event.Data); err == nil {
			r.take(message)
		}
	case dut.RadioConnected:
	}
}

func (r *RBC) take(message codec.Message) {
	get := func(name string) uint64 { value, _ := message.Get(name); return value }
	id, sent := get("NID_MESSAGE"), get("T_TRAIN")
	if id == initiation {
		r.dropAnswers()
		r.session, r.HasTrainData = session{}, false
		r.position.forget()
	}
	if r.terminated && id != termination {
		return // 3.5.5.4
	}
	r.clock.hear(r.bench.Now(), stamp(sent))
	if mode, reported := message.Get("M_MODE"); reported {
		r.position.hear(groupID(get("NID_LRBG")))
		r.takeStatus(etcs.Mode(mode), etcs.LevelKind(get("M_LEVEL")))
	}
	answered := []plan.Field{plan.Num("T_TRAIN", sent)}
	switch id {
	case initiation:
		r.reply(plan.RadioMessage{ID: systemVersion, Fields: []plan.Field{plan.Num("M_VERSION", version2)}})
	case startOfMission:
		if get("Q_STATUS") != validPosition { // 5.4.3.2: A33 has no answer, and A34 leads to A23
			r.position.disown(groupID(get("NID_LRBG")))
			r.reply(plan.RadioMessage{ID: trainAccepted})
		}
	case trainData:
		r.acknowledge(plan.RadioMessage{ID: trainDataAck, Fields: answered})
	case authorityRequest:
		if r.mode == etcs.SB {
			r.grant(plan.RadioMessage{ID: srAuthorisation, Fields: []plan.Field{plan.Num("Q_SCALE", 1), plan.Num("D_SR", noLimit)}})
		}
	case shuntingRequest:
		r.grant(plan.RadioMessage{ID: shuntingAllowed, Fields: answered, Packets: r.ShuntingArea})
	case endOfMission:
		r.dismiss() // 5.5.3.1.3
	case termination:
		r.dropAnswers()
		r.terminated, r.HasTrainData = true, false
		r.reply(plan.RadioMessage{ID: terminationAck})
	}
}

// takeStatus answers the changes of mode and level that the on-board would otherwise report again and again.
// It leaves out the change to SH (5.6.2.2 S100), since some cases use the session in that mode.
func (r *RBC) takeStatus(mode etcs.Mode, level etcs.LevelKind) {
	if mode == etcs.PT && r.mode != etcs.PT {
		r.reply(plan.RadioMessage{ID: exitFromTrip}) // 5.11.2.2
	}
	byRadio := func(kind etcs.LevelKind) bool { return plan.Level{Kind: kind}.ByRadio() }
	if byRadio(r.level) && !byRadio(level) {
		r.dismiss() // 5.10.3.3.4, 5.10.3.15.4
	}
	r.mode, r.level = mode, level
}

func (r *RBC) dismiss() {
	r.reply(plan.RadioMessage{ID: generalMessage, Packets: []plan.Packet{plan.SessionOrder(r.identity, false)}})
}

func (r *RBC) acknowledge(ack plan.RadioMessage) {
	r.unacknowledged, r.HasTrainData = r.unacknowledged+1, false
	r.soon(func() {
		r.Send(ack)
		if r.unacknowledged--; r.Owes() {
			return
		}
		for _, answer := range r.held {
			r.Send(answer)
		}
		r.held, r.HasTrainData = nil, true
	})
}

// grant is reply for an answer that must not overtake an acknowledgement of train data.
func (r *RBC) grant(answer plan.RadioMessage) {
	r.soon(func() {
		if r.Owes() {
			r.held = append(r.held, answer)
		} else {
			r.Send(answer)
		}
	})
}

func (r *RBC) reply(answer plan.RadioMessage) { r.soon(func() { r.Send(answer) }) }

func (r *RBC) soon(run func()) {
	epoch := r.epoch
	r.bench.After(reaction, func() {
		if r.epoch == epoch {
			run()
		}
	})
}

func (r *RBC) dropAnswers() { r.epoch, r.unacknowledged, r.held = r.epoch+1, 0, nil }
