package balise

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/odometry"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// linkReaction is a value of Q_LINKREACTION.
type linkReaction uint8

const (
	tripReaction linkReaction = iota
	brakeReaction
)

// link is an announced balise group (3.4.4.2.1).
type link struct {
	id                 position.GroupID
	location, accuracy etcs.Distance
	direction          uint64 // in which it will be passed
	reaction           linkReaction
}

// Linking holds the groups that are still to come, the expected one first.
type Linking struct {
	view      state.View
	position  Position
	reactions Reactions

	links  []link
	source position.Source
}

// Source is what the linking refers to.
func (l *Linking) Source() position.Source { return l.source }

// Delete deletes the linking.
func (l *Linking) Delete() { l.links, l.source = nil, 0 }

func (l *Linking) index(id position.GroupID) int {
	return slices.IndexFunc(l.links, func(k link) bool { return k.id == id })
}

// Take takes packet 5. A message that refers to an earlier LRBG is relocated
// by the linking distance to the present one, if it gives that (3.6.4.3 a).
func (l *Linking) Take(m *trackside.Message, p codec.Packet) {
	l.links, l.source = nil, m.Source
	location, ids := m.Origin(), trackside.GroupsOf(p, m.Group.Country())
	for i, item := range wire.Items(p, "D_LINK") {
		location += wire.Scaled(p, wire.Value(item, "D_LINK"))
		l.links = append(l.links, link{
			id: ids[i], location: location, accuracy: etcs.Distance(wire.Value(item, "Q_LOCACC")),
			direction: wire.Value(item, "Q_LINKORIENTATION"), reaction: linkReaction(wire.Value(item, "Q_LINKREACTION")),
		})
	}
	if lrbg, known := l.position.LRBG(); known && lrbg.ID != m.Group && m.Source == 0 {
		if i := l.index(lrbg.ID); i >= 0 {
			by := m.Heading.Beyond(lrbg.Place, 0) - l.links[i].location
			m.Reference = m.Heading.Ahead(m.Reference, by)
			l.position.SetAccuracy(l.links[i].accuracy)
			l.links = l.links[i+1:]
			for i := range l.links {
				l.links[i].location += by
			}
		}
	}
}

// used follows 3.4.4.2.1.1 and 4.5.2.
func (l *Linking) used() bool { return len(l.links) > 0 && modes.WithAuthority.Has(l.view.Mode()) }

// check says whether a group that is marked as linked counts (3.4.4.4, 3.16.2.3). It gives an
// announced one its accuracy, its orientation and the place that it has after relocation.
func (l *Linking) check(p *Passage, movement position.Heading) bool {
	g := &p.Mark
	i := l.index(g.ID)
	if !l.used() {
		l.links = l.links[i+1:]
		return true
	}
	if i < 0 {
		return false // 3.4.4.4.2
	}
	for range i {
		l.fail(trackside.LinkingError) // 3.16.2.3.1 c)
	}
	k := l.links[0]
	short := k.location - l.position.Orientation().Beyond(g.Place, 0)
	if odometry.Apart(short, 0) > k.accuracy+l.position.DoubtAfter(l.source, g.Run) {
		l.fail(trackside.LinkingError) // 3.16.2.3.1 a), 3.16.2.3.1.1
		return false
	}
	if !g.Nominal.Present { // 3.4.2.3.2
		g.Nominal = opt.Some(movement)
		if k.direction == position.ReverseDirection {
			g.Nominal = opt.Some(-movement)
		}
	}
	if g.Direction(movement) != k.direction {
		l.links[0].reaction = tripReaction // 3.16.2.3.2
		l.fail(trackside.LinkingError)
		return false
	}
	l.links = l.links[1:]
	p.Short = opt.Some(short)
	g.Place, g.Accuracy = l.position.Orientation().Ahead(g.Place, short), opt.Some(k.accuracy)
	return true
}

// supervise notices the end of the expectation window (3.16.2.3.1 b).
func (l *Linking) supervise(group baliseGroup) {
	if !l.used() {
		return
	}
	k := l.links[0]
	reading := len(group) > 0 && group[0].group == k.id
	if !reading && l.position.Front()-position.AntennaOffset-l.position.Doubt(l.source) > k.location+k.accuracy {
		l.fail(trackside.LinkingError)
	}
}

// fail applies the expected group's reaction, and expects the next (3.4.4.4.6).
func (l *Linking) fail(cause trackside.ErrorCode) {
	switch l.links[0].reaction {
	case tripReaction:
		l.reactions.Modes.TripForLinking()
	case brakeReaction:
		l.reactions.Brakes.BrakeForBalise()
	}
	l.links = l.links[1:]
	l.reactions.RBC.ReportError(cause)
}
