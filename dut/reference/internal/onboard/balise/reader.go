// Package balise reads telegrams into balise groups, and checks the groups for
// consistency and against the linking.
package balise

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/odometry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// maxBaliseSpacing is how far the train runs on before the next balise of a group counts as missed.
const maxBaliseSpacing etcs.Distance = 12

// telegram is the header of a balise (SUBSET-026 8.4.2.1), its packets and its place.
type telegram struct {
	group        position.GroupID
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

// Tripper trips the train.
type Tripper interface{ TripForLinking() }

// Braker brakes the train to standstill.
type Braker interface{ BrakeForBalise() }

// Reporter tells the RBC of an error.
type Reporter interface{ ReportError(trackside.ErrorCode) }

// Reactions are the parts that act on a group that is faulty or missing.
type Reactions struct {
	Modes  Tripper
	Brakes Braker
	RBC    Reporter
}

// Position is what reading and linking need of the train position.
type Position interface {
	position.Locator
	Headings(at time.Duration) (movement, orientation position.Heading)
	DoubtAfter(s position.Source, run etcs.Distance) etcs.Distance
	LRBG() (position.Landmark, bool)
	SetAccuracy(etcs.Distance)
}

// Passage is a consistent group that was read to its end, and that counts.
type Passage struct {
	Mark   position.Landmark
	Linked bool
	// Short is how far short of its linking distance an announced group was found.
	Short   opt.Value[etcs.Distance]
	Message trackside.Message
}

// Reader collects the telegrams of the group that is being passed.
type Reader struct {
	view      state.View
	position  Position
	linking   *Linking
	reactions Reactions

	group baliseGroup
}

// New returns a reader between groups, and the linking that it checks them against.
func New(view state.View, train Position, reactions Reactions) (*Reader, *Linking) {
	linking := &Linking{view: view, position: train, reactions: reactions}
	return &Reader{view: view, position: train, linking: linking, reactions: reactions}, linking
}

// Read takes a telegram, and returns the group that it completes.
func (r *Reader) Read(at time.Duration, data []byte) (passage Passage, passed bool) {
	message, err := codec.Balise.Decode(data)
	header := func(name string) uint64 { return wire.Value(codec.Packet{Fields: message.Fields}, name) }
	t := telegram{
		group: position.Identify(header("NID_C"), header("NID_BG")), linked: header("Q_LINK") == 1,
		index: header("N_PIG"), total: header("N_TOTAL"), counter: header("M_MCOUNT"),
		version: trackside.MajorVersion(header("M_VERSION")),
		packets: message.Packets, place: r.position.Place(at), run: r.view.Run(at), reading: r.view.Reading(at),
	}
	_, versioned := message.Get("M_VERSION")
	if versioned && (header("Q_UPDOWN") == 0 || t.version < 1 || t.version > trackside.HighestVersion) {
		return Passage{}, false // not for a train, or in a system version that this one does not operate
	}
	if err != nil || slices.ContainsFunc(message.Fields, codec.Field.Spare) {
		r.rejectGroup() // SUBSET-026 3.16.2.5.1 b), c)
		return Passage{}, false
	}
	if len(r.group) > 0 && r.group[0].group != t.group {
		r.rejectGroup()
	}
	r.group = append(r.group, t)
	switch {
	case uint64(len(r.group)) <= t.total:
	case r.group.consistent():
		passage, passed = r.pass(at)
		r.group = nil
	default:
		r.rejectGroup()
	}
	return passage, passed
}

// Supervise notices a missed balise (SUBSET-026 3.16.2.5.1 a), and a missed group.
func (r *Reader) Supervise() {
	if n := len(r.group); n > 0 && odometry.Apart(r.position.Place(r.view.Now()), r.group[n-1].place) > maxBaliseSpacing {
		r.rejectGroup()
	}
	r.linking.supervise(r.group)
}

// rejectGroup brakes, but not in a slave engine or one that may set back (SUBSET-026
// 4.4.6.1.12, 4.4.14.1.9, 4.4.15.1.10, 4.4.18.1.10, 4.4.20.1.15). Where linking is used, it
// decides for a linked group (3.16.2.4.1, 3.16.2.4.3).
func (r *Reader) rejectGroup() {
	g, cause := r.group, trackside.UnlinkedGroupError
	r.group = nil
	if len(g) > 0 && g[0].linked {
		cause = trackside.LinkedGroupError
		if r.linking.used() {
			if r.linking.index(g[0].group) == 0 {
				r.linking.fail(cause)
			}
			return
		}
	}
	r.reactions.RBC.ReportError(cause)
	if !modes.Of(etcs.SL, etcs.NL, etcs.PT, etcs.RV, etcs.PS).Has(r.view.Mode()) {
		r.reactions.Brakes.BrakeForBalise()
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

// reference returns the group's location reference. A single balise has no direction (SUBSET-026 3.4.2.2).
func (g baliseGroup) reference(movement position.Heading) position.Landmark {
	first, nominal := g[0], movement
	if first.index != 0 {
		first, nominal = g[len(g)-1], -movement
	}
	return position.Landmark{ID: first.group, Place: first.place, Run: first.run, Reading: first.reading, Nominal: opt.When(len(g) > 1, nominal)}
}

// pass checks a consistent group against the linking, and makes its message.
func (r *Reader) pass(at time.Duration) (Passage, bool) {
	movement, orientation := r.position.Headings(at)
	header := r.group[0]
	p := Passage{Mark: r.group.reference(movement), Linked: header.linked}
	if p.Linked && !r.linking.check(&p, movement) {
		return Passage{}, false
	}
	p.Message = trackside.Message{Group: p.Mark.ID, Version: header.version, Reference: p.Mark.Place, Reading: p.Mark.Reading, Heading: orientation}
	for _, t := range r.group {
		p.Message.KeepValid(t.packets, p.Mark)
	}
	return p, true
}
