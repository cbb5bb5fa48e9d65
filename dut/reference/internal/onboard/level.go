package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// ackTime is T_ACK (A.3.1).
const ackTime = 5 * time.Second

// The modes in which an announcement is shown, and in which the driver acknowledges
// a transition before its border (4.7.2, 5.10.4.1.1, 5.10.4.1.2).
var (
	announcingModes = onMission | modes(etcs.NL, etcs.TR, etcs.PT)
	earlyAckModes   = onMission | modes(etcs.TR)
)

// levelOrder is a level transition order, reduced to the level selected from it (5.10.2.5).
type levelOrder struct {
	level     etcs.Level
	table     []etcs.Level
	version   stmctrl.SystemVersion
	heading   heading
	border    etcs.Distance
	ackLength etcs.Distance
	source    source

	asking, acknowledged bool
	buffer               []trackMessage // what waits for the level (4.8.5)
}

// owedAck is a transition that was made, and that the driver has yet to acknowledge.
type owedAck struct {
	level etcs.Level
	since time.Duration
}

// readOrder selects the first level of a table of priority that is available for
// use, or else its last (5.10.2.4, 5.10.2.7).
func (e *EVC) readOrder(m trackMessage, p codec.Packet) *levelOrder {
	o := &levelOrder{version: m.version, heading: m.heading, source: m.source}
	selected := false
	for _, item := range items(p, "M_LEVELTR") {
		level := etcs.Level{Kind: etcs.LevelKind(value(item, "M_LEVELTR")), NTC: etcs.NTC(value(item, "NID_NTC"))}
		o.table = append(o.table, level)
		if !selected {
			o.level, o.ackLength = level, scaled(p, value(item, "L_ACKLEVELTR"))
			selected = e.usable(level, m.version)
		}
	}
	return o
}

// usable follows 5.10.2.4.1. Levels 2 and 3 are configured if the driver may select them.
func (e *EVC) usable(level etcs.Level, version stmctrl.SystemVersion) bool {
	if level.Kind == etcs.LevelNTC {
		return e.control.Usable(level.NTC, version)
	}
	return level.Kind <= etcs.Level1 || slices.Contains(e.defaultLevels, level)
}

// takeLevelOrder takes packet 41, which replaces any stored order (5.10.1.6).
func (e *EVC) takeLevelOrder(m trackMessage, p codec.Packet) {
	o := e.readOrder(m, p)
	if e.order != nil && e.order.level == o.level {
		o.acknowledged, o.buffer = e.order.acknowledged, e.order.buffer // 4.8.5.4 a)
	}
	o.border = m.reference
	if immediate(p, "D_LEVELTR") {
		e.cross(o)
		return
	}
	o.border = o.heading.ahead(m.reference, scaled(p, value(p, "D_LEVELTR")))
	e.order = o
	e.control.Announce(o.level, o.version)
}

// immediate says whether a packet applies now, by the variable that gives its distance.
func immediate(p codec.Packet, name string) bool {
	const now = 32767
	distance := value(p, name)
	return distance == now || distance == 0
}

// takeLevelOrders follows 4.8.4. A shunting engine keeps an order for later.
func (e *EVC) takeLevelOrders(m trackMessage) {
	order, ordered := m.find(levelTransitionOrder)
	conditional, found := m.find(conditionalLevelOrder)
	switch {
	case e.mode == etcs.RV, e.mode == etcs.PT && (!ordered || immediate(order, "D_LEVELTR")):
	case shuntingModes.has(e.mode):
		if ordered && immediate(order, "D_LEVELTR") || !ordered && found {
			e.shunting.levelOrder = &m
		}
	case ordered:
		e.takeLevelOrder(m, order)
	case found && e.order == nil:
		e.takeConditionalOrder(m, conditional)
	}
}

// resumeLevelOrder follows 4.4.8.1.5 and 4.4.20.1.11.
func (e *EVC) resumeLevelOrder() {
	if m := e.shunting.levelOrder; m != nil && !shuntingModes.has(e.mode) {
		e.shunting.levelOrder = nil
		e.takeLevelOrders(*m)
	}
}

