package dut

// Clock says whose time a device lives on.
type Clock string

// The clocks.
const (
	// LockStep is the harness's virtual clock: time passes only in Advance, as fast as it can be computed.
	LockStep Clock = ""
	// RealTime is the monotonic clock: time passes by itself, and Advance waits for it.
	RealTime Clock = "real_time"
)

// Interface is a part of the port that a bench may or may not be able to drive or observe.
type Interface string

// The interfaces.
const (
	BusInterface           Interface = "bus"
	BaliseInterface        Interface = "balise"
	RadioInterface         Interface = "radio"
	TrainInputsInterface   Interface = "train_inputs"
	TrainCommandsInterface Interface = "train_commands"
	OdometryInterface      Interface = "odometry"
	DriverInterface        Interface = "driver"
	DMIInterface           Interface = "dmi"
	JuridicalInterface     Interface = "juridical"
	PowerInterface         Interface = "power"
	ConfigurationInterface Interface = "configuration"
	NationalInterface      Interface = "national"
)

// InterfaceOf says which interface an event crosses. It is empty for anything else.
func InterfaceOf(event Event) Interface {
	switch event.(type) {
	case Connect, Connected, Disconnect, Message, Frame:
		return BusInterface
	case Balise, BTM:
		return BaliseInterface
	case Radio:
		return RadioInterface
	case TrainInputs:
		return TrainInputsInterface
	case TrainCommands:
		return TrainCommandsInterface
	case Motion:
		return OdometryInterface
	case Driver, DriverDone:
		return DriverInterface
	case Display:
		return DMIInterface
	case Record:
		return JuridicalInterface
	case Power:
		return PowerInterface
	case National:
		return NationalInterface
	}
	return ""
}
