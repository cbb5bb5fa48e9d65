package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// status is the on-board's mode, level and override, and the inputs that may have changed them untold.
// Whether it tells them rightly is for other rules.
type status struct {
	mode     told[etcs.Mode]
	level    told[etcs.Level]
	override told[bool]

	stirs []stir
	// selected is the driver's last choice of a level, and selectedAt its time.
	selected   reading[etcs.Level]
	selectedAt time.Duration
	// chosen says that the driver has made that choice since the desk was opened.
	chosen bool
	// action is the driver's last, and acting says that a device which confirms actions has yet to confirm it.
	action dut.Driver
	acting bool
}

// modes is a set of them.
type modes uint16

func setOf(list ...etcs.Mode) (set modes) {
	for _, mode := range list {
		set |= 1 << mode
	}
	return set
}

func (s modes) has(mode etcs.Mode) bool { return s&(1<<mode) != 0 }

var (
	// supervising are the modes in which ETCS supervises the train's speed (SUBSET-026 4.5.2).
	supervising = setOf(etcs.FS, etcs.LS, etcs.OS, etcs.SR, etcs.SH, etcs.UN, etcs.PT, etcs.RV)
	// byTrackside are those to which the trackside, or a change of level, can lead (SUBSET-026 4.6.2).
	byTrackside = setOf(etcs.FS, etcs.LS, etcs.OS, etcs.SR, etcs.SH, etcs.UN, etcs.TR)
	// byTrain are those to which the train's inputs can lead.
	byTrain = setOf(etcs.SB, etcs.SL, etcs.PS, etcs.SH)
)

// stir is an input that may lead to one of some modes.
type stir struct {
	at, until time.Duration
	to        modes
	// once says that it leads to no second mode.
	once bool
}

func (m *model) followStatus() {
	m.OnPacket(m.takeStatus, plan.PacketStatus, packetOverrideStatus)
	scene.On(m.Watch, func(shown dut.Display, _ trace.Way) {
		m.mode.set(onDMI, m.Now, shownValue(shown.Mode, m.SeesPart(dut.ModePart)))
		m.level.set(onDMI, m.Now, shownValue(shown.Level, m.SeesPart(dut.LevelPart)))
	})
	scene.On(m.Watch, func(power dut.Power, _ trace.Way) {
		if !power.On {
			m.forget(onBus)
			m.forget(onDMI)
			m.validated, m.dataValid, m.chosen, m.acting = longAgo, false, false, false
		}
	})
	scene.On(m.Watch, m.takeInputs)
	scene.On(m.Watch, func(motion dut.Motion, _ trace.Way) {
		if motion.Speed == 0 && motion.Acceleration == 0 && (m.mode.canBe(etcs.NL, etcs.SL) || m.Inputs.Value().Sleeping) {
			m.stir(setOf(etcs.SB, etcs.SL), m.lag, false)
		}
	})
	scene.On(m.Watch, func(action dut.Driver, _ trace.Way) {
		m.action, m.acting = action, m.Info.ConfirmsActions
		m.takeAction()
	})
	scene.On(m.Watch, func(dut.DriverDone, trace.Way) { m.acting = false; m.takeAction() })
	m.mode.onChange = append(m.mode.onChange, func(_ reading[etcs.Mode], to etcs.Mode) {
		m.dataValid = m.dataValid && !setOf(etcs.SB, etcs.SH, etcs.PS, etcs.SL, etcs.NL).has(to)
		m.After(0, func() { m.calm(to) }) // the other handlers ask what led to the change
	})
}

func shownValue[T comparable](value *T, seen bool) reading[T] {
	if value == nil || !seen {
		return reading[T]{}
	}
	return known(*value)
}

func (m *model) forget(from source) {
	m.mode.set(from, m.Now, reading[etcs.Mode]{})
	m.level.set(from, m.Now, reading[etcs.Level]{})
	m.override.set(from, m.Now, reading[bool]{})
}

func (m *model) takeStatus(p scene.Packet) {
	switch {
	case p.FromSTM || p.STM == nil || !m.unit(p.STM).isTold():
	case p.ID == packetOverrideStatus:
		m.override.set(onBus, m.Now, known(p.Value("Q_OVR_STATUS") == 1))
	default:
		m.level.set(onBus, m.Now, known(etcs.Level{Kind: etcs.LevelKind(p.Value("M_LEVEL")), NTC: etcs.NTC(p.Value("NID_NTC"))}))
		m.mode.set(onBus, m.Now, known(etcs.Mode(p.Value("M_MODESTM"))))
	}
}

