package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// unit is an STM as the STM Control Function has to see it.
type unit struct {
	*scene.STM
	installed bool
	// state is that of SUBSET-035 10.3.2.3, since stateAt, and former the one before.
	state, former etcs.State
	stateAt       time.Duration
	// linked lasts from its first report on a connection to STM Control until that closes.
	linked   bool
	linkedAt time.Duration
	// lost is a final disconnection (H16), and resumed says that it has come back after one that was not final.
	lost, resumed bool
	// order is the last one. While awaiting, its state is yet to be reported; answered is when it was.
	order               etcs.Order
	orderedAt, answered time.Duration
	awaiting            bool
	// request is the state that it has asked for since that order, or NP.
	request     etcs.State
	requestedAt time.Duration
	needSent    bool
	// active is as in 10.3.3.2. withdrew is when a report of its own ended that.
	active   bool
	withdrew time.Duration
	// trip is when it last reported its National Trip Procedure.
	trip time.Duration
	// availableFrom and availableUntil are when it last became available, and ceased to be (10.1.1.2).
	availableFrom, availableUntil time.Duration
	wasAvailable                  bool
	// doubted is when a condition for FA may last have held.
	doubted time.Duration
	// vague is until when its orders may have causes that lie before a recording.
	vague    time.Duration
	entering bool
	waits    [waitKinds]*wait
}

func (u *unit) reset() {
	*u = unit{
		STM: u.STM, installed: u.installed, stateAt: longAgo, linkedAt: longAgo, orderedAt: longAgo, answered: longAgo,
		withdrew: longAgo, trip: longAgo, availableUntil: longAgo, doubted: longAgo, vague: longAgo,
	}
}

func (u *unit) in(states ...etcs.State) bool { return slices.Contains(states, u.state) }

func (u *unit) awaits(order etcs.Order) bool { return u.awaiting && u.order == order }

func (u *unit) available() bool { return u.linked && u.in(etcs.CS, etcs.HS, etcs.DA) }

// isTold says whether the on-board has to tell it each change of mode and level.
func (u *unit) isTold() bool { return u.linked && u.state != etcs.FA }

// reachable says whether the on-board can send it an order.
func (u *unit) reachable() bool { return u.isTold() && u.Established(dut.SAPControl) }

func (u *unit) failed() bool { return u.state == etcs.FA || u.lost }

// mayHaveFailed says whether the on-board may consider it failed, though no order has shown that yet.
func (m *model) mayHaveFailed(u *unit) bool {
	return u.failed() || !u.linked && u.state != etcs.NP || m.recent(u.doubted)
}

func (m *model) surelyAvailable(u *unit) bool {
	return u.available() && u.reachable() && !m.recent(u.doubted)
}

func (m *model) stayedAvailable(u *unit) bool {
	return m.surelyAvailable(u) && !m.recent(u.availableFrom)
}

func (u *unit) isolated(in dut.TrainInputs) bool {
	return slices.Contains(in.Isolated, dut.InstalledSTM{ID: u.ID})
}

func (m *model) mayBeIsolated(u *unit, from time.Duration) bool { return m.mayInputs(from, u.isolated) }

func (m *model) surelyIsolated(u *unit) bool { return m.seesInputs() && u.isolated(m.Inputs.Value()) }

func (m *model) meetUnits() {
	for _, stm := range m.STMs[len(m.units):] {
		u := &unit{STM: stm, installed: m.knowsConfig() && slices.Contains(m.Config.Installed, dut.InstalledSTM{ID: stm.ID})}
		u.reset()
		m.units = append(m.units, u)
	}
}

func (m *model) unit(stm *scene.STM) *unit { return m.unitOf(stm.ID) }

// unitOf returns nil for an STM that is neither installed nor on the bus.
func (m *model) unitOf(id etcs.STMID) *unit {
	m.meetUnits()
	for _, u := range m.units {
		if u.ID == id {
			return u
		}
	}
	return nil
}

func (m *model) followUnits() {
	m.OnAnyPacket(func(p scene.Packet) {
		u := m.unit(p.STM)
		if p.FromSTM && p.ID == p.Message[0].ID { // the report counts first, wherever it stands in its message
			m.takeMessage(u, p)
		}
		switch {
		case p.Link.SAP != dut.SAPControl:
		case p.FromSTM:
			m.takeSaid(u, p)
		case p.ID == plan.PacketStateOrder:
			m.takeStateOrder(u, etcs.Order(p.Value("NID_STMSTATEORDER")))
		default:
			m.takeTold(u, p)
		}
	})
	scene.On(m.Watch, func(closing dut.Disconnect, way trace.Way) {
		if way == trace.Out {
			for _, handle := range m.onClosing {
				handle(closing)
			}
		}
		m.takeClosing(closing.Link, closing.Final)
	})
	scene.On(m.Watch, func(opening dut.Connect, _ trace.Way) { m.takeClosing(opening.Link, false) })
	scene.On(m.Watch, func(power dut.Power, _ trace.Way) {
		for _, u := range m.units {
			if !power.On {
				u.reset()
			}
		}
	})
	scene.On(m.Watch, func(message dut.Message, way trace.Way) {
		if way == trace.In && garbled(message) {
			m.atAddress(message.STM, func(u *unit) { u.doubted = m.Now })
			for _, handle := range m.onGarbled {
				handle(message.Link)
			}
		}
	})
}

