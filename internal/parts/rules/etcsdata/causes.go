package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

// causes says what may have happened since a time. What the trace cannot show may always have happened.
type causes struct {
	w      *scene.Watch
	driver *driver
	track  *trackside
	train  *train
	status *statuses
	from   time.Duration
}

// causesOf is called when a rule begins to watch.
func causesOf(w *scene.Watch) causes {
	return causes{w: w, status: statusOf(w), driver: driverOf(w), track: tracksideOf(w), train: trainOf(w)}
}

func (c causes) since(from time.Duration) causes { c.from = from; return c }
func (c causes) lately() causes                  { return c.since(lately(c.w)) }
func (c causes) did(kinds ...dut.Action) bool    { return c.driver.may(c.from, kinds...) }
func (c causes) stood() bool                     { return c.train.mayHaveStood(c.from) }
func (c causes) moved() bool                     { return c.train.mayHaveMoved(c.from) }

func (c causes) input(test func(dut.TrainInputs) bool) bool {
	return !knows(c.w, dut.TrainInputsInterface) || !c.w.Inputs.KnownAt(c.w.Now) || c.w.Inputs.Was(c.from, test)
}

// closed also holds for a change from one desk straight to the other.
func (c causes) closed() bool {
	now := c.w.Inputs.Value().Cab
	return c.input(func(in dut.TrainInputs) bool { return deskClosed(in) || in.Cab != now })
}

// said says that some STM has sent a packet at any time.
func (c causes) said(id codec.PacketID) bool {
	return !knows(c.w, dut.BusInterface) || slices.ContainsFunc(c.w.STMs, func(stm *scene.STM) bool { _, has := stm.Said[id]; return has })
}

// levelMayBecome says that the driver or the trackside can have changed the level to one that passes a test (SUBSET-026 5.10).
func (c causes) levelMayBecome(test func(etcs.Level) bool) bool {
	selected := func(a *action) bool {
		return a.Action == dut.SelectLevel && a.done >= c.from && a.Level != nil && test(*a.Level)
	}
	if !c.driver.known() || !c.track.known() || slices.ContainsFunc(c.driver.actions, selected) {
		return true
	}
	return c.track.sent(0, func(a *airgap) bool {
		return slices.ContainsFunc(a.packets(trackLevelOrder, trackConditionalOrder), func(order codec.Packet) bool {
			return slices.ContainsFunc(orderedLevels(order), test) && c.mayHaveExecuted(a, order)
		})
	})
}

func orderedLevels(order codec.Packet) (levels []etcs.Level) {
	for _, f := range order.Fields {
		switch f.Name {
		case "M_LEVELTR":
			levels = append(levels, etcs.Level{Kind: etcs.LevelKind(f.Value)})
		case "NID_NTC":
			levels[len(levels)-1].NTC = etcs.NTC(f.Value)
		}
	}
	return levels
}

// mayHaveExecuted says that an order has just come and is for now, or that the estimated front end has just passed its border (SUBSET-026 5.10.1.5).
func (c causes) mayHaveExecuted(a *airgap, order codec.Packet) bool {
	// An order waits while the train shunts (4.4.8.1.5), and one from a balise for the rest of its group.
	fresh := a.at >= c.from || c.status.modes.Was(a.at, oneOf(etcs.SH, etcs.PS)) || c.track.sent(c.from, func(o *airgap) bool { return !o.radio && o.from == a.from })
	if order.ID == trackConditionalOrder || value(order, "D_LEVELTR") == atOnce {
		return fresh
	}
	if a.from == nil || !c.train.known() {
		return true
	}
	ahead := metres(order, "D_LEVELTR")
	places, _ := c.train.since(c.from)
	const longestGroup = 12 * 7 // the location reference may be the last balise read
	way, doubt := places.minus(exactly(a.from.place)).magnitude(), distanceError(ahead)
	return way.most+overhang(c.w)+doubt >= ahead && (fresh || way.least <= ahead+2*doubt+longestGroup)
}

// levelUnsettled says that the start of mission may not have given the on-board a valid level yet (SUBSET-026 5.4.3.2 D2).
func (c causes) levelUnsettled() bool {
	return c.status.started >= c.from && (!c.driver.known() || c.driver.last(0, dut.SelectLevel) == nil)
}

// levelHasCause passes the first level that the on-board gives, which may be a stored one.
func levelHasCause(w *scene.Watch) {
	c := causesOf(w)
	// Once a witness has followed a selection, those before it are spent.
	spent := map[*witness]time.Duration{}
	c.status.onAspect(levelAlone, func(x *witness, before, now status) {
		from := max(lately(w), spent[x])
		if i := slices.IndexFunc(c.driver.actions, func(a *action) bool { return a.done >= from && a.Level != nil && *a.Level == now.level }); i >= 0 {
			spent[x] = c.driver.actions[i].at
		}
		if c.status.started == forever && c.levelUnsettled() {
			return
		}
		if others := c.status.levelsBeside(x, lately(w)); !before.hasLevel && x.stm != nil && others != nil && c.status.witnesses[0].Value().hasLevel {
			judge(w, slices.Contains(others, now.level) || c.since(from).levelMayBecome(oneOf(now.level)) || c.since(from).levelUnsettled(),
				"%v %v on connecting, but the on-board has given level %v, and nothing has changed that", x, now, others[len(others)-1])
		} else if before.hasLevel {
			judge(w, c.since(from).levelMayBecome(oneOf(now.level)),
				"%v %v after %v, but the driver has not selected it, and no order from the trackside leads to it here", x, now, before)
		}
	})
}
