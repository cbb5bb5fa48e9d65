package etcsdata

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// journal holds the events of a kind against the records of them.
type journal struct {
	w  *scene.Watch
	id recordID
	// lead is how long a record may come before its event shows.
	lead   time.Duration
	events []*event
}

type event struct {
	at             time.Duration
	fits           func(record) bool
	owed, recorded bool
}

func newJournal(w *scene.Watch, id recordID, lead time.Duration) *journal {
	statusOf(w)
	recorderOf(w)
	return &journal{w: w, id: id, lead: lead}
}

// may adds an event that can be recorded.
func (j *journal) may(fits func(record) bool) *event {
	stale := func(e *event) bool { return e.at < j.w.Now-recordDelay(j.w)-j.lead }
	for len(j.events) > 0 && stale(j.events[0]) {
		j.events = j.events[1:]
	}
	j.events = append(j.events, &event{at: j.w.Now, fits: fits})
	return j.events[len(j.events)-1]
}

// must adds one that has to be.
func (j *journal) must(what func() string, fits func(record) bool) {
	w, e := j.w, j.may(fits)
	e.owed = true
	w.After(recordDelay(w)+j.lead, func() {
		if !e.recorded && recording(w, e.at) {
			w.Broken("%s %v ago, and no record %d holds it", what(), w.Now-e.at, j.id)
		}
	})
}

// record looks for a record's event, and says what is wrong if there is none. One for all STMs stands for several events.
func (j *journal) record(r record, several bool, unfounded func() string) {
	w := j.w
	found := func() (found bool) {
		for _, owed := range [...]bool{true, false} {
			for _, e := range j.events {
				if e.owed == owed && !e.recorded && e.at >= r.at-recordDelay(w) && (several || !found) && e.fits(r) {
					e.recorded, found = true, true
				}
			}
		}
		return found
	}
	early := found()
	if early {
		w.Kept()
	}
	if !early || several {
		w.After(j.lead, func() {
			if late := found(); !early && late {
				w.Kept()
			} else if !early && (!w.Recording || recorderOf(w).since < r.at-recordDelay(w)) {
				w.Broken("record %d %s", j.id, unfounded())
			}
		})
	}
}

// tick counts a record for all the events that it fits, and asks for none.
func (j *journal) tick(r record) {
	for _, e := range j.events {
		e.recorded = e.recorded || e.fits(r)
	}
}

func sameBytes(r record, offset int, data bits, count int) bool {
	for at := 0; at < count; at += 64 {
		if width := min(64, count-at); r.body(offset+at, width) != data.read(at, width) {
			return false
		}
	}
	return atBody+offset+count <= 8*len(r.bits)
}

// recordedTelegrams compares up to packet 255, as the fill after it may be left out.
func recordedTelegrams(w *scene.Watch) {
	const header, atCountry, atGroup = 50, 25, 35
	if !w.Sees(dut.BaliseInterface) {
		return
	}
	j, track := newJournal(w, recordTelegram, 0), tracksideOf(w)
	scene.On(w, func(b dut.Balise, _ trace.Way) {
		telegram := track.received[len(track.received)-1]
		j.must(func() string {
			return fmt.Sprintf("balise %d of group %d was passed", value(telegram, "N_PIG")+1, value(telegram, "NID_BG"))
		},
			func(r record) bool { return sameBytes(r, 0, bits(b.Data), max(header, telegram.Bits)) })
	})
	onRecord(w, func(r record) {
		j.record(r, false, func() string {
			return fmt.Sprintf("holds a telegram of group %d in country %d that is not one of those just sent", r.body(atGroup, 14), r.body(atCountry, 10))
		})
	}, recordTelegram)
}

