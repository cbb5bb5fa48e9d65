package onboard

import (
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// maxBaliseSpacing is how far the train runs on before the next balise of a group counts as missed.
const maxBaliseSpacing etcs.Distance = 12

// highestVersion is the highest system version that the on-board operates.
const highestVersion stmctrl.SystemVersion = 2

// telegram is the header of a balise (SUBSET-026 8.4.2.1), its packets and its place.
type telegram struct {
	group        [2]uint64 // NID_C and NID_BG
	index, total uint64    // N_PIG and N_TOTAL
	counter      uint64
	version      stmctrl.SystemVersion
	packets      []codec.Packet
	position     etcs.Distance
}

// baliseGroup holds the telegrams of the group that is being passed.
type baliseGroup []telegram

// trackMessage is what a balise group says to this train.
type trackMessage struct {
	packets   []codec.Packet
	country   uint64
	version   stmctrl.SystemVersion
	reference etcs.Distance
	heading   heading // in which its distances count
}

func (e *EVC) readBalise(at time.Duration, data []byte) {
	message, err := codec.Balise.Decode(data)
	header := func(name string) uint64 { return value(codec.Packet{Fields: message.Fields}, name) }
	t := telegram{
		group: [2]uint64{header("NID_C"), header("NID_BG")},
		index: header("N_PIG"), total: header("N_TOTAL"), counter: header("M_MCOUNT"),
		version: stmctrl.SystemVersion(header("M_VERSION") >> 4),
		packets: message.Packets, position: e.odometer.position(at),
	}
	_, versioned := message.Get("M_VERSION")
	if versioned && (header("Q_UPDOWN") == 0 || t.version < 1 || t.version > highestVersion) {
		return // not for a train, or in a system version that this one does not operate
	}
	if err != nil || slices.ContainsFunc(message.Fields, codec.Field.Spare) {
		e.rejectGroup() // SUBSET-026 3.16.2.5.1 b), c)
		return
	}
	if len(e.group) > 0 && e.group[0].group != t.group {
		e.rejectGroup()
	}
	e.group = append(e.group, t)
	switch {
	case uint64(len(e.group)) <= t.total:
	case e.group.consistent():
		e.checkCountry(t.group[0], t.version)
		e.takeTrackMessage(e.group.message(e.headings(at)))
		e.group = nil
	default:
		e.rejectGroup()
	}
}

// superviseGroup notices a missed balise (SUBSET-026 3.16.2.5.1 a).
func (e *EVC) superviseGroup() {
	if n := len(e.group); n > 0 && math.Abs(float64(e.odometer.position(e.now)-e.group[n-1].position)) > float64(maxBaliseSpacing) {
		e.rejectGroup()
	}
}

// rejectGroup brakes, but not in a slave engine or one that may set back (SUBSET-026
// 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15).
func (e *EVC) rejectGroup() {
	e.group = nil
	if !modes(etcs.SL, etcs.NL, etcs.PT, etcs.RV, etcs.PS).has(e.mode) {
		e.brakes.baliseError = true
	}
}

// consistent says whether every balise was read in turn, and their message counters
// match (SUBSET-026 3.16.2.4.7).
func (g baliseGroup) consistent() bool {
	const fitsNone, fitsAll = 254, 255
	counter := uint64(fitsAll)
	for i, t := range g {
		index := i
		if g[0].index != 0 {
			index = len(g) - 1 - i
		}
		if counter == fitsAll {
			counter = t.counter
		}
		if t.index != uint64(index) || t.total != g[0].total || t.counter == fitsNone || t.counter != fitsAll && t.counter != counter {
			return false
		}
	}
	return true
}

// headings returns the way that the train moves, and the way for which it takes
// information: that of its cab, or in SL, SH and PS that of its movement
// (SUBSET-026 3.6.3.1.3).
func (e *EVC) headings(at time.Duration) (movement, orientation heading) {
	orientation = e.orientation()
	movement = orientation
	if speed := e.odometer.speed(at); speed != 0 {
		movement = heading(math.Copysign(1, float64(speed)))
	}
	if e.mode == etcs.SL || shuntingModes.has(e.mode) {
		orientation = movement
	}
	return movement, orientation
}

// message keeps the packets that are valid for the train's orientation. A single
// balise has no direction (SUBSET-026 3.4.2.2, 3.6.3.1.4).
func (g baliseGroup) message(movement, orientation heading) trackMessage {
	const reverse, nominal, both = 0, 1, 2
	first, nominalHeading := g[0], movement
	if first.index != 0 {
		first, nominalHeading = g[len(g)-1], -movement
	}
	direction := uint64(reverse)
	if orientation == nominalHeading {
		direction = nominal
	}
	m := trackMessage{country: first.group[0], version: first.version, reference: first.position, heading: orientation}
	for _, t := range g {
		for _, p := range t.packets {
			if dir, directed := p.Get("Q_DIR"); directed && (dir == both || dir == direction && len(g) > 1) {
				m.packets = append(m.packets, p)
			}
		}
	}
	return m
}

func (m trackMessage) find(id codec.PacketID) (codec.Packet, bool) {
	for _, p := range m.packets {
		if p.ID == id {
			return p, true
		}
	}
	return codec.Packet{}, false
}

// The track-to-train packets that the on-board uses.
const (
	systemVersionOrder    codec.PacketID = 2
	nationalValueSet      codec.PacketID = 3
	level1Authority       codec.PacketID = 12
	gradientProfile       codec.PacketID = 21
	staticSpeedProfile    codec.PacketID = 27
	levelTransitionOrder  codec.PacketID = 41
	conditionalLevelOrder codec.PacketID = 46
	modeProfile           codec.PacketID = 80
	dangerForShunting     codec.PacketID = 132
	stopShunting          codec.PacketID = 135
	stopIfInSR            codec.PacketID = 137
	reversingArea         codec.PacketID = 138
	reversingSupervision  codec.PacketID = 139
	brakingCurveValues    codec.PacketID = 203
)

// level1Packets are those that wait for an announced level 1 (SUBSET-026 4.8.3 [1]).
var level1Packets = []codec.PacketID{level1Authority, gradientProfile, staticSpeedProfile, reversingArea, reversingSupervision}

// takeTrackMessage follows SUBSET-026 4.8.3 and 4.8.4. What comes with a level
// transition is judged in the old level first, then in the new (4.8.1.3.1).
func (e *EVC) takeTrackMessage(m trackMessage) {
	if p, found := m.find(systemVersionOrder); found {
		if v := stmctrl.SystemVersion(value(p, "M_VERSION") >> 4); v >= 1 && v <= highestVersion {
			e.operated = v // SUBSET-026 3.17.2.5, 3.17.2.7
		}
	}
	if e.mode == etcs.SB && !e.deskOpen() || e.mode == etcs.PT {
		return
	}
	if p, found := m.find(nationalValueSet); found {
		e.takeNationalValues(m, p)
	}
	if _, found := m.find(stopShunting); found && e.mode == etcs.PS {
		e.shunting.stopOnOpening = true
	}
	if e.inETCSLevel() {
		e.takeStopOrders(m)
	}
	inLevel1 := e.level.Kind == etcs.Level1
	if inLevel1 {
		e.takeTrackData(m)
	}
	e.takeLevelOrders(m)
	switch {
	case inLevel1:
	case e.level.Kind == etcs.Level1:
		e.takeBuffered(m)
	case e.order != nil && e.order.level.Kind == etcs.Level1:
		e.order.keep(m)
	}
}
