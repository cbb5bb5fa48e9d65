package stmside

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func orderObeyed(w *scene.Watch) {
	m := livesOf(w)
	// overdue holds the order for which an STM should have failed by now.
	overdue := map[*life]etcs.Order{}
	m.onOrder = append(m.onOrder, func(l *life, given order, outcomes []etcs.State) {
		switch {
		case given.unsure || l.state() == etcs.FA:
		case slices.Equal(outcomes, []etcs.State{etcs.FA}):
			w.After(timeout+w.Profile.Uncertainty, func() {
				if slices.Contains(l.pending, given) && l.state() != etcs.FA {
					overdue[l] = given.Order
				}
			})
		default:
			awaitReport(w, l, given, w.Now)
		}
	})
	m.onStage = append(m.onStage, func(l *life, _ int) {
		if l.state() == etcs.FA && l.doomed {
			w.Kept()
		}
	})
	// Silence is allowed in FA (SUBSET-035 9.3.1.4.1), so only another report shows that it has not failed.
	m.onReport = append(m.onReport, func(l *life, _ string) {
		if given, due := overdue[l]; due && l.state() != etcs.FA {
			w.Broken("%v still reported %v more than 10 s after the order to %v, which leads to FA", l, l.state(), given)
		}
		delete(overdue, l)
	})
}

// awaitReport gives the STM the time of C16, D16 and E16. Each report of a national trip gives it more (F16).
func awaitReport(w *scene.Watch, l *life, given order, from time.Duration) {
	limit := timeout
	if given.Order == etcs.OrderDA {
		limit = timeoutDA
	}
	w.After(from+limit+w.Profile.Uncertainty-w.Now, func() {
		latest, _ := l.Ordered.Latest()
		switch {
		case l.Reported.Was(given.at+1, func(state etcs.State) bool { return state == given.State() }):
			w.Kept()
		case !l.answerable(given.at) || latest.At > given.at || latest.Value != given.Order:
		case given.Order == etcs.OrderCCS && l.hasSaid(plan.PacketTrip, from+1):
			awaitReport(w, l, given, l.Said[plan.PacketTrip].At)
		case given.Order == etcs.OrderCCS:
			w.Broken("%v was ordered to C-CS, and for 10 s reported neither CS nor a national trip procedure", l)
		default:
			w.Broken("%v did not report %v on control within %v of its order", l, given.State(), limit)
		}
	})
}

func tripRepeated(w *scene.Watch) {
	m := livesOf(w)
	// Only the bench's own trip is known to last.
	var tripped scene.History[bool]
	on(w, func(national dut.National) {
		if national.Event == dut.TripStarts || national.Event == dut.TripEnds {
			tripped.Set(w.Now, national.Event == dut.TripStarts)
		}
	})
	m.said(func(l *life, p scene.Packet) {
		w.After(timeout+w.Profile.Uncertainty, func() {
			order, _ := l.Ordered.Latest()
			lasts := w.Sees(dut.NationalInterface) && tripped.Stayed(p.At+1, func(on bool) bool { return on }) &&
				l.mode.Stayed(p.At+1, func(mode etcs.Mode) bool { return mode == etcs.SN })
			// From a conditional order on, the time-outs of that order count.
			if lasts && l.answerable(p.At) && l.state() == etcs.DA && order.Value == etcs.OrderDA {
				judge(w, l, unless(l.hasSaid(plan.PacketTrip, p.At+1), "did not repeat packet STM-18 within 10 s"))
			}
		})
	}, plan.PacketTrip)
}

func silentInFA(w *scene.Watch) {
	m := livesOf(w)
	w.OnAnyPacket(m.oneWay(true, func(l *life, p scene.Packet) {
		if stateIn(p) != etcs.FA {
			return
		}
		// A new connection needs the version, and a record or a supplier's packet can be a part of the report (SUBSET-058 7.9.1, 6.1.4.16).
		record := (p.ID == packetJuridical || p.ID >= firstNonStandard) && (l.state() != etcs.FA || p.At <= l.stages[len(l.stages)-1].at+w.Reaction())
		judge(w, l, unless(p.ID == plan.PacketStateReport || p.ID == plan.PacketVersion || record, "sent packet STM-%d on %s in FA", p.ID, nameOf(p.Link.SAP)))
	}))
}
