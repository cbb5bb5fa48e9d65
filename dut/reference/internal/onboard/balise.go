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

// ownVersion is M_VERSION for 2.1, which is the version of SUBSET-026 3.6.0.
const ownVersion = 0b010_0001

func majorVersion(coded uint64) stmctrl.SystemVersion { return stmctrl.SystemVersion(coded >> 4) }

// telegram is the header of a balise (SUBSET-026 8.4.2.1), its packets and its place.
type telegram struct {
	group        groupID
	linked       bool
	index, total uint64 // N_PIG and N_TOTAL
	counter      uint64
	version      stmctrl.SystemVersion
	packets      []codec.Packet
	place, run   etcs.Distance
	reading      etcs.Distance
}

// baliseGroup holds the telegrams of the group that is being passed.
type baliseGroup []telegram

func (e *EVC) readBalise(at time.Duration, data []byte) {
	message, err := codec.Balise.Decode(data)
	header := func(name string) uint64 { return value(codec.Packet{Fields: message.Fields}, name) }
	t := telegram{
		group: identify(header("NID_C"), header("NID_BG")), linked: header("Q_LINK") == 1,
		index: header("N_PIG"), total: header("N_TOTAL"), counter: header("M_MCOUNT"),
		version: majorVersion(header("M_VERSION")),
		packets: message.Packets, place: e.place(at), run: e.odometer.run(at), reading: e.odometer.position(at),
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
		e.takeGroup(at)
		e.group = nil
	default:
		e.rejectGroup()
	}
}

// superviseGroup notices a missed balise (SUBSET-026 3.16.2.5.1 a).
func (e *EVC) superviseGroup() {
	if n := len(e.group); n > 0 && apart(e.place(e.now), e.group[n-1].place) > maxBaliseSpacing {
		e.rejectGroup()
	}
}

// rejectGroup brakes, but not in a slave engine or one that may set back (SUBSET-026
// 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15). Where linking is used, it
// decides for a linked group (3.16.2.4.1, 3.16.2.4.3).
func (e *EVC) rejectGroup() {
	g, cause := e.group, unlinkedGroupError
	e.group = nil
	if len(g) > 0 && g[0].linked {
		cause = linkedGroupError
		if e.usesLinking() {
			if e.track.linking.index(g[0].group) == 0 {
				e.failLink(cause)
			}
			return
		}
	}
	e.reportError(cause)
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

// landmark returns the group's location reference. A single balise has no direction (SUBSET-026 3.4.2.2).
func (g baliseGroup) landmark(movement heading) landmark {
	first, nominal := g[0], movement
	if first.index != 0 {
		first, nominal = g[len(g)-1], -movement
	}
	return landmark{id: first.group, place: first.place, run: first.run, reading: first.reading, nominal: when(len(g) > 1, nominal)}
}

// takeGroup takes a consistent group that was read to its end.
func (e *EVC) takeGroup(at time.Duration) {
	movement, orientation := e.headings(at)
	header, mark := e.group[0], e.group.landmark(movement)
	if header.linked && !e.checkLinking(&mark, movement) {
		return
	}
	m := trackMessage{group: mark.id, version: header.version, reference: mark.place, heading: orientation, overridden: e.override.active}
	m.reading = mark.reading
	if e.mode != etcs.SB || e.deskOpen() { // SUBSET-026 4.8.4 [2]
		m.source = e.position.pass(mark, header.linked)
		e.session.reports.due = e.session.reports.due || header.linked && !e.schedule.notAtGroups // SUBSET-026 3.6.5.1.4 j)
	}
	for _, t := range e.group {
		m.keepValid(t.packets, mark)
	}
	e.checkCountry(mark.id.country(), header.version)
	e.forwardAirgapData(m)
	e.takeTrackMessage(m)
}
