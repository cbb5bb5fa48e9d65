package plan

import (
	"context"
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// Operator is a person who drives or observes some interfaces in place of the adaptor.
type Operator struct {
	Interfaces []dut.Interface
	// Ask puts a prompt and returns at once. The answer is whether the person
	// did it or saw it. The channel is closed without one if the person has gone.
	// The end of the context withdraws the prompt.
	Ask func(ctx context.Context, prompt string, question bool) <-chan bool
	// Configured is the configuration that the person last gave the on-board, or nil if that is not known.
	Configured *dut.Config
	// Does, if not nil, gives the device an input in the place of a person, as in a rehearsal.
	Does func(dut.Event)
}

// Handles says whether there is an operator, and has been given the interface.
func (o *Operator) Handles(i dut.Interface) bool { return o != nil && slices.Contains(o.Interfaces, i) }

// Interface is where a check is observed.
func (c *Check) Interface() dut.Interface {
	switch {
	case len(c.Outputs) == 0:
	case c.Outputs[0].Kind == Record:
		return dut.JuridicalInterface
	case c.Outputs[0].Kind == RadioOutput:
		return dut.RadioInterface
	}
	return InterfaceOf(c.Condition)
}

// PartsOf lists the parts of the display on which a condition is observed.
func PartsOf(condition Condition) []dut.DisplayPart {
	one := func(part dut.DisplayPart) []dut.DisplayPart { return []dut.DisplayPart{part} }
	switch c := condition.(type) {
	case Announces:
		return one(dut.AnnouncedPart)
	case ShowsStatus:
		return []dut.DisplayPart{dut.LevelPart, dut.ModePart}
	case ShowsNotice:
		if c.Kind == dut.STMFailed { // it waits behind any request that the driver does not see
			return []dut.DisplayPart{dut.NoticesPart, dut.RequestPart}
		}
		return one(dut.NoticesPart)
	case ShowsObjects:
		if c.Objects == nil {
			return []dut.DisplayPart{dut.ObjectsPart, dut.SupervisionPart}
		}
		return one(dut.ObjectsPart)
	case ShowsSupervision:
		if c.STM == 0 {
			return one(dut.MonitoringPart)
		}
		return one(dut.SupervisionPart)
	case ShowsBraking:
		return one(dut.BrakingPart)
	case Asks:
		return one(dut.RequestPart)
	case ShowsWindow:
		return one(dut.WindowPart)
	case ShowsMonitoring, ShowsCalculated:
		return one(dut.MonitoringPart)
	case ShowsOverride:
		return one(dut.OverridePart)
	case OffersData:
		return one(dut.OfferedPart)
	case ShowsData:
		return one(dut.DataPart)
	case ShowsTest:
		return one(dut.TestPart)
	}
	return nil
}

// InterfaceOf says where a condition is observed.
func InterfaceOf(condition Condition) dut.Interface {
	switch condition.(type) {
	case Announces, ShowsStatus, ShowsNotice, ShowsObjects, ShowsSupervision, ShowsBraking, Asks, ShowsWindow, ShowsMonitoring, ShowsOverride,
		ShowsCalculated, OffersData, ShowsData, ShowsTest:
		return dut.DMIInterface
	case InSession:
		return dut.RadioInterface
	case Brake, Command, CommandsUnchanged, Moving: // the train's movement follows the brake commands
		return dut.TrainCommandsInterface
	}
	return dut.BusInterface
}
