package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func onOrder(w *scene.Watch, handle func(m *model, u *unit, order etcs.Order)) {
	m := modelOf(w)
	w.OnPacket(func(p scene.Packet) {
		if !p.FromSTM && p.STM != nil && p.Link.SAP == dut.SAPControl {
			handle(m, m.unit(p.STM), etcs.Order(p.Value("NID_STMSTATEORDER")))
		}
	}, plan.PacketStateOrder)
}

// unjudged says whether an STM's past lies before the recording.
func (m *model) unjudged(u *unit) bool {
	return m.Recording && (u.state == etcs.NP || u.vague >= m.Now)
}

func orderHasCause(w *scene.Watch) {
	onOrder(w, func(m *model, u *unit, order etcs.Order) {
		if m.unjudged(u) {
			return
		}
		q := m.inquire(u, order)
		hoping := *q
		hoping.hoping = true
		m.judge(w, q.caused, hoping.caused(), func() string {
			return fmt.Sprintf("%v was ordered from %v to %v in %s, but %s", u, u.state, order, m.situation(), q.lack())
		})
	})
}

// inquiry looks for the cause of one order.
type inquiry struct {
	*model
	stm *unit
	// was is the STM as it was just before the order.
	was   unit
	order etcs.Order
	// from is the earliest time at which the on-board can have found the order due, and events that of an event which waited for it.
	at, from, events time.Duration
	// crowded is another STM that surely reports the ordered state.
	crowded *unit
	mayFail bool
	// hoping counts the changes of mode and level that the on-board may have yet to tell.
	hoping bool
}

func (m *model) inquire(u *unit, order etcs.Order) *inquiry {
	q := &inquiry{model: m, stm: u, was: *u, order: order, at: m.Now, mayFail: m.recent(u.doubted)}
	q.from, q.events = max(m.Now-m.lag, u.answered), m.Now-2*m.lag
	if u.orderedAt != longAgo && (m.recent(u.answered) || m.recent(u.linkedAt) || u.awaiting) { // 10.3.3.1 may have held it up
		q.events = min(q.events, u.orderedAt-m.lag)
	}
	if order == etcs.OrderHS {
		q.crowded = m.otherIn(u, etcs.HS)
	}
	return q
}

// otherIn returns another STM that the on-board surely knows to be in a state, or nil.
func (m *model) otherIn(u *unit, state etcs.State) *unit {
	for _, other := range m.units {
		if other != u && other.state == state && !m.mayHaveFailed(other) && (!m.recent(other.stateAt) || other.orderedAt > other.stateAt) {
			return other
		}
	}
	return nil
}

// caused allows for an order that crossed a report of the STM's own accord.
func (q *inquiry) caused() bool {
	u := &q.was
	unbidden := u.stateAt >= q.at-q.lag && (u.state == etcs.PO || u.order.State() != u.state || u.awaiting && u.stateAt > u.orderedAt)
	return q.causedIn(u.state) || unbidden && q.causedIn(u.former)
}

// causedIn is table 10.3.2.2, with the kinds of order of 10.3.2.7.
func (q *inquiry) causedIn(state etcs.State) bool {
	switch q.order {
	case etcs.OrderCO: // A2
		return state == etcs.PO && q.was.request == etcs.CO
	case etcs.OrderDE: // A3
		return state == etcs.CO && q.was.request == etcs.DE && (q.validated != longAgo || q.unseenInputs || q.Profile.Onboard.KeepsData)
	case etcs.OrderUCS:
		return (state == etcs.CO || state == etcs.DE) && q.was.request == etcs.CS || // A4a
			state == etcs.HS && q.leavesHS() || state == etcs.DA && q.leavesDA()
	case etcs.OrderCCS: // A4b, B4b
		return state == etcs.DA && q.left(func(to etcs.Level) bool { return to.Kind == etcs.LevelNTC && q.foreign(to) })
	case etcs.OrderHS: // A6, B6
		return state == etcs.CS && q.crowded == nil &&
			(q.mayBeAnnounced(q.from, q.own) || q.inMode(etcs.SB) && q.mayInputs(q.from-q.lag, cabActive) && q.inLevel(q.own))
	case etcs.OrderDA: // A9; whether another STM reports DA is for one-active-stm
		return (state == etcs.CS || state == etcs.HS) && q.inLevel(q.own) && q.inMode(etcs.SN, etcs.SL, etcs.NL)
	case etcs.OrderFA:
		return state != etcs.FA && (q.mayFail || state != etcs.NP && state < etcs.CS && q.metUnready())
	}
	return false
}

func (q *inquiry) leavesHS() bool {
	level, announced := q.announced()
	stored := announced && !q.foreign(level) && (!q.hoping || q.settled())
	return q.entered(etcs.SB, etcs.SH) || // E4a, I4a
		q.inMode(etcs.SB) && q.mayInputs(q.from-q.lag, noCab) || // H4a
		!stored && q.inLevel(q.foreign) && (q.hoping || q.override.may(q.from, func(active bool) bool { return !active })) || // G4a
		q.redirected()
}

