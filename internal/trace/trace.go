// Package trace is the record of everything that crossed the port in one scenario.
package trace

import (
	"sync"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Way says who produced an entry.
type Way string

// The ways.
const (
	In   Way = "in"   // to the device
	Out  Way = "out"  // from the device
	Note Way = "note" // by the harness; it does not cross the port
)

// Entry is one event, at its time from the device's reset.
type Entry struct {
	At    time.Duration
	Way   Way
	Event dut.Event
}

// Trace is a scenario's entries in time order. The preamble ends at the Mark T0.
type Trace struct {
	Scenario string
	Seed     uint64
	Entries  []Entry
}

// spare holds the room of released traces, which is much of what a run allocates.
var spare sync.Pool

// New returns an empty trace.
func New(scenario string, seed uint64) *Trace {
	t := &Trace{Scenario: scenario, Seed: seed}
	if entries, found := spare.Get().(*[]Entry); found {
		t.Entries = *entries
	}
	return t
}

// Release empties a trace that is no longer needed, and gives its room to a later one.
func (t *Trace) Release() {
	clear(t.Entries)
	spare.Put(new(t.Entries[:0]))
	t.Entries = nil
}

// Mark is the note that a named time was set.
type Mark struct {
	Name string `json:"name"`
}

// Kind is "mark".
func (Mark) Kind() string { return "mark" }

// Idle is the note that the device sent an idle telegram, or the data telegram that takes its place (SUBSET-057 5.2.6.5).
type Idle struct{ dut.Link }

// ReferenceTime is the note that the device multicast the reference time (SUBSET-056).
type ReferenceTime struct{}

// LinkFault is the note that the device broke a rule of the safety layers.
type LinkFault struct {
	dut.Link
	Cause string `json:"cause"`
	// Doubtful says that a time was off by less than the bench's uncertainty.
	Doubtful bool `json:"doubtful,omitempty"`
}

// Kind is "idle".
func (Idle) Kind() string { return "idle" }

// Kind is "reference_time".
func (ReferenceTime) Kind() string { return "reference_time" }

// Kind is "link_fault".
func (LinkFault) Kind() string { return "link_fault" }

// Prompt is the note of what the operator was asked to do or see, and their answer.
type Prompt struct {
	Text string `json:"text"`
	Yes  bool   `json:"yes"`
}

// Kind is "prompt".
func (Prompt) Kind() string { return "prompt" }
