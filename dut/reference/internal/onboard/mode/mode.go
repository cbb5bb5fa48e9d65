// Package mode decides the mode transitions (SUBSET-026 4.6).
package mode

import (
	"time"

	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/track"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/etcs"
)

// Triggers is what happened since the mode transitions were last evaluated.
type Triggers struct {
	DeskClosed    bool
	LevelSwitched bool
	Acknowledged  opt.Value[etcs.Mode]
	// Orders from a balise that no override inhibited.
	TripOrder, StopOrder bool
	ShuntingGranted      bool

	NonLeadingSelected, OverrideSelected, ShuntingSelected, ExitSelected bool

	linkingTrip bool
}

// Shunting is what SH and PS keep.
type Shunting struct {
	Expected      trackside.GroupList
	Maintained    bool // SUBSET-026 4.4.20.1.5
	StopOnOpening bool // SUBSET-026 4.4.20.1.9
}

// Track tells how the train stands to the stored track data.
type Track interface {
	Authorised() bool
	BeyondAuthority() bool
	BehindDescription() bool
	RequiredArea() opt.Value[track.Area]
}

// Override tells whether the override is active.
type Override interface{ Active() bool }

// StaffResponsible tells how the train stands to the locations of SR.
type StaffResponsible interface {
	BeyondEnd() bool
	BeyondFormerEOA() bool
}

// Control tells whether the active STM is in a national trip procedure.
type Control interface{ InNationalTrip(now time.Duration) bool }

// Machine evaluates the conditions of the transitions. The EVC sets its Triggers, and makes the transition.
type Machine struct {
	Triggers Triggers
	Shunting Shunting

	view     state.View
	track    Track
	override Override
	sr       StaffResponsible
	control  Control
}

// New returns a machine without triggers.
func New(view state.View, data Track, override Override, sr StaffResponsible, control Control) *Machine {
	return &Machine{view: view, track: data, override: override, sr: sr, control: control}
}

// TripForLinking takes the linking reaction "train trip".
func (m *Machine) TripForLinking() { m.Triggers.linkingTrip = true }

// Next returns the mode of the transition with the highest priority whose condition holds.
func (m *Machine) Next() (etcs.Mode, bool) {
	mode := m.view.Mode()
	for _, t := range leaving[mode] {
		if t.holds(m) {
			return t.to, true
		}
	}
	return mode, false
}

// EnterMode follows SUBSET-026 4.10.1.3 for the mode that was entered.
func (m *Machine) EnterMode() {
	mode := m.view.Mode()
	m.Shunting.Maintained = false // SUBSET-026 4.4.20.1.7
	if !(modes.WithAuthority | modes.Shunting).Has(mode) || m.Triggers.ShuntingSelected {
		m.Shunting.Expected = nil // and SUBSET-026 5.6.2 A050
	}
	if mode == etcs.SB {
		m.Shunting.StopOnOpening = false
	}
}

// transition is a cell of SUBSET-026 4.6.2 with one of its conditions (4.6.3).
type transition struct {
	condition int
	from      modes.Set
	to        etcs.Mode
	holds     func(*Machine) bool
}

