package onboard

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// trackData is the movement authority and the track description.
type trackData struct {
	authority *authority
	gradients profile[gradient]
	speeds    profile[staticSpeed]
	areas     []modeArea
	reversing reversing
}

// authority is a movement authority (3.8.1).
type authority struct {
	end        etcs.Distance // the EOA or LOA
	supervised etcs.Distance // the SvL
	signalled  etcs.Speed    // 3.11.6
}

// reversing is where a train may start to reverse, and how far and fast (3.15.4).
type reversing struct {
	area     optional[stretch]
	speed    optional[etcs.Speed]
	distance etcs.Distance // back from the end of the area
}

// orientation is the way that the open cab faces.
func (e *EVC) orientation() heading {
	if e.train.Cab == dut.CabB {
		return -1
	}
	return 1
}

// front is the train's location among the track data.
func (e *EVC) front() etcs.Distance { return e.orientation().beyond(e.odometer.position(e.now), 0) }

// origin is the location among the track data from which a message's distances count.
func (m trackMessage) origin() etcs.Distance { return m.heading.beyond(m.reference, 0) }

// takesTrackData follows 4.8.4.
func (e *EVC) takesTrackData() bool {
	return onMission.has(e.mode) || e.mode == etcs.SB && e.mission.train != nil
}

// takeTrackData takes what only level 1 accepts from a balise (4.8.3).
func (e *EVC) takeTrackData(m trackMessage) {
	t := &e.track
	if e.takesTrackData() || e.mode == etcs.RV {
		t.reversing.take(m)
	}
	if !e.takesTrackData() {
		return
	}
	if p, found := m.find(gradientProfile); found {
		t.gradients.replace(readProfile(m, p, "D_GRADIENT", readGradient))
	}
	if p, found := m.find(staticSpeedProfile); found {
		t.speeds.replace(readProfile(m, p, "D_STATIC", readStaticSpeed))
	}
	if p, found := m.find(level1Authority); found {
		e.takeAuthority(m, p)
	}
}

func (e *EVC) takeAuthority(m trackMessage, p codec.Packet) {
	a := readAuthority(m, p)
	if a.signalled == 0 {
		e.triggers.tripOrder = e.triggers.tripOrder || !e.override.active // 3.11.6.4, 5.8.3.6
		return
	}
	if e.mode == etcs.SR {
		e.endOverride() // 5.8.4.1 e), 5.8.4.1.1
	}
	t := &e.track
	if length := (stretch{e.front(), a.supervised}); !t.speeds.covers(length) || !t.gradients.covers(length) {
		return // 4.8.3 [4]
	}
	t.authority, t.areas = a, readModeProfile(m) // 3.12.4.3
}

func readAuthority(m trackMessage, p codec.Packet) *authority {
	a := &authority{end: m.origin(), signalled: etcs.Speed(value(p, "V_MAIN")) * speedStep}
	for _, f := range p.Fields {
		if f.Name == "L_SECTION" || f.Name == "L_ENDSECTION" {
			a.end += scaled(p, f.Value)
		}
	}
	a.supervised = a.end
	if value(p, "V_EMA") == 0 { // 3.8.4.5
		a.supervised += scaled(p, max(value(p, "D_DP"), value(p, "D_OL")))
	}
	return a
}

// takeBuffered takes a message that waited for level 1. Only the last signal
// aspect counts, as none is used before all are evaluated (4.8.5.5, 4.8.5.6).
func (e *EVC) takeBuffered(m trackMessage) {
	if _, found := m.find(level1Authority); found {
		e.triggers.tripOrder = false
	}
	e.takeTrackData(m)
}

func (e *EVC) authorised() bool { return e.track.authority != nil }

func (e *EVC) beyondAuthority() bool { return e.authorised() && e.front() > e.track.authority.end }

func (e *EVC) behindTrackData() bool {
	front := e.front()
	return e.track.speeds.startsBeyond(front) || e.track.gradients.startsBeyond(front)
}

func (r *reversing) take(m trackMessage) {
	if p, found := m.find(reversingArea); found {
		from := m.origin() + scaled(p, value(p, "D_STARTREVERSE"))
		r.area = some(stretch{from, from + scaled(p, value(p, "L_REVERSEAREA"))})
	}
	if p, found := m.find(reversingSupervision); found {
		r.speed, r.distance = some(etcs.Speed(value(p, "V_REVERSE"))*speedStep), extent(p, value(p, "D_REVERSE"))
	}
}

// wantsToReverse follows 5.13.1.4.
func (e *EVC) wantsToReverse() bool {
	r := &e.track.reversing
	return e.train.Direction == dut.Backward && withAuthority.has(e.mode) && e.standstill() &&
		r.speed.present && r.area.present && r.area.value.contains(e.front())
}

// reversesTooFar follows 4.4.18.1.3 b) and 4.4.18.1.4.
func (e *EVC) reversesTooFar() bool {
	r := &e.track.reversing
	backward := e.odometer.speed(e.now)*etcs.Speed(e.orientation()) < 0
	return e.mode == etcs.RV && backward && r.area.value.to-e.front() > r.distance
}

// extent is a scaled length whose highest value stands for infinity.
func extent(p codec.Packet, raw uint64) etcs.Distance {
	const infinite = 32767
	if raw == infinite {
		return endless
	}
	return scaled(p, raw)
}
