// Package trackside is what a balise group or the RBC says to the train, in one form for both.
package trackside

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// Message is what a balise group or the RBC says to this train.
type Message struct {
	Packets    []codec.Packet
	Radio      bool
	Version    stmctrl.SystemVersion
	Group      position.GroupID // that it refers to
	Source     position.Source
	Reference  etcs.Distance
	Reading    etcs.Distance    // the odometer's position at that group
	Heading    position.Heading // in which its distances count
	Overridden bool             // the override was active when the group was passed
}

// KeepValid adds the packets that are valid for the train's orientation (3.6.3.1.3, 3.6.3.1.4),
// up to any infill information.
func (m *Message) KeepValid(packets []codec.Packet, reference position.Landmark) {
	for _, p := range packets {
		_, national := NationalSystemOf(p)
		excepted := national && !reference.Nominal.Present // 3.6.3.1.4.1
		if dir, directed := p.Get("Q_DIR"); directed && (excepted || dir == position.EitherDirection || dir == reference.Direction(m.Heading)) {
			if p.ID == InfillReference {
				return
			}
			m.Packets = append(m.Packets, p)
		}
	}
}

// Find returns the first packet of a kind.
func (m Message) Find(id codec.PacketID) (codec.Packet, bool) {
	for _, p := range m.Packets {
		if p.ID == id {
			return p, true
		}
	}
	return codec.Packet{}, false
}

// Origin is the location among the track data from which a message's distances count.
func (m Message) Origin() etcs.Distance { return m.Heading.Beyond(m.Reference, 0) }

// Suits says whether a level takes track data from the message's medium (4.8.3).
func (m Message) Suits(level etcs.Level) bool {
	if m.Radio {
		return level.Kind >= etcs.Level2
	}
	return level.Kind == etcs.Level1
}

// SaysStop says whether the message has a packet in which a variable stands for stop.
func (m Message) SaysStop(id codec.PacketID, name string) bool {
	const stop = 0
	p, found := m.Find(id)
	return found && wire.Value(p, name) == stop
}

// GroupList is a list of the groups that may be passed in SR or SH. Nil is no list.
type GroupList []position.GroupID

// GroupList returns the list in a packet, or nil.
func (m Message) GroupList(id codec.PacketID) GroupList {
	if p, found := m.Find(id); found {
		return GroupsOf(p, m.Group.Country())
	}
	return nil
}

// Lacks says whether there is a list, and the group is not in it.
func (l GroupList) Lacks(id position.GroupID) bool { return l != nil && !slices.Contains(l, id) }

// GroupsOf returns the groups that a packet lists. A country holds until another is named (7.5.1.121).
func GroupsOf(p codec.Packet, country uint64) []position.GroupID {
	list := []position.GroupID{}
	for _, f := range p.Fields {
		switch f.Name {
		case "NID_C":
			country = f.Value
		case "NID_BG":
			list = append(list, position.Identify(country, f.Value))
		}
	}
	return list
}
