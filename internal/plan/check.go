package plan

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Timing says how a check's outcome relates to its window.
type Timing uint8

const (
	// Occurs means that the output appears, or the condition comes true, inside the window.
	Occurs Timing = iota
	// Holds means that the condition is true, or the output is absent, all through the window.
	Holds
	// AtEnd means that the condition is true when the case ends. There is no window.
	AtEnd
	// Recurs means that all through the window the output is never absent for longer than Every.
	Recurs
)

// Check is an expectation on the device.
type Check struct {
	Timing Timing
	// From and To are the window, both included.
	From, To Instant
	Every    Span
	// Sets names the time at which the outcome occurred.
	Sets Mark
	// Says is the outcome in the feature's words.
	Says string
	// A check has outputs, which are things that happen, or a condition, which
	// is true or false at each moment.
	Outputs   []Output
	Condition Condition
}

// Condition is something that can be observed to hold: one of the types below.
type Condition interface{ condition() }

// Announces is the DMI's announcement of a level transition.
type Announces struct{ Level Level }

// ShowsStatus is the level and mode on the DMI.
type ShowsStatus struct {
	Level Level
	Mode  etcs.Mode
}

// ShowsNotice is the presence or absence of a system status message.
type ShowsNotice struct {
	STM   Role
	Kind  dut.NoticeKind
	Shown bool
	// OrFailed also accepts the message that it has failed, once it is in FA.
	OrFailed bool
}

// ShowsObjects is the presence of an STM's display objects. With no objects
// listed, it is the absence of all of them, speed and distance included.
type ShowsObjects struct {
	STM     Role
	Objects []dut.Object
}

// ShowsSupervision is an STM's speed and distance information on the DMI, or for STM 0 the on-board's own.
type ShowsSupervision struct {
	STM      Role
	Readings []Reading
}

// Gauge is one value of the speed and distance information.
type Gauge string

// The gauges.
const (
	PermittedSpeed    Gauge = "permitted speed"
	TargetSpeed       Gauge = "target speed"
	ReleaseSpeed      Gauge = "release speed"
	InterventionSpeed Gauge = "intervention speed"
	TargetDistance    Gauge = "target distance"
)

// Reading is what a gauge shows, in km/h or metres: from Value to UpTo.
type Reading struct {
	Gauge       Gauge
	Shown       bool
	Value, UpTo int
}

// ShowsMonitoring is the on-board's own supervision status.
type ShowsMonitoring struct {
	Kind   dut.MonitoringKind
	Status dut.Status
}

// ShowsOverride is the presence or absence of the override symbol.
type ShowsOverride struct{ Shown bool }

// InSession says that the on-board has a communication session with the RBC.
type InSession struct{}

// ShowsBraking is the presence or absence of the brake intervention symbol.
type ShowsBraking struct{ Shown bool }

// Asks is the presence or absence of a request for acknowledgement.
type Asks struct {
	Request dut.Request
	Shown   bool
}

// ShowsWindow says whether a window is the one on top of the DMI.
type ShowsWindow struct {
	Window dut.Window
	Open   bool
}

// Brake is a brake command on the train interface.
type Brake struct {
	// Service names that brake in place of the emergency brake, and Either both of them.
	Service, Either bool
	Commanded       bool
}

// Moving says whether the train moves.
type Moving struct{ Moving bool }

// InState says that an STM is in one of some states. With the on-board under
// test, that is the state of its last order. With the STM under test, it is that
// of its last report on the control connection and on each of On.
type InState struct {
	On []Connection
	// OrClosed excuses a connection of On that is closed.
	OrClosed bool
	// AndControl asks, with OrClosed, for the state on the control connection too.
	AndControl bool
	// MayBeFailed leaves an on-board free to order the STM to FA.
	MayBeFailed bool
	STM         Role
	States      []etcs.State
}

// InStatus is the level and mode as the on-board tells them to its STMs.
type InStatus struct {
	Level Level
	Mode  etcs.Mode
}

// Connected says whether some of an STM's connections are all open or all closed.
type Connected struct {
	STM  Role
	On   []Connection
	Open bool
	// Final asks that the device has closed them for good.
	Final bool
}

// InputsUnchanged says that the train interface status told to the STMs, and
// perhaps the train data, have not changed since the case began.
type InputsUnchanged struct{ TrainData bool }

// CommandsUnchanged says that the train interface commands, brakes aside, are
// as when the case began.
type CommandsUnchanged struct{}

// TrainDataValid says that the on-board has given its STMs train data.
type TrainDataValid struct{}

func (Announces) condition()         {}
func (ShowsStatus) condition()       {}
func (ShowsNotice) condition()       {}
func (ShowsObjects) condition()      {}
func (ShowsSupervision) condition()  {}
func (ShowsBraking) condition()      {}
func (ShowsWindow) condition()       {}
func (Brake) condition()             {}
func (Moving) condition()            {}
func (InState) condition()           {}
func (InStatus) condition()          {}
func (Connected) condition()         {}
func (InputsUnchanged) condition()   {}
func (CommandsUnchanged) condition() {}
func (TrainDataValid) condition()    {}
func (Asks) condition()              {}
func (ShowsMonitoring) condition()   {}
func (ShowsOverride) condition()     {}
func (InSession) condition()         {}