// transitions is ordered so that, for every mode, a transition of higher
// priority comes first. Power on and off, [4] and [29], are the EVC's.
var transitions = []transition{
	{2, modes.Of(etcs.SL), etcs.SB, (*Machine).deskOpen},
	{3, modes.Of(etcs.SL), etcs.SB, func(m *Machine) bool { return !m.view.Inputs().Sleeping && m.view.Standstill() }},
	{47, modes.Of(etcs.NL), etcs.SB, func(m *Machine) bool { return !m.view.Inputs().NonLeading && m.view.Standstill() }},
	{22, modes.Of(etcs.PS), etcs.SB, func(m *Machine) bool { return m.view.DeskOpen() && m.Shunting.StopOnOpening }},
	{23, modes.Of(etcs.PS), etcs.SH, (*Machine).deskOpen},
	{7, modes.Of(etcs.TR), etcs.PT, func(m *Machine) bool { return m.tripAcknowledged() && m.view.InETCSLevel() }},
	{68, modes.Of(etcs.TR), etcs.SH, func(m *Machine) bool { return m.tripAcknowledged() && m.view.TrainData() == nil }},
	{62, modes.Of(etcs.TR), etcs.UN, func(m *Machine) bool { return m.tripAcknowledged() && m.view.Level().Kind == etcs.Level0 }},
	{63, modes.Of(etcs.TR), etcs.SN, func(m *Machine) bool { return m.tripAcknowledged() && m.view.Level().Kind == etcs.LevelNTC }},
	{44, modes.OutsideETCS, etcs.SR, func(m *Machine) bool { return m.override.Active() && m.entersETCS() }}, // and [45]

	{12, modes.WithAuthority, etcs.TR, func(m *Machine) bool { return m.track.BeyondAuthority() }}, // and [16]
	{17, modes.WithAuthority, etcs.TR, func(m *Machine) bool { return m.Triggers.linkingTrip }},    // and [66]
	{69, modes.WithAuthority, etcs.TR, func(m *Machine) bool { return m.track.BehindDescription() }},
	{18, modes.UnderETCS, etcs.TR, func(m *Machine) bool { return m.Triggers.TripOrder }},
	{42, modes.Of(etcs.SR), etcs.TR, func(m *Machine) bool { return !m.override.Active() && m.sr.BeyondEnd() }},
	{43, modes.Of(etcs.SR), etcs.TR, func(m *Machine) bool { return !m.override.Active() && m.sr.BeyondFormerEOA() }},
	{49, modes.Of(etcs.SH, etcs.SR), etcs.TR, func(m *Machine) bool { return m.Triggers.StopOrder }}, // and [36], [52], [54]
	{35, modes.Of(etcs.SN), etcs.TR, func(m *Machine) bool { return m.Triggers.ShuntingSelected && m.control.InNationalTrip(m.view.Now()) }},
	{38, modes.Of(etcs.SN), etcs.TR, func(m *Machine) bool {
		return m.Triggers.LevelSwitched && m.view.Level().Kind != etcs.LevelNTC && m.control.InNationalTrip(m.view.Now())
	}},
	{39, modes.OutsideETCS, etcs.TR, func(m *Machine) bool { return m.entersETCS() && !m.track.Authorised() }},
	{67, modes.OutsideETCS, etcs.TR, func(m *Machine) bool { return m.entersETCS() && m.Triggers.TripOrder }},

	{26, modes.Of(etcs.SH), etcs.PS, func(m *Machine) bool {
		return m.deskClosed() && m.Shunting.Maintained && m.view.Inputs().PassiveShunting
	}},
	{28, modes.OnMission | modes.Of(etcs.NL, etcs.PT, etcs.RV, etcs.SH), etcs.SB, (*Machine).deskClosed}, // and [27], [30]
	{19, modes.Of(etcs.SH), etcs.SB, func(m *Machine) bool { return m.Triggers.ExitSelected }},
	{14, modes.Of(etcs.SB, etcs.PS), etcs.SL, func(m *Machine) bool { return m.view.Inputs().Sleeping && !m.view.DeskOpen() && m.view.Standstill() }},
	{46, modes.NonLeading, etcs.NL, func(m *Machine) bool { return m.Triggers.NonLeadingSelected }},
	{5, modes.OnMission | modes.Of(etcs.SB, etcs.PT), etcs.SH, func(m *Machine) bool { return m.Triggers.ShuntingSelected }},
	{6, modes.UnderETCS | modes.Of(etcs.SB, etcs.PT), etcs.SH, func(m *Machine) bool { return m.Triggers.ShuntingGranted }},
	{37, modes.WithAuthority | modes.Of(etcs.SB, etcs.PT), etcs.SR, func(m *Machine) bool { return m.Triggers.OverrideSelected }},
	{8, modes.Of(etcs.SB, etcs.PT), etcs.SR, acknowledges(etcs.SR)},
	{58, modes.Of(etcs.SB), etcs.SN, acknowledges(etcs.SN)},
	{60, modes.Of(etcs.SB), etcs.UN, acknowledges(etcs.UN)},
	{21, modes.UnderETCS | modes.Of(etcs.SN), etcs.UN, switchesTo(etcs.Level0)},
	{56, modes.UnderETCS | modes.Of(etcs.UN), etcs.SN, switchesTo(etcs.LevelNTC)},
	{59, modes.WithAuthority, etcs.RV, acknowledges(etcs.RV)},

	{50, modes.WithAuthority | modes.Of(etcs.SB, etcs.PT), etcs.SH, acknowledges(etcs.SH)},
	{15, modes.Of(etcs.SB, etcs.PT, etcs.FS, etcs.LS), etcs.OS, acknowledges(etcs.OS)},
	{70, modes.Of(etcs.SB, etcs.PT, etcs.FS, etcs.OS), etcs.LS, acknowledges(etcs.LS)},
	{51, modes.OnMission, etcs.SH, inAreaOf(etcs.SH)},                      // and [61]
	{40, modes.OnMission &^ modes.Of(etcs.OS), etcs.OS, inAreaOf(etcs.OS)}, // and [34], [73]
	{72, modes.OnMission &^ modes.Of(etcs.LS), etcs.LS, inAreaOf(etcs.LS)}, // and [71], [74]
	{32, modes.OnMission&^modes.Of(etcs.FS) | modes.Of(etcs.SB, etcs.PT), etcs.FS, func(m *Machine) bool { // and [10], [25], [31]
		return m.track.Authorised() && m.view.InETCSLevel() && !m.track.RequiredArea().Present
	}},
}

// leaving holds the transitions by the value of M_MODE that they start from, so that a cycle tries no others.
var leaving = func() (index [16][]transition) {
	for mode := range index {
		for _, t := range transitions {
			if t.from.Has(etcs.Mode(mode)) {
				index[mode] = append(index[mode], t)
			}
		}
	}
	return index
}()

func acknowledges(mode etcs.Mode) func(*Machine) bool {
	return func(m *Machine) bool { return m.Triggers.Acknowledged == opt.Some(mode) }
}

func inAreaOf(mode etcs.Mode) func(*Machine) bool {
	return func(m *Machine) bool {
		area := m.track.RequiredArea()
		return area.Present && area.Value.Mode == mode
	}
}

func switchesTo(kind etcs.LevelKind) func(*Machine) bool {
	return func(m *Machine) bool { return m.Triggers.LevelSwitched && m.view.Level().Kind == kind }
}

func (m *Machine) tripAcknowledged() bool { return m.Triggers.Acknowledged == opt.Some(etcs.TR) }

func (m *Machine) entersETCS() bool { return m.Triggers.LevelSwitched && m.view.InETCSLevel() }

func (m *Machine) deskOpen() bool { return m.view.DeskOpen() }

func (m *Machine) deskClosed() bool { return m.Triggers.DeskClosed || !m.view.DeskOpen() }
