// Package level keeps the level transition orders of the trackside, finds their
// borders, and has the driver acknowledge them (SUBSET-026 5.10).
package level

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// The modes in which an announcement is shown, and in which the driver acknowledges
// a transition before its border (4.7.2, 5.10.4.1.1, 5.10.4.1.2).
var (
	announcingModes = modes.OnMission | modes.Of(etcs.NL, etcs.TR, etcs.PT)
	earlyAckModes   = modes.OnMission | modes.Of(etcs.TR)
)

// Order is a level transition order, reduced to the level selected from it (5.10.2.5).
type Order struct {
	Level  etcs.Level
	Border etcs.Distance
	Buffer []trackside.Message // what waits for the level (4.8.5)

	table     []etcs.Level
	version   stmctrl.SystemVersion
	heading   position.Heading
	ackLength etcs.Distance
	source    position.Source

	asking, acknowledged bool
}

// owedAck is a transition that was made, and that the driver has yet to acknowledge.
type owedAck struct {
	level etcs.Level
	since time.Duration
}

// Control is what the STM Control Function is asked and told of levels.
type Control interface {
	Usable(etcs.NTC, stmctrl.SystemVersion) bool
	Announce(etcs.Level, stmctrl.SystemVersion)
	Withdraw()
	Cross(etcs.Level, stmctrl.SystemVersion)
}

// Transitions holds the stored order. A method that returns an order has found that its
// border is reached: the caller gives it to Cross, and switches the level.
type Transitions struct {
	view          state.View
	position      position.Locator
	control       Control
	defaultLevels []etcs.Level

	order       *Order
	owed        *owedAck
	deferred    *trackside.Message // 4.4.8.1.5
	trackLevels []etcs.Level       // 5.10.2.8
}

// New returns transitions without an order, and without a table of priority, as
// nothing rules out a cold movement (4.11.1.1). The levels are the configured ones.
func New(view state.View, train position.Locator, control Control, levels []etcs.Level) *Transitions {
	return &Transitions{view: view, position: train, control: control, defaultLevels: levels}
}

// Selectable says whether a level is among those that the driver is offered (3.18.4.2.5).
func (t *Transitions) Selectable(level etcs.Level) bool {
	if t.trackLevels != nil {
		return slices.Contains(t.trackLevels, level)
	}
	return slices.Contains(t.defaultLevels, level)
}

// readOrder selects the first level of a table of priority that is available for
// use, or else its last (5.10.2.4, 5.10.2.7).
func (t *Transitions) readOrder(m trackside.Message, p codec.Packet) *Order {
	o := &Order{version: m.Version, heading: m.Heading, source: m.Source}
	selected := false
	for _, item := range wire.Items(p, "M_LEVELTR") {
		level := etcs.Level{Kind: etcs.LevelKind(wire.Value(item, "M_LEVELTR")), NTC: etcs.NTC(wire.Value(item, "NID_NTC"))}
		o.table = append(o.table, level)
		if !selected {
			o.Level, o.ackLength = level, wire.Scaled(p, wire.Value(item, "L_ACKLEVELTR"))
			selected = t.usable(level, m.Version)
		}
	}
	return o
}

// usable follows 5.10.2.4.1. Levels 2 and 3 are configured if the driver may select them.
func (t *Transitions) usable(level etcs.Level, version stmctrl.SystemVersion) bool {
	if level.Kind == etcs.LevelNTC {
		return t.control.Usable(level.NTC, version)
	}
	return level.Kind <= etcs.Level1 || slices.Contains(t.defaultLevels, level)
}

// OrdersETCSNow follows 4.8.3 [13].
func (t *Transitions) OrdersETCSNow(m trackside.Message) bool {
	p, found := m.Find(trackside.LevelTransitionOrder)
	return found && wire.Immediate(p, "D_LEVELTR") && t.readOrder(m, p).Level.Kind >= etcs.Level1
}

// Take follows 4.8.4. A shunting engine keeps an order for later.
func (t *Transitions) Take(m trackside.Message) *Order {
	order, ordered := m.Find(trackside.LevelTransitionOrder)
	conditional, found := m.Find(trackside.ConditionalLevelOrder)
	switch {
	case t.view.Mode() == etcs.RV, t.view.Mode() == etcs.PT && (!ordered || wire.Immediate(order, "D_LEVELTR")):
	case modes.Shunting.Has(t.view.Mode()):
		if ordered && wire.Immediate(order, "D_LEVELTR") || !ordered && found {
			t.deferred = &m
		}
	case ordered:
		return t.takeLevelOrder(m, order)
	case found && t.order == nil:
		return t.takeConditionalOrder(m, conditional)
	}
	return nil
}

// takeLevelOrder takes packet 41, which replaces any stored order (5.10.1.6).
func (t *Transitions) takeLevelOrder(m trackside.Message, p codec.Packet) *Order {
	o := t.readOrder(m, p)
	if t.order != nil && t.order.Level == o.Level {
		o.acknowledged, o.Buffer = t.order.acknowledged, t.order.Buffer // 4.8.5.4 a)
	}
	o.Border = m.Reference
	if wire.Immediate(p, "D_LEVELTR") {
		return o
	}
	o.Border = o.heading.Ahead(m.Reference, wire.Scaled(p, wire.Value(p, "D_LEVELTR")))
	t.order = o
	t.control.Announce(o.Level, o.version)
	return nil
}

