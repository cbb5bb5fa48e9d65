package onboard

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

// dialogue is the state of the NTC data dialogue sequence (12.7.2).
type dialogue struct {
	open bool
	// lasting is set once an STM has asked for data or timed out: only the driver ends it then.
	lasting bool
	// chosen is the STM whose data window is open (S3), or whose check of the values is awaited (S4).
	chosen *stm
}

// offersTrainData follows table 33 and table 55.
func (e *EVC) offersTrainData() bool {
	return e.mission.identified && e.mission.levelValid && trainDataModes.has(e.mode) && e.standstill()
}

// openTrainData starts the Train Data Entry procedure, and so ends an earlier one.
func (e *EVC) openTrainData() bool {
	if !e.offersTrainData() {
		return false
	}
	if e.mission.window != dut.TrainDataWindow {
		e.recordAction(trainDataRequested)
		e.stopDataEntries()
		e.control.OpenTrainData()
		e.mission.window, e.mission.starting = dut.TrainDataWindow, false
	}
	return true
}

func (e *EVC) validateTrainData(train *dut.TrainData) {
	if !e.openTrainData() {
		return
	}
	e.recordAction(trainDataValidated)
	e.mission.train = train
	e.closeWindow()
	e.sendTrainData(*train)
	e.reportTrainData()
}

func (e *EVC) openSelection() {
	e.dialogue.open, e.dialogue.chosen = true, nil
	e.mission.window, e.mission.starting = dut.NTCSelectionWindow, false
}

// presentRequest takes a complete request. After the STM's check, it leads straight back to the data window (S4).
func (e *EVC) presentRequest(s *stm) {
	d := &e.dialogue
	switch {
	case !d.open && !e.offersTrainData():
		e.stopDataEntry(s) // SUBSET-035 10.7.4.3 c)
		return
	case !d.open:
		e.openSelection()
	case d.chosen == s && e.selectable():
		e.mission.window = dut.NTCDataWindow
	case d.chosen == s:
		e.openSelection()
	}
	d.lasting = true
}

// selectable follows 12.2.1.4.
func (e *EVC) selectable() bool { return e.offersTrainData() && len(e.requests.queue) == 0 }

// offers says whether an STM's button is enabled: in S2 only.
func (e *EVC) offers(s *stm) bool {
	return e.mission.window == dut.NTCSelectionWindow && s.entry == awaitingDriver && e.dialogue.chosen == nil && e.selectable() &&
		!slices.ContainsFunc(e.stms, func(o *stm) bool { return o.entry == awaitingSTM && o.view.UsesData })
}

func (e *EVC) selectNTCData(id etcs.STMID) {
	for _, s := range e.stms {
		if s.id == id && e.offers(s) {
			e.dialogue.chosen, e.mission.window = s, dut.NTCDataWindow
		}
	}
}

// validateNTCData goes through S3-1 and S3-2. If a value is refused, nothing changes.
func (e *EVC) validateNTCData(entered []dut.DataItem) {
	if e.mission.window != dut.NTCDataWindow {
		return
	}
	s := e.dialogue.chosen
	values := slices.Clone(s.asked.complete)
	for _, item := range entered {
		i := slices.IndexFunc(values, func(v dut.DataItem) bool { return v.ID == item.ID })
		if i < 0 {
			return
		}
		values[i].Value = item.Value
	}
	for i := range values {
		if !e.accept(&values[i]) {
			return
		}
	}
	if s.entry == awaitingDriver && e.sendValues(s, values) {
		e.mission.window = dut.NTCSelectionWindow
	}
}

// accept follows S3-1, and SUBSET-035 10.7.3.8 and 15.2.1.4. It may take leading zeros off the value.
func (e *EVC) accept(item *dut.DataItem) bool {
	const characters, bytes = 10, 20
	if item.Keys != nil {
		return slices.Contains(item.Keys, item.Value)
	}
	if item.Value == "" || len(item.Value) > bytes || utf8.RuneCountInString(item.Value) > characters {
		return false
	}
	ranges := e.dataEntry[item.STM].Ranges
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

// skipDataEntries is the button "End of data entry", which the driver presses on the way to another action.
func (e *EVC) skipDataEntries() {
	if e.dialogue.open {
		e.stopDataEntries()
		e.closeWindow()
	}
}

// closeTopWindow follows 12.7.2.2 and 12.7.2.3. The windows that a start of mission needs stay.
func (e *EVC) closeTopWindow() {
	switch e.mission.window {
	case dut.NTCDataWindow:
		e.openSelection()
	case dut.NTCSelectionWindow:
		if e.dialogue.chosen == nil {
			e.skipDataEntries()
		}
	case dut.TrainDataWindow, dut.DataViewWindow, dut.LevelWindow:
		if e.mission.levelValid || e.mode != etcs.SB {
			e.closeWindow()
		}
	}
}

// interruptEntry shows the parent of a data entry window, and says whether one was open
// (11.7.1.7, 11.7.1.9, 12.7.1.3, 12.7.1.4).
func (e *EVC) interruptEntry() bool {
	entering := e.mission.window == dut.TrainDataWindow || e.mission.window == dut.NTCDataWindow
	if entering {
		e.closeTopWindow()
	}
	return entering
}

// superviseDialogue follows what happens to the STMs, the train and the windows.
func (e *EVC) superviseDialogue() {
	d, window := &e.dialogue, e.mission.window
	shown := window == dut.NTCSelectionWindow || window == dut.NTCDataWindow
	if (shown || window == dut.TrainDataWindow) && !e.standstill() {
		e.brakes.ranAway = e.brakes.ranAway || e.mode != etcs.SB // SUBSET-035 10.7.3.9; SUBSET-026 3.18.3.3.1
		e.interruptEntry()
	}
	switch {
	case d.open && !shown, !trainDataModes.has(e.mode):
		e.stopDataEntries()
	case d.chosen != nil && d.chosen.entry == noEntry:
		e.openSelection()
	case d.open && !d.lasting && !slices.ContainsFunc(e.stms, func(s *stm) bool { return s.entry != noEntry }):
		e.skipDataEntries()
	}
}

// drawData draws the selection window, a data window or the data view.
func (e *EVC) drawData(d *screen) {
	for _, s := range e.stms {
		var shown []dut.DataItem
		switch {
		case e.offers(s):
			d.offered = append(d.offered, s.id)
		case d.window == dut.NTCDataWindow && s == e.dialogue.chosen:
			shown = s.asked.complete
		case d.window == dut.DataViewWindow:
			shown = s.viewed.complete
		}
		if len(shown) == 0 {
			continue
		}
		d.data = append(d.data, shown...)
		if title := e.dataEntry[s.id].Title; title != "" {
			d.titles = append(d.titles, title)
		}
	}
}
