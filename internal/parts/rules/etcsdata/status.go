package etcsdata

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// statusAgrees holds each change that one witness gives against all the others.
func statusAgrees(w *scene.Watch) {
	all := statusOf(w)
	w.Needs(func() (until time.Duration) { // for the DMI to bear out the last status of an STM that fails
		for _, x := range all.witnesses[1:] {
			if told, _ := x.Latest(); failing(x.stm) && told.Value.mode != all.witnesses[0].Value().mode {
				until = max(until, told.At+w.Reaction()+fleeting)
			}
		}
		return until
	})
	for _, a := range []aspect{modeAlone, levelAlone} {
		all.onAspect(a, func(source *witness, before, now status) {
			change := scene.Change[status]{At: w.Now, Value: now}
			all.inTime(w, func(other *witness) {
				if other != source && other.speaks(w, a, change.At) {
					agree(w, a, source, other, change, before)
				}
			})
		})
	}
	all.onChange = append(all.onChange, func(source *witness, before, now status) {
		if now.hasMode && now.hasLevel && before != (status{}) {
			toldTogether(w, source, before, now)
		}
		if source.stm != nil && now.mode != before.mode && oneOf(etcs.SF, etcs.IS)(now.mode) {
			shownToo(w, source, now)
		}
	})
}

// toldTogether asks for a mode with its level once they have lasted a second. Where both change at once, either may be told first.
// No level takes the on-board out of SB, so a change of level there stands by itself, however short it is.
func toldTogether(w *scene.Watch, source *witness, before, now status) {
	at, alone := w.Now, before.mode == etcs.SB && now.mode == etcs.SB && before.hasLevel
	w.After(time.Second+w.Profile.Uncertainty, func() {
		if !alone && !source.Stayed(at+1, oneOf(now)) || !source.speaks(w, modeAlone, at) {
			return
		}
		w.After(at+w.Reaction()-w.Now, func() {
			for _, other := range statusOf(w).witnesses {
				if other != source && other.stm != nil && other.speaks(w, modeAlone, at) && toldBefore(other, source, at) {
					judge(w, other.Was(at-w.Reaction(), oneOf(now)), "%v %v in %v %v ago, but all that %v since is %v in %v",
						source, modeAlone(now), levelAlone(now), w.Now-at, other, modeAlone(other.Value()), levelAlone(other.Value()))
				}
			}
		})
	})
}

// toldBefore says that an STM was connected in time for a change: it has been told the mode that the source had until then.
func toldBefore(other, source *witness, at time.Duration) bool {
	for earlier := range source.Since(at) {
		return other.KnownAt(at) && other.Was(0, aspect(modeAlone).is(modeAlone(earlier.Value)))
	}
	return false
}

// shownToo holds mode SF or IS against the DMI, as the other rules ask nothing more of an on-board that is in one of them.
func shownToo(w *scene.Watch, source *witness, now status) {
	at, dmi := w.Now, statusOf(w).witnesses[0]
	w.After(w.Reaction(), func() {
		if dmi.Stayed(at, func(s status) bool { return s.hasMode && s.mode != now.mode }) && w.Powered.Stayed(at, oneOf(true)) {
			w.Broken("%v %v %v ago, but all that %v since is %v", source, modeAlone(now), w.Now-at, dmi, modeAlone(dmi.Value()))
		}
	})
}

func agree(w *scene.Watch, a aspect, source, other *witness, change scene.Change[status], before status) {
	from := change.At
	if lasted := source.speaks(w, a, from) && source.Stayed(from+1, a.is(change.Value)); !lasted {
		// An STM that fails is told no more, so its last word stands. Only SB can be over before the DMI shows it.
		if mode := change.Value; source.stm != nil && other.stm == nil && mode.hasMode && mode.mode != etcs.SB &&
			failing(source.stm) && source.Stayed(from+1, a.is(mode)) {
			judge(w, other.Was(from-w.Reaction(), a.is(mode)), "%v %v %v ago, before it failed, but the DMI has not shown that", source, mode, w.Now-change.At)
			return
		}
		// The DMI need not show what is soon over, and an STM that has just connected may have come too late for it.
		if from -= w.Reaction(); other.stm == nil || !other.KnownAt(from) && (!other.KnownAt(change.At) || !other.Was(from, a.is(before))) {
			return
		}
	}
	judge(w, other.Was(from, a.is(change.Value)), "%v %v %v ago, but all that %v since is %v", source, change.Value, w.Now-change.At, other, a(other.Value()))
}