// takeConditionalOrder takes packet 46 (5.10.3.14).
func (t *Transitions) takeConditionalOrder(m trackside.Message, p codec.Packet) *Order {
	o := t.readOrder(m, p)
	o.Border = m.Reference
	if slices.Contains(o.table, t.view.Level()) {
		t.trackLevels = o.table
		return nil
	}
	return o
}

// Resume takes the order that a shunting engine kept (4.4.8.1.5, 4.4.20.1.11).
func (t *Transitions) Resume() *Order {
	m := t.deferred
	if m == nil || modes.Shunting.Has(t.view.Mode()) {
		return nil
	}
	t.deferred = nil
	return t.Take(*m)
}

// Keep stores a message until the border, if it is for the announced level.
func (t *Transitions) Keep(m trackside.Message) {
	if t.order != nil && m.Suits(t.order.Level) {
		t.order.keep(m)
	}
}

// keep stores a message with track data until the border (4.8.5.1, 4.8.5.3).
func (o *Order) keep(m trackside.Message) {
	const capacity = 3
	if slices.ContainsFunc(m.Packets, func(p codec.Packet) bool {
		return slices.Contains(trackside.TrackDataPackets, p.ID) || m.Radio && p.ID == trackside.NationalValueSet
	}) {
		o.Buffer = append(o.Buffer[max(0, len(o.Buffer)+1-capacity):], m)
	}
}

// DropRadioMessages deletes what was kept of a session that has ended (4.8.5.4 c).
func (t *Transitions) DropRadioMessages() {
	if t.order != nil {
		t.order.Buffer = slices.DeleteFunc(t.order.Buffer, func(m trackside.Message) bool { return m.Radio })
	}
}

// Border is the location of the announced border among the track data.
func (t *Transitions) Border() opt.Value[etcs.Distance] {
	if t.order == nil {
		return opt.Value[etcs.Distance]{}
	}
	return opt.Some(t.position.Orientation().Beyond(t.order.Border, 0))
}

// Relocate lets an order that came from an unlinked group keep its measured distance.
func (t *Transitions) Relocate(by etcs.Distance) {
	if t.order != nil && t.position.OnUnlinked(t.order.source) {
		t.order.Border += by
	}
}

// Supervise follows 5.10.1.5 and 5.10.4.1 a).
func (t *Transitions) Supervise() *Order {
	o := t.order
	if o == nil {
		return nil
	}
	beyond := o.heading.Beyond(t.position.FrontPlace(), o.Border)
	if beyond >= 0 {
		return o
	}
	inArea := o.asking || beyond+t.position.Doubt(o.source) >= -o.ackLength
	o.asking = inArea && !o.acknowledged && earlyAckModes.Has(t.view.Mode()) && needsAck(t.view.Level(), o.Level)
	return nil
}

// needsAck is the table of 5.10.4.4.
func needsAck(from, to etcs.Level) bool {
	return from != to && (from.Kind == etcs.LevelNTC || to.Kind == etcs.LevelNTC || to.Kind == etcs.Level0)
}

// Cross comes before the switch to the level of an order.
func (t *Transitions) Cross(o *Order) {
	if !o.acknowledged && needsAck(t.view.Level(), o.Level) && (earlyAckModes.Has(t.view.Mode()) || t.view.Mode() == etcs.SB) {
		if t.owed == nil {
			t.owed = &owedAck{since: t.view.Now()}
		}
		t.owed.level = o.Level
	}
	t.order, t.trackLevels = nil, o.table
	t.control.Cross(o.Level, o.version)
}

// The modes whose entry deletes a level transition order (4.10.1.3).
var orderDeletingModes = modes.Of(etcs.SB, etcs.SH, etcs.SR, etcs.SL, etcs.NL, etcs.UN, etcs.SN, etcs.RV)

// EnterMode follows 4.10.1.3 for the mode that was entered.
func (t *Transitions) EnterMode() {
	if orderDeletingModes.Has(t.view.Mode()) {
		t.order = nil
		t.control.Withdraw()
	}
	if modes.Of(etcs.SB, etcs.SL, etcs.NL, etcs.PS).Has(t.view.Mode()) {
		t.owed = nil
	}
}

// AckWanted says whether the driver is to acknowledge a transition.
func (t *Transitions) AckWanted() bool { return t.owed != nil || t.order != nil && t.order.asking }

// Overdue follows 5.10.4.2.
func (t *Transitions) Overdue() bool { return t.owed != nil && t.view.AckOverdue(t.owed.since) }

// Acknowledge takes the acknowledgement that is wanted, and returns its level.
func (t *Transitions) Acknowledge() etcs.Level {
	if owed := t.owed; owed != nil {
		t.owed = nil // 5.10.4.3
		return owed.level
	}
	t.order.asking, t.order.acknowledged = false, true
	return t.order.Level
}

// Announced returns the level whose transition the DMI shows (5.10.1.3).
func (t *Transitions) Announced() (etcs.Level, bool) {
	switch {
	case t.owed != nil:
		return t.owed.level, true
	case t.order != nil && t.order.Level != t.view.Level() && announcingModes.Has(t.view.Mode()):
		return t.order.Level, true
	}
	return etcs.Level{}, false
}
