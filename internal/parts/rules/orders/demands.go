package orders

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// demand is a state of affairs in which the on-board has to give a command.
type demand struct {
	reason reason
	// any is the signals of which one is enough.
	any outputs
	// why says why it surely holds, or is empty.
	why func() string
	// mayEnd says whether it may have ended, though the trace does not show that yet.
	mayEnd func() bool

	holds, met bool
	// since and ended are when it last began and ceased to hold.
	since, ended time.Duration
}

func (d *demand) review(v *vehicle) {
	switch holds := d.why() != ""; {
	case holds && !d.holds:
		d.holds, d.met, d.since = true, false, v.Now
	case !holds && d.holds:
		d.holds, d.ended = false, v.Now
	}
	d.met = d.met || d.holds && v.on&d.any != 0
}

func (v *vehicle) listDemands() []demand {
	unsettled := func() bool { return !v.settled() }
	acknowledging := func() bool { return v.blind() || v.action.Action == dut.Acknowledge || v.stirred(^modes(0)) != never }
	list := []demand{
		{reason: stmMissing, any: emergencyBrake, why: v.whyMissing, mayEnd: unsettled},
		{reason: stmTripped, any: emergencyBrake, why: v.whyTripped, mayEnd: unsettled},
		{reason: etcsTrip, any: emergencyBrake, why: v.whyTrip, mayEnd: func() bool { return v.mayStand() && acknowledging() }},
		{reason: acknowledgement, any: brakes, why: v.whyUnacknowledged, mayEnd: acknowledging},
		{reason: speedLimit, any: brakes, why: v.whyIntervention, mayEnd: func() bool { return true }},
		{reason: stmCommand, any: emergencyBrake, why: v.whyBackUp, mayEnd: unsettled},
	}
	for i := range signals {
		list = append(list, demand{reason: stmCommand, any: 1 << i, mayEnd: unsettled, why: func() string {
			if a := &v.asks[i]; a.sure && fitted(a.by, i) && (1<<i != serviceBrake || !v.Inputs.Value().ServiceBrakeFailed) {
				return "the active " + a.by.Name + " had commanded it and not taken that back"
			}
			return ""
		}})
	}
	for i := range list {
		list[i].ended = longAgo
	}
	return list
}

func (v *vehicle) whyMissing() string {
	if v.missed == nil {
		return ""
	}
	return v.missed.Name + " had not been available in mode SN and its own level, and no condition for a release held (10.3.3.4, 10.3.3.6)"
}

func (v *vehicle) whyTripped() string {
	if !v.tripSure {
		return ""
	}
	return v.tripped.Name + " had a conditional order to CS in its National Trip Procedure, and had neither reported CS nor failed with the train at standstill (10.3.3.3)"
}

func (v *vehicle) whyTrip() string {
	if !v.mode.is(etcs.TR) {
		return ""
	}
	return "the mode was TR (SUBSET-026 4.4.13.1.2)"
}

func (v *vehicle) whyUnacknowledged() string {
	shown := v.Display.Value()
	if shown.Request != dut.AckLevel || shown.Announced == nil || !v.level.is(*shown.Announced) || !v.mode.is(etcs.SN, etcs.UN, etcs.FS) ||
		v.unacknowledged == never || v.Now < v.level.since+acknowledgementTime || !v.SeesPart(dut.RequestPart) {
		return ""
	}
	return "the driver had not acknowledged the level transition within 5 s (SUBSET-026 5.10.4.2)"
}

func (v *vehicle) whyIntervention() string {
	if gauges := v.Display.Value().Monitoring; gauges == nil || gauges.Status != dut.Intervention || !v.SeesPart(dut.MonitoringPart) {
		return ""
	}
	return "the DMI showed the intervention status (SUBSET-026 3.13.10)"
}

func (v *vehicle) whyBackUp() string {
	if a := &v.asks[1]; a.sure && a.backed && v.seesInputs() && v.Inputs.Value().ServiceBrakeFailed {
		return "the service brake had failed, and the active " + a.by.Name + " had asked for the emergency brake to stand in (11.1.1.4)"
	}
	return ""
}

func ofSTM(d *demand) bool { return d.reason == stmCommand }

func ofOnboard(d *demand) bool { return d.reason != stmCommand }

// commandComes watches some demands for being met in time.
func commandComes(w *scene.Watch, watched func(*demand) bool) {
	v := vehicleOf(w)
	if v == nil {
		return
	}
	waiting := make([]patience, len(v.demands))
	v.look(func() {
		_, reported := v.Commands.Latest() // silence is not a value
		for i := range v.demands {
			if d := &v.demands[i]; watched(d) && waiting[i].over(v.model, w, reported && d.holds && !d.met) {
				w.Broken("%v was not commanded for %v, though %s", d.any, w.Now-waiting[i].since, d.why())
			}
		}
	})
}

// commandHolds watches some demands for a command that is taken back too soon.
func commandHolds(w *scene.Watch, watched func(*demand) bool) {
	v := vehicleOf(w)
	if v == nil {
		return
	}
	scene.On(w, func(commands dut.TrainCommands, _ trace.Way) {
		for i := range v.demands {
			d := &v.demands[i]
			if !watched(d) || v.on&d.any == 0 || outputsOf(commands)&d.any != 0 {
				continue
			}
			if since := d.since; !d.holds && v.recent(d.ended) {
				w.Kept()
			} else if d.holds && v.mayBeAnother(d) {
				d.met = false
			} else if d.holds {
				v.judge(w, func() bool { return !d.holds || d.since != since }, d.mayEnd(), func() string {
					return fmt.Sprintf("%v was released, though %s", d.any, d.why())
				})
			}
		}
	})
}

// mayBeAnother says whether a release may end an earlier command, with the one for a new demand still to come.
func (v *vehicle) mayBeAnother(d *demand) bool {
	if !v.recent(d.since) {
		return false
	}
	for r := range reasons {
		for i := range signals {
			if r != d.reason && d.any.has(i) && v.recent(v.excused[r][i]) && v.held[r]&d.any == 0 && v.wasOn(i, v.excused[r][i]+v.lag, d.since) {
				return true
			}
		}
	}
	return v.recent(d.ended)
}

// wasOn says whether a signal was commanded before a demand began, and no later than a time.
func (v *vehicle) wasOn(signal int, until, began time.Duration) bool {
	for change := range v.Commands.Since(v.Now - v.lag) {
		if outputsOf(change.Value).has(signal) && change.At <= until && change.At < began {
			return true
		}
	}
	return false
}

func brakeWhenDue(w *scene.Watch) { commandComes(w, ofOnboard) }

func brakeHolds(w *scene.Watch) {
	interventionHolds(w)
	commandHolds(w, ofOnboard)
	v := vehicleOf(w)
	if v == nil {
		return
	}
	// The brake may be quicker than the news of its cause, and a pulse over before the demand is known.
	judged := longAgo
	v.look(func() {
		for i := range v.demands {
			d, at := &v.demands[i], max(v.orphaned[0], v.orphaned[1])
			if ofOnboard(d) && d.reason != speedLimit && d.holds && !d.met && at > judged && v.recent(at) && d.since >= at && !d.mayEnd() {
				judged = at
				w.Broken("%v was released %v before, though %s", d.any, w.Now-at, d.why())
			}
		}
	})
}

func stmCommandCarriedOut(w *scene.Watch) {
	commandComes(w, ofSTM)
	commandHolds(w, ofSTM)
}
