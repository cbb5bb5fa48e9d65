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

// The modes of a leading engine that runs on a movement authority, under ETCS,
// under something else, and under any system; and the modes of shunting.
var (
	withAuthority = modes(etcs.FS, etcs.LS, etcs.OS)
	underETCS     = withAuthority | modes(etcs.SR)
	outsideETCS   = modes(etcs.UN, etcs.SN)
	onMission     = underETCS | outsideETCS
	shuntingModes = modes(etcs.SH, etcs.PS)
)

// triggers is what happened since the mode transitions were last evaluated.
type triggers struct {
	deskClosed    bool
	levelSwitched bool
	acknowledged  optional[etcs.Mode]
	// Orders from a balise that no override inhibited.
	tripOrder, stopOrder bool
	linkingTrip          bool
	shuntingGranted      bool

	nonLeadingSelected, overrideSelected, shuntingSelected, exitSelected bool
}

// shunting is what SH and PS keep.
type shunting struct {
	speed         optional[etcs.Speed] // from the mode profile
	expected      groupList
	maintained    bool          // SUBSET-026 4.4.20.1.5
	stopOnOpening bool          // SUBSET-026 4.4.20.1.9
	levelOrder    *trackMessage // SUBSET-026 4.4.8.1.5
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
	{22, modes(etcs.PS), etcs.SB, func(e *EVC) bool { return e.deskOpen() && e.shunting.stopOnOpening }},
	{23, modes(etcs.PS), etcs.SH, (*EVC).deskOpen},
	{7, modes(etcs.TR), etcs.PT, func(e *EVC) bool { return e.tripAcknowledged() && e.inETCSLevel() }},
	{68, modes(etcs.TR), etcs.SH, func(e *EVC) bool { return e.tripAcknowledged() && e.mission.train == nil }},
	{62, modes(etcs.TR), etcs.UN, func(e *EVC) bool { return e.tripAcknowledged() && e.level.Kind == etcs.Level0 }},
	{63, modes(etcs.TR), etcs.SN, func(e *EVC) bool { return e.tripAcknowledged() && e.level.Kind == etcs.LevelNTC }},
	{44, outsideETCS, etcs.SR, func(e *EVC) bool { return e.override.active && e.entersETCS() }}, // and [45]

	{12, withAuthority, etcs.TR, (*EVC).beyondAuthority},                              // and [16]
	{17, withAuthority, etcs.TR, func(e *EVC) bool { return e.triggers.linkingTrip }}, // and [66]
	{69, withAuthority, etcs.TR, (*EVC).behindTrackData},
	{18, underETCS, etcs.TR, func(e *EVC) bool { return e.triggers.tripOrder }},
	{42, modes(etcs.SR), etcs.TR, func(e *EVC) bool { return !e.override.active && e.front() > e.srEnd() }},
	{43, modes(etcs.SR), etcs.TR, func(e *EVC) bool { return !e.override.active && e.beyondFormerEOA() }},
	{49, modes(etcs.SH, etcs.SR), etcs.TR, func(e *EVC) bool { return e.triggers.stopOrder }}, // and [36], [52], [54]
	{35, modes(etcs.SN), etcs.TR, func(e *EVC) bool { return e.triggers.shuntingSelected && e.control.InNationalTrip(e.now) }},
	{38, modes(etcs.SN), etcs.TR, func(e *EVC) bool {
		return e.triggers.levelSwitched && e.level.Kind != etcs.LevelNTC && e.control.InNationalTrip(e.now)
	}},
	{39, outsideETCS, etcs.TR, func(e *EVC) bool { return e.entersETCS() && !e.authorised() }},
	{67, outsideETCS, etcs.TR, func(e *EVC) bool { return e.entersETCS() && e.triggers.tripOrder }},

	{26, modes(etcs.SH), etcs.PS, func(e *EVC) bool { return e.deskClosed() && e.shunting.maintained && e.train.PassiveShunting }},
	{28, onMission | modes(etcs.NL, etcs.PT, etcs.RV, etcs.SH), etcs.SB, (*EVC).deskClosed}, // and [27], [30]
	{19, modes(etcs.SH), etcs.SB, func(e *EVC) bool { return e.triggers.exitSelected }},
	{14, modes(etcs.SB, etcs.PS), etcs.SL, func(e *EVC) bool { return e.train.Sleeping && !e.deskOpen() && e.standstill() }},
	{46, nonLeadingModes, etcs.NL, func(e *EVC) bool { return e.triggers.nonLeadingSelected }},
	{5, onMission | modes(etcs.SB, etcs.PT), etcs.SH, func(e *EVC) bool { return e.triggers.shuntingSelected }},
	{6, underETCS | modes(etcs.SB, etcs.PT), etcs.SH, func(e *EVC) bool { return e.triggers.shuntingGranted }},
	{37, withAuthority | modes(etcs.SB, etcs.PT), etcs.SR, func(e *EVC) bool { return e.triggers.overrideSelected }},
	{8, modes(etcs.SB, etcs.PT), etcs.SR, acknowledges(etcs.SR)},
	{58, modes(etcs.SB), etcs.SN, acknowledges(etcs.SN)},
	{60, modes(etcs.SB), etcs.UN, acknowledges(etcs.UN)},
	{21, underETCS | modes(etcs.SN), etcs.UN, switchesTo(etcs.Level0)},
	{56, underETCS | modes(etcs.UN), etcs.SN, switchesTo(etcs.LevelNTC)},
	{59, withAuthority, etcs.RV, acknowledges(etcs.RV)},

	{50, withAuthority | modes(etcs.SB, etcs.PT), etcs.SH, acknowledges(etcs.SH)},
	{15, modes(etcs.SB, etcs.PT, etcs.FS, etcs.LS), etcs.OS, acknowledges(etcs.OS)},
	{70, modes(etcs.SB, etcs.PT, etcs.FS, etcs.OS), etcs.LS, acknowledges(etcs.LS)},
	{51, onMission, etcs.SH, inAreaOf(etcs.SH)},                   // and [61]
	{40, onMission &^ modes(etcs.OS), etcs.OS, inAreaOf(etcs.OS)}, // and [34], [73]
	{72, onMission &^ modes(etcs.LS), etcs.LS, inAreaOf(etcs.LS)}, // and [71], [74]
	{32, onMission&^modes(etcs.FS) | modes(etcs.SB, etcs.PT), etcs.FS, func(e *EVC) bool { // and [10], [25], [31]
		return e.authorised() && e.inETCSLevel() && !e.requiredArea().present
	}},
}