// redirected is C4a and J4a.
func (q *inquiry) redirected() bool {
	return q.unseenInputs || q.mayBeAnnounced(q.events, q.own) && slices.ContainsFunc(q.transitions, func(t *transition) bool {
		return t.at >= q.events && t.at <= q.at && t.until >= q.was.orderedAt && slices.ContainsFunc(t.levels, q.foreign)
	})
}

// leavesDA is B4a and K4a, and E4a, I4a and L4a.
func (q *inquiry) leavesDA() bool {
	return q.left(func(to etcs.Level) bool { return to.Kind != etcs.LevelNTC }) || q.entered(etcs.SB, etcs.SH, etcs.TR)
}

// metUnready is I16.
func (q *inquiry) metUnready() bool {
	ordered := q.unseenInputs || slices.ContainsFunc(q.transitions, func(t *transition) bool {
		return t.until >= q.events && q.border(t) <= q.at && slices.ContainsFunc(t.levels, q.own)
	})
	return ordered && (q.hoping || q.level.may(q.at-q.lag, q.own))
}

// own says whether the STM may be associated to a level, and foreign whether it may not be.
func (q *inquiry) own(level etcs.Level) bool { return q.mayServe(q.stm, level, q.events) }

func (q *inquiry) foreign(level etcs.Level) bool { return q.server(level) != q.stm }

func (q *inquiry) inMode(list ...etcs.Mode) bool {
	set := setOf(list...)
	return q.mode.may(q.from, set.has) || q.hoping && q.mayEnter(set)
}

func (q *inquiry) inLevel(test func(etcs.Level) bool) bool {
	return q.level.may(q.from, test) || q.hoping && q.mayReach(test)
}

func (q *inquiry) entered(list ...etcs.Mode) bool {
	set := setOf(list...)
	return q.mode.mayHaveChanged(q.events, max(q.was.orderedAt, q.events), func(_, to etcs.Mode) bool { return set.has(to) }) || q.hoping && q.mayEnter(set)
}

func (q *inquiry) left(test func(to etcs.Level) bool) bool {
	return q.level.mayHaveChanged(q.events, max(q.was.orderedAt, q.events), func(from, to etcs.Level) bool { return q.own(from) && test(to) }) ||
		q.hoping && q.mayReach(test)
}

// lack says what the order would have needed.
func (q *inquiry) lack() string {
	switch u := &q.was; {
	case u.state == etcs.FA:
		return "an STM that has failed gets no order until it has restarted"
	case q.order == etcs.OrderFA && u.awaiting:
		return fmt.Sprintf("its time to answer the order to %v, given %v before, had not run out", u.order, q.at-u.orderedAt)
	case q.order == etcs.OrderFA:
		return "it had made no wrong report or request, and missed no time limit"
	case q.crowded != nil:
		return fmt.Sprintf("%v was still in HS", q.crowded)
	case q.order == etcs.OrderCO, q.order == etcs.OrderUCS && u.in(etcs.CO, etcs.DE):
		return "it had not requested that state"
	case q.order == etcs.OrderDE:
		return "that needs its request in CO, and validated train data"
	case q.order == etcs.OrderHS && u.state == etcs.CS:
		return "its level was neither announced, nor the present one in SB with a cab active"
	case q.order == etcs.OrderDA && u.in(etcs.CS, etcs.HS):
		return "that needs its own level and the mode SN, SL or NL"
	case q.order == etcs.OrderCCS && u.state == etcs.DA:
		return "the level had not changed from its own to that of another STM"
	case q.order == etcs.OrderUCS && u.state == etcs.DA:
		return "neither had the level changed to 0, 1, 2 or 3, nor the mode to SB, SH or TR"
	case q.order == etcs.OrderUCS && u.state == etcs.HS:
		return "none of the conditions C4a, E4a, G4a, H4a, I4a and J4a held"
	}
	return "the state order table has no such transition"
}

func orderAwaitsReport(w *scene.Watch) {
	onOrder(w, func(_ *model, u *unit, order etcs.Order) {
		switch {
		case order == etcs.OrderFA || u.orderedAt == longAgo:
		case u.awaiting && u.order != etcs.OrderFA:
			w.Broken("%v was ordered to %v, though it had not yet answered the order to %v, given %v before", u, order, u.order, w.Now-u.orderedAt)
		default:
			w.Kept()
		}
	})
}

func oneActiveSTM(w *scene.Watch) {
	onOrder(w, func(m *model, u *unit, order etcs.Order) {
		if order != etcs.OrderDA {
			return
		}
		if other := m.otherIn(u, etcs.DA); other != nil {
			w.Broken("%v was ordered to DA while %v was still in DA, so two STMs would supervise the train", u, other)
		} else {
			w.Kept()
		}
	})
}
