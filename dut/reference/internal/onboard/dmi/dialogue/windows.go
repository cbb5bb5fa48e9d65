// Package dialogue is the DMI's windows: which one is open, what opens and closes it, and the
// sequence in which the driver enters the STMs' data.
package dialogue

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/bus"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/stm/entry"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

// Entry is the STMs' side of the data entry and the data view.
type Entry interface {
	Open()
	Step(*bus.STM) entry.Step
	Asked(*bus.STM) []dut.DataItem
	SendValues(*bus.STM, []dut.DataItem) bool
	Stop(*bus.STM)
	RequestViews()
	Viewed(*bus.STM) []dut.DataItem
}

// Requests tells whether an acknowledgement is awaited.
type Requests interface{ Waiting() bool }

// RBC tells whether the main window shows the hour glass.
type RBC interface{ KeepsDriverWaiting() bool }

// Windows is the state of the dialogue with the driver.
type Windows struct {
	view      state.View
	roster    *bus.Roster
	entry     Entry
	requests  Requests
	rbc       RBC
	dataEntry map[etcs.STMID]dut.DataEntry

	window   dut.Window
	starting bool // Start was selected, and the mode awaits acknowledgement
	ntc      sequence
}

// New returns the default window. The map is the configuration of SUBSET-035 10.7.3.8.
func New(view state.View, roster *bus.Roster, procedure Entry, requests Requests, rbc RBC, config map[etcs.STMID]dut.DataEntry) *Windows {
	return &Windows{view: view, roster: roster, entry: procedure, requests: requests, rbc: rbc, dataEntry: config}
}

// Top is the window that is open.
func (w *Windows) Top() dut.Window { return w.window }

// Starting says whether the mode that Start has proposed awaits acknowledgement.
func (w *Windows) Starting() bool { return w.starting }

// show opens a window, which withdraws a proposed start.
func (w *Windows) show(window dut.Window) { w.window, w.starting = window, false }

// Clear shows the default window, and withdraws a proposed start.
func (w *Windows) Clear() { w.show(dut.NoWindow) }

// ChangeDesk ends every entry (SUBSET-035 10.7.4.3 c), and shows the default window.
func (w *Windows) ChangeDesk() {
	w.stopDataEntries()
	w.window = dut.NoWindow
}

// Close ends an entry. A start of mission goes on in the main window (SUBSET-026 5.4.3.2 S10).
func (w *Windows) Close() {
	w.Clear()
	if w.view.Mode() == etcs.SB {
		w.window = dut.MainWindow
	}
}

// ConfirmDriverID goes on to the level, unless that is valid (SUBSET-026 5.4.3.2 D2).
func (w *Windows) ConfirmDriverID() {
	w.window = dut.LevelWindow
	if w.view.Mission().LevelValid {
		w.Close()
	}
}

// startingUp says that the Start Up dialogue sequence still asks for the driver's identity or the level (11.7.2).
func (w *Windows) startingUp() bool { return w.view.Mode() == etcs.SB && !w.view.Mission().Ready() }

// HoldsRequests follows 11.7.1.8.
func (w *Windows) HoldsRequests() bool { return w.view.DeskOpen() && w.startingUp() }

// OffersMenus says whether the buttons of the Main, Override, Special and Settings windows can be
// reached and are not all dead (11.2.1.4, 11.2.2.4, 11.2.3.4, 11.2.4.4, 11.7.3.2, 12.7.2.2).
func (w *Windows) OffersMenus() bool {
	return (!w.requests.Waiting() || w.startingUp()) && !w.checking() && !w.rbc.KeepsDriverWaiting()
}

// OffersLevels follows SUBSET-026 3.18.4.2.4.
func (w *Windows) OffersLevels() bool {
	return w.view.Mission().Identified && modes.Entry.Has(w.view.Mode()) && w.view.Standstill()
}

// OpenLevels opens the level window, if that is offered.
func (w *Windows) OpenLevels() {
	if w.OffersLevels() {
		w.SkipDataEntries()
		w.show(dut.LevelWindow)
	}
}

// OffersTrainData follows table 33 and table 55.
func (w *Windows) OffersTrainData() bool {
	return w.view.Mission().Ready() && modes.TrainData.Has(w.view.Mode()) && w.view.Standstill()
}

// OpenTrainData starts the Train Data Entry procedure, and so ends an earlier one.
func (w *Windows) OpenTrainData() {
	w.stopDataEntries()
	w.entry.Open()
	w.show(dut.TrainDataWindow)
}

// FinishTrainData follows the train data and the STMs' data: it asks for the train
// running number, unless that is valid (11.7.3 D6; SUBSET-026 5.4.3.2 D12, S13).
func (w *Windows) FinishTrainData() {
	w.Close()
	if w.view.Mission().TrainNumber == "" {
		w.window = dut.TrainNumberWindow
	}
}

// LeaveTrainNumber leaves the window of the train running number (11.7.3 S3-3), if it is open.
func (w *Windows) LeaveTrainNumber() {
	if w.window == dut.TrainNumberWindow {
		w.Close()
	}
}

// OpenDataView opens the data view, if that is offered.
func (w *Windows) OpenDataView() {
	if w.view.Mission().Ready() || w.view.Mode() != etcs.SB {
		w.show(dut.DataViewWindow)
		w.SuperviseEntry()
		w.entry.RequestViews()
	}
}

// AwaitAuthority follows a Start that the RBC has to answer.
func (w *Windows) AwaitAuthority() {
	w.SkipDataEntries()
	w.window = dut.NoWindow
}

// ProposeStart has the driver acknowledge the mode in which the mission starts.
func (w *Windows) ProposeStart() {
	w.SkipDataEntries()
	w.window, w.starting = dut.NoWindow, true
}

// CloseTop follows 12.7.2.2 and 12.7.2.3. The windows that a start of mission needs stay.
func (w *Windows) CloseTop() {
	switch w.window {
	case dut.NTCDataWindow:
		w.OpenSelection()
	case dut.NTCSelectionWindow:
		if w.choosing() {
			w.stopDataEntries()
			w.Close()
		}
	case dut.TrainDataWindow, dut.TrainNumberWindow, dut.DataViewWindow, dut.LevelWindow:
		if w.view.Mission().LevelValid || w.view.Mode() != etcs.SB {
			w.Close()
		}
	}
}

// Interrupt shows the parent of a data entry window, and says whether one was open
// (11.7.1.7, 11.7.1.9, 12.7.1.3, 12.7.1.4).
func (w *Windows) Interrupt() bool {
	entering := slices.Contains([]dut.Window{dut.LevelWindow, dut.TrainDataWindow, dut.NTCDataWindow, dut.TrainNumberWindow}, w.window)
	if entering {
		w.CloseTop()
	}
	return entering
}

// Supervise starts a start of mission once no session is left (SUBSET-026
// 5.4.3.2 S0), and ends the entries that need standstill when the train moves off (11.7.1.7).
func (w *Windows) Supervise(noSession bool) {
	if w.view.Mode() == etcs.SB && w.view.DeskOpen() && !w.view.Mission().Identified {
		w.window = dut.MainWindow // 11.7.2 S0
		if noSession {
			w.window = dut.DriverIDWindow
		}
	}
	needsStandstill := w.window == dut.LevelWindow && w.view.Mission().LevelValid || w.window == dut.TrainNumberWindow && w.view.Mode() == etcs.SB
	if needsStandstill && !w.view.Standstill() {
		w.Close()
	}
}