func recordedRadio(w *scene.Watch) {
	const atMessage = 10 + 14 // after NID_C and NID_RBC
	if !w.Sees(dut.RadioInterface) {
		return
	}
	for _, sent := range []bool{false, true} {
		j, way := newJournal(w, recordFromRBC+recordID(bit(sent)), time.Duration(bit(sent))*w.Reaction()), either(sent, "to", "from")
		onRadio(w, func(message bits, outward bool) {
			if outward == sent {
				j.must(func() string { return fmt.Sprintf("message %d went %s the RBC", message.read(0, 8), way) },
					func(r record) bool { return sameBytes(r, atMessage, message, 8*len(message)) })
			}
		})
		onRecord(w, func(r record) {
			j.record(r, false, func() string {
				return fmt.Sprintf("holds a message %d that is not one of those just sent %s the RBC", r.body(atMessage, 8), way)
			})
		}, j.id)
	}
}

// The values of M_DRIVERACTIONS (SUBSET-027 4.2.4.11) that are not in recordedAs.
var (
	acknowledgements = []uint64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 16, 23, 24, 28}
	levelSelections  = [...]uint64{etcs.Level0: 34, etcs.Level1: 35, etcs.Level2: 36, etcs.Level3: 37, etcs.LevelNTC: 38}
	// impossibleActions are isolation, track ahead free and train integrity. The keys that only change the view may be part of any action.
	impossibleActions = []uint64{18, 22, 26}
	// enteredBy gives the selection that a mode shows to have been taken.
	enteredBy = map[etcs.Mode]dut.Action{etcs.NL: dut.SelectNonLeading, etcs.PS: dut.MaintainShunting}
)

func recordedActions(w *scene.Watch) {
	const trainDataRequested = 20
	c := causesOf(w)
	if !c.driver.known() {
		return
	}
	recorded := map[dut.Action]time.Duration{}
	onRecord(w, func(r record) {
		code, c := r.body(0, 8), c.since(r.at-recordDelay(w)-w.Reaction())
		kind, founded := recordedAs[code], !slices.Contains(impossibleActions, code)
		switch level := slices.Index(levelSelections[:], code); {
		case slices.Contains(acknowledgements, code):
			kind, founded = dut.Acknowledge, c.did(dut.Acknowledge)
		case level >= 0: // a stored level may be revalidated with another action
			founded = c.levelUnsettled() || slices.ContainsFunc(c.driver.actions, func(a *action) bool {
				return a.done >= c.from && a.Level != nil && int(a.Level.Kind) == level
			})
		case code == trainDataRequested:
			founded = c.did(dut.OpenTrainData, dut.ValidateTrainData, dut.EnterDriverID, dut.SelectLevel)
		case kind != "":
			founded = c.did(kind)
		}
		recorded[kind] = r.at
		judge(w, founded, "record 11 holds M_DRIVERACTIONS=%d, which is nothing that the driver has just done", code)
	}, recordDriverAction)
	owe := func(kind dut.Action) {
		if a := c.driver.last(lately(w), kind); a != nil {
			first := c.driver.firstSince(lately(w), kind)
			w.After(recordDelay(w), func() {
				if at, has := recorded[kind]; recording(w, a.at) {
					judge(w, has && at >= first.at, "the driver's action %s has had its effect, and no record 11 holds it", kind)
				}
			})
		}
	}
	c.driver.onTaken(dut.ValidateTrainData, func(*action) { owe(dut.ValidateTrainData) })
	c.status.onAspect(modeAlone, func(_ *witness, before, now status) {
		if owe(enteredBy[now.mode]); before.hasMode && (before.mode == etcs.TR || before.mode == etcs.SB && oneOf(etcs.SN, etcs.UN)(now.mode)) {
			owe(dut.Acknowledge)
		}
	})
	scene.On(w, func(shown dut.Display, _ trace.Way) {
		if shown.Override && !w.Display.Value().Override {
			owe(dut.SelectOverride)
		}
	})
}

