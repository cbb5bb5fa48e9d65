package onboard

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// The track-to-train packets that the on-board uses.
const (
	systemVersionOrder    codec.PacketID = 2
	nationalValueSet      codec.PacketID = 3
	linkingPacket         codec.PacketID = 5
	level1Authority       codec.PacketID = 12
	radioAuthority        codec.PacketID = 15
	gradientProfile       codec.PacketID = 21
	staticSpeedProfile    codec.PacketID = 27
	levelTransitionOrder  codec.PacketID = 41
	sessionOrder          codec.PacketID = 42
	externalData          codec.PacketID = 44
	conditionalLevelOrder codec.PacketID = 46
	shuntingGroupList     codec.PacketID = 49
	reportParameters      codec.PacketID = 58
	srGroupList           codec.PacketID = 63
	bigMetalMasses        codec.PacketID = 67
	adhesionFactor        codec.PacketID = 71
	modeProfile           codec.PacketID = 80
	dangerForShunting     codec.PacketID = 132
	stopShunting          codec.PacketID = 135
	infillReference       codec.PacketID = 136
	stopIfInSR            codec.PacketID = 137
	reversingArea         codec.PacketID = 138
	reversingSupervision  codec.PacketID = 139
	brakingCurveValues    codec.PacketID = 203
)

// trackDataPackets are those that wait for an announced level (4.8.3 [1], [2]).
var trackDataPackets = []codec.PacketID{
	linkingPacket, level1Authority, radioAuthority, gradientProfile, staticSpeedProfile, reversingArea, reversingSupervision,
	adhesionFactor,
}

// trackMessage is what a balise group or the RBC says to this train.
type trackMessage struct {
	packets    []codec.Packet
	radio      bool
	version    stmctrl.SystemVersion
	group      groupID // that it refers to
	source     source
	reference  etcs.Distance
	reading    etcs.Distance // the odometer's position at that group
	heading    heading       // in which its distances count
	overridden bool          // the override was active when the group was passed
}

// keepValid adds the packets that are valid for the train's orientation (3.6.3.1.3, 3.6.3.1.4),
// up to any infill information.
func (m *trackMessage) keepValid(packets []codec.Packet, reference landmark) {
	for _, p := range packets {
		_, national := nationalSystemOf(p)
		excepted := national && !reference.nominal.present // 3.6.3.1.4.1
		if dir, directed := p.Get("Q_DIR"); directed && (excepted || dir == eitherDirection || dir == reference.direction(m.heading)) {
			if p.ID == infillReference {
				return
			}
			m.packets = append(m.packets, p)
		}
	}
}

func (m trackMessage) find(id codec.PacketID) (codec.Packet, bool) {
	for _, p := range m.packets {
		if p.ID == id {
			return p, true
		}
	}
	return codec.Packet{}, false
}

// origin is the location among the track data from which a message's distances count.
func (m trackMessage) origin() etcs.Distance { return m.heading.beyond(m.reference, 0) }

// suits says whether a level takes track data from the message's medium (4.8.3).
func (m trackMessage) suits(level etcs.Level) bool {
	if m.radio {
		return level.Kind >= etcs.Level2
	}
	return level.Kind == etcs.Level1
}

// groupList is a list of the groups that may be passed in SR or SH. Nil is no list.
type groupList []groupID

func (m trackMessage) groupList(id codec.PacketID) groupList {
	if p, found := m.find(id); found {
		return groupsOf(p, m.group.country())
	}
	return nil
}

func (l groupList) lacks(id groupID) bool { return l != nil && !slices.Contains(l, id) }

// heedsTrackside follows 4.8.4 [1] and [2].
func (e *EVC) heedsTrackside() bool {
	if e.mode == etcs.PT {
		return e.inRadioLevel() && e.tripExitRecognised
	}
	return e.mode != etcs.SB || e.deskOpen()
}

// takeTrackMessage follows 4.8.3 and 4.8.4. What comes with a level transition is
// judged in the old level first, then in the new (4.8.1.3.1).
func (e *EVC) takeTrackMessage(m trackMessage) {
	if p, found := m.find(systemVersionOrder); found {
		if v := majorVersion(value(p, "M_VERSION")); v >= 1 && v <= highestVersion {
			e.operated = v // 3.17.2.5, 3.17.2.7
		}
	}
	heeded := e.heedsTrackside()
	if p, found := m.find(sessionOrder); found && (heeded || e.mode == etcs.SB) {
		e.takeSessionOrder(p)
	}
	if !heeded {
		return
	}
	suited := m.suits(e.level)
	if suited || !m.radio {
		e.takeNationalValues(m)
	}
	if _, found := m.find(stopShunting); found && e.mode == etcs.PS {
		e.shunting.stopOnOpening = true
	}
	if p, found := m.find(bigMetalMasses); found && e.mode != etcs.RV {
		e.masses.take(m, p)
	}
	if !m.radio {
		e.takeStopOrders(m)
	}
	if suited {
		e.takeTrackData(m)
	}
	e.takeLevelOrders(m)
	switch {
	case suited:
	case m.suits(e.level):
		e.takeBuffered(m)
	case e.order != nil && m.suits(e.order.level):
		e.order.keep(m)
	}
}

// takeBuffered takes a message that waited for its level. Only the last signal
// aspect counts, as none is used before all are evaluated (4.8.5.5, 4.8.5.6).
func (e *EVC) takeBuffered(m trackMessage) {
	if _, found := m.find(level1Authority); found {
		e.triggers.tripOrder = false
	}
	if m.radio {
		e.takeNationalValues(m)
	}
	m.overridden = e.override.active
	e.takeTrackData(m)
}
