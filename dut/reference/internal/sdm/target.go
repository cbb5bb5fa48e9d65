package sdm

import (
	"slices"

	"github.com/stmtest/stmtest/etcs"
)

// identity tells whether a target is still the same after the track data changed.
type identity struct {
	at    etcs.Distance
	speed etcs.Speed
	// end is zero for a decrease of the MRSP.
	end End
}

// target is a supervised target with its curves. An EOA and its SvL are one
// target, as in SUBSET-026 tables 9 and 11.
type target struct {
	identity
	times
	ebd, sbd curve
	// floor holds the speeds up to which the target triggers nothing: the ceiling
	// limits of the target speed, or four times the release speed.
	floor speedLimits
	// passed is that of this cycle.
	passed passed
}

// passed says which supervision limits of a target the train is beyond.
type passed struct{ i, p, w, sbi, ebi bool }

// targets is the list of supervised targets (SUBSET-026 3.13.8.2).
type targets struct {
	// source is a copy of what the curves were built from.
	source Input
	// all are the decreases of the MRSP in order of location, and then the end of the authority.
	all []target
	// ahead are those that the max safe front end has not removed.
	ahead []target
}

// update brings the list up to date, and reports whether it changed.
func (l *targets) update(in *Input) bool {
	was := &l.source
	changed := was.National != in.National || was.Track.End != in.Track.End || !was.Train.equal(&in.Train) ||
		!slices.Equal(was.Track.Ceiling, in.Track.Ceiling) || !slices.Equal(was.Track.Gradients, in.Track.Gradients)
	if changed {
		l.build(in)
	}
	before := len(l.ahead)
	l.ahead = l.all
	// SUBSET-026 3.13.8.2.3
	for len(l.ahead) > 0 && l.ahead[0].end.Kind == NoEnd && l.ahead[0].at < in.Odometry.MaxSafe {
		l.ahead = l.ahead[1:]
	}
	return changed || len(l.ahead) != before
}

func (l *targets) build(in *Input) {
	l.source = *in
	train, track := &l.source.Train, &l.source.Track
	train.Emergency.Steps, train.Service.Steps = slices.Clone(train.Emergency.Steps), slices.Clone(train.Service.Steps)
	track.Ceiling, track.Gradients = slices.Clone(track.Ceiling), slices.Clone(track.Gradients)

	slopes := compensate(track.Gradients, train)
	l.all = l.all[:0]
	// SUBSET-026 3.13.8.3: the EBD meets the floor's EBI at its reference location.
	add := func(id identity, reference etcs.Distance, floor speedLimits) {
		t := target{identity: id, times: newTimes(in, id.speed), floor: floor}
		t.ebd = newCurve(train.Emergency.Steps, slopes, reference, floor.ebi, id.speed)
		if id.end.Kind == EOA { // SUBSET-026 3.13.8.4.1
			t.sbd = newCurve(train.Service.Steps, slopes, id.at, 0, 0)
		}
		l.all = append(l.all, t)
	}
	for i, element := range track.Ceiling {
		if i > 0 && element.Speed < track.Ceiling[i-1].Speed {
			add(identity{at: element.From, speed: element.Speed}, element.From, ceilingLimits(element.Speed))
		}
	}
	switch end := track.End; {
	case end.At == endless:
	case end.Kind == EOA:
		add(identity{at: end.At, end: end}, max(end.At, end.SvL), speedLimits{})
	case end.Kind == LOA:
		add(identity{end.At, end.Speed, end}, end.At, ceilingLimits(end.Speed))
	case end.Kind == SRDistance:
		add(identity{at: end.At, end: end}, end.At, speedLimits{})
	}
}

// find gives the supervised target with an identity, or nil.
func (l *targets) find(id identity) *target {
	for i := range l.ahead {
		if l.ahead[i].identity == id {
			return &l.ahead[i]
		}
	}
	return nil
}

