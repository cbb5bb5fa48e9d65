package stmside

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// life is what is known of an STM since it was switched on.
type life struct {
	*scene.STM
	began time.Duration
	// joined says that its beginning is not in the trace, and over that its end is.
	joined, over bool
	// doomed says that it has been given cause to fail, which it need not report (SUBSET-035 9.3.1.4.1).
	doomed bool
	// stages are the states that it has reported on any connection, in their order.
	stages  []stage
	pending []order
	lines   map[*scene.Connection]*line
	mode    scene.History[etcs.Mode]
}

type stage struct {
	state etcs.State
	// at is the time of its first report, and ordered that of its order.
	at, ordered time.Duration
}

// line is one connection of a life.
type line struct {
	// reported are the indices of the stages that it has carried, in rising order.
	reported []int
	// unplaced is a state that it carried as a recording began, which may belong before the first stage or after it.
	unplaced etcs.State
	// refused says that the on-board's version was incompatible.
	refused bool
}

// lives follows the STMs of a trace for all the rules.
type lives struct {
	watch *scene.Watch
	all   map[*scene.STM]*life
	// switched is when the power last came or went.
	switched time.Duration
	// onReport gets each report with what is wrong with it, if anything; onStage each new stage.
	onReport []func(l *life, fault string)
	onStage  []func(l *life, index int)
	// onOrder gets each order with the states that it can lead to.
	onOrder []func(l *life, given order, outcomes []etcs.State)
}

func livesOf(w *scene.Watch) *lives { return scene.Shared(w, followLives) }

func followLives(w *scene.Watch) *lives {
	m := &lives{watch: w, all: map[*scene.STM]*life{}}
	on(w, func(power dut.Power) {
		if power.On != w.Powered.Value() {
			m.switched = w.Now
			m.each(func(l *life) { l.over = true })
			clear(m.all)
		}
	})
	on(w, func(national dut.National) {
		m.each(func(l *life) { l.doomed = l.doomed || national.Event == dut.Failure })
	})
	on(w, func(closing dut.Disconnect) { m.each(func(l *life) { l.lose(closing.Link) }) })
	w.OnPacket(m.version, plan.PacketVersion)
	m.said(m.report, plan.PacketStateReport)
	m.told(m.order, plan.PacketStateOrder)
	m.told(func(l *life, p scene.Packet) { l.mode.Set(p.At, etcs.Mode(p.Value("M_MODESTM"))) }, plan.PacketStatus)
	return m
}

// each visits the lives in the order of the scene's STMs.
func (m *lives) each(visit func(*life)) {
	for _, stm := range m.watch.STMs {
		if l := m.all[stm]; l != nil {
			visit(l)
		}
	}
}

// seesPower says whether each start and end of a life is in the trace.
func (m *lives) seesPower() bool { return !m.watch.Recording && m.watch.Sees(dut.PowerInterface) }

func (m *lives) of(stm *scene.STM) *life {
	if m.all[stm] == nil {
		m.begin(stm, m.switched, !m.seesPower())
	}
	return m.all[stm]
}

func (m *lives) begin(stm *scene.STM, at time.Duration, joined bool) {
	l := &life{STM: stm, began: at, joined: joined, lines: map[*scene.Connection]*line{}}
	if l.over = m.seesPower() && !m.watch.Powered.Value(); !joined {
		l.stages = []stage{{state: etcs.PO, at: at}}
	}
	m.all[stm] = l
}

// said subscribes to packets from an STM that has power, and told to those for it.
func (m *lives) said(handle func(*life, scene.Packet), ids ...codec.PacketID) {
	m.watch.OnPacket(m.oneWay(true, handle), ids...)
}

func (m *lives) told(handle func(*life, scene.Packet), ids ...codec.PacketID) {
	m.watch.OnPacket(m.oneWay(false, handle), ids...)
}

func (m *lives) oneWay(fromSTM bool, handle func(*life, scene.Packet)) func(scene.Packet) {
	return func(p scene.Packet) {
		if p.STM != nil && p.FromSTM == fromSTM && !m.of(p.STM).over {
			handle(m.of(p.STM), p)
		}
	}
}

// version notes an incompatible answer. Where the power is not seen, a control connection in PO begins a life (SUBSET-035 10.3.2.4 A1).
func (m *lives) version(p scene.Packet) {
	switch {
	case p.STM == nil:
	case !p.FromSTM:
		m.of(p.STM).lineOf(p).refused = p.Value("N_VERMAJOR") != ownVersion
	case !m.seesPower() && p.Link.SAP == dut.SAPControl && stateIn(p) == etcs.PO && m.of(p.STM).state() != etcs.PO:
		m.of(p.STM).over = true
		m.begin(p.STM, p.At, false)
	}
}

func (m *lives) order(l *life, p scene.Packet) {
	given := order{Order: etcs.Order(p.Value("NID_STMSTATEORDER")), at: p.At, unsure: !l.established(dut.SAPControl)}
	if p.Link.SAP != dut.SAPControl || len(l.stages) == 0 {
		return
	}
	l.pending = append(l.pending, given)
	outcomes := []etcs.State{l.state()}
	for _, o := range l.pending {
		outcomes = o.afterwards(outcomes)
	}
	// An order to the present state is outside the table too, so the STM may take it for a forbidden one.
	l.doomed = l.doomed || slices.Contains(outcomes, etcs.FA) || given.State() == l.state()
	for _, handle := range m.onOrder {
		handle(l, given, outcomes)
	}
}

// lose takes the orders that are under way on a connection for unsure.
func (l *life) lose(link dut.Link) {
	if c := l.Connections[dut.SAPControl]; c != nil && c.Link == link {
		for i := range l.pending {
			l.pending[i].unsure = true
		}
	}
}

func (l *life) lineOf(p scene.Packet) *line {
	c := l.Connections[p.Link.SAP]
	if l.lines[c] == nil {
		l.lines[c] = new(line)
	}
	return l.lines[c]
}

// state is the latest that it has reported on any connection, or NP if that is unknown.
func (l *life) state() etcs.State {
	if len(l.stages) == 0 {
		return etcs.NP
	}
	return l.stages[len(l.stages)-1].state
}

// established says whether a connection of this life is open, with a successful version check.
func (l *life) established(sap dut.SAP) bool {
	line := l.lines[l.Connections[sap]]
	return l.Established(sap) && line != nil && !line.refused
}

// answerable says whether it is alive and well, and has had its control connection since a time.
func (l *life) answerable(since time.Duration) bool {
	return !l.over && !l.doomed && l.state() != etcs.FA && l.established(dut.SAPControl) && l.Connections[dut.SAPControl].Established <= since
}

// wasTold and hasSaid say whether a packet has passed since a time.
func (l *life) wasTold(id codec.PacketID, since time.Duration) bool {
	p, passed := l.Told[id]
	return passed && p.At >= since
}

func (l *life) hasSaid(id codec.PacketID, since time.Duration) bool {
	p, passed := l.Said[id]
	return passed && p.At >= since
}
