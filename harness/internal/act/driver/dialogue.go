package driver

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

// sign says whether something has come about, or that this cannot be seen.
type sign func() observe.Finding

// aim is something that the driver reaches through the DMI.
type aim struct {
	what string
	// moves lead there from the main window.
	moves    []move
	reached  sign
	patience time.Duration
}

// move is one action on the way to an aim.
type move struct {
	plan.Operate
	// needed is nil for an action that is always taken.
	needed func() bool
	// took is the sign of its effect, or nil if it leaves none.
	took sign
}

// pursue looks, acts, waits for the effect and tries again, each time with more
// patience, until the aim is reached. One whose sign cannot be seen gets one attempt.
func (d *Driver) pursue(a aim) {
	since, wait := d.pace.Now(), pace.Retry
	deadline := since + d.pace.Allowing(max(a.patience, pace.Patience))
	// An entry whose effect was not seen may be what the DMI still waits for.
	earlier := slices.DeleteFunc(slices.Clone(d.unconfirmed), func(m move) bool { return slices.ContainsFunc(a.moves, m.same) })
	for ; d.pace.Going(); wait = min(2*wait, pace.LongestRetry) {
		began := d.pace.Now()
		if d.attempt(a.moves, wait) && (a.reached().Unknown || d.pace.Within(began+wait-d.pace.Now(), a.what, func() bool { return a.reached().Holds })) {
			return
		}
		if d.pace.Now() == began { // a DMI that stays on the driver's identity refuses an attempt at once
			d.pace.For(pace.Pause)
		}
		if d.pace.Now() >= deadline {
			d.pace.Missed(a.what, since, d.instead(a))
		}
		for _, m := range earlier {
			d.attempt([]move{m}, pace.BlindPause)
		}
	}
}

func (m move) same(other move) bool { return m.Action == other.Action }

func (d *Driver) instead(a aim) string {
	var seen string
	if !a.reached().Holds {
		seen = a.reached().Seen
	}
	if d.sees(dut.WindowPart) {
		if seen != "" {
			seen += ", and "
		}
		seen += "the DMI shows " + d.view.Screen()
	}
	return seen
}

// attempt takes the moves in turn. It is false if the DMI plainly did not follow.
func (d *Driver) attempt(moves []move, wait time.Duration) bool {
	for _, m := range moves {
		// The buttons are dead while an acknowledgement is due (ERA_ERTMS_015560 11.2.1.4).
		d.pace.Within(wait, "the driver's acknowledgement", func() bool { return !d.Busy() })
		if m.needed != nil && !m.needed() {
			continue
		}
		if !d.take(m, wait) && d.window() != dut.NoWindow {
			return false
		}
	}
	return true
}

// take is false if the move's effect could have been seen, and was not.
func (d *Driver) take(m move, wait time.Duration) bool {
	before := observe.Finding{Unknown: true}
	if m.took != nil {
		before = m.took()
	}
	d.Operate(m.Operate)
	d.unconfirmed = slices.DeleteFunc(d.unconfirmed, m.same)
	switch {
	case before.Unknown && m.took != nil:
		d.pace.For(pace.BlindPause)
	case before.Unknown || before.Holds:
		d.pace.For(pace.Pause)
	default:
		asksAnew := func() bool { return m.Action != dut.EnterDriverID && d.window() == dut.DriverIDWindow }
		d.pace.Within(wait, "the effect of the driver's action", func() bool { return m.took().Holds || m.took().Unknown || asksAnew() })
		if m.took().Holds {
			return true
		}
	}
	if slices.Contains(entries, m.Action) {
		d.unconfirmed = append(d.unconfirmed, m)
	}
	return before.Unknown || before.Holds || m.took().Unknown
}

// entries are the actions that a start of mission needs, and that do no harm when they are repeated.
var entries = []dut.Action{dut.EnterDriverID, dut.OpenLevelWindow, dut.SelectLevel, dut.ValidateTrainData, dut.EnterTrainNumber}

// sees says whether the adaptor shows the harness a part of the DMI.
func (d *Driver) sees(part dut.DisplayPart) bool {
	return d.view.Sees(part) && !d.access.Unseen(dut.DMIInterface)
}

var namedWindows = []dut.Window{
	dut.DriverIDWindow, dut.LevelWindow, dut.MainWindow, dut.TrainDataWindow, dut.TrainNumberWindow,
	dut.NTCSelectionWindow, dut.NTCDataWindow, dut.DataViewWindow,
}

// window is the one on top. It is NoWindow also for one that the adaptor cannot see or name.
func (d *Driver) window() dut.Window {
	if window := d.view.Display.Window; d.sees(dut.WindowPart) && slices.Contains(namedWindows, window) {
		return window
	}
	return dut.NoWindow
}

// mayBe says that a window is on top, or one without a name.
func (d *Driver) mayBe(window dut.Window) func() bool {
	return func() bool { return d.window() == window || d.window() == dut.NoWindow }
}

// shows is the sign that one of some windows is on top.
func (d *Driver) shows(windows ...dut.Window) sign {
	return func() observe.Finding {
		return observe.Finding{Holds: slices.Contains(windows, d.window()), Unknown: !d.sees(dut.WindowPart)}
	}
}

// holds is the sign that a condition holds.
func (d *Driver) holds(condition plan.Condition) sign {
	return func() observe.Finding { return d.access.Evaluate(condition) }
}