// locate compares the train with every target's limits. It reports conditions
// [1] and [2] of SUBSET-026 table 16: an Indication location is passed, and the
// start of release speed monitoring is.
func (l *targets) locate(in *Input, m motion) (indicated, releasing bool) {
	front, estimated := in.Odometry.MaxSafe, in.Odometry.Estimated
	for i := range l.ahead {
		t := &l.ahead[i]
		if t.end.Kind == EOA && t.end.Release > 0 {
			releasing = t.release(in)
		}
		e, s := t.fromEBD(m), t.fromSBD(m.speed)
		t.passed = passed{
			i:   front > e.i || estimated > s.i,
			p:   front > e.p || estimated > s.p,
			w:   front > e.w || estimated > s.w,
			sbi: front > e.sbi || estimated > s.sbi,
			ebi: front > e.ebi,
		}
		indicated = indicated || t.concerns(m.speed)
	}
	return indicated, releasing
}

// concerns says that the target asks for target speed monitoring, and may be displayed.
// A release speed holds back only its own EOA: a lower target in rear of it must still be braked to.
func (t *target) concerns(v etcs.Speed) bool { return t.passed.i && !exceeds(t.floor.p, v) }

// release sets an EOA's release speed, and reports whether the train is beyond
// the start of its monitoring.
func (t *target) release(in *Input) bool {
	odometry, v := &in.Odometry, t.end.Release
	start, beyond := t.releaseStart(in, v)
	// SUBSET-026 3.13.9.4.9. The trip comes when the min safe front end is at the EOA.
	if least := lowest(in.Track.Ceiling, start, t.at+odometry.MaxSafe-odometry.MinSafe); least < v {
		v = least
		_, beyond = t.releaseStart(in, v)
	}
	t.floor = speedLimits{v, v, v, v}
	return beyond
}

// releaseStart applies SUBSET-026 3.13.9.4.7.
func (t *target) releaseStart(in *Input, v etcs.Speed) (start etcs.Distance, beyond bool) {
	sbi1, sbi2 := t.fromSBD(v).sbi, t.fromEBD(steady(v, in.National)).sbi
	if sbi2-sbi1 >= in.Odometry.MaxSafe-in.Odometry.Estimated {
		return sbi1, in.Odometry.Estimated > sbi1
	}
	return sbi2, in.Odometry.MaxSafe > sbi2
}

// mostRelevant selects among the concerned targets (SUBSET-026 3.13.10.4.2). It is nil if there is none.
func (l *targets) mostRelevant(in *Input, m motion) *target {
	var selected *target
	least := Unlimited
	for i := range l.ahead {
		if t := &l.ahead[i]; t.concerns(m.speed) {
			if p, _ := t.displayed(m, &in.Odometry); p < least {
				selected, least = t, p
			}
		}
	}
	for next := selected; next != nil; next = l.maskedBy(selected, in) {
		selected = next
	}
	return selected
}

// maskedBy gives the slower concerned target whose Indication is furthest in rear of a target's P, or nil.
func (l *targets) maskedBy(mask *target, in *Input) *target {
	var masked *target
	m := steady(mask.speed, in.National)
	first := mask.fromEBD(m).p
	for i := range l.ahead {
		if t := &l.ahead[i]; t.speed < mask.speed && t.concerns(in.Odometry.Speed) {
			if indication := min(t.fromEBD(m).i, t.fromSBD(m.speed).i); indication < first {
				masked, first = t, indication
			}
		}
	}
	return masked
}

// distance is the target distance on the DMI (SUBSET-026 3.13.10.4.7, 3.13.10.4.8).
func (t *target) distance(in *Input) etcs.Distance {
	if t.end.Kind == EOA {
		return max(0, min(t.at-in.Odometry.Estimated, max(t.at, t.end.SvL)-in.Odometry.MaxSafe))
	}
	return max(0, t.fromEBD(steady(t.speed, in.National)).p-in.Odometry.MaxSafe)
}
