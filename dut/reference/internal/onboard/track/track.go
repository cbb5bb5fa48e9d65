// Package track stores what the trackside has told of the line ahead: the movement authority,
// the track description, the mode profile, adhesion and big metal masses.
package track

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// Data is the movement authority and the track description.
type Data struct {
	view     state.View
	position position.Locator

	granted   *Authority
	gradients Profile[Gradient]
	speeds    Profile[StaticSpeed]
	areas     []Area
	reversing reversing
	source    position.Source // of the movement authority
}

// New returns an empty store.
func New(view state.View, train position.Locator) *Data { return &Data{view: view, position: train} }

// Authority is a movement authority (3.8.1).
type Authority struct {
	End        etcs.Distance     // the EOA or LOA
	Supervised etcs.Distance     // the SvL, as if there were no LOA
	Target     etcs.Speed        // above zero at an LOA
	Release    opt.Value[uint64] // V_RELEASEOL or V_RELEASEDP
	Signalled  etcs.Speed        // 3.11.6
}

// reach is how far the track description has to go (3.7.2.3, 3.8.4.5.2).
func (a *Authority) reach() etcs.Distance {
	if a.Target > 0 {
		return a.End
	}
	return a.Supervised
}

// ReadAuthority reads packet 12 or 15.
func ReadAuthority(m trackside.Message, p codec.Packet) *Authority {
	a := &Authority{End: m.Origin(), Target: etcs.Speed(wire.Value(p, "V_EMA")) * wire.SpeedStep, Signalled: stmctrl.NoLimit}
	if raw, given := p.Get("V_MAIN"); given {
		a.Signalled = etcs.Speed(raw) * wire.SpeedStep
	}
	for _, f := range p.Fields {
		if f.Name == "L_SECTION" || f.Name == "L_ENDSECTION" {
			a.End += wire.Scaled(p, f.Value)
		}
	}
	a.Supervised = a.End
	for _, names := range [...][2]string{{"D_DP", "V_RELEASEDP"}, {"D_OL", "V_RELEASEOL"}} { // 3.8.4.5.1
		if distance, given := p.Get(names[0]); given {
			a.Supervised, a.Release = a.End+wire.Scaled(p, distance), opt.Some(wire.Value(p, names[1]))
		}
	}
	return a
}

// reversing is where a train may start to reverse, and how far and fast (3.15.4).
type reversing struct {
	area     opt.Value[position.Stretch]
	speed    opt.Value[etcs.Speed]
	distance etcs.Distance // back from the end of the area
}

func (r *reversing) take(m trackside.Message) {
	if p, found := m.Find(trackside.ReversingArea); found {
		from := m.Origin() + wire.Scaled(p, wire.Value(p, "D_STARTREVERSE"))
		r.area = opt.Some(position.Stretch{From: from, To: from + wire.Scaled(p, wire.Value(p, "L_REVERSEAREA"))})
	}
	if p, found := m.Find(trackside.ReversingSupervision); found {
		r.speed, r.distance = opt.Some(etcs.Speed(wire.Value(p, "V_REVERSE"))*wire.SpeedStep), trackside.Extent(p, wire.Value(p, "D_REVERSE"))
	}
}

// Delete deletes all that is stored, but in RV what that mode supervises (4.10.1.3).
func (t *Data) Delete() {
	kept := Data{view: t.view, position: t.position}
	if t.view.Mode() == etcs.RV {
		kept.reversing = t.reversing
	}
	*t = kept
}

// Relocate moves the data ahead if it came from an unlinked group, so that it keeps its measured distance.
func (t *Data) Relocate(by etcs.Distance) {
	if !t.position.OnUnlinked(t.source) {
		return
	}
	if a := t.granted; a != nil {
		a.End, a.Supervised = a.End+by, a.Supervised+by
	}
	t.gradients.shift(by)
	t.speeds.shift(by)
	for i := range t.areas {
		t.areas[i].Shift(by)
		t.areas[i].ackFrom += by
	}
	t.reversing.area.Value.Shift(by)
}

