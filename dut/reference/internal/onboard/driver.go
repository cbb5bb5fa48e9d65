package onboard

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/dmi/acks"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/juridical"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/etcs"
)

// takeAction carries out an action, if the DMI offers it.
func (e *EVC) takeAction(at time.Duration, d dut.Driver) {
	windows := e.dmi.windows
	if !e.view.DeskOpen() || throughMenu(d.Action, windows.Top()) && !windows.OffersMenus() {
		return
	}
	switch d.Action {
	case dut.Acknowledge:
		e.acknowledge(at)
	case dut.EnterDriverID:
		e.enterDriverID(d.Text)
	case dut.OpenLevelWindow:
		windows.OpenLevels()
	case dut.SelectLevel:
		e.selectLevel(*d.Level, d.RBC)
	case dut.OpenTrainData:
		e.openTrainData()
	case dut.ValidateTrainData:
		e.validateTrainData(d.Train)
	case dut.SelectNTCData:
		windows.SelectNTCData(*d.STM)
	case dut.ValidateNTCData:
		windows.ValidateNTCData(d.Values)
	case dut.OpenDataView:
		windows.OpenDataView()
	case dut.EndDataEntry:
		windows.EndDataEntry()
	case dut.CloseWindow:
		windows.CloseTop()
	case dut.EnterTrainNumber:
		e.enterTrainNumber(d.Text)
	case dut.SelectLanguage:
		e.selectLanguage(d.Text)
	case dut.SelectSlippery:
		e.selectAdhesion(juridical.SlipperySelected)
	case dut.SelectNonSlippery:
		e.selectAdhesion(juridical.NonSlipperySelected)
	case dut.ShowLimits:
		if e.selects(juridical.LimitsRequested, e.etcs.monitoring.OffersLimits()) {
			e.etcs.monitoring.ShowLimits()
		}
	default:
		e.selectMode(at, d.Action)
	}
}

// throughMenu says whether an action needs a button of a menu, with a window on top.
func throughMenu(action dut.Action, top dut.Window) bool {
	switch action {
	case dut.SelectLevel:
		return top != dut.LevelWindow
	case dut.ValidateTrainData:
		return top != dut.TrainDataWindow
	case dut.EnterTrainNumber:
		return top != dut.TrainNumberWindow && top != dut.DriverIDWindow
	case dut.Acknowledge, dut.EnterDriverID, dut.SelectNTCData, dut.ValidateNTCData, dut.EndDataEntry,
		dut.OpenDataView, dut.CloseWindow, dut.ShowLimits, dut.PrepareTest:
		return false
	}
	return true
}

// selectMode carries out the actions that lead to another mode.
func (e *EVC) selectMode(at time.Duration, action dut.Action) {
	m, now, ready := e.etcs.mode, e.state.Mode, e.state.Mission.Ready()
	switch action {
	case dut.SelectStart:
		e.selectStart()
	case dut.SelectNonLeading:
		offered := ready && modes.NonLeading.Has(now) && e.state.Inputs.NonLeading && e.view.Standstill()
		m.Triggers.NonLeadingSelected = e.selects(juridical.NonLeadingSelected, offered)
	case dut.SelectOverride:
		if e.selects(juridical.OverrideSelected, e.etcs.override.Offered()) {
			m.Triggers.OverrideSelected = true
			e.etcs.override.Select(at)
		}
	case dut.SelectShunting:
		if ready && e.view.Standstill() {
			e.selectShunting()
		}
	case dut.MaintainShunting:
		m.Shunting.Maintained = e.selects(juridical.ShuntingMaintained, now == etcs.SH && e.state.Inputs.PassiveShunting)
	case dut.ExitShunting:
		m.Triggers.ExitSelected = e.selects(juridical.ExitSelected, now == etcs.SH && e.view.Standstill())
	}
}