// keep stores a message with track data until the border (4.8.5.1, 4.8.5.3).
func (o *levelOrder) keep(m trackMessage) {
	const capacity = 3
	if slices.ContainsFunc(m.packets, func(p codec.Packet) bool {
		return slices.Contains(trackDataPackets, p.ID) || m.radio && p.ID == nationalValueSet
	}) {
		o.buffer = append(o.buffer[max(0, len(o.buffer)+1-capacity):], m)
	}
}

// takeConditionalOrder takes packet 46 (5.10.3.14).
func (e *EVC) takeConditionalOrder(m trackMessage, p codec.Packet) {
	o := e.readOrder(m, p)
	o.border = m.reference
	if slices.Contains(o.table, e.level) {
		e.trackLevels = o.table
		return
	}
	e.cross(o)
}

// superviseBorder follows 5.10.1.5 and 5.10.4.1 a).
func (e *EVC) superviseBorder() {
	o := e.order
	if o == nil {
		return
	}
	beyond := o.heading.beyond(e.frontPlace(), o.border)
	if beyond >= 0 {
		e.cross(o)
		return
	}
	inArea := o.asking || beyond+e.doubt(o.source) >= -o.ackLength
	o.asking = inArea && !o.acknowledged && earlyAckModes.has(e.mode) && needsAck(e.level, o.level)
}

// needsAck is the table of 5.10.4.4.
func needsAck(from, to etcs.Level) bool {
	return from != to && (from.Kind == etcs.LevelNTC || to.Kind == etcs.LevelNTC || to.Kind == etcs.Level0)
}

// cross performs a transition that the trackside ordered.
func (e *EVC) cross(o *levelOrder) {
	if !o.acknowledged && needsAck(e.level, o.level) && (earlyAckModes.has(e.mode) || e.mode == etcs.SB) {
		if e.owed == nil {
			e.owed = &owedAck{since: e.now}
		}
		e.owed.level = o.level
	}
	e.order, e.trackLevels = nil, o.table
	if r := &e.session.reports; e.inRadioLevel() || o.level.Kind >= etcs.Level2 {
		r.exit = when(o.level.Kind < etcs.Level2, e.orientation().beyond(o.border, 0)) // 3.6.5.1.4 f)
	}
	e.control.Cross(o.level, o.version)
	e.switchLevel(o.level)
	for _, m := range o.buffer {
		e.takeBuffered(m)
	}
}

func (e *EVC) switchLevel(level etcs.Level) {
	if level == e.level {
		return
	}
	e.level, e.triggers.levelSwitched = level, true
	if level.Kind == etcs.Level1 {
		e.schedule = reportSchedule{} // 4.9.1.3
	}
	e.session.request.present = e.session.request.present && e.inRadioLevel()
	if e.mission.starting {
		e.closeWindow() // the proposed mode was that of the other level
	}
}

func (e *EVC) levelAckWanted() bool { return e.owed != nil || e.order != nil && e.order.asking }

// levelAckOverdue follows 5.10.4.2. The time runs from when the driver can see the new level.
func (e *EVC) levelAckOverdue() bool { return e.owed != nil && e.now > e.owed.since+dmiDelay+ackTime }

func (e *EVC) acknowledgeLevel() {
	switch {
	case e.owed != nil:
		e.recordAction(levelAcknowledged[e.owed.level.Kind])
		e.owed = nil // 5.10.4.3
	case e.order != nil:
		e.recordAction(levelAcknowledged[e.order.level.Kind])
		e.order.asking, e.order.acknowledged = false, true
	}
}

// announced returns the level whose transition the DMI shows (5.10.1.3).
func (e *EVC) announced() (etcs.Level, bool) {
	switch {
	case e.owed != nil:
		return e.owed.level, true
	case e.order != nil && e.order.level != e.level && announcingModes.has(e.mode):
		return e.order.level, true
	}
	return etcs.Level{}, false
}