func (m *model) atAddress(address dut.Address, visit func(*unit)) {
	for _, u := range m.units {
		if c := u.Connections[dut.SAPControl]; c != nil && c.STM == address {
			visit(u)
		}
	}
}

func reportIn(message []codec.Packet) (etcs.State, bool) {
	for _, packet := range message {
		if packet.ID == plan.PacketStateReport {
			state, _ := packet.Get("NID_STMSTATE")
			return etcs.State(state), true
		}
	}
	return etcs.NP, false
}

func (m *model) takeMessage(u *unit, p scene.Packet) {
	state, reports := reportIn(p.Message)
	switch {
	case !reports || m.switchedOff():
	case p.Link.SAP == dut.SAPControl:
		m.takeReport(u, state)
	case state != u.state && state != u.former && (!u.awaiting || state != u.order.State()):
		u.doubted = m.Now // the other functions may pass a report on
	}
}

func (m *model) takeReport(u *unit, state etcs.State) {
	const longestTimeout = 10 * time.Second
	connects, joined := !u.linked, u.Connections[dut.SAPControl].Joined
	if connects {
		u.linked, u.linkedAt, u.resumed = true, m.Now, u.state != etcs.NP && !u.lost
	}
	switch {
	case m.Recording && u.state == etcs.NP && (joined || state != etcs.PO):
		u.vague, u.needSent, u.active = m.Now+longestTimeout+m.lag, true, state == etcs.DA || u.awaits(etcs.OrderDA)
		u.doubted = m.Now + longestTimeout
		if u.awaiting && state == u.order.State() { // its first report answers an order
			u.awaiting, u.answered = false, m.Now
			u.answer(forOrder)
		}
	case state == etcs.PO && (connects || u.state != etcs.PO): // A1
		if !connects { // SUBSET-074 9b.3 lets that count as a restart, or as B16
			u.doubted = m.Now
		}
		u.lost, u.awaiting, u.request, u.needSent, u.entering, u.answered = false, false, etcs.NP, false, false, m.Now
		u.waive()
	case u.awaiting && state == u.order.State():
		u.awaiting, u.answered = false, m.Now
		u.answer(forOrder)
	case state == u.state || state == etcs.FA:
	default:
		m.ground(u, !u.failed() && u.vague < m.Now, fmt.Sprintf("it reported %v from %v without an order (B16)", state, u.state))
	}
	if connects && state != etcs.PO { // P16
		u.doubted = max(u.doubted, m.Now)
	}
	if u.active && state != etcs.DA && (!u.awaits(etcs.OrderDA) || state != u.state) {
		u.active, u.withdrew = false, m.Now
	}
	m.enter(u, state)
}

func (m *model) enter(u *unit, state etcs.State) {
	if state != u.state {
		u.former, u.state, u.stateAt = u.state, state, m.Now
	}
	if u.available() != u.wasAvailable {
		if u.wasAvailable = u.available(); u.wasAvailable {
			u.availableFrom = m.Now
		} else {
			u.availableUntil = m.Now
		}
	}
	m.reassociate()
	if !slices.ContainsFunc(m.units, (*unit).isTold) {
		m.forget(onBus)
	}
}

func (m *model) takeStateOrder(u *unit, order etcs.Order) {
	u.order, u.orderedAt, u.awaiting, u.request = order, m.Now, true, etcs.NP
	u.active = order == etcs.OrderDA || order == etcs.OrderCCS && u.active
	if order == etcs.OrderFA {
		u.doubted = longAgo
		for kind := range waitKinds {
			u.answer(kind)
		}
		m.enter(u, etcs.FA)
		return
	}
	m.awaitReport(u)
}

func (m *model) takeClosing(link dut.Link, final bool) {
	for _, u := range m.units {
		switch c := u.Connections[link.SAP]; {
		case c == nil || c.Link != link:
		case link.SAP == dut.SAPControl:
			u.linked, u.lost = false, u.lost || final
			m.enter(u, u.state)
		case u.active && c.Open && (link.SAP == dut.SAPBIU || link.SAP == dut.SAPTIU): // P16
			u.doubted = m.Now
		}
	}
}

// garbled says whether an STM's message breaks SUBSET-058. No clause says what an on-board does then.
func garbled(message dut.Message) bool {
	decoded, err := codec.STM.Decode(message.Data)
	state, reports := reportIn(decoded.Packets)
	return err != nil || !reports || slices.ContainsFunc(decoded.Fields, codec.Field.Spare) ||
		slices.ContainsFunc(decoded.Packets, func(packet codec.Packet) bool {
			layout, defined := codec.STM.Packet(packet.ID)
			endsEntry := packet.ID == plan.PacketDataRequest && state == etcs.CO // SUBSET-035 10.7.4.5
			return !defined || layout.Direction&codec.FromSTM == 0 || !layout.AllowedIn(uint8(state)) && !endsEntry ||
				layout.Function != codec.AnyFunction && layout.Function != functionOf(message.SAP)
		})
}

func functionOf(sap dut.SAP) codec.Function {
	switch {
	case sap == dut.SAPControl:
		return codec.Control
	case sap == dut.SAPBIU:
		return codec.BIU
	case sap == dut.SAPTIU:
		return codec.TIU
	case sap == dut.SAPJD:
		return codec.JD
	case plan.ChannelOf(sap) != 0:
		return codec.DMI
	}
	return codec.AnyFunction
}