func (m *model) takeInputs(in dut.TrainInputs, _ trace.Way) {
	old := m.Inputs.Value()
	if in.Cab != old.Cab {
		m.chosen = false
	}
	switch {
	case in.Cab == old.Cab && in.Sleeping == old.Sleeping && in.PassiveShunting == old.PassiveShunting && (in.NonLeading || !old.NonLeading):
	case in.PassiveShunting || old.PassiveShunting:
		m.stir(byTrain, m.lag, false)
	case in.Sleeping || old.Sleeping:
		m.stir(setOf(etcs.SB, etcs.SL), m.lag, false)
	default:
		m.stir(setOf(etcs.SB), m.lag, false)
	}
}

// takeAction allows the keys of an action as long as the on-board's reaction.
func (m *model) takeAction() {
	var to modes
	switch m.action.Action {
	case dut.SelectLevel:
		if m.action.Level != nil {
			m.selected, m.selectedAt, m.chosen = known(*m.action.Level), m.Now, true
		}
	case dut.OpenTrainData:
		m.dataValid = false
	case dut.ValidateTrainData:
		m.validated = m.Now
	case dut.SelectStart, dut.Acknowledge:
		if !m.mode.is(etcs.SN, etcs.NL, etcs.UN) && !m.acknowledgesNoMode() {
			to = byTrackside&^setOf(etcs.TR) | setOf(etcs.SN, etcs.PT, etcs.RV)
		}
	case dut.SelectNonLeading:
		to = setOf(etcs.NL)
	case dut.SelectOverride:
		if !m.mode.is(etcs.SN, etcs.UN, etcs.SH) {
			to = setOf(etcs.SR)
		}
	case dut.SelectShunting:
		to = setOf(etcs.SH, etcs.TR)
	case dut.ExitShunting:
		to = setOf(etcs.SB)
	default:
	}
	m.stir(to, 2*m.lag, true)
}

func (m *model) acknowledgesNoMode() bool {
	request := m.Display.Value().Request
	return m.action.Action == dut.Acknowledge && (request == dut.AckLevel || request == dut.AckSTMFailed || request == dut.AckSTMText)
}

func (m *model) stir(to modes, span time.Duration, once bool) {
	m.stirs = slices.DeleteFunc(m.stirs, func(s stir) bool { return s.until < m.Now || s.to == 0 })
	if mode, sure := m.mode.sure(); sure && len(m.stirs) == 0 {
		to &^= setOf(mode)
	}
	if to != 0 {
		m.stirs = append(m.stirs, stir{m.Now, m.Now + span, to, once})
	}
}

// calm strikes out the inputs that a change of mode has answered.
func (m *model) calm(entered etcs.Mode) {
	for i := range m.stirs {
		switch s := &m.stirs[i]; {
		case !s.to.has(entered):
		case s.once:
			s.to = 0
		default:
			s.to &^= setOf(entered)
			return
		}
	}
}

// stirred is the time of the first input that may have led to one of some modes untold, or never.
func (m *model) stirred(to modes) time.Duration {
	for _, s := range m.stirs {
		if s.to&to != 0 && s.until >= m.Now {
			return s.at
		}
	}
	return never
}

func (m *model) blind() bool { return m.unseenInputs || m.acting }

// mayEnter says whether the on-board may be in one of some modes that it has yet to tell.
func (m *model) mayEnter(to modes) bool {
	follows := func(level etcs.Level) bool {
		if level.Kind == etcs.LevelNTC {
			return to.has(etcs.SN)
		}
		return to&byTrackside != 0
	}
	return m.blind() || m.stirred(to) != never || m.mayReach(follows) || m.recent(m.level.since) && m.level.can(follows) ||
		to&byTrackside != 0 && m.mayMove() && m.mode.can(supervising.has)
}

// selecting says whether the driver's choice of a level may be in effect untold.
func (m *model) selecting() bool {
	return m.selected.known && m.Now <= m.selectedAt+2*m.lag && m.level.last != m.selected
}

// mayReach says whether the on-board may be in a level that it has yet to tell.
func (m *model) mayReach(test func(etcs.Level) bool) bool {
	return m.blind() || m.selecting() && test(m.selected.value) || m.crossing(test) != never
}

func anyLevel(etcs.Level) bool { return true }

// settled says that no input is waiting to show as a change of mode or level.
func (m *model) settled() bool { return m.stirred(^modes(0)) == never && !m.mayReach(anyLevel) }

// situation is the mode and level, for a message.
func (m *model) situation() string { return fmt.Sprintf("mode %v and level %v", &m.mode, &m.level) }