func acknowledges(mode etcs.Mode) func(*EVC) bool {
	return func(e *EVC) bool { return e.triggers.acknowledged == some(mode) }
}

func inAreaOf(mode etcs.Mode) func(*EVC) bool {
	return func(e *EVC) bool {
		area := e.requiredArea()
		return area.present && area.value.mode == mode
	}
}

func switchesTo(kind etcs.LevelKind) func(*EVC) bool {
	return func(e *EVC) bool { return e.triggers.levelSwitched && e.level.Kind == kind }
}

func (e *EVC) tripAcknowledged() bool { return e.triggers.acknowledged == some(etcs.TR) }

func (e *EVC) inETCSLevel() bool { return e.level.Kind >= etcs.Level1 }

func (e *EVC) entersETCS() bool { return e.triggers.levelSwitched && e.inETCSLevel() }

func (e *EVC) deskClosed() bool { return e.triggers.deskClosed || !e.deskOpen() }

// startModes gives the mode that Start proposes in a level (SUBSET-026 5.4.3.2 S20).
var startModes = [...]etcs.Mode{etcs.Level0: etcs.UN, etcs.LevelNTC: etcs.SN, etcs.Level1: etcs.SR, etcs.Level2: etcs.SR, etcs.Level3: etcs.SR}

// modeToAcknowledge returns the mode that the driver is asked to acknowledge.
func (e *EVC) modeToAcknowledge() optional[etcs.Mode] {
	switch {
	case e.mission.starting:
		return some(startModes[e.level.Kind])
	case e.mode == etcs.TR && e.standstill(), e.areaAck.owed.present:
		return some(e.mode)
	case e.wantsToReverse():
		return some(etcs.RV)
	}
	return when(e.areaAck.proposed.present, e.areaAck.proposed.value.mode)
}

func (e *EVC) acknowledgeMode(mode etcs.Mode) {
	e.recordAction(modeAcknowledged[mode])
	e.triggers.acknowledged = some(mode)
	e.areaAck.owed.present = false
}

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
	e.enterArea(mode)
	if mode == etcs.SR {
		e.enterStaffResponsible()
	} else {
		e.sr = staffResponsible{} // SUBSET-026 4.10.1.3, 5.8.3.1.3 b)
	}
	if e.position.invalid && mode != etcs.SB && mode != etcs.SL {
		e.position.forget() // SUBSET-026 5.4.3.2 S10, S22 to S24
	}
	if mode == etcs.SH || !overrideModes.has(mode) {
		e.endOverride() // SUBSET-026 5.8.4.1 i)
	}
	e.mode, e.tripExitRecognised = mode, false
	e.mission.starting = false
	e.mission.window = dut.NoWindow
	e.shunting.maintained = false // SUBSET-026 4.4.20.1.7
	e.monitoring.limitsShown = false
	e.monitoring.outdate()
	e.deleteData()
	e.reportMode()
}

// deleteData follows SUBSET-026 4.10.1.3 for the mode that was entered.
func (e *EVC) deleteData() {
	if orderDeletingModes.has(e.mode) {
		e.order = nil
		e.control.Withdraw()
	}
	if modes(etcs.SB, etcs.SL, etcs.NL, etcs.PS).has(e.mode) {
		e.owed = nil
	}
	if (shuntingModes | modes(etcs.SB, etcs.SL, etcs.NL)).has(e.mode) {
		e.adhesion.byDriver, e.adhesion.stretches = false, nil
	}
	if e.mode == etcs.SN {
		e.adhesion.stretches = nil
	}
	if (shuntingModes | modes(etcs.SB, etcs.SR, etcs.SL, etcs.RV)).has(e.mode) {
		e.masses = metalMasses{}
	}
	if !(withAuthority | shuntingModes).has(e.mode) || e.triggers.shuntingSelected {
		e.shunting.expected = nil // and SUBSET-026 5.6.2 A050
	}
	switch {
	case e.mode == etcs.RV:
		e.track = trackData{reversing: e.track.reversing}
	case !withAuthority.has(e.mode):
		e.track = trackData{}
	}
	switch e.mode {
	case etcs.SH:
		e.mission.train = nil
	case etcs.SL:
		e.driver = ""
	case etcs.SB:
		e.shunting.stopOnOpening = false
		e.brakes.standingAt = e.odometer.position(e.now)
		e.restartMission()
	}
}
