// Package stm is the logic of the reference STM, one cycle at a time. Clause
// numbers are those of SUBSET-035 3.2.0 unless another document is named.
package stm

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

// CycleTime is the time from one cycle to the next.
const CycleTime = 100 * time.Millisecond

const (
	busDelay = 20 * time.Millisecond  // from a cycle to its outputs
	selfTest = 500 * time.Millisecond // from power-up to PO
)

// The addresses that an STM can have (6.4.1.1).
const (
	firstAddress dut.Address = 50
	lastAddress  dut.Address = 126
)

// STM is the equipment.
type STM struct {
	options dut.STMOptions

	now     time.Duration
	outputs []dut.Output
	err     error

	volatile
}

// volatile is what a loss of power deletes.
type volatile struct {
	powered bool
	tested  time.Duration // when the self-test ends

	state     etcs.State
	requested etcs.State // NP if it has requested nothing in this state
	mode      etcs.Mode
	// received holds the packets that it has had from the on-board.
	received [256]bool

	connections     []*connection // the first is to the STM Control Function
	channel         dut.SAP       // the active DMI channel, if hasChannel
	hasChannel      bool
	foreignOdometer bool // the multicast has an incompatible version

	entry entry
	trip  trip
	test  testProcedure
}

// New returns an STM without power, or says what is wrong with the options.
func New(options dut.STMOptions) (*STM, error) {
	switch {
	case options.ID == fffis.MulticastID:
		return nil, fmt.Errorf("NID_STM %d is reserved for multicast", options.ID)
	case options.Address < firstAddress || options.Address > lastAddress:
		return nil, fmt.Errorf("address %d is not from %d to %d", options.Address, firstAddress, lastAddress)
	case !slices.Contains(safetyLevels, options.Safety):
		return nil, fmt.Errorf("safety level %d is not 0, 2 or 4", options.Safety)
	}
	return &STM{options: options}, nil
}

// Check says why an event cannot be an input of an STM. Faulty bytes from the
// on-board can be: the STM has to deal with them.
func Check(input dut.Event) error {
	switch event := input.(type) {
	case dut.Power, dut.Connected, dut.Disconnect, dut.Message:
		return nil
	case dut.National:
		return checkNational(event)
	}
	return fmt.Errorf("%T is not an input of an STM", input)
}

// Powered says whether a cycle without inputs can do anything.
func (s *STM) Powered() bool { return s.powered }

// Cycle takes the inputs since the last cycle, oldest first. It returns the
// outputs, oldest first, in a slice that is valid until the next cycle.
func (s *STM) Cycle(now time.Duration, inputs []fffis.Input) ([]dut.Output, error) {
	s.now, s.outputs = now, s.outputs[:0]
	for _, input := range inputs {
		s.take(input)
	}
	if s.powered && s.state == etcs.NP && now >= s.tested {
		s.state = etcs.PO // 8.2.1.1
		s.learn(dut.SAPControl, dut.ControlAddress, s.options.Safety)
	}
	if s.working() {
		s.superviseTrip()
		s.superviseTest()
		s.answerEntry()
		s.requestState()
		s.superviseConnections()
	}
	return s.outputs, s.err
}

// working says whether it does more than report its state (8.8.1.2).
func (s *STM) working() bool { return s.state != etcs.NP && s.state != etcs.FA }

func (s *STM) take(input fffis.Input) {
	switch event := input.Event.(type) {
	case dut.Power:
		if event.On != s.powered {
			s.volatile = volatile{powered: event.On, tested: input.At + selfTest}
			s.outputs = s.outputs[:0]
		}
	case dut.Connected:
		s.connected(event.Link)
	case dut.Disconnect:
		s.disconnected(event)
	case dut.Message:
		s.receive(event)
	case dut.National:
		s.takeNational(event)
	}
}

func (s *STM) emit(event dut.Event) {
	s.outputs = append(s.outputs, dut.Output{At: s.now + busDelay, Event: event})
}
