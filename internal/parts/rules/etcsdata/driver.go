package etcsdata

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// action is one of the driver's. The on-board ignores it if its DMI did not offer it, so only its effects show that it was taken.
type action struct {
	dut.Driver
	// done is when its last key acted, and forever until that is known.
	at, done time.Duration
	taken    bool
	// mode is the one last given when it began.
	mode etcs.Mode
}

// driver is what the driver has done.
type driver struct {
	w         *scene.Watch
	actions   []*action
	whenTaken map[dut.Action][]func(*action)
}

// recordedAs gives the values of M_DRIVERACTIONS that only one action leads to (SUBSET-027 4.2.4.11).
var recordedAs = map[uint64]dut.Action{
	11: dut.SelectShunting, 12: dut.SelectNonLeading, 14: dut.SelectOverride, 15: dut.MaintainShunting, 17: dut.ExitShunting,
	19: dut.SelectStart, 21: dut.ValidateTrainData, 27: dut.ShowLimits, 29: dut.SelectLanguage, 32: dut.SelectSlippery, 33: dut.SelectNonSlippery,
}

func driverOf(w *scene.Watch) *driver {
	return scene.Shared(w, func(w *scene.Watch) *driver {
		d := &driver{w: w, whenTaken: map[dut.Action][]func(*action){}}
		status := statusOf(w)
		scene.On(w, func(input dut.Driver, _ trace.Way) {
			a := &action{Driver: input, at: w.Now, done: w.Now, mode: status.modes.Value()}
			if w.Info.ConfirmsActions {
				a.done = forever
			}
			d.actions = append(d.actions, a)
		})
		scene.On(w, func(done dut.DriverDone, _ trace.Way) {
			if i := slices.IndexFunc(d.actions, func(a *action) bool { return a.Action == done.Action && a.done == forever }); i >= 0 {
				d.actions[i].done = w.Now
			}
		})
		scene.On(w, func(shown dut.Display, _ trace.Way) { d.seeWindow(w.Display.Value().Window, shown.Window) })
		onRecord(w, func(r record) { d.took(recordedAs[r.body(0, 8)]) }, recordDriverAction)
		onRecord(w, func(record) { d.took(dut.EnterTrainNumber) }, recordTrainNumber)
		return d
	})
}

// seeWindow finds the actions that a change of window gives away.
func (d *driver) seeWindow(before, now dut.Window) {
	if before == now || len(d.actions) == 0 {
		return
	}
	switch last := d.actions[len(d.actions)-1].Action; {
	case now == dut.DataViewWindow:
		d.took(dut.OpenDataView)
	case now == dut.NTCSelectionWindow && last == dut.ValidateTrainData,
		before == dut.NTCDataWindow && now == dut.NTCSelectionWindow && last == dut.ValidateNTCData,
		before == dut.NTCSelectionWindow && now == dut.MainWindow && last == dut.EndDataEntry:
		d.took(last)
	}
}

// last is the latest action of a kind that was not complete before a time, or nil.
func (d *driver) last(from time.Duration, kinds ...dut.Action) *action {
	for _, a := range slices.Backward(d.actions) {
		if a.done >= from && slices.Contains(kinds, a.Action) {
			return a
		}
	}
	return nil
}

// firstSince is the earliest such action, or nil.
func (d *driver) firstSince(from time.Duration, kind dut.Action) *action {
	if i := slices.IndexFunc(d.actions, func(a *action) bool { return a.done >= from && a.Action == kind }); i >= 0 {
		return d.actions[i]
	}
	return nil
}

// may says that the driver may have taken such an action since a time.
func (d *driver) may(from time.Duration, kinds ...dut.Action) bool {
	return !d.known() || d.last(from, kinds...) != nil
}

func (d *driver) known() bool { return knows(d.w, dut.DriverInterface) }

// took notes an effect of an action. It proves nothing if it may be the late effect of an earlier one.
func (d *driver) took(kind dut.Action) {
	a := d.last(lately(d.w), kind)
	if a == nil || a.taken || !d.known() || d.firstSince(lately(d.w), kind) != a {
		return
	}
	a.taken = true
	for _, handle := range d.whenTaken[kind] {
		handle(a)
	}
}

// onAction subscribes to the start of the actions of a kind.
func (d *driver) onAction(w *scene.Watch, kind dut.Action, handle func(*action)) {
	scene.On(w, func(input dut.Driver, _ trace.Way) {
		if input.Action == kind {
			handle(d.actions[len(d.actions)-1])
		}
	})
}

// onTaken subscribes to the first sign that the on-board has taken an action of a kind.
func (d *driver) onTaken(kind dut.Action, handle func(*action)) {
	d.whenTaken[kind] = append(d.whenTaken[kind], handle)
}
