package onboard

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// modeSet is a set of modes.
type modeSet uint16

func modes(list ...etcs.Mode) modeSet {
	var set modeSet
	for _, m := range list {
		set |= 1 << m
	}
	return set
}

func (s modeSet) has(m etcs.Mode) bool { return s&(1<<m) != 0 }

// The modes of a leading engine that runs under ETCS, and under any system.
var (
	underETCS = modes(etcs.FS, etcs.LS, etcs.SR, etcs.OS)
	onMission = underETCS | modes(etcs.UN, etcs.SN)
)

// triggers is what happened since the mode transitions were last evaluated.
type triggers struct {
	deskClosed         bool
	levelSwitched      bool
	modeAcknowledged   bool
	nonLeadingSelected bool
}

// modeTransition is a cell of SUBSET-026 4.6.2 with one of its conditions (4.6.3).
type modeTransition struct {
	condition int
	from      modeSet
	to        etcs.Mode
	holds     func(*EVC) bool
}

// modeTransitions is ordered so that, for every mode, a transition of higher
// priority comes first. Power on and off, [4] and [29], are in switchPower.
var modeTransitions = []modeTransition{
	{2, modes(etcs.SL), etcs.SB, (*EVC).deskOpen},
	{3, modes(etcs.SL), etcs.SB, func(e *EVC) bool { return !e.train.Sleeping && e.standstill() }},
	{47, modes(etcs.NL), etcs.SB, func(e *EVC) bool { return !e.train.NonLeading && e.standstill() }},
	{7, modes(etcs.TR), etcs.PT, func(e *EVC) bool { return e.tripAcknowledged() && e.inETCSLevel() }},
	{62, modes(etcs.TR), etcs.UN, func(e *EVC) bool { return e.tripAcknowledged() && e.level.Kind == etcs.Level0 }},
	{63, modes(etcs.TR), etcs.SN, func(e *EVC) bool { return e.tripAcknowledged() && e.level.Kind == etcs.LevelNTC }},
	{38, modes(etcs.SN), etcs.TR, func(e *EVC) bool {
		return e.triggers.levelSwitched && e.level.Kind != etcs.LevelNTC && e.control.InNationalTrip(e.now)
	}},
	// This on-board takes no movement authority, so it never has one.
	{39, modes(etcs.UN, etcs.SN), etcs.TR, func(e *EVC) bool { return e.triggers.levelSwitched && e.inETCSLevel() }},
	{28, onMission | modes(etcs.NL, etcs.PT), etcs.SB, func(e *EVC) bool { return e.triggers.deskClosed || !e.deskOpen() }},
	{14, modes(etcs.SB), etcs.SL, func(e *EVC) bool { return e.train.Sleeping && !e.deskOpen() && e.standstill() }},
	{46, underETCS | modes(etcs.SB), etcs.NL, func(e *EVC) bool {
		return e.triggers.nonLeadingSelected && e.train.NonLeading && e.standstill()
	}},
	{8, modes(etcs.SB, etcs.PT), etcs.SR, startsIn(etcs.Level1)},
	{58, modes(etcs.SB), etcs.SN, startsIn(etcs.LevelNTC)},
	{60, modes(etcs.SB), etcs.UN, startsIn(etcs.Level0)},
	{21, underETCS | modes(etcs.SN), etcs.UN, switchesTo(etcs.Level0)},
	{56, underETCS | modes(etcs.UN), etcs.SN, switchesTo(etcs.LevelNTC)},
}

// startsIn holds when the driver acknowledges the mode that Start proposes in a
// level (SUBSET-026 5.4.3.2 S20).
func startsIn(kind etcs.LevelKind) func(*EVC) bool {
	return func(e *EVC) bool { return e.triggers.modeAcknowledged && e.mission.starting && e.level.Kind == kind }
}

func switchesTo(kind etcs.LevelKind) func(*EVC) bool {
	return func(e *EVC) bool { return e.triggers.levelSwitched && e.level.Kind == kind }
}

func (e *EVC) tripAcknowledged() bool { return e.triggers.modeAcknowledged && e.standstill() }

func (e *EVC) inETCSLevel() bool { return e.level.Kind >= etcs.Level1 }

// changeMode makes one transition at most, so that the STMs learn of every mode.
func (e *EVC) changeMode() {
	for i := range modeTransitions {
		if t := &modeTransitions[i]; t.from.has(e.mode) && t.holds(e) {
			e.enterMode(t.to)
			break
		}
	}
	e.triggers = triggers{}
}

// The modes whose entry deletes a level transition order (SUBSET-026 4.10.1.3).
var orderDeletingModes = modes(etcs.SB, etcs.SH, etcs.SR, etcs.SL, etcs.NL, etcs.UN, etcs.SN, etcs.RV)

func (e *EVC) enterMode(mode etcs.Mode) {
	e.mode = mode
	e.mission.starting = false
	e.mission.window = dut.NoWindow
	if orderDeletingModes.has(mode) {
		e.order = nil
		e.control.Withdraw()
	}
	if modes(etcs.SB, etcs.SL, etcs.NL).has(mode) {
		e.owed = nil
	}
	if mode == etcs.SB {
		e.brakes.standingAt = e.odometer.position(e.now)
		e.restartMission()
	}
}