// failing says that an STM has reported FA or has been ordered there.
func failing(stm *scene.STM) bool {
	order, given := stm.Ordered.Latest()
	return stm.State() == etcs.FA || given && order.Value == etcs.OrderFA
}

// modeSuits looks at the status once it and the train's inputs have had time to settle.
func modeSuits(w *scene.Watch) {
	all, run := statusOf(w), trainOf(w)
	look := func() {
		from := w.Now
		all.inTime(w, func(x *witness) {
			if now := x.Value(); x.speaks(w, modeAlone, from) && x.Stayed(from+1, oneOf(now)) {
				why := unsuited(w, now, from+1, !run.mayHaveMoved(from-w.Reaction()))
				judge(w, why == "", "%v %v, and nothing else for %v, although %s", x, modeAlone(now), w.Now-from, why)
			}
		})
	}
	all.onChange = append(all.onChange, func(*witness, status, status) { look() })
	scene.On(w, func(dut.TrainInputs, trace.Way) { look() })
}

// unsuited says why a status cannot last: the levels of each mode are in SUBSET-026 4.4, and the conditions in 4.6.3.
func unsuited(w *scene.Watch, s status, from time.Duration, stood bool) string {
	always := func(test func(dut.TrainInputs) bool) bool {
		return knows(w, dut.TrainInputsInterface) && w.Inputs.Stayed(from, test)
	}
	in := func(modes ...etcs.Mode) bool { return oneOf(modes...)(s.mode) }
	switch kind := s.level.Kind; {
	case s.hasLevel && (in(etcs.SN) && kind != etcs.LevelNTC || in(etcs.UN) && kind != etcs.Level0 || in(etcs.FS, etcs.LS, etcs.OS, etcs.SR) && kind < etcs.Level1):
		return "level " + s.level.String() + " has no such mode"
	case !in(etcs.SB, etcs.SL, etcs.PS, etcs.TR) && always(deskClosed): // [27], [28], [30]
		return "the desks are closed"
	case in(etcs.SL, etcs.PS) && always(deskOpen): // [2], [22], [23]
		return "a desk is open"
	case in(etcs.SB, etcs.PS) && stood && always(func(i dut.TrainInputs) bool { return i.Sleeping && deskClosed(i) }): // [14]
		return "the train stands with its desks closed and the sleeping input set"
	case in(etcs.SL) && stood && always(func(i dut.TrainInputs) bool { return !i.Sleeping }): // [3]
		return "the train stands without the sleeping input"
	case in(etcs.NL) && stood && always(func(i dut.TrainInputs) bool { return !i.NonLeading }): // [47]
		return "the train stands without the non-leading input"
	}
	return ""
}

func deskOpen(in dut.TrainInputs) bool   { return in.Cab != dut.NoCab }
func deskClosed(in dut.TrainInputs) bool { return in.Cab == dut.NoCab }

// failureBrakes keeps a false word of SF from passing, as the other rules fall silent in that mode.
func failureBrakes(w *scene.Watch) {
	statusOf(w).onAspect(modeAlone, func(x *witness, _, now status) {
		if at := w.Now; now.mode == etcs.SF && w.Sees(dut.TrainCommandsInterface) {
			w.After(w.Reaction(), func() {
				if commands, reported := w.Commands.Latest(); reported && !w.Powered.Was(at, func(on bool) bool { return !on }) {
					judge(w, commands.Value.EmergencyBrake, "%v mode SF %v ago, but the emergency brake is not commanded", x, w.Now-at)
				}
			})
		}
	})
}
