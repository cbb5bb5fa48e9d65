package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// mission is what the driver has entered since SB was entered (SUBSET-026 5.4).
type mission struct {
	window      dut.Window
	identified  bool
	levelValid  bool
	train       *dut.TrainData
	trainNumber string
	starting    bool // Start was selected, and the mode awaits acknowledgement
}

func (m *mission) complete() bool { return m.train != nil && m.trainNumber != "" }

// The modes in which the driver can enter data (SUBSET-026 4.7.2). Train data in
// PT goes beyond that table.
var (
	trainDataModes  = onMission | modes(etcs.SB)
	entryModes      = onMission | modes(etcs.SB, etcs.NL)
	nonLeadingModes = underETCS | modes(etcs.SB, etcs.SH)
	startingModes   = modes(etcs.SB, etcs.PT, etcs.SR)
)

// changeDesk follows the opening or closing of a desk, and power-up.
func (e *EVC) changeDesk() {
	e.stopDataEntries() // 10.7.4.3 c)
	e.mission.window = dut.NoWindow
	e.selectChannel()
	if e.mode == etcs.SB {
		e.restartMission()
		if !e.deskOpen() {
			e.closeSession() // SUBSET-026 5.4.3.2.2
		}
	}
}

// restartMission has all data entered anew. The level stays valid only with the
// position (SUBSET-026 5.4.3.2 D2).
func (e *EVC) restartMission() {
	e.mission = mission{levelValid: e.mission.levelValid && e.position.valid()}
	e.sr, e.track = staffResponsible{}, trackData{}
	// What the driver chose in this cycle rests on the data that are now gone.
	e.triggers.acknowledged, e.triggers.overrideSelected = optional[etcs.Mode]{}, false
	e.superviseWindows()
}

// enterDriverID follows SUBSET-026 5.4.3.2 S1 to D7.
func (e *EVC) enterDriverID(id driverID) {
	m := &e.mission
	if m.window != dut.DriverIDWindow || !e.standstill() {
		return
	}
	e.driver, m.identified, m.window = id, true, dut.LevelWindow
	if m.levelValid {
		e.closeWindow()
		if e.inRadioLevel() {
			e.openSession(false)
		}
	}
}

// takeAction carries out an action, if the DMI offers it.
func (e *EVC) takeAction(at time.Duration, d dut.Driver) {
	if !e.deskOpen() {
		return
	}
	m := &e.mission
	ready := m.identified && m.levelValid
	switch d.Action {
	case dut.Acknowledge:
		e.acknowledge(at)
	case dut.EnterDriverID:
		e.enterDriverID(driverID(d.Text))
	case dut.OpenLevelWindow:
		if e.offersLevels() {
			e.skipDataEntries()
			m.window, m.starting = dut.LevelWindow, false
		}
	case dut.SelectLevel:
		e.selectLevel(*d.Level, d.RBC)
	case dut.OpenTrainData:
		e.openTrainData()
	case dut.ValidateTrainData:
		e.validateTrainData(d.Train)
	case dut.SelectNTCData:
		e.selectNTCData(*d.STM)
	case dut.ValidateNTCData:
		e.validateNTCData(d.Values)
	case dut.OpenDataView:
		if ready || e.mode != etcs.SB {
			e.openDataView()
		}
	case dut.EndDataEntry:
		if e.mission.window == dut.NTCSelectionWindow {
			e.closeTopWindow()
		}
	case dut.CloseWindow:
		e.closeTopWindow()
	case dut.EnterTrainNumber:
		e.enterTrainNumber(d.Text)
	case dut.SelectStart:
		e.selectStart()
	case dut.SelectNonLeading:
		e.triggers.nonLeadingSelected = e.selects(nonLeadingSelected, ready && nonLeadingModes.has(e.mode) && e.train.NonLeading && e.standstill())
	case dut.SelectOverride:
		e.selectOverride(at)
	case dut.SelectShunting:
		if ready && e.standstill() {
			e.selectShunting()
		}
	case dut.MaintainShunting:
		e.shunting.maintained = e.selects(shuntingMaintained, e.mode == etcs.SH)
	case dut.ExitShunting:
		e.triggers.exitSelected = e.selects(exitSelected, e.mode == etcs.SH && e.standstill())
	case dut.SelectLanguage:
		e.selectLanguage(d.Text)
	case dut.SelectSlippery:
		e.selectAdhesion(slipperySelected)
	case dut.SelectNonSlippery:
		e.selectAdhesion(nonSlipperySelected)
	case dut.ShowLimits:
		e.monitoring.limitsShown = e.selects(limitsRequested, requestModes.has(e.mode))
	}
}

