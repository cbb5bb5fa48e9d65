// Package track is the simulated trackside: the balise groups that the train
// passes, and the RBC's messages that count from them.
package track

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/act/access"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/rbc"
	"github.com/stmtest/stmtest/harness/internal/act/train"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	// BaliseSpacing is the distance between the balises of a group.
	BaliseSpacing etcs.Distance = 3
	// entryGroup is the NID_BG of the group that gives the train its first position.
	entryGroup = 999
	// afterEntry is the time from that group to the next.
	afterEntry = time.Second
)

// Line is what the track is laid for, and what it reaches the device by.
type Line struct {
	Setup    *plan.Setup
	IDs      *plan.Identities
	Settings plan.Settings
	Bench    *bench.Bench
	Pace     *pace.Pace
	Access   *access.Access
	View     *observe.View
	Train    *train.Train
	RBC      *rbc.RBC
}

// Track numbers its balise groups in the order in which the train passes them.
type Track struct {
	line Line
	// lastGroup is the NID_BG of the last group passed, the entry group aside.
	lastGroup uint16
	// located says that the train has passed a group which is marked as linked.
	located bool
}

// New returns a track on which no group has been passed.
func New(line Line) *Track { return &Track{line: line} }

// Locate has a moving train pass an empty group that is marked as linked, unless it has passed such a group.
// Until then its position is unknown, and it rejects all that is for one direction (SUBSET-026 3.6.2.2.2.1, 3.6.3.1.3.1).
func (t *Track) Locate() {
	if !t.located && t.line.Train.Speed() > 0 && !t.line.Access.Unseen(dut.BaliseInterface) {
		t.pass(plan.BaliseGroup{Header: MarkedLinked, Balises: make([][]plan.Packet, 2)}, entryGroup, 0)
		t.line.Pace.For(afterEntry)
	}
}

// Pass sends a group's telegrams as the train passes them: from now on, or once it is located.
// A train that starts its case at standstill passes its groups before its mission, and stays without a position.
func (t *Track) Pass(group plan.BaliseGroup) {
	if !group.Linked() && t.line.Setup.Speed > 0 {
		t.Locate()
	}
	t.PassBy(group, 0)
}

// PassBy sends a group's telegrams from now on, the last one no earlier than the given time.
func (t *Track) PassBy(group plan.BaliseGroup, complete time.Duration) {
	t.lastGroup++
	if group.CallsRBC {
		group.Balises = slices.Clone(group.Balises)
		group.Balises[0] = append(slices.Clip(group.Balises[0]), t.line.RBC.Call())
	}
	identity := t.lastGroup
	if i := slices.IndexFunc(group.Header, func(f plan.Field) bool { return f.Name == "NID_BG" }); i >= 0 {
		identity = uint16(t.line.IDs.Value(group.Header[i]))
	}
	t.pass(group, identity, complete)
}

func (t *Track) pass(group plan.BaliseGroup, identity uint16, complete time.Duration) {
	l := &t.line
	if !l.Pace.Going() {
		return
	}
	if group.Linked() && l.RBC != nil {
		t.located = true
		l.RBC.Passed(identity)
	}
	telegrams, err := l.IDs.Telegrams(group, identity)
	l.Bench.Break(err)
	first := l.Train.Position()
	for i, telegram := range telegrams {
		at, reached := l.Train.TimeAt(first + BaliseSpacing*etcs.Distance(i))
		if !reached || l.Train.Speed() == 0 {
			l.Pace.GiveUp("the train stands, so it passes no balise")
			return
		}
		if i == len(telegrams)-1 && at <= complete+time.Millisecond+l.Settings.Uncertainty {
			at = complete // despite the rounding of each balise's time
		}
		l.Pace.Until(at)
		l.Access.Input(dut.Balise{Data: telegram})
	}
}

// Transmit gives the on-board packets that count from a balise group, which the
// train passes now: from the group itself in level 1, and else from the RBC.
func (t *Track) Transmit(header []plan.Field, packets []plan.Packet) {
	if !t.line.Setup.Level.ByRadio() {
		t.Locate()
		t.Pass(plan.BaliseGroup{Header: header, Balises: [][]plan.Packet{packets, nil}})
		return
	}
	t.Pass(plan.BaliseGroup{Header: MarkedLinked, Balises: make([][]plan.Packet, 2)})
	message := plan.RadioMessage{ID: generalMessage, Packets: packets}
	if packets[0].ID == radioAuthority {
		message.ID = authorityMessage
	}
	t.Radio(message)
}

// Radio has the RBC send a message, once it knows the last group that is marked as linked.
func (t *Track) Radio(message plan.RadioMessage) {
	l := &t.line
	l.Pace.Await("a radio session", func() bool { return l.View.Session })
	l.Pace.Await("a position report from the last balise group", l.RBC.Located)
	l.Pace.Await("the RBC to acknowledge the train data", func() bool { return !l.RBC.Owes() })
	if l.Pace.Going() {
		l.RBC.Send(message)
	}
}
