package plan

import (
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
)

// Probe lets a qualification stand at the port and see what each check rested on.
type Probe struct {
	// Wrap gets the device as the harness sees it, above any safety layers.
	Wrap func(dut.Device, *Identities) dut.Device
	// Found is told of each check that has been judged.
	Found func(*Step, Evidence)
	// StepsOnly keeps the rules from watching, where only a step's own verdict is wanted.
	StepsOnly bool
}

// Evidence is a check's window on the clock, and what satisfied it.
type Evidence struct {
	// Opened is the time of the mark that From counts from. An end condition
	// has only From and To, which are both the end of the case.
	Opened, From, To time.Duration
	// Matches has the check's outputs, less those that the device does not have.
	Matches []Match
}

// Match is an output and, unless it is forbidden or recurs, the packet that was taken for it.
type Match struct {
	Output
	At   time.Duration
	Seen codec.Packet
}