// selects records an action if it is offered, and says whether it is.
func (e *EVC) selects(action juridical.Action, offered bool) bool {
	if offered {
		e.recorder.Action(action)
	}
	return offered
}

// selectStart follows SUBSET-026 4.4.11.1.6, 5.4.3.2 S20 and 5.11.2 S140.
func (e *EVC) selectStart() {
	switch {
	case !e.state.Mission.Complete() || !modes.Starting.Has(e.state.Mode) || !e.view.Standstill():
	case !e.view.InRadioLevel():
		if e.selects(juridical.StartSelected, e.state.Mode != etcs.SR) {
			e.dmi.windows.ProposeStart()
		}
	case e.etcs.radio.InSession() && !e.etcs.radio.AwaitsTrainDataAck() && e.view.HeedsTrackside():
		e.recorder.Action(juridical.StartSelected)
		e.dmi.windows.AwaitAuthority()
		e.etcs.radio.RequestAuthority()
	}
}

// selectShunting follows SUBSET-026 5.6.2 D020.
func (e *EVC) selectShunting() {
	switch {
	case !e.view.InRadioLevel():
		e.etcs.mode.Triggers.ShuntingSelected = e.selects(juridical.ShuntingSelected, (modes.OnMission | modes.Of(etcs.SB, etcs.PT)).Has(e.state.Mode))
	case e.etcs.radio.InSession() && e.view.HeedsTrackside() && (modes.UnderETCS | modes.Of(etcs.SB, etcs.PT)).Has(e.state.Mode):
		e.recorder.Action(juridical.ShuntingSelected)
		e.etcs.radio.RequestShunting()
	}
}

// enterDriverID follows SUBSET-026 5.4.3.2 S1 to D7.
func (e *EVC) enterDriverID(id string) {
	if e.dmi.windows.Top() != dut.DriverIDWindow || !e.view.Standstill() {
		return
	}
	e.state.Driver, e.state.Mission.Identified = id, true
	e.dmi.windows.ConfirmDriverID()
	if e.state.Mission.LevelValid && e.view.InRadioLevel() {
		e.etcs.radio.Open(false)
	}
}

func (e *EVC) selectLevel(chosen etcs.Level, rbc *dut.RBC) {
	if !e.dmi.windows.OffersLevels() || !e.etcs.levels.Selectable(chosen) {
		return
	}
	e.dmi.windows.SkipDataEntries()
	e.recorder.Action(juridical.LevelSelected(chosen))
	e.state.Mission.LevelValid = true
	e.controller.Select(chosen)
	link := e.etcs.radio
	leavesRadio := e.view.InRadioLevel() && link.InSession()
	e.switchLevel(chosen)
	e.dmi.windows.Close()
	switch {
	case e.view.InRadioLevel(): // SUBSET-026 3.5.3.4 a), d)
		if rbc != nil {
			link.SetRBC(*rbc)
		}
		link.Open(e.state.Mode != etcs.SB)
	case leavesRadio:
		link.ReportExit()
	}
}

// openTrainData says whether the train data window is open, or could be opened.
func (e *EVC) openTrainData() bool {
	if !e.dmi.windows.OffersTrainData() {
		return false
	}
	if e.dmi.windows.Top() != dut.TrainDataWindow {
		e.recorder.Action(juridical.TrainDataRequested)
		e.dmi.windows.OpenTrainData()
	}
	return true
}

func (e *EVC) validateTrainData(train *dut.TrainData) {
	if !e.selects(juridical.TrainDataValidated, e.openTrainData()) {
		return
	}
	e.state.Mission.Train = train
	e.recorder.TrainData(*train)
	e.dmi.windows.FinishTrainData()
	failed, usesData := e.stm.entry.SendTrainData(*train)
	for _, id := range failed {
		e.dmi.windows.LeaveTrainNumber() // no entry begins while an acknowledgement is due
		e.dmi.acks.ReportFailure(id)
	}
	if usesData {
		e.dmi.windows.OpenSelection()
	}
	e.etcs.radio.ReportTrainData()
}

