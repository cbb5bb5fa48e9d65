package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

func orderWhenDue(w *scene.Watch) {
	m := modelOf(w)
	m.orderWhileDue(w)
	m.orderOnEvents(w)
}

// orderWhileDue watches the conditions that last.
func (m *model) orderWhileDue(w *scene.Watch) {
	waiting, last := patiences[*unit]{}, map[*unit]time.Duration{}
	w.Needs(func() (until time.Duration) {
		for _, p := range waiting {
			if p.waiting && !p.lost {
				until = max(until, p.since+2*m.lag+time.Second) // the longest patience, and the next look
			}
		}
		return until
	})
	m.look(func() {
		for _, u := range m.units {
			order, why := m.dueOrder(u)
			if last[u] != u.orderedAt {
				last[u] = u.orderedAt
				waiting.over(m, w, u, false)
			}
			if waiting.over(m, w, u, why != "") {
				w.Broken("%v in %v had no order to %v for %v, though %s", u, u.state, order, w.Now-waiting[u].since, why)
			}
		}
	})
}

// orderOnEvents watches the conditions that a change brings about.
func (m *model) orderOnEvents(w *scene.Watch) {
	type debt struct {
		*unit
		why string
	}
	owed := map[debt]bool{}
	expect := func(u *unit, order etcs.Order, why string) {
		state, ordered, linked := u.state, u.orderedAt, u.linkedAt
		if owed[debt{u, why}] || !u.linked {
			return
		}
		owed[debt{u, why}] = true
		w.After(m.lag, func() {
			delete(owed, debt{u, why})
			switch {
			case u.orderedAt != ordered && (order != etcs.OrderFA || u.order == etcs.OrderFA):
				w.Kept()
			case u.reachable() && u.linkedAt == linked && (order == etcs.OrderFA || u.state == state && !m.mayHaveFailed(u)):
				w.Broken("%v had no order to %v within %v, though %s", u, order, m.lag, why)
			}
		})
	}
	m.onGround = append(m.onGround, func(u *unit, why string) { expect(u, etcs.OrderFA, why) })
	m.expectOnMode(expect)
	m.expectOnLevel(expect)
	m.onReplace = append(m.onReplace, func(old, next *transition) {
		if u := m.server(old.levels[0]); u != nil && len(old.levels) == 1 && u.state == etcs.HS && m.heeds(u, next.at) &&
			!next.immediate && !slices.ContainsFunc(next.levels, func(l etcs.Level) bool { return m.mayServe(u, l, m.Now) }) {
			expect(u, etcs.OrderUCS, "the transition to its level was replaced by one to another level (C4a, J4a)")
		}
	})
}

// heeds says whether the on-board surely evaluated an STM's conditions from a time on (10.3.3.1).
func (m *model) heeds(u *unit, from time.Duration) bool {
	return u.reachable() && !u.awaiting && u.answered < from && u.linkedAt < from && !m.mayHaveFailed(u) && !m.unjudged(u)
}

// earliest is the first time at which a change that is told now can have happened, given that of its input.
func (m *model) earliest(input time.Duration) time.Duration {
	if input == never || m.blind() {
		return m.Now - m.lag
	}
	return max(input, m.Now-m.lag)
}

func (m *model) expectOnMode(expect func(*unit, etcs.Order, string)) {
	m.mode.onChange = append(m.mode.onChange, func(from reading[etcs.Mode], to etcs.Mode) {
		for _, u := range m.units {
			ends := (to == etcs.SB || to == etcs.SH) && u.in(etcs.HS, etcs.DA) || to == etcs.TR && u.state == etcs.DA
			if from.known && ends && m.heeds(u, m.earliest(m.stirred(setOf(to)))) {
				expect(u, etcs.OrderUCS, "the mode had changed to "+to.String()+" (E4a, I4a, L4a)")
			}
		}
	})
}

