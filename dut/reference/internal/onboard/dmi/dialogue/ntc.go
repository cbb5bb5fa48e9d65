package dialogue

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/entry"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

// sequence is the state of the NTC data dialogue sequence (12.7.2).
type sequence struct {
	open bool
	// chosen is the STM whose data window is open (S3), or whose check of the values is awaited (S4).
	chosen *bus.STM
}

// OpenSelection opens the NTC data selection window (12.7.2 D1).
func (w *Windows) OpenSelection() {
	w.ntc.open, w.ntc.chosen = true, nil
	w.show(dut.NTCSelectionWindow)
}

// PresentRequest takes a complete request. After the STM's check, it leads straight back to the data window (S4).
func (w *Windows) PresentRequest(s *bus.STM) {
	d := &w.ntc
	switch {
	case !d.open && !w.OffersTrainData():
		w.entry.Stop(s) // SUBSET-035 10.7.4.3 c)
		return
	case !d.open:
		w.OpenSelection()
	case d.chosen == s && w.selectable():
		w.window = dut.NTCDataWindow
	case d.chosen == s:
		w.OpenSelection()
	}
}

// selectable follows 12.2.1.4.
func (w *Windows) selectable() bool { return w.OffersTrainData() && !w.requests.Waiting() }

// choosing says that the sequence is in S2: no STM that needs data is awaited.
func (w *Windows) choosing() bool {
	return w.window == dut.NTCSelectionWindow && w.ntc.chosen == nil &&
		!slices.ContainsFunc(w.roster.All(), func(o *bus.STM) bool { return w.entry.Step(o) == entry.AwaitingSTM && o.View().UsesData })
}

// offers says whether an STM's button is enabled.
func (w *Windows) offers(s *bus.STM) bool {
	return w.entry.Step(s) == entry.AwaitingDriver && w.choosing() && w.selectable()
}

// checking says that the sequence is in S4, where all buttons are dead.
func (w *Windows) checking() bool { return w.window == dut.NTCSelectionWindow && w.ntc.chosen != nil }

// EndDataEntry is that button of the selection window (S1, S2).
func (w *Windows) EndDataEntry() {
	if w.window == dut.NTCSelectionWindow && !w.checking() && w.selectable() {
		w.SkipDataEntries()
	}
}

// SelectNTCData opens an STM's data window, if that is offered.
func (w *Windows) SelectNTCData(id etcs.STMID) {
	for _, s := range w.roster.All() {
		if s.ID == id && w.offers(s) {
			w.ntc.chosen, w.window = s, dut.NTCDataWindow
		}
	}
}

// ValidateNTCData goes through S3-1 and S3-2. If a value is refused, nothing changes.
func (w *Windows) ValidateNTCData(entered []dut.DataItem) {
	if w.window != dut.NTCDataWindow {
		return
	}
	s := w.ntc.chosen
	values := slices.Clone(w.entry.Asked(s))
	for _, item := range entered {
		i := slices.IndexFunc(values, func(v dut.DataItem) bool { return v.ID == item.ID })
		if i < 0 {
			return
		}
		values[i].Value = item.Value
	}
	for i := range values {
		if !w.accept(&values[i]) {
			return
		}
	}
	if w.entry.Step(s) == entry.AwaitingDriver && w.entry.SendValues(s, values) {
		w.window = dut.NTCSelectionWindow
	}
}

// accept follows S3-1, and SUBSET-035 10.7.3.8 and 15.2.1.4. It may take leading zeros off the value.
func (w *Windows) accept(item *dut.DataItem) bool {
	const characters, bytes = 10, 20
	if item.Keys != nil {
		return slices.Contains(item.Keys, item.Value)
	}
	if item.Value == "" || len(item.Value) > bytes || utf8.RuneCountInString(item.Value) > characters {
		return false
	}
	ranges := w.dataEntry[item.STM].Ranges
	i := slices.IndexFunc(ranges, func(r dut.DataRange) bool { return r.ID == item.ID })
	if i < 0 {
		return true
	}
	r, keys := ranges[i], "0123456789"
	if r.Enhanced {
		keys += "."
	}
	for !r.KeepsZeros && len(item.Value) > 1 && item.Value[0] == '0' && item.Value[1] != '.' {
		item.Value = item.Value[1:]
	}
	n, err := strconv.ParseFloat(item.Value, 64)
	return err == nil && strings.Trim(item.Value, keys) == "" && n >= float64(r.Min) && n <= float64(r.Max)
}

// SkipDataEntries goes on to 11.7.3 D6. The driver also does so on the way to another action.
func (w *Windows) SkipDataEntries() {
	if w.ntc.open {
		w.stopDataEntries()
		w.FinishTrainData()
	}
}

// stopDataEntries ends the procedure for all STMs (10.7.4.3 c, d).
func (w *Windows) stopDataEntries() {
	w.ntc = sequence{}
	for _, s := range w.roster.All() {
		w.entry.Stop(s)
	}
}

// SuperviseEntry follows what happens to the STMs, the train and the windows. It says
// whether the train has moved during an entry, and is to be braked for that.
func (w *Windows) SuperviseEntry() (moved bool) {
	d, window := &w.ntc, w.window
	shown := window == dut.NTCSelectionWindow || window == dut.NTCDataWindow
	if (shown || window == dut.TrainDataWindow) && !w.view.Standstill() {
		moved = w.view.Mode() != etcs.SB // SUBSET-035 10.7.3.9; SUBSET-026 3.18.3.3.1
		w.Interrupt()
	}
	switch {
	case d.open && !shown, !modes.TrainData.Has(w.view.Mode()):
		w.stopDataEntries()
	case d.chosen != nil && w.entry.Step(d.chosen) == entry.None:
		w.OpenSelection()
	}
	return moved
}

// Content is what the open window holds.
type Content struct {
	Offered []etcs.STMID
	Data    []dut.DataItem
	Titles  []string
}

// Reset empties the content, and keeps its memory.
func (c *Content) Reset() { c.Offered, c.Data, c.Titles = c.Offered[:0], c.Data[:0], c.Titles[:0] }

// Equal says whether two contents look the same.
func (c *Content) Equal(o *Content) bool {
	return slices.Equal(c.Offered, o.Offered) && slices.EqualFunc(c.Data, o.Data, sameItem) && slices.Equal(c.Titles, o.Titles)
}

func sameItem(a, b dut.DataItem) bool {
	return a.STM == b.STM && a.ID == b.ID && a.Label == b.Label && a.Value == b.Value && slices.Equal(a.Keys, b.Keys)
}

// Draw draws the selection window, a data window or the data view.
func (w *Windows) Draw(c *Content) {
	for _, s := range w.roster.All() {
		var shown []dut.DataItem
		switch {
		case w.offers(s):
			c.Offered = append(c.Offered, s.ID)
		case w.window == dut.NTCDataWindow && s == w.ntc.chosen:
			shown = w.entry.Asked(s)
		case w.window == dut.DataViewWindow:
			shown = w.entry.Viewed(s)
		}
		if len(shown) == 0 {
			continue
		}
		c.Data = append(c.Data, shown...)
		if title := w.dataEntry[s.ID].Title; title != "" {
			c.Titles = append(c.Titles, title)
		}
	}
}
