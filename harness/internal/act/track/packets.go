package track

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// The packets and messages of SUBSET-026 that the preamble composes.
const (
	linkingPacket       = 5
	level1Authority     = 12
	radioAuthority      = 15
	transitionPacket    = 41
	shuntingListPacket  = 49
	stopInSRPacket      = 137
	reversingAreaPacket = 138
	reversingPacket     = 139

	authorityMessage = 3
	generalMessage   = 24
)

const (
	// OpenLine is the length of an authority whose end a case does not reach.
	OpenLine etcs.Distance = 20000
	// LineSpeed is 200 km/h, in steps of 5 km/h.
	LineSpeed = 40
)

var modeProfiles = map[etcs.Mode]int{etcs.OS: 0, etcs.SH: 1, etcs.LS: 2}

// Authority is a movement authority on level track, for the starting mode.
func (t *Track) Authority(length etcs.Distance, signalled int) []plan.Packet {
	end := fmt.Sprintf("V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=%.0f Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0", length)
	packets := []plan.Packet{
		plan.Written(level1Authority, fmt.Sprintf("Q_DIR=1 Q_SCALE=1 V_MAIN=%d %s", signalled, end)),
		plan.Written(21, "Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=21000 Q_GDIR=1 G_A=255"),
		plan.Written(27, "Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=21000 V_STATIC=127 Q_FRONT=1 N_ITER=0"),
	}
	if t.line.Setup.Level.ByRadio() {
		packets[0] = plan.Written(radioAuthority, "Q_DIR=1 Q_SCALE=1 "+end)
	}
	mode := t.line.Setup.Mode
	if profile, needed := modeProfiles[mode]; needed {
		speed := LineSpeed
		if mode == etcs.SH {
			speed = 127 // the national value
		}
		packets = append(packets, plan.Written(80, fmt.Sprintf(
			"Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=%d V_MAMODE=%d L_MAMODE=%.0f L_ACKMAMODE=0 Q_MAMODE=0 N_ITER=0", profile, speed, min(length, OpenLine/2))))
	}
	return packets
}

// ShuntingList allows the balise groups of the starting conditions, which come after some others.
// It is for both directions and names its country, since the train may have no LRBG yet (SUBSET-026 7.5.1.121).
func (t *Track) ShuntingList(others uint16) []plan.Packet {
	setup := t.line.Setup
	if !setup.ShuntingList {
		return nil
	}
	list := fmt.Sprintf("Q_DIR=2 N_ITER=%d Q_NEWCOUNTRY=1 NID_C=%d NID_BG=%d", 2+len(setup.Passed), t.line.IDs.Country, entryGroup)
	for i := range 1 + len(setup.Passed) {
		list += fmt.Sprint(" Q_NEWCOUNTRY=0 NID_BG=", int(t.lastGroup+others)+i)
	}
	return []plan.Packet{plan.Written(shuntingListPacket, list)}
}

// MarkedLinked is the header of a group that is marked as linked.
var MarkedLinked = []plan.Field{plan.Num("Q_LINK", 1)}

// Linking announces the group after the next one, at a distance from the next.
func (t *Track) Linking(distance etcs.Distance) plan.Packet {
	return plan.Written(linkingPacket, fmt.Sprintf(
		"Q_DIR=1 Q_SCALE=1 D_LINK=%.0f Q_NEWCOUNTRY=0 NID_BG=%d Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0", distance, t.lastGroup+2))
}

// Transition orders a level at a distance, to be acknowledged over the last part of the way.
func Transition(level plan.Level, distance, acknowledgement etcs.Distance) plan.Packet {
	return plan.NewPacket(transitionPacket, slices.Concat(
		[]plan.Field{plan.Num("Q_DIR", 1), plan.Num("Q_SCALE", 1), plan.Num("D_LEVELTR", uint64(distance))},
		plan.LevelFields("M_LEVELTR", level),
		[]plan.Field{plan.Num("L_ACKLEVELTR", uint64(acknowledgement)), plan.Num("N_ITER", 0)})...)
}

// StopIfInSR trips a train in mode SR.
func StopIfInSR() plan.Packet { return plan.Written(stopInSRPacket, "Q_DIR=1 Q_SRSTOP=0") }

// ReversingArea lets the train reverse anywhere in the next 1000 m.
func ReversingArea() []plan.Packet {
	return []plan.Packet{
		plan.Written(reversingAreaPacket, "Q_DIR=1 Q_SCALE=1 D_STARTREVERSE=0 L_REVERSEAREA=1000"),
		plan.Written(reversingPacket, "Q_DIR=1 Q_SCALE=1 D_REVERSE=1000 V_REVERSE=6"),
	}
}