func (m *model) expectOnLevel(expect func(*unit, etcs.Order, string)) {
	var leaving *unit // the association ends with the level, so it is noted beforehand
	m.look(func() {
		if m.level.last.known {
			leaving = m.server(m.level.last.value)
		}
	})
	m.level.onChange = append(m.level.onChange, func(from reading[etcs.Level], to etcs.Level) {
		if !from.known {
			return
		}
		input, selected := m.crossed(to), m.selected == known(to) && m.Now <= m.selectedAt+2*m.lag
		if selected {
			input = min(input, m.selectedAt)
		}
		changed := fmt.Sprintf("the level had changed from %v to %v", from.value, to)
		if u := leaving; u != nil && u.state == etcs.DA && m.heeds(u, m.earliest(input)) && !m.mayServe(u, to, m.Now) {
			if to.Kind == etcs.LevelNTC {
				expect(u, etcs.OrderCCS, changed+" (A4b, B4b)")
			} else {
				expect(u, etcs.OrderUCS, changed+" (B4a, K4a)")
			}
		}
		if u := m.server(to); u != nil && u.in(etcs.PO, etcs.CO, etcs.DE) && input != never && !selected && !m.blind() &&
			u.linkedAt < input && !u.awaits(etcs.OrderUCS) {
			expect(u, etcs.OrderFA, changed+" while it was not available (I16)")
		}
		leaving = nil
	})
}

// dueOrder is the order for which a lasting condition surely holds, with the reason. That is empty if none is due.
func (m *model) dueOrder(u *unit) (etcs.Order, string) {
	if !m.heeds(u, never) {
		return 0, ""
	}
	switch {
	case u.request == etcs.CO && u.state == etcs.PO:
		return etcs.OrderCO, "it had requested that state (A2)"
	case u.request == etcs.DE && u.state == etcs.CO && m.dataValid && (m.validated < u.requestedAt || u.entering):
		return etcs.OrderDE, "it had requested that state and the train data were validated (A3)"
	case u.request == etcs.CS && u.in(etcs.CO, etcs.DE):
		return etcs.OrderUCS, "it had requested that state (A4a)"
	case u.in(etcs.CS, etcs.HS) && m.mode.is(etcs.SN, etcs.SL, etcs.NL) && m.levelsSTM() == u && m.alone(u, etcs.DA):
		return etcs.OrderDA, "the level was its own, the mode SN, SL or NL, and no other STM in DA (A9)"
	case u.state == etcs.CS && m.alone(u, etcs.HS):
		return etcs.OrderHS, m.whyHS(u)
	case u.state == etcs.HS:
		return etcs.OrderUCS, m.whyNotHS(u)
	}
	return 0, ""
}

// alone says whether surely no other STM is in a state, or on its way there.
func (m *model) alone(u *unit, state etcs.State) bool {
	return !slices.ContainsFunc(m.units, func(other *unit) bool {
		return other != u && !other.failed() && (other.state == state || other.awaiting && other.order.State() == state)
	})
}

func (m *model) whyHS(u *unit) string {
	if level, sure := m.announced(); sure && m.server(level) == u {
		return "a transition to its level was announced and no other STM was in HS (A6)"
	}
	if m.mode.is(etcs.SB) && m.chosen && m.selected == m.level.last && m.levelsSTM() == u && !m.mayInputs(m.Now, noCab) {
		return "the driver had selected its level in SB and no other STM was in HS (B6)"
	}
	return ""
}

func (m *model) whyNotHS(u *unit) string {
	own := func(level etcs.Level) bool { return m.mayServe(u, level, m.Now) }
	switch {
	case m.mode.is(etcs.SB) && !m.mayInputs(m.Now, cabActive):
		return "the mode was SB with no cab active (H4a)"
	case m.override.is(false) && !m.level.can(own) && !m.mayBeAnnounced(m.Now, own):
		return "its level was neither the present one nor announced, and override was not active (G4a)"
	}
	return ""
}
