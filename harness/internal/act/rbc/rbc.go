// Package rbc simulates the RBC at application level. By itself it keeps up the
// session and answers the requests of a start of mission; authorities come from
// the preamble and the steps.
package rbc

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	reaction = 200 * time.Millisecond
	// stampUnit is that of T_TRAIN.
	stampUnit   = 10 * time.Millisecond
	unknownLRBG = 1<<24 - 1
	groupBits   = 14
	version2    = 0b010_0000
	noLimit     = 32767
)

// The messages of SUBSET-026 8.5.
const (
	srAuthorisation  = 2
	exitFromTrip     = 6
	trainDataAck     = 8
	shuntingAllowed  = 28
	systemVersion    = 32
	terminationAck   = 39
	trainAccepted    = 41
	trainData        = 129
	shuntingRequest  = 130
	authorityRequest = 132
	initiation       = 155
	termination      = 156
	startOfMission   = 157
)

// RBC is the simulated RBC.
type RBC struct {
	// ShuntingArea goes with a permission to shunt.
	ShuntingArea []plan.Packet
	// HasTrainData says that it has acknowledged the train data.
	HasTrainData bool

	bench *bench.Bench
	ids   *plan.Identities
	// heard is when the on-board's clock read stamp.
	heard       time.Duration
	stamp, sent uint64
	lrbg        uint64
	mode        etcs.Mode
}

// New returns an RBC that knows no train.
func New(b *bench.Bench, ids *plan.Identities) *RBC {
	return &RBC{bench: b, ids: ids, lrbg: unknownLRBG}
}

// Knows says whether the on-board last reported its position from that balise group.
func (r *RBC) Knows(group uint16) bool {
	return r.lrbg == uint64(r.ids.Country)<<groupBits|uint64(group)
}

// Send transmits a message, stamped with the on-board's time as far as it is known (3.16.3.2).
func (r *RBC) Send(message plan.RadioMessage) {
	r.sent = max(r.sent+1, r.stamp+uint64((r.bench.Now()-r.heard)/stampUnit))
	data, err := r.ids.Radio(message, r.sent, r.lrbg)
	r.bench.Break(err)
	r.bench.Send(dut.Radio{Event: dut.RadioMessage, Data: data})
}

func (r *RBC) reply(id uint8, packets []plan.Packet, fields ...plan.Field) {
	r.bench.After(reaction, func() { r.Send(plan.RadioMessage{ID: id, Fields: fields, Packets: packets}) })
}

// Hear takes an event from the on-board. A malformed message is the monitor's matter.
func (r *RBC) Hear(event dut.Radio) {
	if event.Event == dut.RadioCall {
		r.bench.After(reaction, func() { r.bench.Send(dut.Radio{Event: dut.RadioConnected}) })
	}
	message, err := codec.Radio.Decode(event.Data)
	if event.Event != dut.RadioMessage || err != nil {
		return
	}
	r.stamp, _ = message.Get("T_TRAIN")
	r.heard = r.bench.Now()
	if mode, reported := message.Get("M_MODE"); reported {
		r.lrbg, _ = message.Get("NID_LRBG")
		if etcs.Mode(mode) == etcs.PT && r.mode != etcs.PT {
			r.reply(exitFromTrip, nil)
		}
		r.mode = etcs.Mode(mode)
	}
	answered := plan.Num("T_TRAIN", r.stamp)
	switch id, _ := message.Get("NID_MESSAGE"); id {
	case initiation:
		r.reply(systemVersion, nil, plan.Num("M_VERSION", version2))
	case startOfMission:
		r.reply(trainAccepted, nil)
	case trainData:
		r.reply(trainDataAck, nil, answered)
		r.bench.After(reaction, func() { r.HasTrainData = true })
	case authorityRequest:
		if r.mode == etcs.SB {
			r.reply(srAuthorisation, nil, plan.Num("Q_SCALE", 1), plan.Num("D_SR", noLimit))
		}
	case shuntingRequest:
		r.reply(shuntingAllowed, r.ShuntingArea, answered)
	case termination:
		r.reply(terminationAck, nil)
	}
}
