package plan

import "github.com/stmtest/stmtest/dut"

// Stimulus is something the harness does to the device at a given time.
type Stimulus struct {
	At Instant
	// Sets names the time at which it was applied.
	Sets Mark
	// Done names the time at which a procedure of several actions ended.
	Done   Mark
	Action Action
}

// Acts is false for a stimulus that only names a time.
func (s *Stimulus) Acts() bool {
	switch s.Action.(type) {
	case Wait, Watch:
		return false
	}
	return true
}

// Action is what a stimulus does: one of the types below.
type Action interface{ action() }

// Send transmits one message on each of an STM's connections.
type Send struct {
	STM     Role
	On      []Connection
	Packets []Packet
	// Opens has a simulated STM open each connection first, unless it is open.
	Opens bool
}

// Close disconnects some of an STM's connections.
type Close struct {
	STM   Role
	On    []Connection
	Final bool
}

// Operate is one action of the driver.
type Operate struct {
	Action dut.Action
	Level  *Level
	Text   string
	STM    Role
	Values []dut.DataItem
}

// Wait does nothing, so that its stimulus only names a time. That is no earlier than Also.
type Wait struct{ Also Instant }

// Input is an event that goes to the device as it is.
type Input struct{ dut.Event }

// PrepareMission has the driver enter the train data and select Start, while
// the STMs end their data entry. It is done when the DMI proposes a mode.
type PrepareMission struct{}

func (Send) action()           {}
func (Close) action()          {}
func (Operate) action()        {}
func (PrepareMission) action() {}
func (BaliseGroup) action()    {}
func (Input) action()          {}
func (RadioMessage) action()   {}
func (Watch) action()          {}
func (Drive) action()          {}
func (Wait) action()           {}
