package onboard

import (
	"math"
	"time"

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
	formerEOA optional[etcs.Distance] // 5.8.3.1.1
}

// overrideModes are those in which the function can be active (4.5.2).
var overrideModes = modes(etcs.SH, etcs.SR, etcs.UN, etcs.SN)

// offersOverride follows 5.8.2.1.
func (e *EVC) offersOverride() bool {
	inMode := (onMission | modes(etcs.PT)).has(e.mode) || e.mode == etcs.SB && e.level.Kind > etcs.Level1
	return e.speed() <= e.national.speed("V_NVALLOWOVTRP") && (e.mode == etcs.SH || inMode && e.mission.complete())
}

func (e *EVC) selectOverride(at time.Duration) {
	if !e.offersOverride() {
		return
	}
	e.triggers.overrideSelected = true
	e.activateOverride(at)
	e.override.indicated = true // 5.8.3.7
	if e.mode == etcs.SR {
		e.override.formerSREnd, e.sr.start = some(e.srEnd()), e.front()
	}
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
	run := etcs.Distance(math.Abs(float64(e.odometer.position(e.now) - o.position)))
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
		e.sr.formerEOA = some(e.track.authority.end)
	case modes(etcs.SB, etcs.PT).has(e.mode):
		e.sr.formerEOA = some(e.front())
	}
}

func (e *EVC) beyondFormerEOA() bool {
	return e.sr.formerEOA.present && e.front() > e.sr.formerEOA.value
}

// srEnd is where the distance to run in SR ends (4.4.11.1.3 b).
func (e *EVC) srEnd() etcs.Distance {
	return e.sr.start + extent(e.national.holder("D_NVSTFF"), e.national.raw("D_NVSTFF"))
}

// takeStopOrders takes "stop if in SR" and "stop if in SH". They trip the train,
// or else end the override that lets it pass (5.8.3.1.3 a, 5.8.4.1 d).
func (e *EVC) takeStopOrders(m trackMessage) {
	const stop = 0
	id, name := stopIfInSR, "Q_SRSTOP"
	if e.mode == etcs.SH {
		id, name = dangerForShunting, "Q_ASPECT"
	}
	if p, found := m.find(id); found && value(p, name) == stop && modes(etcs.SR, etcs.SH).has(e.mode) {
		e.triggers.stopOrder = e.triggers.stopOrder || !e.override.active
		e.sr.formerEOA.present = false
		e.endOverride()
	}
}
