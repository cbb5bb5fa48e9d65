package etcsdata

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// override follows the function of SUBSET-026 5.8 and SUBSET-035 10.10.
type override struct {
	causes
	told *fact
	// begins and ends are the claims of the last time that it may have been triggered.
	begins, ends *claim
}

var (
	overrideActive   = has("Q_OVR_STATUS", "override has been triggered, and no condition for the end of it can hold yet", 1)
	overrideOver     = has("Q_OVR_STATUS", "override is over", 0)
	overrideInactive = has("Q_OVR_STATUS", "neither the driver nor the active STM has just triggered override", 0)
)

func overrideStatus(w *scene.Watch) {
	o := &override{causes: causesOf(w)}
	o.told = newFact(w, packetOverrideStatus, func() bool { return o.driver.known() && o.track.known() })
	o.told.may(overrideInactive)
	o.driver.onAction(w, dut.SelectOverride, func(a *action) { o.trigger(func() time.Duration { return a.done }) })
	onSaid(w, func(p scene.Packet) {
		if !p.STM.Reported.Was(lately(w), oneOf(etcs.DA)) && p.STM.Ordered.Value() != etcs.OrderDA {
			return
		}
		o.trigger(func() time.Duration { return p.At })
		if p.STM.State() == etcs.DA && p.STM.Ordered.Value() == etcs.OrderDA && o.status.modes.Stayed(w.Now, oneOf(etcs.SN)) {
			o.told.confirm(o.begins)
		}
	}, packetOverrideActivation)
	scene.On(w, func(shown dut.Display, _ trace.Way) {
		if shown.Override && !w.Display.Value().Override {
			o.told.confirm(o.begins)
		}
	})
	onTold(w, o.againstSymbol, packetOverrideStatus)
}

// trigger lets override begin soon, and end once it can. Done gives the end of the action, when that is known.
func (o *override) trigger(done func() time.Duration) {
	w, at := o.w, o.w.Now
	var begun, ended bool
	o.begins = o.told.may(func(p codec.Packet) string {
		if begun = begun || done() >= lately(w) && overrideActive(p) == ""; !begun && overrideActive(p) == "" {
			return overrideInactive(p)
		}
		return overrideActive(p)
	})
	ends := o.told.may(func(p codec.Packet) string {
		if ended = ended || overrideOver(p) == "" && o.mayHaveEnded(at); !ended && overrideOver(p) == "" {
			return overrideActive(p)
		}
		return overrideOver(p)
	})
	o.ends = ends
	var look func()
	look = func() {
		if o.ends != ends || ends.sure != forever {
			return
		}
		if done() != forever && o.overdue(done()) {
			ended = true
			o.told.confirm(ends)
			return
		}
		w.After(time.Second, look)
	}
	look()
}

// limits gives the time and the distance of every set of national values that may apply.
func (o *override) limits() (seconds span[float64], way span[etcs.Distance], known bool) {
	seconds, way = exactly(float64(value(defaults(), "T_NVOVTRP"))), exactly(metres(defaults(), "D_NVOVTRP"))
	for _, a := range o.track.received {
		for _, set := range a.packets(trackNationalValues) {
			seconds, way = seconds.with(float64(value(set, "T_NVOVTRP"))), way.with(metres(set, "D_NVOVTRP"))
		}
	}
	return seconds, way, o.track.known() && (!o.w.Profile.Onboard.KeepsData || o.track.has(0, trackNationalValues))
}

// mayHaveEnded follows SUBSET-026 5.8.4.1. In UN and SN only the time and the distance count.
func (o *override) mayHaveEnded(began time.Duration) bool {
	const clockError = 0.99
	seconds, way, known := o.limits()
	run, modes := o.train.way(began-time.Second), &o.status.modes
	if !known || !o.train.known() || (o.w.Now-began+o.w.Profile.Uncertainty).Seconds() >= clockError*seconds.least || run > 0 && run+distanceError(run) >= way.least {
		return true
	}
	if modes.Stayed(began, oneOf(etcs.UN, etcs.SN)) { // the mode that ends it may be told after it
		c := o.since(began)
		return c.closed() || c.did(dut.SelectShunting) || c.levelMayBecome(func(l etcs.Level) bool { return !levelNTC(l) }) || o.track.mayHaveMessage(began, radioEmergencyStop)
	}
	c := o.since(began)
	return c.moved() || c.closed() || o.track.mayHaveAny(began) || c.did(dut.SelectShunting, dut.ExitShunting, dut.SelectNonLeading, dut.SelectLevel)
}

func (o *override) overdue(began time.Duration) bool {
	seconds, way, known := o.limits()
	run := distance(o.w.Course.PositionAt(o.w.Now), o.w.Course.PositionAt(min(o.w.Now, began+fleeting)))
	return known && o.driver.known() && ((o.w.Now-began).Seconds() > seconds.most || o.train.known() && run-distanceError(run) > way.most)
}

// againstSymbol asks nothing of a symbol that is off, as it is not always shown (SUBSET-026 5.8.3.7).
func (o *override) againstSymbol(p scene.Packet) {
	w := o.w
	if p.Value("Q_OVR_STATUS") == 1 || !w.Display.Value().Override {
		return
	}
	w.After(w.Reaction(), func() {
		if listening(w, p.STM, dut.SAPControl, p.At) && p.STM.Told[p.ID].Value("Q_OVR_STATUS") == 0 {
			judge(w, !w.Display.Stayed(p.At, func(d dut.Display) bool { return d.Override }),
				"%v was told that override is not active, but the DMI has shown its symbol for the %v since", p.STM, w.Reaction())
		}
	})
}
