// Package dut is the port that every device under test shows to the harness:
// what a laboratory can drive and observe, and nothing of a device's inner state.
//
// A device lives on a clock that starts at zero with each Reset. The harness
// alternates between sending it inputs and letting its time advance.
package dut

import (
	"context"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Device is an on-board or an STM under test. One goroutine uses it at a time.
type Device interface {
	// Info says what the device is.
	Info() Info

	// Reset forgets everything, takes the configuration, and leaves the device
	// without power at time zero.
	Reset(ctx context.Context, config Config) error

	// Send applies an input now, and returns the time at which it was applied.
	// The device may keep the input: the caller does not change it afterwards.
	Send(input Event) (time.Duration, error)

	// Advance lets time pass until the device has outputs or until the given
	// time, whichever is first. It returns the time reached and the outputs,
	// oldest first. The slice is valid until the next call; its events stay valid.
	Advance(ctx context.Context, until time.Duration) (time.Duration, []Output, error)

	// Close releases the device.
	Close() error
}

// Output is an event from a device, with the time at which it appeared.
type Output struct {
	At    time.Duration
	Event Event
}

// Event is something that crosses the port. The types of this package with a
// Kind method are all the events there are.
type Event interface {
	// Kind is the event's name in traces.
	Kind() string
}

// Side is an end of the STM interface.
type Side string

// The two sides.
const (
	Onboard Side = "onboard"
	STM     Side = "stm"
)

// Info is a device's identity.
type Info struct {
	Name    string   `json:"name"`
	Version string   `json:"version,omitempty"`
	Side    Side     `json:"side"`
	Bus     BusLevel `json:"bus,omitempty"`
	Clock   Clock    `json:"clock,omitempty"`
	// Lacks lists the interfaces that cannot be driven or observed.
	Lacks []Interface `json:"lacks,omitempty"`
	// Unseen lists the parts of the display that cannot be observed, though the DMI can.
	Unseen []DisplayPart `json:"unseen,omitempty"`
	// ConfirmsActions says that each Driver is answered by a DriverDone.
	ConfirmsActions bool `json:"confirms_actions,omitempty"`
	// TakesTrainDetails says that the driver can enter TrainDetails.
	TakesTrainDetails bool `json:"takes_train_details,omitempty"`
}

// Config is the equipment configuration that a case asks for.
type Config struct {
	// Installed lists the STMs known to be on board (SUBSET-035 10.1.1.1).
	Installed []InstalledSTM `json:"installed,omitempty"`
	// LookUp is the table of SUBSET-035 10.2.1.1.
	LookUp []LookUpEntry `json:"look_up,omitempty"`
	// Levels are those the driver may select.
	Levels []etcs.Level `json:"levels,omitempty"`
	// DataEntry holds the STMs for which the data entry is configured.
	DataEntry []DataEntry `json:"data_entry,omitempty"`
	// KER lists the STMs on alternative 1 of interface K. With AntennaCheck, the on-board
	// cannot guarantee by itself which antenna their data comes from (SUBSET-035 10.15).
	KER          []etcs.STMID `json:"ker,omitempty"`
	AntennaCheck bool         `json:"antenna_check,omitempty"`
	// NoServiceBrake takes the interface to the service brake away (SUBSET-026 3.13.2.2.7).
	NoServiceBrake bool `json:"no_service_brake,omitempty"`
}

// InstalledSTM is an STM that the on-board is configured for.
type InstalledSTM struct {
	ID etcs.STMID `json:"id"`
}

// LookUpEntry says that an STM serves a national system. Among the entries of
// one national system, an earlier one has the higher priority.
type LookUpEntry struct {
	NTC etcs.NTC   `json:"ntc"`
	STM etcs.STMID `json:"stm"`
}

// Power switches the device on or off. It is an input.
type Power struct {
	On bool `json:"on"`
}

// Kind is "power".
func (Power) Kind() string { return "power" }
