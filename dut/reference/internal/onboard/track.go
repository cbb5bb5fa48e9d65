package onboard

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// trackData is the movement authority and the track description.
type trackData struct {
	authority *authority
	gradients profile[gradient]
	speeds    profile[staticSpeed]
	areas     []modeArea
	reversing reversing
	linking   linking
	source    source // of the movement authority
}

// shift moves the movement authority and the track description ahead.
func (t *trackData) shift(by etcs.Distance) {
	if a := t.authority; a != nil {
		a.end, a.supervised = a.end+by, a.supervised+by
	}
	t.gradients.shift(by)
	t.speeds.shift(by)
	for i := range t.areas {
		t.areas[i].shift(by)
		t.areas[i].ackFrom += by
	}
	t.reversing.area.value.shift(by)
}

// authority is a movement authority (3.8.1).
type authority struct {
	end        etcs.Distance    // the EOA or LOA
	supervised etcs.Distance    // the SvL, as if there were no LOA
	target     etcs.Speed       // above zero at an LOA
	release    optional[uint64] // V_RELEASEOL or V_RELEASEDP
	signalled  etcs.Speed       // 3.11.6
}

// reach is how far the track description has to go (3.7.2.3, 3.8.4.5.2).
func (a *authority) reach() etcs.Distance {
	if a.target > 0 {
		return a.end
	}
	return a.supervised
}

// reversing is where a train may start to reverse, and how far and fast (3.15.4).
type reversing struct {
	area     optional[stretch]
	speed    optional[etcs.Speed]
	distance etcs.Distance // back from the end of the area
}

// takesTrackData follows 4.8.4.
func (e *EVC) takesTrackData() bool {
	return onMission.has(e.mode) || modes(etcs.SB, etcs.PT).has(e.mode) && e.mission.train != nil
}

// takeTrackData takes what only the level of its medium accepts (4.8.3).
func (e *EVC) takeTrackData(m trackMessage) {
	t := &e.track
	if m.radio && e.session.trainData.present {
		return // 4.8.3 [3]
	}
	e.monitoring.outdate()
	if p, found := m.find(linkingPacket); found && e.takesTrackData() {
		e.takeLinking(&m, p) // 4.8.1.6
	}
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
	if p, found := m.find(adhesionFactor); found {
		e.takeAdhesion(m, p)
	}
	id := level1Authority
	if m.radio {
		id = radioAuthority
	}
	if p, found := m.find(id); found {
		e.takeAuthority(m, p)
	}
}

func (e *EVC) takeAuthority(m trackMessage, p codec.Packet) {
	a := readAuthority(m, p)
	if a.signalled == 0 {
		e.triggers.tripOrder = e.triggers.tripOrder || !m.overridden // 3.11.6.4, 5.8.3.6
		return
	}
	if e.mode == etcs.SR {
		e.endOverride() // 5.8.4.1 e), f), 5.8.4.1.1
	}
	t := &e.track
	if length := (stretch{e.front(), a.reach()}); !t.speeds.covers(length) || !t.gradients.covers(length) {
		return // 4.8.3 [4]
	}
	t.authority, t.source, t.areas = a, m.source, readModeProfile(m) // 3.12.4.3
	e.shunting.expected = m.groupList(shuntingGroupList)             // 3.12.4.4
	e.session.request.present = false
}

func readAuthority(m trackMessage, p codec.Packet) *authority {
	a := &authority{end: m.origin(), target: etcs.Speed(value(p, "V_EMA")) * speedStep, signalled: stmctrl.NoLimit}
	if raw, given := p.Get("V_MAIN"); given {
		a.signalled = etcs.Speed(raw) * speedStep
	}
	for _, f := range p.Fields {
		if f.Name == "L_SECTION" || f.Name == "L_ENDSECTION" {
			a.end += scaled(p, f.Value)
		}
	}
	a.supervised = a.end
	for _, names := range [...][2]string{{"D_DP", "V_RELEASEDP"}, {"D_OL", "V_RELEASEOL"}} { // 3.8.4.5.1
		if distance, given := p.Get(names[0]); given {
			a.supervised, a.release = a.end+scaled(p, distance), some(value(p, names[1]))
		}
	}
	return a
}

// shortenAuthority ends the movement authority at the train (A.3.4).
func (e *EVC) shortenAuthority() {
	if a := e.track.authority; a != nil && e.front() < a.end {
		e.track.authority = &authority{end: e.front(), supervised: min(a.reach(), e.safeFronts().to), signalled: a.signalled}
	}
}

func (e *EVC) authorised() bool { return e.track.authority != nil }

// tripOffset is how far behind the min safe front end the EOA is supervised (3.13.10.2.6, 3.13.10.2.7).
func (e *EVC) tripOffset() etcs.Distance {
	if e.inRadioLevel() {
		return 0
	}
	return antennaOffset
}

func (e *EVC) beyondAuthority() bool {
	return e.authorised() && e.safeFronts().from-e.tripOffset() > e.track.authority.end
}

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
