package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// recordID is the NID_MESSAGE of a juridical record.
type recordID uint8

// The records of SUBSET-027 4.2.1.1.
const (
	recordGeneral         recordID = 1
	recordTrainData       recordID = 2
	recordEmergencyBrake  recordID = 3
	recordServiceBrake    recordID = 4
	recordTelegram        recordID = 6
	recordFromRBC         recordID = 9
	recordToRBC           recordID = 10
	recordDriverAction    recordID = 11
	recordSTM             recordID = 14
	recordSymbols         recordID = 21
	recordSleeping        recordID = 30
	recordPassiveShunting recordID = 31
	recordNonLeading      recordID = 32
	recordCab             recordID = 38
	recordDirection       recordID = 39
	recordTraction        recordID = 40
	recordTrainNumber     recordID = 49
)

// The offsets in the common header (SUBSET-027 4.2.2.2, 4.2.3). The rules read the few bits that they need, as there are many records.
const (
	atLength, atDate, atScale, atLRBG, atDistance, atSpeed = 8, 19, 57, 59, 83, 132
	atDriver, atEngine, atLevel, atMode, atBody            = 142, 270, 301, 304, 308
)

// record is one whose length is right.
type record struct {
	bits
	at time.Duration
}

func (r record) id() recordID                  { return recordID(r.bits[0]) }
func (r record) body(offset, width int) uint64 { return r.read(atBody+offset, width) }
func (r record) engine() uint64                { return r.read(atEngine, 24) }

func (r record) status() status {
	return status{etcs.Mode(r.read(atMode, 4)), etcs.Level{Kind: etcs.LevelKind(r.read(atLevel, 3))}, true, true}
}

func (r record) clock() (time.Time, bool) {
	return clockOf(r.read(atDate, 7), r.read(atDate+7, 4), r.read(atDate+11, 5), r.read(atDate+16, 5), r.read(atDate+21, 6), r.read(atDate+27, 6))
}

func wellFormed(data bits) bool {
	return 8*len(data) >= atBody && data.read(atLength, 11) == uint64(len(data))
}

// recorder passes the records on.
type recorder struct {
	byID     map[recordID][]func(record)
	everyOne []func(record)
	// since is when the first one came after the power-up, and forever until then.
	since time.Duration
	// whole says that one has come which no case looks at. Until then, the adaptor may pass on only those that the cases need.
	whole bool
}

var beyondTheCases = []recordID{
	recordTrainData, recordSleeping, recordPassiveShunting, recordNonLeading, recordCab, recordDirection, recordTraction, recordTrainNumber,
}

func recorderOf(w *scene.Watch) *recorder {
	return scene.Shared(w, func(w *scene.Watch) *recorder {
		all := &recorder{byID: map[recordID][]func(record){}, since: forever}
		scene.On(w, func(dut.Power, trace.Way) { all.since = forever })
		scene.On(w, func(event dut.Record, _ trace.Way) {
			r := record{bits(event.Data), w.Now}
			if !wellFormed(r.bits) {
				return
			}
			all.since, all.whole = min(all.since, w.Now), all.whole || slices.Contains(beyondTheCases, r.id())
			for _, handle := range all.everyOne {
				handle(r)
			}
			for _, handle := range all.byID[r.id()] {
				handle(r)
			}
		})
		return all
	})
}

func onRecord(w *scene.Watch, handle func(record), id recordID) {
	all := recorderOf(w)
	all.byID[id] = append(all.byID[id], handle)
}

func onAnyRecord(w *scene.Watch, handle func(record)) {
	all := recorderOf(w)
	all.everyOne = append(all.everyOne, handle)
}

// recording says that the on-board has been giving its records since a time.
func recording(w *scene.Watch, from time.Duration) bool {
	return w.Sees(dut.JuridicalInterface) && recorderOf(w).since <= from && running(w, from)
}

// recordDelay is how long a record may follow its event at the port: the 5 s of SUBSET-027 4.1.1.4, and a second to notice it.
func recordDelay(w *scene.Watch) time.Duration { return w.Reaction() + time.Second }

// onRadio subscribes to the radio messages. Sent says that one is the on-board's.
func onRadio(w *scene.Watch, handle func(message bits, sent bool)) {
	scene.On(w, func(r dut.Radio, way trace.Way) {
		if r.Event == dut.RadioMessage {
			handle(bits(r.Data), way == trace.Out)
		}
	})
}

func recordLength(w *scene.Watch) {
	scene.On(w, func(r dut.Record, _ trace.Way) {
		if wellFormed(bits(r.Data)) {
			w.Kept()
		} else {
			w.Broken("a record of %d bytes has L_MESSAGE=%d, and the header alone takes %d bits", len(r.Data), bits(r.Data).read(atLength, 11), atBody)
		}
	})
}
