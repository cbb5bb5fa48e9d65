package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// maxDataItems is the size of a request or a view (15.2.1.1, 15.2.1.3).
const maxDataItems = 15

// entryStep is how far an STM's Specific NTC Data Entry has come.
type entryStep uint8

const (
	noEntry entryStep = iota
	awaitingSTM
	awaitingDriver
)

// itemList is Specific NTC Data that can come in several packets (SUBSET-058 8.1.99).
type itemList struct{ complete, partial []dut.DataItem }

// take adds STM-179 or STM-183, and says whether that was the last part.
func (l *itemList) take(from etcs.STMID, p codec.Packet) bool {
	for _, item := range items(p, "NID_DATA") {
		values := items(item, "L_VALUE")
		d := dut.DataItem{STM: from, ID: uint8(value(item, "NID_DATA")), Label: text(item, "X_CAPTION"), Value: text(values[0], "X_VALUE")}
		for _, key := range values[1:] {
			d.Keys = append(d.Keys, text(key, "X_VALUE"))
		}
		if len(l.partial) < maxDataItems {
			l.partial = append(l.partial, d)
		}
	}
	if value(p, "Q_FOLLOWING") == 1 {
		return false
	}
	*l = itemList{complete: l.partial}
	return true
}

// sendTrainData follows the driver's validation of train data (10.4.1.7, 10.7.4.1, 10.7.4.2).
func (e *EVC) sendTrainData(train dut.TrainData) {
	for _, id := range e.control.EnterTrainData() {
		e.requests.add(request{kind: dut.AckSTMFailed, stm: id}) // 10.14.1.2
	}
	for _, s := range e.stms {
		link, connected := e.bus.link(s, dut.SAPControl)
		switch state := s.view.State; {
		case state == etcs.NP, state == etcs.FA:
		case !connected:
			e.control.Missed(s.id)
		case state == etcs.PO:
			e.transmit(link, e.compose(s.id).trainData(train))
		default:
			e.transmit(link, e.compose(s.id).packet(fffis.DataEntryFlag).set("M_DATAENTRYFLAG", 1).trainData(train))
			e.awaitRequest(s)
			if e.control.STM(s.id).UsesData {
				e.openSelection() // ERA_ERTMS_015560 12.7.2 D1
			}
		}
	}
}

// awaitRequest follows 10.7.4.9.
func (e *EVC) awaitRequest(s *stm) {
	s.entry, s.asked = awaitingSTM, itemList{}
	e.control.Await(e.now, s.id, stmctrl.DataEntry)
}

// takeDataRequest takes STM-179, which without data ends the entry (SUBSET-058 7.2.17).
func (e *EVC) takeDataRequest(s *stm, p codec.Packet) {
	switch {
	case s.entry == noEntry:
	case value(p, "N_ITER") == 0:
		e.stopDataEntry(s) // 10.7.4.3 a)
	case s.asked.take(s.id, p):
		s.entry = awaitingDriver
		e.control.StopAwaiting(s.id, stmctrl.DataEntry)
		e.presentRequest(s)
	}
}

// sendValues follows 10.7.4.7, and says whether the values fit into a message.
func (e *EVC) sendValues(s *stm, values []dut.DataItem) bool {
	p := e.compose(s.id).packet(fffis.DataValues).set("N_ITER", uint64(len(values)))
	for _, item := range values {
		p.set("NID_DATA", uint64(item.ID)).set("L_VALUE", uint64(len(item.Value)))
		for _, b := range []byte(item.Value) {
			p.set("X_VALUE", uint64(b))
		}
	}
	const longest = 238 // L_MESSAGE
	if data, err := codec.STM.Encode(p.fields); err != nil || len(data) > longest {
		return false
	}
	e.sendVital(s, p)
	e.awaitRequest(s)
	return true
}

func (e *EVC) stopDataEntry(s *stm) {
	if s.entry == noEntry {
		return
	}
	s.entry = noEntry
	e.control.StopAwaiting(s.id, stmctrl.DataEntry)
	e.send(s, dut.SAPControl, e.compose(s.id).packet(fffis.DataEntryFlag).set("M_DATAENTRYFLAG", 0))
}

// stopDataEntries ends the procedure for all STMs (10.7.4.3 c, d).
func (e *EVC) stopDataEntries() {
	e.dialogue = dialogue{}
	for _, s := range e.stms {
		e.stopDataEntry(s)
	}
}

// openDataView follows 10.8.1.2 and 10.8.1.5.
func (e *EVC) openDataView() {
	e.mission.window, e.mission.starting = dut.DataViewWindow, false
	e.superviseDialogue()
	for _, s := range e.stms {
		s.viewed = itemList{}
		if e.control.Available(s.id) {
			s.viewAwaited = true
			e.send(s, dut.SAPControl, e.compose(s.id).packet(fffis.DataViewRequest))
			e.control.Await(e.now, s.id, stmctrl.DataView)
		}
	}
}

// takeDataView takes STM-183 (10.8.1.4).
func (e *EVC) takeDataView(s *stm, p codec.Packet) {
	if s.viewAwaited && s.viewed.take(s.id, p) {
		s.viewAwaited = false
		e.control.StopAwaiting(s.id, stmctrl.DataView)
	}
}

func sameItem(a, b dut.DataItem) bool {
	return a.STM == b.STM && a.ID == b.ID && a.Label == b.Label && a.Value == b.Value && slices.Equal(a.Keys, b.Keys)
}
