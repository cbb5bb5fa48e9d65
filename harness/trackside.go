package harness

import (
	"fmt"
	"math"
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// The packets and messages of SUBSET-026 that the preamble composes.
const (
	linkingPacket      = 5
	level1Authority    = 12
	radioAuthority     = 15
	shuntingListPacket = 49

	authorityMessage = 3
	generalMessage   = 24
)

const (
	// openLine is the length of an authority whose end a case does not reach.
	openLine etcs.Distance = 20000
	// lineSpeed is 200 km/h, in steps of 5 km/h.
	lineSpeed = 40
)

var modeProfiles = map[etcs.Mode]int{etcs.OS: 0, etcs.SH: 1, etcs.LS: 2}

func (r *run) byRadio() bool {
	kind := r.scenario.Setup.Level.Kind
	return kind == etcs.Level2 || kind == etcs.Level3
}

// authority is a movement authority on level track, for the starting mode.
func (r *run) authority(length etcs.Distance, signalled int) []plan.Packet {
	end := fmt.Sprintf("V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=%.0f Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0", length)
	packets := []plan.Packet{
		plan.Written(level1Authority, fmt.Sprintf("Q_DIR=1 Q_SCALE=1 V_MAIN=%d %s", signalled, end)),
		plan.Written(21, "Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=21000 Q_GDIR=1 G_A=255"),
		plan.Written(27, "Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=40 Q_FRONT=1 N_ITER=0 N_ITER=1 D_STATIC=21000 V_STATIC=127 Q_FRONT=1 N_ITER=0"),
	}
	if r.byRadio() {
		packets[0] = plan.Written(radioAuthority, "Q_DIR=1 Q_SCALE=1 "+end)
	}
	mode := r.scenario.Setup.Mode
	if profile, needed := modeProfiles[mode]; needed {
		speed := lineSpeed
		if mode == etcs.SH {
			speed = 127 // the national value
		}
		packets = append(packets, plan.Written(80, fmt.Sprintf(
			"Q_DIR=1 Q_SCALE=1 D_MAMODE=0 M_MAMODE=%d V_MAMODE=%d L_MAMODE=%.0f L_ACKMAMODE=0 Q_MAMODE=0 N_ITER=0", profile, speed, min(length, openLine/2))))
	}
	return packets
}

// shuntingList allows the balise groups of the starting conditions, which come after some others.
// It is for both directions, since the train may have no LRBG yet.
func (r *run) shuntingList(others uint16) []plan.Packet {
	setup := &r.scenario.Setup
	if !setup.ShuntingList {
		return nil
	}
	list := fmt.Sprint("Q_DIR=2 N_ITER=", 1+len(setup.Passed))
	for i := range 1 + len(setup.Passed) {
		list += fmt.Sprint(" Q_NEWCOUNTRY=0 NID_BG=", int(r.lastGroup+others)+i)
	}
	return []plan.Packet{plan.Written(shuntingListPacket, list)}
}

var markedLinked = []plan.Field{plan.Num("Q_LINK", 1)}

// transmit gives the on-board packets that count from a balise group, which the
// train passes now: from the group itself in level 1, and else from the RBC.
func (r *run) transmit(header []plan.Field, packets []plan.Packet) {
	if !r.byRadio() {
		r.passGroup(plan.BaliseGroup{Header: header, Balises: [][]plan.Packet{packets, nil}}, 0)
		return
	}
	r.passGroup(plan.BaliseGroup{Header: markedLinked, Balises: make([][]plan.Packet, 2)}, 0)
	message := plan.RadioMessage{ID: generalMessage, Packets: packets}
	if packets[0].ID == radioAuthority {
		message.ID = authorityMessage
	}
	r.radio(message)
}

// radio has the RBC send a message, once it knows the last group that is marked as linked.
func (r *run) radio(message plan.RadioMessage) {
	r.await("a radio session", func() bool { return r.view.Session })
	r.await("a position report from the last balise group", func() bool { return r.lastLinked == 0 || r.rbc.Knows(r.lastLinked) })
	if r.going() {
		r.rbc.Send(message)
	}
}

// approach gives the information that lies ahead at T0, if there is any, and returns the time of T0.
func (r *run) approach() (start time.Duration, fixed bool) {
	setup := &r.scenario.Setup
	here := r.train.PositionAt(r.bench.Now())
	way := etcs.Distance(math.Ceil(float64(r.train.Speed()) * runUp.Seconds()))
	switch {
	case setup.Announcement != nil:
		return r.announce(), true
	case setup.AuthorityAhead != 0:
		r.transmit(markedLinked, r.authority(way+setup.AuthorityAhead, lineSpeed))
	case setup.Linking:
		r.transmit(markedLinked, []plan.Packet{plan.Written(linkingPacket, fmt.Sprintf(
			"Q_DIR=1 Q_SCALE=1 D_LINK=%.0f Q_NEWCOUNTRY=0 NID_BG=%d Q_LINKORIENTATION=1 Q_LINKREACTION=2 Q_LOCACC=2 N_ITER=0", way-baliseSpacing, r.lastGroup+2))})
	default:
		return 0, false
	}
	start, _ = r.train.TimeAt(here + way) // a train that stops short gives a time in the past
	return start, true
}
