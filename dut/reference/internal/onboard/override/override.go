// Package override is the Override function (SUBSET-026 5.8), and the locations
// that Staff Responsible supervises.
package override

import (
	"time"

	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/odometry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// Override is the Override function (5.8).
type Override struct {
	view     state.View
	position position.Locator
	values   national.Values
	sr       *StaffResponsible

	current activation
}

// activation is an override from its start on. The zero value stands for none.
type activation struct {
	active    bool
	indicated bool
	byETCS    bool // it was activated outside level NTC
	since     time.Duration
	reading   etcs.Distance
	// formerSREnd is the end of the SR distance that was supervised before.
	formerSREnd opt.Value[etcs.Distance]
}

// New returns the function at rest, and the locations of SR, which it can move.
func New(view state.View, train position.Locator, values national.Values) (*Override, *StaffResponsible) {
	sr := &StaffResponsible{view: view, position: train, values: values}
	return &Override{view: view, position: train, values: values, sr: sr}, sr
}

// overrideModes are those in which the function can be active (4.5.2).
var overrideModes = modes.Of(etcs.SH, etcs.SR, etcs.UN, etcs.SN)

// Active says whether the override is active.
func (o *Override) Active() bool { return o.current.active }

// Indicated says whether the driver is shown it.
func (o *Override) Indicated() bool { return o.current.indicated }

// Offered follows 5.8.2.1.
func (o *Override) Offered() bool {
	inMode := (modes.OnMission | modes.Of(etcs.PT)).Has(o.view.Mode()) || o.view.Mode() == etcs.SB && o.view.InRadioLevel()
	return o.view.Speed() <= o.values.Speed("V_NVALLOWOVTRP") && (o.view.Mode() == etcs.SH || inMode && o.view.Mission().Complete())
}

// Select takes the driver's selection.
func (o *Override) Select(at time.Duration) {
	o.Activate(at)
	o.current.indicated = true // 5.8.3.7
	if o.view.Mode() == etcs.SR {
		o.current.formerSREnd, o.sr.start = opt.Some(o.sr.End()), o.position.Front() // 4.4.11.1.3.1 a)
	}
	o.sr.given.Present = false // 4.4.11.1.6.5
}

// Activate starts the time and the distance, or starts them again (5.8.3.9;
// SUBSET-035 10.10.2.2). An STM's override is not indicated (5.8.3.7.1).
func (o *Override) Activate(at time.Duration) {
	o.current = activation{active: true, byETCS: o.view.Level().Kind != etcs.LevelNTC, since: o.view.Now(), reading: o.view.Reading(at)}
}

// End ends the override.
func (o *Override) End() { o.current = activation{} }

// EnterMode follows 5.8.4.1 i) for the mode that was entered.
func (o *Override) EnterMode() {
	if mode := o.view.Mode(); mode == etcs.SH || !overrideModes.Has(mode) {
		o.End()
	}
}

// Supervise follows 5.8.4.1 a), b), c) and h), by the values that apply now (3.18.2.11).
func (o *Override) Supervise() {
	a := &o.current
	if !a.active {
		return
	}
	if a.byETCS && o.view.Level().Kind == etcs.LevelNTC {
		a.indicated = false // 5.8.3.7.2
	}
	run := odometry.Apart(o.view.Reading(o.view.Now()), a.reading)
	switch {
	case o.sr.BeyondFormerEOA():
		o.sr.formerEOA.Present = false // passed with leave, so it trips no more
		o.End()
	case o.view.Now() >= a.since+time.Duration(o.values.Raw("T_NVOVTRP"))*time.Second,
		run > o.values.Distance("D_NVOVTRP"),
		o.view.Mode() == etcs.SR && a.formerSREnd.Present && o.position.Front() > a.formerSREnd.Value:
		o.End()
	}
}
