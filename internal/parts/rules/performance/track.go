package performance

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// track is what the trackside has last said about levels, and to an STM.
type track struct {
	*scene.Watch
	// order is the latest level transition order, and airgap the latest group with data for an STM. Each is nil without one.
	order  *levelOrder
	airgap *group
	last   *group
	groups map[uint64]*group
	// lag is by how much the odometer's estimate is behind the train.
	lag etcs.Distance
}

// group is a balise group that the train has passed.
type group struct {
	identity uint64
	// received is the time of its last balise so far, and cleared when the antenna left that one's side lobe zone.
	received, cleared time.Duration
	// position is that of its first balise, and lag the odometer's there.
	position, lag etcs.Distance
}

// levelOrder is a packet 41 or 46 of SUBSET-026.
type levelOrder struct {
	// group is the one that it came from, or that it counts from if it came by radio, at a time.
	group   *group
	byRadio bool
	at      time.Duration
	// ahead is its distance, unless it is for now.
	ahead etcs.Distance
	now   bool
}

func (o *levelOrder) received() time.Duration {
	if o.byRadio {
		return o.at
	}
	return o.group.received
}

// counts is the earliest time that a limit counts from (SUBSET-059 3.2.1.2, 3.2.1.3).
func (o *levelOrder) counts() time.Duration {
	if o.byRadio {
		return o.at
	}
	return o.group.cleared
}

func followTrack(w *scene.Watch) *track {
	t := &track{Watch: w, groups: map[uint64]*group{}}
	on(w, t.pass)
	scene.On(w, func(radio dut.Radio, way trace.Way) {
		if way != trace.In || radio.Event != dut.RadioMessage {
			return
		}
		if message, err := codec.Radio.Decode(radio.Data); err == nil {
			lrbg, _ := message.Get("NID_LRBG")
			t.read(message, t.groups[lrbg], true)
		}
	})
	w.OnPacket(func(p scene.Packet) {
		t.lag = w.Course.PositionAt(p.At) - etcs.Distance(int32(p.Value("D_EST")))/100
	}, plan.PacketOdometer)
	return t
}

func (t *track) pass(balise dut.Balise) {
	const groupBits = 14 // SUBSET-026 7.5.1.90
	const sideLobe = 1.3 // metres, SUBSET-041 5.2.1.1
	telegram, err := codec.Balise.Decode(balise.Data)
	if err != nil {
		return
	}
	country, _ := telegram.Get("NID_C")
	number, _ := telegram.Get("NID_BG")
	if identity := country<<groupBits | number; t.last == nil || t.last.identity != identity {
		t.last = &group{identity: identity}
		t.groups[identity] = t.last
	}
	if place, _ := telegram.Get("N_PIG"); place == 0 || t.last.received == 0 {
		t.last.position, t.last.lag = t.Course.PositionAt(t.Now), t.lag
	}
	t.last.received, t.last.cleared = t.Now, t.Now
	if speed := math.Abs(float64(t.Course.SpeedAt(t.Now))); speed > 0 {
		t.last.cleared += time.Duration(sideLobe / speed * float64(time.Second)).Round(time.Millisecond)
	}
	t.read(telegram, t.last, false)
}

func (t *track) read(message codec.Message, from *group, byRadio bool) {
	const transition, forOthers, conditional, forSTM, now = 41, 44, 46, 102, 32767
	for _, packet := range message.Packets {
		switch user, _ := packet.Get("NID_XUSER"); {
		case packet.ID == transition || packet.ID == conditional:
			distance, _ := packet.Get("D_LEVELTR")
			scale, _ := packet.Get("Q_SCALE")
			t.order = &levelOrder{
				group: from, byRadio: byRadio, at: t.Now, now: distance == now || distance == 0,
				ahead: etcs.Distance(float64(distance) * math.Pow10(int(scale)-1)),
			}
		case packet.ID == forOthers && user == forSTM && byRadio:
			t.airgap = nil
		case packet.ID == forOthers && user == forSTM:
			t.airgap = from
		}
	}
}

// border is when the latest order fell due by a balise group or at its location, if it has.
// Without a declared distance from the antenna to the front end, that is taken as none.
func (t *track) border() (at time.Duration, atLocation, passed bool) {
	o := t.order
	switch {
	case o == nil || o.group == nil:
		return 0, false, false
	case o.now:
		return o.received(), false, !o.byRadio
	case !t.Sees(dut.OdometryInterface) || t.Inputs.Value().Cab == dut.CabB:
		return 0, true, false
	}
	location := o.group.position + o.ahead + max(0, t.lag-o.group.lag)
	if offset := t.Profile.Onboard.AntennaOffset; offset != nil {
		location -= *offset
	}
	at, passed = t.Course.TimeAt(location)
	return max(at, o.received()), true, passed && at <= t.Now+usual
}
