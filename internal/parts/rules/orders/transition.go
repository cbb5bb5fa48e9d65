package orders

import (
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// transition is a level transition order from the trackside (SUBSET-026 5.10).
type transition struct {
	at time.Duration
	// levels are those that the on-board may have picked from the table of priority.
	levels    []etcs.Level
	direction uint64
	// conditional and immediate orders announce nothing.
	conditional, immediate bool
	// The on-board takes the border to be passed when the train has run between near and far from origin.
	origin, near, far etcs.Distance
	// until is when it surely ceased to be stored, and done says that the on-board has told its level.
	until time.Duration
	done  bool
	// sure says that it surely is stored, and doubted that something may have deleted it.
	sure, doubted bool
	cameSettled   bool
}

func (m *model) followTransitions() {
	scene.On(m.Watch, func(shown dut.Display, _ trace.Way) {
		before := m.Display.Value().Announced
		if t := m.lastTransition(); t != nil && shown.Announced != nil && (before == nil || *before != *shown.Announced) &&
			!t.immediate && slices.Contains(t.levels, *shown.Announced) && m.SeesPart(dut.AnnouncedPart) {
			t.levels = []etcs.Level{*shown.Announced}
			m.confirm(t)
		}
	})
	scene.On(m.Watch, func(power dut.Power, _ trace.Way) {
		if !power.On {
			m.transitions = nil
		}
	})
	m.mode.onChange = append(m.mode.onChange, m.transitionsEnter)
	m.level.onChange = append(m.level.onChange, func(_ reading[etcs.Level], to etcs.Level) {
		m.After(0, func() { // the other handlers ask what led to the change
			for _, t := range m.transitions {
				if t.doubt(); slices.Contains(t.levels, to) && m.border(t) != never && (t.immediate || t.far < unlocated || !m.recent(t.at)) {
					t.until, t.done = min(t.until, m.Now), true
				}
			}
		})
	})
	m.look(func() {
		m.transitions = slices.DeleteFunc(m.transitions, func(t *transition) bool { return t.until < m.Now-time.Minute-4*m.lag })
		for _, t := range m.transitions {
			if t.until == never && !t.immediate && m.run(t) > t.far {
				t.until = m.Now
			}
		}
	})
}

func (t *transition) doubt() { t.sure, t.doubted = false, true }

// transitionsEnter deletes what a mode deletes (SUBSET-026 4.10.1.3), and lets an order kept in SH take effect (4.4.8.1.5).
func (m *model) transitionsEnter(_ reading[etcs.Mode], to etcs.Mode) {
	for _, t := range m.transitions {
		switch {
		case t.immediate:
			if to != etcs.SH && to != etcs.PS {
				t.until = min(t.until, m.Now+m.lag)
			}
		case setOf(etcs.FS, etcs.LS, etcs.OS, etcs.TR, etcs.PT).has(to):
		case m.recent(t.at): // it may have come after the change
			t.doubt()
		default:
			t.doubt()
			t.until = min(t.until, m.Now)
		}
	}
}

func (m *model) lastTransition() *transition {
	if len(m.transitions) == 0 {
		return nil
	}
	return m.transitions[len(m.transitions)-1]
}

// unlocated is the far end of a border that the rules cannot place.
const unlocated = etcs.Distance(math.MaxFloat64)

func (m *model) takeOrder(packet codec.Packet, from *group, version1 bool) {
	const now = 32767
	t := &transition{at: m.Now, until: never, far: unlocated, conditional: packet.ID == trackConditionalOrder, cameSettled: m.settled()}
	t.direction, _ = packet.Get("Q_DIR")
	distance, _ := packet.Get("D_LEVELTR")
	scale, _ := packet.Get("Q_SCALE")
	if t.immediate = t.conditional || distance == now; t.immediate && !m.mode.canBe(etcs.SH, etcs.PS) {
		t.until = m.Now + m.lag
	}
	if from != nil {
		from.orders = append(from.orders, t)
		if !t.immediate && m.Sees(dut.OdometryInterface) {
			m.locate(t, from.origin, etcs.Distance(float64(distance)*math.Pow(10, float64(scale)-1)))
		}
	}
	for _, level := range priorities(packet) {
		if level.Kind == etcs.LevelNTC {
			m.associate(level.NTC, tracksideOf(from, version1))
		}
		if t.levels = append(t.levels, level); m.usable(level) { // SUBSET-026 5.10.2.4
			break
		}
	}
	m.transitions = append(m.transitions, t)
}

// locate allows for the odometer's error (SUBSET-041 5.3.1.1), the length of a group, and the front end's lead over the antenna.
func (m *model) locate(t *transition, origin, distance etcs.Distance) {
	const fixed, relative, groupLength, longestLead = 5, 0.05, 12, 25
	lead := etcs.Distance(longestLead)
	if declared := m.Profile.Onboard.AntennaOffset; declared != nil && m.Inputs.Value().Cab == dut.CabA {
		lead = *declared
	}
	t.origin, t.near, t.far = origin, (distance-lead-fixed)/(1+relative)-1, (distance+fixed)/(1-relative)+groupLength
}

func priorities(packet codec.Packet) (levels []etcs.Level) {
	for _, field := range packet.Fields {
		switch {
		case field.Name == "M_LEVELTR":
			levels = append(levels, etcs.Level{Kind: etcs.LevelKind(field.Value)})
		case field.Name == "NID_NTC" && len(levels) > 0:
			levels[len(levels)-1].NTC = etcs.NTC(field.Value)
		}
	}
	return levels
}

// usable says whether a level surely is available for use (SUBSET-026 5.10.2.4.1, SUBSET-035 10.1.1.3).
func (m *model) usable(level etcs.Level) bool {
	if level.Kind == etcs.LevelNTC {
		u := m.server(level)
		return u != nil && m.stayedAvailable(u)
	}
	return level.Kind == etcs.Level0 || level.Kind == etcs.Level1
}

// confirm notes that an order was surely accepted, and has replaced the earlier ones (SUBSET-026 5.10.1.6).
func (m *model) confirm(next *transition) {
	if next.conditional || next.sure || next.doubted {
		return
	}
	next.sure = true
	for _, old := range m.transitions {
		if old == next || old.until <= m.Now {
			continue
		}
		if old.sure && !old.immediate && m.border(old) == never {
			for _, handle := range m.onReplace {
				handle(old, next)
			}
		}
		if m.border(old) == never {
			old.done = true // it can take effect no more
		}
		old.doubt()
		old.until = m.Now
	}
	if level := next.levels[0]; len(next.levels) == 1 && level.Kind == etcs.LevelNTC {
		m.bind(level.NTC)
	}
}

func (m *model) run(t *transition) etcs.Distance {
	way := m.Course.PositionAt(m.Now) - t.origin
	return max(way, -way)
}

// border is the earliest time at which the on-board may have carried out an order, or never if it cannot have yet.
func (m *model) border(t *transition) time.Duration {
	if m.run(t) < t.near {
		return never
	}
	if at, reached := m.Course.TimeAt(t.origin + t.near); reached && t.near > 0 && at <= m.Now {
		return max(at, t.at)
	}
	return t.at
}

// crossing is the earliest time at which the trackside may have caused a change of level that is yet untold, or never.
func (m *model) crossing(test func(etcs.Level) bool) time.Duration {
	first := never
	for _, t := range m.transitions {
		if !t.done && m.recent(t.until) && slices.ContainsFunc(t.levels, func(l etcs.Level) bool { return known(l) != m.level.last && test(l) }) {
			first = min(first, m.border(t))
		}
	}
	return first
}

// crossed is the earliest time at which the trackside may have caused the change to a level that is being told, or never.
func (m *model) crossed(to etcs.Level) time.Duration {
	if m.unseenInputs {
		return m.Now - m.lag
	}
	first := never
	for _, t := range m.transitions {
		if !t.done && m.recent(t.until) && slices.Contains(t.levels, to) {
			first = min(first, m.border(t))
		}
	}
	return max(first, m.Now-m.lag)
}

// mayBeAnnounced says whether a transition for a further location may have been stored at some moment since a time.
func (m *model) mayBeAnnounced(from time.Duration, test func(etcs.Level) bool) bool {
	return m.unseenInputs || slices.ContainsFunc(m.transitions, func(t *transition) bool {
		return !t.immediate && t.until >= from && slices.ContainsFunc(t.levels, test)
	})
}

// announced is the level of the transition for a further location that surely is stored.
func (m *model) announced() (etcs.Level, bool) {
	t := m.lastTransition()
	if t == nil || !t.sure || t.immediate || t.until != never || len(t.levels) != 1 || m.border(t) != never || m.unseenInputs {
		return etcs.Level{}, false
	}
	return t.levels[0], true
}
