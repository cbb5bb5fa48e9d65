package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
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
	id                 groupID
	location, accuracy etcs.Distance
	direction          uint64 // in which it will be passed
	reaction           linkReaction
}

// linking holds the groups that are still to come, the expected one first.
type linking struct {
	links  []link
	source source
}

func (l *linking) index(id groupID) int {
	return slices.IndexFunc(l.links, func(k link) bool { return k.id == id })
}

// groupsOf returns the groups that a packet lists. A country holds until another is named (7.5.1.121).
func groupsOf(p codec.Packet, country uint64) []groupID {
	list := []groupID{}
	for _, f := range p.Fields {
		switch f.Name {
		case "NID_C":
			country = f.Value
		case "NID_BG":
			list = append(list, identify(country, f.Value))
		}
	}
	return list
}

// takeLinking takes packet 5. A message that refers to an earlier LRBG is relocated
// by the linking distance to the present one, if it gives that (3.6.4.3 a).
func (e *EVC) takeLinking(m *trackMessage, p codec.Packet) {
	l, location, ids := linking{source: m.source}, m.origin(), groupsOf(p, m.group.country())
	for i, item := range items(p, "D_LINK") {
		location += scaled(p, value(item, "D_LINK"))
		l.links = append(l.links, link{
			id: ids[i], location: location, accuracy: etcs.Distance(value(item, "Q_LOCACC")),
			direction: value(item, "Q_LINKORIENTATION"), reaction: linkReaction(value(item, "Q_LINKREACTION")),
		})
	}
	if lrbg := e.position.lrbg(); lrbg != nil && lrbg.id != m.group && m.source == 0 {
		if i := l.index(lrbg.id); i >= 0 {
			by := m.heading.beyond(lrbg.place, 0) - l.links[i].location
			m.reference, lrbg.accuracy = m.heading.ahead(m.reference, by), some(l.links[i].accuracy)
			l.links = l.links[i+1:]
			for i := range l.links {
				l.links[i].location += by
			}
		}
	}
	e.track.linking = l
}

// usesLinking follows 3.4.4.2.1.1 and 4.5.2.
func (e *EVC) usesLinking() bool { return len(e.track.linking.links) > 0 && withAuthority.has(e.mode) }

// checkLinking says whether a group that is marked as linked counts (3.4.4.4, 3.16.2.3).
// It gives an announced one its accuracy and its orientation, and relocates.
func (e *EVC) checkLinking(g *landmark, movement heading) bool {
	l := &e.track.linking
	i := l.index(g.id)
	if !e.usesLinking() {
		l.links = l.links[i+1:]
		return true
	}
	if i < 0 {
		return false // 3.4.4.4.2
	}
	for range i {
		e.failLink(linkingError) // 3.16.2.3.1 c)
	}
	k := l.links[0]
	short := k.location - e.orientation().beyond(g.place, 0)
	if apart(short, 0) > k.accuracy+e.doubtAfter(l.source, g.run) {
		e.failLink(linkingError) // 3.16.2.3.1 a), 3.16.2.3.1.1
		return false
	}
	if !g.nominal.present { // 3.4.2.3.2
		g.nominal = some(movement)
		if k.direction == reverseDirection {
			g.nominal = some(-movement)
		}
	}
	if g.direction(movement) != k.direction {
		l.links[0].reaction = tripReaction // 3.16.2.3.2
		e.failLink(linkingError)
		return false
	}
	l.links = l.links[1:]
	e.relocate(short)
	g.place, g.accuracy = e.orientation().ahead(g.place, short), some(k.accuracy)
	return true
}

// superviseLinking notices the end of the expectation window (3.16.2.3.1 b).
func (e *EVC) superviseLinking() {
	if !e.usesLinking() {
		return
	}
	l := &e.track.linking
	k := l.links[0]
	reading := len(e.group) > 0 && e.group[0].group == k.id
	if !reading && e.front()-antennaOffset-e.doubt(l.source) > k.location+k.accuracy {
		e.failLink(linkingError)
	}
}

// failLink applies the expected group's reaction, and expects the next (3.4.4.4.6).
func (e *EVC) failLink(cause errorCode) {
	l := &e.track.linking
	switch l.links[0].reaction {
	case tripReaction:
		e.triggers.linkingTrip = true
	case brakeReaction:
		e.brakes.baliseError = true
	}
	l.links = l.links[1:]
	e.reportError(cause)
}
