package onboard

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// override is the state of the Override function (5.8).
type override struct {
	active    bool
	indicated bool
	underETCS bool // it was activated outside level NTC
	since     time.Duration
	position  etcs.Distance
	// formerSREnd is the end of the SR distance that was supervised before.
	formerSREnd optional[etcs.Distance]
}

// staffResponsible holds the locations that SR supervises.
type staffResponsible struct {
	start     etcs.Distance
	given     optional[etcs.Distance] // the end of the distance from the RBC
	expected  groupList
	formerEOA optional[etcs.Distance] // 5.8.3.1.1
	source    source                  // of the former EOA
}

// overrideModes are those in which the function can be active (4.5.2).
var overrideModes = modes(etcs.SH, etcs.SR, etcs.UN, etcs.SN)

// offersOverride follows 5.8.2.1.
func (e *EVC) offersOverride() bool {
	inMode := (onMission | modes(etcs.PT)).has(e.mode) || e.mode == etcs.SB && e.inRadioLevel()
	return e.speed() <= e.national.speed("V_NVALLOWOVTRP") && (e.mode == etcs.SH || inMode && e.mission.complete())
}

func (e *EVC) selectOverride(at time.Duration) {
	if !e.offersOverride() {
		return
	}
	e.recordAction(overrideSelected)
	e.triggers.overrideSelected = true
	e.activateOverride(at)
	e.override.indicated = true // 5.8.3.7
	if e.mode == etcs.SR {
		e.override.formerSREnd, e.sr.start = some(e.srEnd()), e.front() // 4.4.11.1.3.1 a)
	}
	e.sr.given.present = false // 4.4.11.1.6.5
}

// activateOverride starts the time and the distance, or starts them again (5.8.3.9;
// SUBSET-035 10.10.2.2). An STM's override is not indicated (5.8.3.7.1).
func (e *EVC) activateOverride(at time.Duration) {
	e.override = override{active: true, underETCS: e.level.Kind != etcs.LevelNTC, since: e.now, position: e.odometer.position(at)}
}

func (e *EVC) endOverride() { e.override = override{} }

// superviseOverride follows 5.8.4.1 a), b), c) and h), by the values that apply now (3.18.2.11).
func (e *EVC) superviseOverride() {
	o := &e.override
	if !o.active {
		return
	}
	if o.underETCS && e.level.Kind == etcs.LevelNTC {
		o.indicated = false // 5.8.3.7.2
	}
	run := apart(e.odometer.position(e.now), o.position)
	switch {
	case e.beyondFormerEOA():
		e.sr.formerEOA.present = false // passed with leave, so it trips no more
		e.endOverride()
	case e.now >= o.since+time.Duration(e.national.raw("T_NVOVTRP"))*time.Second,
		run > e.national.distance("D_NVOVTRP"),
		e.mode == etcs.SR && o.formerSREnd.present && e.front() > o.formerSREnd.value:
		e.endOverride()
	}
}

// enterStaffResponsible follows 5.8.3.1.1.
func (e *EVC) enterStaffResponsible() {
	e.sr.start = e.front()
	switch {
	case !e.triggers.overrideSelected:
	case withAuthority.has(e.mode):
		e.sr.formerEOA, e.sr.source = some(e.track.authority.end), e.track.source
	case modes(etcs.SB, etcs.PT).has(e.mode):
		e.sr.formerEOA = some(e.front())
	}
}

func (e *EVC) beyondFormerEOA() bool {
	return e.sr.formerEOA.present && e.front()-antennaOffset-e.doubt(e.sr.source) > e.sr.formerEOA.value
}

// srEnd is where the distance to run in SR ends (4.4.11.1.3 b).
func (e *EVC) srEnd() etcs.Distance {
	if e.sr.given.present {
		return e.sr.given.value // 4.4.11.1.6.4
	}
	return e.sr.start + extent(e.national.holder("D_NVSTFF"), e.national.raw("D_NVSTFF"))
}

// takeStopOrders takes a group that bars the way in SR or SH, by what it says or by
// not being in the list. It trips the train (4.6.3 [36], [49], [52], [54]), or else
// ends the override that lets it pass (5.8.4.1 d, g).
func (e *EVC) takeStopOrders(m trackMessage) {
	var stop, trips bool
	switch e.mode {
	case etcs.SR:
		stop = m.saysStop(stopIfInSR, "Q_SRSTOP")
		trips = e.sr.expected.lacks(m.group) || stop && !slices.Contains(e.sr.expected, m.group)
		e.sr.formerEOA.present = e.sr.formerEOA.present && !stop // 5.8.3.1.3 a)
	case etcs.SH:
		stop = m.saysStop(dangerForShunting, "Q_ASPECT") && (e.inETCSLevel() || e.ordersETCSNow(m))
		trips = e.shunting.expected.lacks(m.group) || stop
	}
	if stop || trips {
		e.triggers.stopOrder = e.triggers.stopOrder || trips && !m.overridden
		e.endOverride()
	}
}

func (m trackMessage) saysStop(id codec.PacketID, name string) bool {
	const stop = 0
	p, found := m.find(id)
	return found && value(p, name) == stop
}

// ordersETCSNow follows 4.8.3 [13].
func (e *EVC) ordersETCSNow(m trackMessage) bool {
	p, found := m.find(levelTransitionOrder)
	return found && immediate(p, "D_LEVELTR") && e.readOrder(m, p).level.Kind >= etcs.Level1
}
