package stmside

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// report finds the stage that a report belongs to, which is a new one if the connection cannot be lagging behind.
func (m *lives) report(l *life, p scene.Packet) {
	state, line, fault := etcs.State(p.Value("NID_STMSTATE")), l.lineOf(p), ""
	earliest := m.earliest(l, p)
	index := earliest + slices.IndexFunc(l.stages[earliest:], func(s stage) bool { return s.state == state })
	if index < earliest {
		ordered := slices.ContainsFunc(l.pending, func(o order) bool { return o.State() == state })
		if l.joined && len(l.stages) > 0 && p.At <= l.stages[0].at+inFlight && len(line.reported) == 0 && !ordered {
			line.unplaced = state
			return // it may be older than the recording's first report
		}
		before := l.state()
		if index = len(l.stages); !l.enter(state, p) {
			fault = fmt.Sprintf("reported %v on %s, though it was in %v and no order leads there", state, nameOf(p.Link.SAP), before)
		}
		for _, handle := range m.onStage {
			handle(l, index)
		}
	}
	if _, known := slices.BinarySearch(line.reported, index); !known {
		line.reported = append(line.reported, index)
	}
	for _, handle := range m.onReport {
		handle(l, fault)
	}
}

// earliest is the oldest stage that a message can report: not one before the last on its connection,
// nor one that had been left when that connection opened, or for longer than a message is under way.
func (m *lives) earliest(l *life, p scene.Packet) int {
	c, index := l.Connections[p.Link.SAP], max(0, len(l.stages)-1)
	for ; index > 0; index-- {
		if left := l.stages[index].at + m.watch.Profile.Uncertainty; left+inFlight < p.At || !c.Joined && left <= c.Since && left < p.At {
			break
		}
	}
	if reported := l.lineOf(p).reported; len(reported) > 0 {
		return max(index, reported[len(reported)-1])
	}
	return index
}

// enter adds a stage, and says whether the orders allow it. The STM may fail at any time (SUBSET-035 9.2.1.2, condition 17).
func (l *life) enter(state etcs.State, p scene.Packet) bool {
	from, next := l.state(), stage{state: state, at: p.At, ordered: p.At}
	defer func() { l.stages = append(l.stages, next) }()
	possible := []etcs.State{from}
	for i, o := range l.pending {
		if possible = o.afterwards(possible); o.State() == state && slices.Contains(possible, state) {
			next.ordered, l.pending = o.at, l.pending[i+1:]
			return true
		}
	}
	// In a recording, the first change may follow an order from before its beginning.
	unseen := l.joined && len(l.stages) == 1 && slices.Contains(sources[etcs.Order(state)], from)
	return state == etcs.FA || from == etcs.NP || unseen
}

func stateFollowsOrders(w *scene.Watch) {
	m := livesOf(w)
	m.onReport = append(m.onReport, func(l *life, fault string) { judge(w, l, fault) })
}

// owed is a report of a stage that a connection has yet to carry.
type owed struct {
	life       *life
	connection *scene.Connection
	index      int
}

// settled is true once the report has come, or a later one has in its place.
func (o owed) settled() (settled, came bool) {
	line := o.life.lines[o.connection]
	if line.unplaced == o.life.stages[o.index].state && o.index == 1 {
		return true, true
	}
	reported := line.reported
	place, came := slices.BinarySearch(reported, o.index)
	return place < len(reported), came
}

// bypassed says that the STM has been through the whole stage, which is not one that it may close the connection for instead.
func (o owed) bypassed() bool {
	stages := o.life.stages[o.index:]
	return len(stages) > 1 && stages[1].at > stages[0].at+cycle && stages[0].state != etcs.DE && stages[0].state != etcs.CS
}

func stateReported(w *scene.Watch) {
	m := livesOf(w)
	var open []owed
	conclude := func(o owed) {
		_, came := o.settled()
		if l := o.life; came || !l.over && !l.doomed && l.state() != etcs.FA && o.connection.Open {
			judge(w, l, unless(came, "did not report %v on %s", l.stages[o.index].state, nameOf(o.connection.SAP)))
		}
	}
	concludeIf := func(due func(owed) bool) {
		open = slices.DeleteFunc(open, func(o owed) bool {
			if due(o) {
				conclude(o)
				return true
			}
			return false
		})
	}
	m.onStage = append(m.onStage, func(l *life, index int) {
		reached := l.stages[index]
		if index == 0 || reached.state == etcs.FA {
			return
		}
		for _, sap := range []dut.SAP{dut.SAPControl, dut.SAPBIU, dut.SAPTIU, dut.SAPJD, dut.SAPDMI1, dut.SAPDMI2, dut.SAPDMI3, dut.SAPDMI4} {
			if c := l.Connections[sap]; l.established(sap) && (sap == dut.SAPControl || c.Established+cycle+w.Profile.Uncertainty <= reached.ordered) {
				open = append(open, owed{l, c, index})
			}
		}
		// The cases give these reports as long as the one to the STM Control Function.
		w.After(max(w.Reaction(), reached.ordered+timeout+w.Profile.Uncertainty-w.Now), func() {
			concludeIf(func(o owed) bool { return o.life == l && o.index == index })
		})
	})
	scene.On(w, func(closing dut.Disconnect, way trace.Way) {
		concludeIf(func(o owed) bool { return way == trace.Out && o.connection.Link == closing.Link && o.bypassed() })
	})
	m.onReport = append(m.onReport, func(*life, string) {
		concludeIf(func(o owed) bool { settled, _ := o.settled(); return settled })
	})
}
