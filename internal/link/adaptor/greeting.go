package adaptor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// The port's empty values have names on the wire, so that leaving one out is an error.
const (
	application dut.BusLevel = "application"
	lockStep    dut.Clock    = "lock_step"
)

// BaliseForm says how an adaptor takes balise telegrams.
type BaliseForm string

// The forms of a telegram (SUBSET-036 4.3.1.2).
const (
	UserBits BaliseForm = "user_bits"
	Shaped   BaliseForm = "shaped"
)

// Greeting is what an adaptor says of its device.
type Greeting struct {
	Name       string          `json:"name"`
	Version    string          `json:"version,omitempty"`
	Side       dut.Side        `json:"side"`
	Bus        dut.BusLevel    `json:"bus"`
	Clock      dut.Clock       `json:"clock"`
	Interfaces []dut.Interface `json:"interfaces"`
	Balise     BaliseForm      `json:"balise,omitempty"`
	// DMIParts are those that the adaptor sees. Without a list it sees all.
	DMIParts        []dut.DisplayPart `json:"dmi_parts,omitzero"`
	ConfirmsActions bool              `json:"confirms_actions,omitempty"`
	TrainDetails    bool              `json:"train_details,omitempty"`
}

var displayParts = []dut.DisplayPart{
	dut.ModePart, dut.LevelPart, dut.AnnouncedPart, dut.WindowPart, dut.RequestPart, dut.BrakingPart, dut.OverridePart,
	dut.NoticesPart, dut.ObjectsPart, dut.SupervisionPart, dut.OfferedPart, dut.DataPart, dut.TestPart, dut.MonitoringPart,
}

// interfaces holds all that each side can have.
var interfaces = map[dut.Side][]dut.Interface{
	dut.Onboard: {
		dut.BusInterface, dut.BaliseInterface, dut.RadioInterface, dut.TrainInputsInterface, dut.TrainCommandsInterface,
		dut.OdometryInterface, dut.DriverInterface, dut.DMIInterface, dut.JuridicalInterface, dut.PowerInterface,
		dut.ConfigurationInterface,
	},
	dut.STM: {dut.BusInterface, dut.PowerInterface, dut.NationalInterface},
}

func without[Part comparable](all, some []Part) []Part {
	var rest []Part
	for _, i := range all {
		if !slices.Contains(some, i) {
			rest = append(rest, i)
		}
	}
	return rest
}

func greetingOf(info dut.Info) Greeting {
	g := Greeting{
		Name: info.Name, Version: info.Version, Side: info.Side,
		Bus: cmp.Or(info.Bus, application), Clock: cmp.Or(info.Clock, lockStep),
		Interfaces:      without(interfaces[info.Side], info.Lacks),
		ConfirmsActions: info.ConfirmsActions, TrainDetails: info.TakesTrainDetails,
	}
	if info.Unseen != nil {
		g.DMIParts = append([]dut.DisplayPart{}, without(displayParts, info.Unseen)...)
	}
	return g
}

func (g Greeting) info() dut.Info {
	info := dut.Info{Name: g.Name, Version: g.Version, Side: g.Side, Lacks: without(interfaces[g.Side], g.Interfaces)}
	info.ConfirmsActions, info.TakesTrainDetails = g.ConfirmsActions, g.TrainDetails
	if g.DMIParts != nil {
		info.Unseen = without(displayParts, g.DMIParts)
	}
	if g.Bus != application {
		info.Bus = g.Bus
	}
	if g.Clock != lockStep {
		info.Clock = g.Clock
	}
	return info
}

func oneOf[Word ~string](member string, got Word, allowed ...Word) error {
	if slices.Contains(allowed, got) {
		return nil
	}
	return fmt.Errorf("the greeting's %s is %s, not one of %q", member, excerpt(string(got)), allowed)
}

func (g Greeting) check() error {
	const longest = 200
	if g.Name == "" || max(len(g.Name), len(g.Version)) > longest {
		return fmt.Errorf("the greeting needs a name, and a name or version has at most %d bytes", longest)
	}
	err := cmp.Or(
		oneOf("side", g.Side, dut.Onboard, dut.STM),
		oneOf("bus", g.Bus, dut.FDL, application),
		oneOf("clock", g.Clock, lockStep, dut.RealTime),
		oneOf("balise", cmp.Or(g.Balise, UserBits), UserBits, Shaped),
	)
	if err == nil && len(g.Interfaces) == 0 {
		return errors.New("the greeting lists no interfaces")
	}
	for _, i := range g.Interfaces {
		err = cmp.Or(err, oneOf("interface", i, interfaces[g.Side]...))
	}
	for _, part := range g.DMIParts {
		err = cmp.Or(err, oneOf("part of the DMI", part, displayParts...))
	}
	return err
}

// carries says whether an event belongs to an interface and a bus level of the greeting.
func (g Greeting) carries(event dut.Event) error {
	on := dut.InterfaceOf(event)
	if !slices.Contains(g.Interfaces, on) {
		return fmt.Errorf("a %s event needs the interface %q, which the greeting does not list", event.Kind(), on)
	}
	if _, frame := event.(dut.Frame); on == dut.BusInterface && frame != (g.Bus == dut.FDL) {
		return fmt.Errorf("a %s event does not belong to the bus level %q", event.Kind(), g.Bus)
	}
	if _, done := event.(dut.DriverDone); done && !g.ConfirmsActions {
		return errors.New("a driver_done event needs confirms_actions, which the greeting does not set")
	}
	return nil
}

// output reads the event of an output line.
func (g Greeting) output(l line) (dut.Event, error) {
	event, err := l.event()
	if err != nil {
		return nil, err
	}
	switch event.(type) {
	case dut.Power, dut.Motion, dut.Balise, dut.TrainInputs, dut.Driver, dut.National:
		return nil, fmt.Errorf("it gives the input %s as an output", event.Kind())
	}
	return event, g.carries(event)
}
