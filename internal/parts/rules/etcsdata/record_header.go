package etcsdata

import (
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

func recordedStatus(w *scene.Watch) {
	c := causesOf(w)
	onAnyRecord(w, func(r record) {
		recorded := r.status()
		for _, a := range [...]aspect{modeAlone, levelKind} {
			from, wanted := r.at-recordDelay(w), a(recorded)
			if c.status.was(from, a.is(wanted)) {
				w.Kept()
				continue
			}
			if wanted.hasLevel && recorded.mode == etcs.SB && c.since(from).levelUnsettled() {
				continue
			}
			w.After(w.Reaction(), func() {
				i := slices.IndexFunc(c.status.witnesses, func(x *witness) bool { return x.KnownAt(from) && x.speaks(w, a, from) })
				if i >= 0 {
					x := c.status.witnesses[i]
					judge(w, c.status.was(from, a.is(wanted)), "record %d gave %s %v ago, but %v %v", r.id(), headerWords(wanted), w.Reaction(), x, x.Value().in(wanted))
				}
			})
		}
	})
}

// headerWords names an aspect of a header, which has no national system.
func headerWords(s status) string { return strings.Replace(s.String(), "NTC 0", "NTC", 1) }

// in leaves the aspect that another status has.
func (s status) in(other status) status {
	if other.hasMode {
		return modeAlone(s)
	}
	return levelAlone(s)
}

func generalMessages(w *scene.Watch) {
	const cycle = 5 * time.Second
	var recorded scene.History[status]
	watched := never
	var look func()
	look = func() {
		latest, _ := recorded.Latest()
		last := max(latest.At, watched)
		if left := last + cycle + recordDelay(w) - w.Now; left > 0 {
			w.After(left, look)
			return
		}
		if watched = never; recording(w, last) {
			w.Broken("there has been no general message for %v, where one is due every %v", w.Now-last, cycle)
		}
	}
	onRecord(w, func(r record) { recorded.Set(r.at, r.status()); w.Kept() }, recordGeneral)
	onAnyRecord(w, func(record) {
		if watched == never {
			watched = w.Now
			look()
		}
	})
	for _, a := range []aspect{modeAlone, levelKind} {
		statusOf(w).onAspect(a, func(x *witness, before, now status) {
			at := w.Now
			w.After(recordDelay(w), func() {
				if before != (status{}) && recording(w, at) {
					judge(w, recorded.Was(at-w.Reaction(), a.is(now)), "%v %s %v ago, and no general message has recorded it", x, headerWords(now), w.Now-at)
				}
			})
		})
	}
}

func recordedMotion(w *scene.Watch) {
	const standstill, unknownGroup, unknownDistance = 1023, 1<<24 - 1, 32767
	run, track := trainOf(w), tracksideOf(w)
	onAnyRecord(w, func(r record) {
		if !run.known() {
			return
		}
		places, speeds := run.since(r.at - recordDelay(w))
		kmh := r.read(atSpeed, 10) % standstill
		if !speeds.magnitude().widened(speedError(speeds.greatest()) + etcs.KMH).has(etcs.Speed(kmh) * etcs.KMH) {
			w.Broken("record %d gives a speed of %d km/h, but the train runs at %.0f km/h", r.id(), kmh, w.Course.SpeedAt(w.Now)/etcs.KMH)
			return
		}
		id, steps := r.read(atLRBG, 24), r.read(atDistance, 15)
		switch g := track.group(id); {
		case id == unknownGroup || !track.known():
		case g == nil:
			// Until a group has been its reference, the position may be a stored one.
			if slices.ContainsFunc(track.groups, func(g *group) bool { return g.linked && g.whole && g.at < r.at-recordDelay(w) }) {
				w.Broken("record %d gives the position from balise group %d of country %d, which the train has not passed", r.id(), id&(1<<14-1), id>>14)
				return
			}
		case steps != unknownDistance && g.at < r.at-recordDelay(w):
			step := scaled(r.read(atScale, 2), 1)
			way := places.minus(exactly(g.place)).magnitude()
			if recorded := step * etcs.Distance(steps); !way.widened(distanceError(run.way(g.at)) + overhang(w) + step).has(recorded) {
				w.Broken("record %d gives a distance of %.0f m from the last balise group, but the antenna is %.0f m from it", r.id(), recorded, way.most)
				return
			}
		}
		w.Kept()
	})
}

// recordedDriver leaves the padding free, which SUBSET-027 4.2.3.7 does not define, and asks nothing in the modes that need no driver's identity.
func recordedDriver(w *scene.Watch) {
	d := driverOf(w)
	onAnyRecord(w, func(r record) {
		if !d.known() || d.last(0, dut.EnterDriverID) == nil || oneOf(etcs.SB, etcs.SL, etcs.PS, etcs.SF, etcs.IS)(r.status().mode) {
			return
		}
		var letters [16]byte
		for i := range letters {
			letters[i] = byte(r.read(atDriver+8*i, 8))
		}
		recorded := string(letters[:])
		if slices.ContainsFunc(d.actions, func(a *action) bool { return a.Action == dut.EnterDriverID && padded(recorded, a.Text) }) {
			w.Kept()
		} else {
			w.Broken("record %d gives the driver's identity as %q, but the driver entered %q", r.id(), recorded, d.last(0, dut.EnterDriverID).Text)
		}
	})
}

// padded says that a text is another, filled up on one side with one character.
func padded(whole, text string) bool {
	rest, found := strings.CutPrefix(whole, text)
	if !found {
		rest, found = strings.CutSuffix(whole, text)
	}
	return found && (rest == "" || strings.Count(rest, rest[:1]) == len(rest))
}