// TakeReversing takes packets 138 and 139.
func (t *Data) TakeReversing(m trackside.Message) { t.reversing.take(m) }

// TakeDescription takes the gradients and the static speed profile.
func (t *Data) TakeDescription(m trackside.Message) {
	if p, found := m.Find(trackside.GradientProfile); found {
		t.gradients.replace(readProfile(m, p, "D_GRADIENT", readGradient))
	}
	if p, found := m.Find(trackside.StaticSpeedProfile); found {
		t.speeds.replace(readProfile(m, p, "D_STATIC", t.readStaticSpeed))
	}
}

// Accept stores an authority with the mode profile of its message, if the track description covers it.
func (t *Data) Accept(a *Authority, m trackside.Message) bool {
	if length := (position.Stretch{From: t.position.Front(), To: a.reach()}); !t.speeds.covers(length) || !t.gradients.covers(length) {
		return false // 4.8.3 [4]
	}
	t.granted, t.source, t.areas = a, m.Source, readModeProfile(m) // 3.12.4.3
	return true
}

// Shorten ends the movement authority at the train (A.3.4).
func (t *Data) Shorten() {
	if a := t.granted; a != nil && t.position.Front() < a.End {
		t.granted = &Authority{End: t.position.Front(), Supervised: min(a.reach(), t.SafeFronts().To), Signalled: a.Signalled}
	}
}

// Authorised says whether a movement authority is stored.
func (t *Data) Authorised() bool { return t.granted != nil }

// Authority returns the movement authority. One must be stored.
func (t *Data) Authority() Authority { return *t.granted }

// Source is what the movement authority refers to.
func (t *Data) Source() position.Source { return t.source }

// Speeds is the static speed profile.
func (t *Data) Speeds() Profile[StaticSpeed] { return t.speeds }

// Gradients is the gradient profile.
func (t *Data) Gradients() Profile[Gradient] { return t.gradients }

// Areas is the mode profile.
func (t *Data) Areas() []Area { return t.areas }

// SafeFronts returns the min and the max safe front end among the track data.
func (t *Data) SafeFronts() position.Stretch { return t.position.SafeFronts(t.source) }

// tripOffset is how far behind the min safe front end the EOA is supervised (3.13.10.2.6, 3.13.10.2.7).
func (t *Data) tripOffset() etcs.Distance {
	if t.view.InRadioLevel() {
		return 0
	}
	return position.AntennaOffset
}

// BeyondAuthority says whether the train has overrun the EOA or LOA.
func (t *Data) BeyondAuthority() bool {
	return t.Authorised() && t.SafeFronts().From-t.tripOffset() > t.granted.End
}

// BehindDescription says whether the front end is in rear of the track description.
func (t *Data) BehindDescription() bool {
	front := t.position.Front()
	return t.speeds.startsBeyond(front) || t.gradients.startsBeyond(front)
}

// WantsToReverse follows 5.13.1.4.
func (t *Data) WantsToReverse() bool {
	r := &t.reversing
	return t.view.Inputs().Direction == dut.Backward && modes.WithAuthority.Has(t.view.Mode()) && t.view.Standstill() &&
		r.speed.Present && r.area.Present && r.area.Value.Contains(t.position.Front())
}

// ReversesTooFar follows 4.4.18.1.3 b) and 4.4.18.1.4.
func (t *Data) ReversesTooFar() bool {
	r := &t.reversing
	backward := t.view.Velocity(t.view.Now())*etcs.Speed(t.position.Orientation()) < 0
	return t.view.Mode() == etcs.RV && backward && r.area.Value.To-t.position.Front() > r.distance
}

// ReversingSpeed is the speed limit in RV.
func (t *Data) ReversingSpeed() etcs.Speed { return t.reversing.speed.Value }

// ReversingLeft is how far the train may still reverse, if that is limited.
func (t *Data) ReversingLeft() opt.Value[etcs.Distance] {
	r := &t.reversing
	return opt.When(r.distance < position.Endless, max(0, r.distance-(r.area.Value.To-t.position.Front())))
}
