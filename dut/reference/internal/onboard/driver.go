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
	trainDataModes = onMission | modes(etcs.SB)
	entryModes     = onMission | modes(etcs.SB, etcs.NL)
)

// changeDesk follows the opening or closing of a desk, and power-up.
func (e *EVC) changeDesk() {
	for _, s := range e.stms {
		e.stopDataEntry(s) // 10.7.4.3 c)
	}
	e.selectChannel()
	if e.mode == etcs.SB {
		e.restartMission()
	}
}

// restartMission has all data entered anew. That goes for the level too, because
// without linked balise groups the position is never valid (SUBSET-026 5.4.3.2 D2).
func (e *EVC) restartMission() {
	e.mission = mission{}
	if e.deskOpen() {
		e.mission.window = dut.DriverIDWindow // S1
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
		if m.window == dut.DriverIDWindow && e.standstill() {
			m.identified, m.window = true, dut.LevelWindow // S2
		}
	case dut.OpenLevelWindow:
		if e.offersLevels() {
			m.window, m.starting = dut.LevelWindow, false
		}
	case dut.SelectLevel:
		e.selectLevel(*d.Level)
	case dut.ValidateTrainData:
		if ready && trainDataModes.has(e.mode) && e.standstill() {
			m.train = d.Train
			e.closeWindow()
			e.sendTrainData(*d.Train)
		}
	case dut.EnterTrainNumber:
		e.enterTrainNumber(d.Text)
	case dut.SelectStart:
		e.selectStart()
	case dut.SelectNonLeading:
		e.triggers.nonLeadingSelected = ready
	case dut.SelectOverride:
		e.selectOverride(at)
	case dut.SelectShunting: // levels 2 and 3 would need an RBC's permission
		e.triggers.shuntingSelected = ready && e.standstill() && e.level.Kind <= etcs.Level1
	case dut.MaintainShunting:
		e.shunting.maintained = e.mode == etcs.SH
	case dut.ExitShunting:
		e.triggers.exitSelected = e.standstill()
	}
}

func (e *EVC) offersLevels() bool {
	return e.mission.identified && entryModes.has(e.mode) && e.standstill() // SUBSET-026 3.18.4.2.4
}

func (e *EVC) selectLevel(level etcs.Level) {
	offered := e.trackLevels // SUBSET-026 3.18.4.2.5
	if offered == nil {
		offered = e.defaultLevels
	}
	if !e.offersLevels() || !slices.Contains(offered, level) {
		return
	}
	e.mission.levelValid = true
	e.control.Select(level)
	e.switchLevel(level)
	e.closeWindow()
}

func (e *EVC) enterTrainNumber(number string) {
	if !entryModes.has(e.mode) {
		return
	}
	e.skipDataEntries()
	if number != e.mission.trainNumber {
		e.mission.trainNumber = number
		e.broadcast(dut.SAPControl, e.addAdditionalData) // 10.4.1.8
	}
}

// selectStart follows SUBSET-026 5.4.3.2 S20. Levels 2 and 3 would need an RBC.
func (e *EVC) selectStart() {
	m := &e.mission
	if m.complete() && modes(etcs.SB, etcs.PT).has(e.mode) && e.standstill() && e.level.Kind <= etcs.Level1 {
		e.skipDataEntries()
		m.window, m.starting = dut.NoWindow, true
	}
}

// closeWindow ends an entry. A start of mission goes on in the main window (SUBSET-026 5.4.3.2 S10).
func (e *EVC) closeWindow() {
	e.mission.window, e.mission.starting = dut.NoWindow, false
	if e.mode == etcs.SB {
		e.mission.window = dut.MainWindow
	}
}

// superviseWindows ends the choice of a level when the train moves off.
func (e *EVC) superviseWindows() {
	if e.mission.window == dut.LevelWindow && e.mission.levelValid && !e.standstill() {
		e.closeWindow()
	}
}
