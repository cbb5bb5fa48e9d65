package stm

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// item is one of the Specific NTC Data.
type item struct {
	id       uint64 // NID_DATA
	label    string
	preset   string
	keyboard []string // the dedicated keyboard; without one, a number up to most
	most     uint64
}

// items are those of an invented national system.
var items = [...]item{
	{id: 1, label: "Train category", preset: "Passenger", keyboard: []string{"Passenger", "Freight"}},
	{id: 2, label: "Brake percentage", preset: "100", most: 250},
}

func (it item) accepts(text string) bool {
	if it.keyboard != nil {
		return slices.Contains(it.keyboard, text)
	}
	n, err := strconv.ParseUint(text, 10, 64)
	return err == nil && n <= it.most
}

// step is how far a Specific NTC Data Entry has come.
type step uint8

const (
	idle       step = iota
	started         // it waits for the train data
	mustAsk         // it owes a request
	asked           // it waits for the values
	mustFinish      // it owes the End of Specific NTC Data Entry
	finished        // it waits for the STOP flag, which ends the procedure (10.7.4.3)
)

// entry is the state of the Specific NTC Data.
type entry struct {
	step   step
	values [len(items)]string // the last that passed the checks
	valid  bool               // they passed in the latest entry
}

// reportNeed sends STM-181 (8.2.1.4), which SUBSET-058 7.2.16 does not allow in DE.
func (s *STM) reportNeed() {
	if s.state == etcs.DE {
		return
	}
	var need uint64
	if s.options.NeedsData && !s.entry.valid {
		need = 1
	}
	s.send(dut.SAPControl, packet(fffis.DataNeed).with("Q_DATAENTRY", need))
}

func (s *STM) takeEntryFlag(start bool) {
	s.entry.step = idle // 10.7.4.3
	if start && s.state != etcs.PO {
		s.entry.step, s.entry.valid = started, false // 10.7.4.1
	}
}

// takeTrainData follows 10.7.4.5.
func (s *STM) takeTrainData() {
	switch {
	case s.entry.step != started: // 10.7.4.4
	case s.options.NeedsData:
		s.entry.step = mustAsk
	default:
		s.entry.step = mustFinish
	}
}

// answerEntry sends the STM-179 that it owes. In CO that has to wait (SUBSET-058 7.2.17).
func (s *STM) answerEntry() {
	if owed := s.entry.step == mustAsk || s.entry.step == mustFinish; !owed || s.state == etcs.CO {
		return
	}
	var wanted []item
	next := finished
	if s.entry.step == mustAsk {
		wanted, next = items[:], asked
	}
	p := packet(fffis.DataEntryRequest).with("Q_FOLLOWING", 0).with("N_ITER", uint64(len(wanted)))
	for i, it := range wanted { // 10.7.3.6
		p = p.withItem(it, cmp.Or(s.entry.values[i], it.preset)).with("N_ITER", uint64(len(it.keyboard)))
		for _, key := range it.keyboard {
			p = p.withText("VALUE", key)
		}
	}
	if s.send(dut.SAPControl, p) {
		s.entry.step = next
	}
}

func (f fields) withItem(it item, text string) fields {
	return f.with("NID_DATA", it.id).withText("CAPTION", it.label).withText("VALUE", text)
}

// takeValues checks STM-180 (10.7.4.8).
func (s *STM) takeValues(p codec.Packet) {
	if s.entry.step != asked {
		return
	}
	entered := map[uint64][]byte{}
	var id uint64
	for _, f := range p.Fields {
		switch f.Name {
		case "NID_DATA":
			id = f.Value
		case "X_VALUE":
			entered[id] = append(entered[id], byte(f.Value))
		}
	}
	checked := entry{step: mustFinish, valid: true}
	for i, it := range items {
		checked.values[i] = string(entered[it.id])
		if !it.accepts(checked.values[i]) {
			s.entry.step = mustAsk
			return
		}
	}
	s.entry = checked
}

// showValues follows 10.8.1.3. Until data is entered, it works with its presets.
func (s *STM) showValues() {
	if !s.available() {
		return
	}
	var shown []item
	if s.options.ShowsData {
		shown = items[:]
	}
	p := packet(fffis.DataViewValues).with("Q_FOLLOWING", 0).with("N_ITER", uint64(len(shown)))
	for i, it := range shown {
		p = p.withItem(it, cmp.Or(s.entry.values[i], it.preset))
	}
	s.send(dut.SAPControl, p)
}