func recordedEntries(w *scene.Watch) {
	d := driverOf(w)
	statusOf(w)
	if !d.known() {
		return
	}
	last := never
	onRecord(w, func(r record) {
		last = r.at
		decoded, err := codec.Juridical.Decode(r.bits)
		if err != nil {
			w.Broken("record 2 is malformed: %v", err)
			return
		}
		why := "train data, although the driver has validated none"
		for _, a := range d.actions {
			if a.Train != nil && why != "" {
				why = entered(w, *a.Train)(codec.Packet{Fields: decoded.Fields})
			}
		}
		judge(w, why == "", "record 2 holds %s", why)
	}, recordTrainData)
	d.onTaken(dut.ValidateTrainData, func(a *action) {
		w.After(recordDelay(w), func() {
			if recording(w, a.at) && recorderOf(w).whole { // the same values need no record later in the mission
				judge(w, last != never, "the train data were validated %v ago, and no record 2 holds them", w.Now-a.at)
			}
		})
	})
	onRecord(w, func(r record) {
		if a := d.last(0, dut.EnterTrainNumber); a != nil {
			same := func(a *action) bool { return a.Action == dut.EnterTrainNumber && numberCode(a.Text) == r.body(0, 32) }
			judge(w, slices.ContainsFunc(d.actions, same), "record 49 holds the train running number %08X, but the driver entered %s", r.body(0, 32), a.Text)
		}
	}, recordTrainNumber)
}

// recordedPackets are those of SUBSET-027 4.3.1.1, but for STM-31. STM-15 and STM-43 need a record only when they change.
var recordedPackets = []codec.PacketID{6, 14, 15, 16, 17, 18, 20, 21, 22, 23, 32, 34, 35, 38, 39, 40, 43, 46, 47, 128, 129, 130, 161}

func recordedSTMEvents(w *scene.Watch) {
	const allSTMs, disconnection, packet, supervision = 255, 0, 2, 43
	if !w.Sees(dut.BusInterface) {
		return
	}
	j := newJournal(w, recordSTM, w.Reaction())
	about := func(r record, stm *scene.STM, kind uint64) bool {
		return r.body(8, 2) == kind && (r.body(0, 8) == uint64(stm.ID) || r.body(0, 8) == allSTMs)
	}
	w.OnPacket(func(p scene.Packet) {
		if p.STM == nil {
			return
		}
		fits := func(r record) bool { return about(r, p.STM, packet) && r.holds(atBody+10, p.Fields) }
		if owesRecord(p) && p.ID != supervision {
			j.must(func() string {
				return fmt.Sprintf("packet %v went %s %v", packetName(p.ID), either(p.FromSTM, "from", "to"), p.STM)
			}, fits)
		} else {
			j.may(fits)
		}
	}, recordedPackets...)
	scene.On(w, func(d dut.Disconnect, _ trace.Way) {
		for _, stm := range w.STMs {
			if c := stm.Connections[dut.SAPControl]; c != nil && c.Link == d.Link && stm.Established(dut.SAPControl) {
				j.must(func() string { return fmt.Sprint("the control connection of ", stm, " was closed") }, func(r record) bool { return about(r, stm, disconnection) })
			}
		}
	})
	onRecord(w, func(r record) {
		switch id := codec.PacketID(r.body(10, 8)); {
		case r.body(8, 2) == disconnection: // the safety layers may close a connection that the trace never shows as open
			j.tick(r)
			w.After(j.lead, func() { j.tick(r) })
		case r.body(8, 2) == packet && slices.Contains(recordedPackets, id):
			j.record(r, r.body(0, 8) == allSTMs, func() string {
				return fmt.Sprintf("holds a packet %v of STM %d that is not one of those just on the bus", packetName(id), r.body(0, 8))
			})
		}
	}, recordSTM)
}

// owesRecord leaves out a packet that the on-board may discard, and one that only repeats a state.
func owesRecord(p scene.Packet) bool {
	if !p.FromSTM {
		earlier, has := p.STM.Told[p.ID]
		return !has || p.ID != packetBTMStatus && p.ID != packetAntenna || sameAs(earlier.Packet)(p.Packet) != ""
	}
	if !p.STM.Established(p.Link.SAP) || p.STM.State() == etcs.FA {
		return false
	}
	if p.ID == plan.PacketStateReport {
		return p.Link.SAP == dut.SAPControl && p.STM.Reported.KnownAt(p.At) && etcs.State(p.Value("NID_STMSTATE")) != p.STM.State()
	}
	layout, _ := codec.STM.Packet(p.ID)
	return layout.AllowedIn(uint8(p.STM.State()))
}
