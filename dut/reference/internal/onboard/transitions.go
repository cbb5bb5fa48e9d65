package onboard

import (
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/level"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/mode"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// changeMode makes one transition at most, so that the STMs learn of every mode.
func (e *EVC) changeMode() {
	if next, due := e.etcs.mode.Next(); due {
		e.enterMode(next)
	}
	e.etcs.mode.Triggers = mode.Triggers{}
}

// enterMode changes the mode, and has each part delete what the new one does not keep (4.10.1.3).
func (e *EVC) enterMode(next etcs.Mode) {
	p := &e.etcs
	p.areas.Enter(next, p.mode.Triggers.Acknowledged == opt.Some(next))
	if next == etcs.SR {
		p.sr.Enter(p.mode.Triggers.OverrideSelected, p.track)
	} else {
		p.sr.Delete() // 5.8.3.1.3 b)
	}
	if next != etcs.SB && next != etcs.SL {
		e.position.ForgetInvalid() // 5.4.3.2 S10, S22 to S24
	}

	e.state.Mode, e.state.TripExitRecognised = next, false
	e.dmi.windows.Clear()
	p.override.EnterMode()
	p.mode.EnterMode()
	p.monitoring.EnterMode()
	p.levels.EnterMode()
	p.adhesion.EnterMode()
	p.masses.EnterMode()
	if !modes.WithAuthority.Has(next) {
		e.deleteTrackData()
	}
	switch next {
	case etcs.SH:
		e.state.Mission.Train = nil
	case etcs.SL:
		e.state.Driver = ""
	case etcs.SB:
		p.brakes.StandHere()
		e.restartMission()
	}
	p.radio.EnterMode()
}

func (e *EVC) deleteTrackData() {
	e.etcs.track.Delete()
	e.etcs.linking.Delete()
}

// changeDesk follows the opening or closing of a desk, and power-up.
func (e *EVC) changeDesk() {
	e.dmi.windows.ChangeDesk()
	e.dmi.objects.SelectChannel()
	if e.state.Mode == etcs.SB {
		e.restartMission()
		if !e.view.DeskOpen() {
			e.etcs.radio.Close() // 5.4.3.2.2
		}
	}
}

// restartMission has all data entered anew. The level stays valid only with the
// position (5.4.3.2 D2).
func (e *EVC) restartMission() {
	e.state.Mission = state.Mission{LevelValid: e.state.Mission.LevelValid && e.position.Valid()}
	e.etcs.sr.Delete()
	e.deleteTrackData()
	// What the driver chose in this cycle rests on the data that are now gone.
	t := &e.etcs.mode.Triggers
	t.Acknowledged, t.OverrideSelected = opt.Value[etcs.Mode]{}, false
	e.dmi.windows.Clear()
	e.dmi.windows.Supervise(e.etcs.radio.Idle())
}

// cross performs a transition that the trackside ordered, if there is one.
func (e *EVC) cross(o *level.Order) {
	if o == nil {
		return
	}
	e.etcs.levels.Cross(o)
	e.etcs.radio.CrossBorder(o.Level, o.Border)
	e.switchLevel(o.Level)
	for _, m := range o.Buffer {
		e.takeBuffered(m)
	}
}

func (e *EVC) switchLevel(next etcs.Level) {
	if next == e.state.Level {
		return
	}
	e.state.Level, e.etcs.mode.Triggers.LevelSwitched = next, true
	e.etcs.radio.EnterLevel()
	if e.dmi.windows.Starting() {
		e.dmi.windows.Close() // the proposed mode was that of the other level
	}
}
