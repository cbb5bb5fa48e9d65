// Package track is the simulated trackside: the balise groups that the train
// passes, and the RBC's messages that count from them.
package track

import (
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

// BaliseSpacing is the distance between the balises of a group.
const BaliseSpacing etcs.Distance = 3

// Line is what the track is laid for, and what it reaches the device by.
type Line struct {
	Setup       *plan.Setup
	IDs         *plan.Identities
	Uncertainty time.Duration
	Bench       *bench.Bench
	Pace        *pace.Pace
	Access      *access.Access
	View        *observe.View
	Train       *train.Train
	RBC         *rbc.RBC
}

// Track numbers its balise groups in the order in which the train passes them.
type Track struct {
	line Line
	// lastGroup is the NID_BG of the last group passed, and lastLinked of the last one marked as linked.
	lastGroup, lastLinked uint16
}

// New returns a track on which no group has been passed.
func New(line Line) *Track { return &Track{line: line} }

// Pass sends a group's telegrams as the train passes them, from now on.
func (t *Track) Pass(group plan.BaliseGroup) { t.PassBy(group, 0) }

// PassBy is Pass with the last telegram no earlier than the given time.
func (t *Track) PassBy(group plan.BaliseGroup, complete time.Duration) {
	l := &t.line
	if !l.Pace.Going() {
		return
	}
	if t.lastGroup++; group.Linked() {
		t.lastLinked = t.lastGroup
	}
	telegrams, err := l.IDs.Telegrams(group, t.lastGroup)
	l.Bench.Break(err)
	first := l.Train.Position()
	for i, telegram := range telegrams {
		at, reached := l.Train.TimeAt(first + BaliseSpacing*etcs.Distance(i))
		if !reached || l.Train.Speed() == 0 {
			l.Pace.GiveUp("the train stands, so it passes no balise")
			return
		}
		if i == len(telegrams)-1 && at <= complete+time.Millisecond+l.Uncertainty {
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
	l.Pace.Await("a position report from the last balise group", func() bool { return t.lastLinked == 0 || l.RBC.Knows(t.lastLinked) })
	if l.Pace.Going() {
		l.RBC.Send(message)
	}
}