func (e *EVC) enterTrainNumber(number string) {
	// In SB its window opens from that of the driver's identity, or from the main window (ERA_ERTMS_015560 11.7.2 S1-2, table 33).
	reachable := e.dmi.windows.Top() == dut.DriverIDWindow || e.state.Mission.Ready()
	if !modes.Entry.Has(e.state.Mode) || e.state.Mode == etcs.SB && (!reachable || !e.view.Standstill()) {
		return
	}
	e.dmi.windows.SkipDataEntries()
	e.dmi.windows.LeaveTrainNumber()
	e.recorder.TrainNumber(number)
	if number != e.state.Mission.TrainNumber {
		e.state.Mission.TrainNumber = number
		e.stm.data.SendTrainNumber()
		e.etcs.radio.ReportTrainNumber()
	}
}

// selectLanguage follows ERA_ERTMS_015560 table 36.
func (e *EVC) selectLanguage(letters string) {
	chosen := state.Language(letters[0])<<8 | state.Language(letters[1])
	if e.selects(juridical.LanguageSelected, e.state.Mode != etcs.SB || e.view.Standstill()) && chosen != e.state.Language {
		e.state.Language = chosen
		e.stm.data.SendLanguage()
	}
}

// selectAdhesion follows ERA_ERTMS_015560 table 35.
func (e *EVC) selectAdhesion(action juridical.Action) {
	inMode := modes.OnMission.Has(e.state.Mode) || e.dmi.windows.OffersTrainData() && e.state.Mission.Train != nil
	if e.selects(action, inMode && e.etcs.adhesion.Selectable()) {
		e.dmi.windows.LeaveTrainNumber() // the way to the Special window
		e.etcs.adhesion.Select(action == juridical.SlipperySelected)
	}
}

// ackCauses is what the on-board wants the driver to acknowledge.
func (e *EVC) ackCauses() acks.Causes {
	return acks.Causes{Level: e.etcs.levels.AckWanted(), Mode: e.modeToAcknowledge(), Brake: e.etcs.brakes.AckWanted()}
}

// startModes gives the mode that Start proposes in a level (SUBSET-026 5.4.3.2 S20).
var startModes = [...]etcs.Mode{etcs.Level0: etcs.UN, etcs.LevelNTC: etcs.SN, etcs.Level1: etcs.SR, etcs.Level2: etcs.SR, etcs.Level3: etcs.SR}

// modeToAcknowledge returns the mode that the driver is asked to acknowledge.
func (e *EVC) modeToAcknowledge() opt.Value[etcs.Mode] {
	switch {
	case e.dmi.windows.Starting():
		return opt.Some(startModes[e.state.Level.Kind])
	case e.state.Mode == etcs.TR && e.view.Standstill(), e.etcs.areas.Owed():
		return opt.Some(e.state.Mode)
	case e.etcs.track.WantsToReverse():
		return opt.Some(etcs.RV)
	}
	return e.etcs.areas.Proposed()
}

// acknowledge answers the request that the driver could see at that time.
func (e *EVC) acknowledge(at time.Duration) {
	switch r := e.dmi.acks.Acknowledge(at, e.ackCauses()); r.Kind {
	case dut.AckLevel:
		e.recorder.Action(juridical.LevelAcknowledged(e.etcs.levels.Acknowledge()))
	case dut.AckMode:
		e.recorder.Action(juridical.ModeAcknowledged(r.Mode))
		e.etcs.mode.Triggers.Acknowledged = opt.Some(r.Mode)
		e.etcs.areas.Acknowledge()
	case dut.AckBrake:
		e.recorder.Action(juridical.BrakeAcknowledged)
		e.etcs.brakes.Acknowledge()
	case dut.AckSTMText:
		e.dmi.objects.AcknowledgeText(r.STM, r.Text)
	}
}
