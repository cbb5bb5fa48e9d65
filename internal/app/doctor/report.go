package doctor

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Part is an interface, by its name in the greeting, or something that all of them rest on.
type Part string

// The parts.
const (
	Greeting      Part = "greeting"
	Reset         Part = "reset"
	Link          Part = "link"
	Power              = Part(dut.PowerInterface)
	Bus                = Part(dut.BusInterface)
	TrainInputs        = Part(dut.TrainInputsInterface)
	TrainCommands      = Part(dut.TrainCommandsInterface)
	DMI                = Part(dut.DMIInterface)
	Driver             = Part(dut.DriverInterface)
	Configuration      = Part(dut.ConfigurationInterface)
	Odometry           = Part(dut.OdometryInterface)
	Balise             = Part(dut.BaliseInterface)
	Radio              = Part(dut.RadioInterface)
	Juridical          = Part(dut.JuridicalInterface)
	National           = Part(dut.NationalInterface)
)

// order is that in which one builds an adaptor.
var order = map[dut.Side][]Part{
	dut.Onboard: {Greeting, Reset, Link, Power, Bus, TrainInputs, TrainCommands, DMI, Driver, Configuration, Odometry, Balise, Radio, Juridical},
	dut.STM:     {Greeting, Reset, Link, Power, Bus, National},
}

// heading is where docs/adaptor-protocol.md describes a part.
func heading(p Part, info dut.Info) string {
	switch p {
	case Greeting:
		return "Lines"
	case Reset, Power, Configuration:
		return "Reset and epoch"
	case Link:
		if info.Clock == dut.RealTime {
			return "Real time"
		}
		return "Lock-step"
	case Bus:
		return "Addresses and SAPs"
	case DMI:
		return "The display"
	case Driver:
		return "Driver actions"
	case Radio:
		return "Radio"
	default:
		return "Events"
	}
}

// State is what is known of a part.
type State string

// The states.
const (
	Works     State = "works"
	Fails     State = "FAILS"
	Untried   State = "untried"
	NotListed State = "not listed"
	Manual    State = "manual"
)

// Finding is a part's line. One that fails has the last four fields, and any other has Text.
type Finding struct {
	Part                         Part
	State                        State
	Text                         string
	Sent, Awaited, Came, Heading string
}

// Report is what was found on one side.
type Report struct {
	Side     dut.Side
	Findings []Finding
	// Delay is nil where no ping was answered, as in lock-step.
	Delay *Delay
}

// Sound says that all that the adaptor lists was seen to work.
func (r Report) Sound() bool {
	return !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.State == Fails || f.State == Untried })
}

// Lines is the report as text. It quotes the device, so a terminal needs it made printable.
func (r Report) Lines() []string {
	var lines []string
	for _, f := range r.Findings {
		text := f.Text
		if f.State == Fails {
			text = fmt.Sprintf("sent: %s | awaited: %s | came: %s | see %q in docs/adaptor-protocol.md", f.Sent, f.Awaited, f.Came, f.Heading)
		}
		lines = append(lines, fmt.Sprintf("  %-14s  %-10s  %s", f.Part, f.State, text))
	}
	if d := r.Delay; d != nil {
		lines = append(lines,
			fmt.Sprintf("The link's round trip over %d pings: median %v, longest %v.", d.Pings, d.Median.Round(time.Microsecond), d.Longest.Round(time.Microsecond)),
			fmt.Sprintf("Proposed bench.uncertainty: %v. Add the delay between the adaptor and the device, which a ping does not cross.", d.Proposed))
		if d.Declared != 0 && d.Declared < d.Longest {
			lines = append(lines, fmt.Sprintf("The profile's %v is less than the longest round trip.", d.Declared))
		}
	}
	return lines
}

// Delay is the link's round trip on a real clock, and the bench's uncertainty that follows from it.
type Delay struct {
	Pings              int
	Median, Longest    time.Duration
	Proposed, Declared time.Duration
}

// delayOf proposes twice the longest round trip, rounded up, and never less than the runner itself may be late.
func delayOf(roundTrips []time.Duration, declared time.Duration) *Delay {
	if len(roundTrips) == 0 {
		return nil
	}
	const step, least = 10 * time.Millisecond, 20 * time.Millisecond
	sorted := slices.Sorted(slices.Values(roundTrips))
	longest := sorted[len(sorted)-1]
	return &Delay{
		Pings: len(sorted), Median: sorted[len(sorted)/2], Longest: longest,
		Proposed: max(least, (2*longest + step - 1).Truncate(step)), Declared: declared,
	}
}
