package etcs

import "github.com/stmtest/stmtest/internal/base/names"

// State is an STM's state, numbered as NID_STMSTATE (SUBSET-058 8.1.74).
type State uint8

// The states of SUBSET-035 chapter 8.
const (
	NP State = 0 // No Power
	PO State = 1 // Power On
	CO State = 2 // Configuration
	DE State = 3 // Data Entry
	CS State = 4 // Cold Standby
	HS State = 6 // Hot Standby
	DA State = 7 // Data Available
	FA State = 8 // Failure
)

var stateNames = names.Table[State]{"NP", "PO", "CO", "DE", "CS", "", "HS", "DA", "FA"}

func (s State) String() string { return stateNames.Of(s) }

// MarshalText gives the state's abbreviation.
func (s State) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads an abbreviation in any letter case.
func (s *State) UnmarshalText(text []byte) error { return stateNames.Unmarshal("STM state", text, s) }

// Order is a state order to an STM, numbered as NID_STMSTATEORDER (SUBSET-058 8.1.75).
type Order uint8

// The state orders. Cold Standby is ordered unconditionally or conditionally.
const (
	OrderCO Order = iota + 2
	OrderDE
	OrderUCS
	OrderCCS
	OrderHS
	OrderDA
	OrderFA
)

var orderNames = names.Table[Order]{"", "", "CO", "DE", "U-CS", "C-CS", "HS", "DA", "FA"}

// State returns the state that the order asks for.
func (o Order) State() State {
	if o == OrderCCS {
		return CS
	}
	return State(o)
}

func (o Order) String() string { return orderNames.Of(o) }

// MarshalText writes the abbreviation.
func (o Order) MarshalText() ([]byte, error) { return []byte(o.String()), nil }

// UnmarshalText reads an abbreviation, such as "C-CS", in any letter case.
func (o *Order) UnmarshalText(text []byte) error { return orderNames.Unmarshal("state order", text, o) }