// selects records an action if it is offered, and says whether it is.
func (e *EVC) selects(action driverAction, offered bool) bool {
	if offered {
		e.recordAction(action)
	}
	return offered
}

// selectShunting follows SUBSET-026 5.6.2 D020.
func (e *EVC) selectShunting() {
	switch {
	case !e.inRadioLevel():
		e.triggers.shuntingSelected = e.selects(shuntingSelected, (onMission | modes(etcs.SB, etcs.PT)).has(e.mode))
	case e.inSession() && e.heedsTrackside() && (underETCS | modes(etcs.SB, etcs.PT)).has(e.mode):
		e.recordAction(shuntingSelected)
		e.sendRepeatedly(shuntingRequest)
	}
}

func (e *EVC) offersLevels() bool {
	return e.mission.identified && entryModes.has(e.mode) && e.standstill() // SUBSET-026 3.18.4.2.4
}

func (e *EVC) selectLevel(level etcs.Level, rbc *dut.RBC) {
	offered := e.trackLevels // SUBSET-026 3.18.4.2.5
	if offered == nil {
		offered = e.defaultLevels
	}
	if !e.offersLevels() || !slices.Contains(offered, level) {
		return
	}
	e.skipDataEntries()
	e.recordAction(levelSelected[level.Kind])
	e.mission.levelValid = true
	e.control.Select(level)
	leavesRadio := e.inRadioLevel() && e.inSession()
	e.switchLevel(level)
	e.closeWindow()
	switch {
	case e.inRadioLevel(): // SUBSET-026 3.5.3.4 a), d)
		if rbc != nil {
			e.rbc = some(rbcID{uint64(rbc.Country), uint64(rbc.ID)})
		}
		e.openSession(e.mode != etcs.SB)
	case leavesRadio:
		e.session.reports.left = true
	}
}

func (e *EVC) enterTrainNumber(number string) {
	if !entryModes.has(e.mode) {
		return
	}
	e.skipDataEntries()
	if number != e.mission.trainNumber {
		e.mission.trainNumber = number
		e.broadcast(dut.SAPControl, e.addAdditionalData)                  // 10.4.1.8
		e.session.reports.due, e.session.reports.trainNumber = true, true // SUBSET-026 3.18.4.5.4
	}
}

// selectStart follows SUBSET-026 4.4.11.1.6, 5.4.3.2 S20 and 5.11.2 S140.
func (e *EVC) selectStart() {
	switch {
	case !e.mission.complete() || !startingModes.has(e.mode) || !e.standstill():
	case !e.inRadioLevel():
		if e.selects(startSelected, e.mode != etcs.SR) {
			e.proposeStart()
		}
	case e.inSession() && !e.session.trainData.present && e.heedsTrackside():
		e.recordAction(startSelected)
		e.skipDataEntries()
		e.mission.window = dut.NoWindow
		e.requestAuthority()
	}
}

func (e *EVC) proposeStart() {
	e.skipDataEntries()
	e.mission.window, e.mission.starting = dut.NoWindow, true
}

// closeWindow ends an entry. A start of mission goes on in the main window (SUBSET-026 5.4.3.2 S10).
func (e *EVC) closeWindow() {
	e.mission.window, e.mission.starting = dut.NoWindow, false
	if e.mode == etcs.SB {
		e.mission.window = dut.MainWindow
	}
}

// superviseWindows starts a start of mission once no session is left (SUBSET-026
// 5.4.3.2 S0), and ends the choice of a level when the train moves off.
func (e *EVC) superviseWindows() {
	if e.mode == etcs.SB && e.deskOpen() && !e.mission.identified && e.session.state == noSession {
		e.mission.window = dut.DriverIDWindow
	}
	if e.mission.window == dut.LevelWindow && e.mission.levelValid && !e.standstill() {
		e.closeWindow()
	}
}
