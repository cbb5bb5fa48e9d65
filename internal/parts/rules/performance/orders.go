package performance

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// orders finds, for each state order and each new level, the event that it answers.
type orders struct {
	*Meter
	track *track
	// held are values from a border, which count once the level is told to have changed.
	held []held
}

// held has the time at which its level transition order was received.
type held struct {
	limit          *Limit
	ordered, value time.Duration
}

func followOrders(m *Meter) {
	o := &orders{Meter: m, track: followTrack(m.Watch)}
	requested := map[*scene.STM]time.Duration{}
	said(m.Watch, func(p scene.Packet) {
		if at, before := requested[p.STM]; etcs.State(p.Value("NID_STMSTATEREQUEST")) == etcs.DE && (!before || at < m.facts.states[p.STM].since) {
			requested[p.STM] = p.At
		}
	}, plan.PacketStateRequest)
	told(m.Watch, func(p scene.Packet) {
		order := etcs.Order(p.Value("NID_STMSTATEORDER"))
		if before, _ := p.STM.Ordered.Latest(); p.Link.SAP != dut.SAPControl || before.Value == order && before.At > m.facts.states[p.STM].since {
			return // it is repeated
		}
		switch at, asked := requested[p.STM]; {
		case order == etcs.OrderDE && asked: // not before the train data is validated (SUBSET-035 10.3.2.4 A3)
			m.since(orderDE, max(at, m.facts.ready(p.STM), p.STM.Told[plan.PacketTrainData].At, m.facts.handled))
		case order == etcs.OrderHS:
			o.toHS(p.STM)
		case order == etcs.OrderDA:
			o.toDA(p.STM)
		case order.State() == etcs.CS:
			o.toCS(p.STM)
		}
	}, plan.PacketStateOrder)
	told(m.Watch, o.status, plan.PacketStatus)
	told(m.Watch, func(p scene.Packet) {
		if from := o.track.airgap; from != nil && connectedAt(p, from.received) && m.facts.states[p.STM].since <= from.received && m.Sees(dut.BaliseInterface) {
			m.since(airgapData, from.cleared)
		}
	}, plan.PacketAirgap)
}

// freed is when the last other STM was seen to leave a state, and whether it did by reporting CS.
func (o *orders) freed(stm *scene.STM, from etcs.State) (at time.Duration, byReport bool) {
	at = never
	for _, other := range o.STMs {
		state, left := o.facts.states[other], never
		switch order, _ := other.Ordered.Latest(); {
		case other == stm:
		case state.before == from:
			left = state.since
		case state.now == from && order.Value == etcs.OrderFA:
			left = order.At
		case state.now == from && !other.Established(dut.SAPControl):
			left = o.Now // how long a lost STM counts as in its state is the on-board's matter
		}
		if left > at {
			at, byReport = left, state.before == from && state.now == etcs.CS
		}
	}
	return at, byReport
}

// announcement is the latest, if nothing else has given cause for an order since.
func (o *orders) announcement() *levelOrder {
	if a := o.track.order; a != nil && !a.now && o.facts.quietSince(a.received()) && o.facts.levelChanged <= a.received() && o.facts.mode != etcs.SB {
		return a
	}
	return nil
}

func either(first bool, a, b *Limit) *Limit {
	if first {
		return a
	}
	return b
}

func (o *orders) toHS(stm *scene.STM) {
	a := o.announcement()
	if a == nil {
		return
	}
	start := max(a.counts(), o.facts.ready(stm))
	if freed, byReport := o.freed(stm, etcs.HS); freed < a.received() {
		o.since(either(a.byRadio, hsByRadio, hsByBalise), start)
	} else if byReport {
		o.since(hsAfterCS, max(start, freed))
	}
}

func (o *orders) toCS(stm *scene.STM) {
	border, atLocation, passed := o.track.border()
	switch state := o.facts.states[stm]; {
	case state.now == etcs.DA && passed:
		if order, _ := stm.Ordered.Latest(); order.At < border {
			o.fromBorder(either(atLocation, csAtLocation, csAtBalise), border, o.facts.ready(stm))
		}
	case state.now == etcs.HS && !passed:
		// A later group may have taken the announcement back, and an override holds the order up (SUBSET-035 10.3.2.4 G4a).
		a, override := o.announcement(), stm.Told[packetOverride]
		if a != nil && (o.track.last == nil || o.track.last.received <= a.received()) && override.At <= a.received() && override.Value("Q_OVR_STATUS") == 0 {
			o.since(either(a.byRadio, csByRadio, csByBalise), max(a.counts(), o.facts.ready(stm)))
		}
	}
}

func (o *orders) toDA(stm *scene.STM) {
	border, atLocation, passed := o.track.border()
	freed, byReport := o.freed(stm, etcs.DA)
	national := slices.Contains([]etcs.Mode{etcs.SN, etcs.SL, etcs.NL}, o.facts.mode) && o.facts.level.Kind == etcs.LevelNTC
	switch {
	case passed && freed < border:
		o.fromBorder(either(atLocation, daAtLocation, daAtBalise), border, o.facts.ready(stm))
	case byReport && national && o.facts.quietSince(freed) && o.facts.levelChanged <= freed:
		o.since(daAfterCS, max(freed, o.facts.ready(stm)))
	}
}

// fromBorder measures an order from a border, or from when its STM was ready for it.
func (o *orders) fromBorder(l *Limit, border, ready time.Duration) {
	switch ready = max(ready, o.track.order.counts()); {
	case !o.facts.quietSince(border):
	case o.facts.levelChanged >= o.track.order.received():
		o.since(l, max(border, ready))
	default:
		o.held = append(o.held, held{l, o.track.order.received(), max(0, o.Now-max(border, ready))})
	}
}

// status measures a new level as it is told to each STM.
func (o *orders) status(p scene.Packet) {
	before, told := p.STM.Told[p.ID]
	if !told || levelIn(before) == levelIn(p) {
		return
	}
	border, atLocation, passed := o.track.border()
	waiting := o.held
	if o.held = nil; !passed || !o.facts.quietSince(border) || !connectedAt(p, border) {
		return
	}
	for _, h := range waiting {
		if h.ordered == o.track.order.received() {
			o.note(h.limit, h.value, o.Profile.Uncertainty)
		}
	}
	wasActive := func(stm *scene.STM) bool {
		state := o.facts.states[stm]
		return state.now == etcs.DA && state.since < border || state.before == etcs.DA && state.since >= border
	}
	if start := max(border, o.track.order.counts()); slices.ContainsFunc(o.STMs, wasActive) {
		o.since(either(atLocation, csAtLocation, csAtBalise), start)
	} else if levelIn(p).Kind == etcs.LevelNTC {
		o.since(either(atLocation, daAtLocation, daAtBalise), start)
	}
}
