// Package blind makes faults from the trace of a reference, with no look at the
// scenario's steps. They find what no step and no rule looks at.
package blind

import (
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/result"
)

// Subject is a kind of output.
type Subject string

// The subjects.
const (
	StateOrder   Subject = "state order"
	Status       Subject = "status"
	TrainData    Subject = "train data"
	BrakeCommand Subject = "brake command"
	StateReport  Subject = "state report"

	OtherPacket     Subject = "other packet"
	Message         Subject = "whole message"
	DisplayMember   Subject = "DMI member"
	TrainCommand    Subject = "other train command"
	Record          Subject = "record"
	RadioEvent      Subject = "radio event"
	ConnectionEvent Subject = "connection event"
)

var (
	vital  = []Subject{StateOrder, Status, TrainData, BrakeCommand, StateReport}
	others = []Subject{OtherPacket, Message, DisplayMember, TrainCommand, Record, RadioEvent, ConnectionEvent}
)

// Vital says that each fault in it must fail its scenario, unless the standards allow the result.
func (s Subject) Vital() bool { return slices.Contains(vital, s) }

// Change is what is done to an output.
type Change string

// The changes.
const (
	Dropped  Change = "dropped"
	CutShort Change = "cut short"
	Delayed  Change = "delayed"
	Altered  Change = "altered"
	Added    Change = "added"
)

var changes = []Change{Dropped, CutShort, Delayed, Altered, Added}

// Fault is one change to one output.
type Fault struct {
	Subject Subject
	Change  Change
	// Detail says which output, when and how.
	Detail string
	// Allowed is the reason for which the standards allow the result, or nil.
	Allowed *Allowance
	// Apply sets it up in a shim around the device that gave the trace.
	Apply func(*shim.Shim)

	at time.Duration
	// A fault in a packet has the true one and, if altered or added, the false one and the variable in which they differ.
	truth, lie *packet
	variable   string
	// A fault in the DMI or the train commands has the spell that it changes or adds.
	spell *spell
}

// Sample draws faults, the same for the same trace, seed and name. A vital subject gets each change
// once anywhere in the trace and once after the preamble. Any other gets one change.
func (t *Trace) Sample(name string) (faults []Fault) {
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name))
	random := rand.New(rand.NewPCG(t.seed, hash.Sum64()))
	draw := func(subject Subject, change Change, from time.Duration) {
		const tries = 8
		for range tries {
			f := Fault{Subject: subject, Change: change}
			if !(maker{t, &f, random, from}).make() {
				continue
			}
			f.Detail = fmt.Sprintf("%v after the reset, %s", result.Milliseconds(f.at), f.Detail)
			if !slices.ContainsFunc(faults, func(drawn Fault) bool { return drawn.Change == change && drawn.Detail == f.Detail }) {
				f.Allowed = t.allowance(&f)
				faults = append(faults, f)
				return
			}
		}
	}
	for _, subject := range vital {
		for _, change := range changes {
			draw(subject, change, 0)
			draw(subject, change, t.start)
		}
	}
	for _, subject := range others {
		draw(subject, changes[random.IntN(len(changes))], 0)
	}
	return faults
}

// maker completes a fault that has its subject and change, at a time from a given one on.
type maker struct {
	*Trace
	*Fault
	random *rand.Rand
	from   time.Duration
}

// make is false if the draw gave no fault, or one for which no limit passes before the trace ends.
func (m maker) make() bool {
	switch m.Subject {
	case BrakeCommand:
		if m.side == dut.Onboard {
			return m.inSpell()
		}
	case DisplayMember, TrainCommand:
		return m.inSpell()
	case Message, Record, RadioEvent, ConnectionEvent:
		return m.inEvent()
	case StateOrder, Status, TrainData, StateReport, OtherPacket:
	}
	return m.inPacket()
}

// pick draws one of those that pass a test.
func pick[T any](random *rand.Rand, all []T, test func(T) bool) (picked T, found bool) {
	n := 0
	for _, candidate := range all {
		if test(candidate) {
			if n++; random.IntN(n) == 0 {
				picked = candidate
			}
		}
	}
	return picked, n > 0
}

// moment draws a time in a period. It is false if the period is empty.
func (m maker) moment(from, until time.Duration) bool {
	from = max(from, m.from)
	if until-from < time.Millisecond {
		return false
	}
	m.at = from + time.Millisecond*time.Duration(1+m.random.Int64N(int64((until-from)/time.Millisecond)))
	return true
}

// due is when the limit for the faulty output has passed, and late is when a delayed one comes.
func (m maker) due() time.Duration  { return m.at + m.limit }
func (m maker) late() time.Duration { return m.due() + time.Second }
