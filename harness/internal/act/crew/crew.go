// Package crew puts together all that acts on a device in one scenario, and
// carries out the actions for which several of them are needed.
package crew

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness/internal/act/access"
	"github.com/stmtest/stmtest/harness/internal/act/bench"
	"github.com/stmtest/stmtest/harness/internal/act/driver"
	"github.com/stmtest/stmtest/harness/internal/act/evc"
	"github.com/stmtest/stmtest/harness/internal/act/operator"
	"github.com/stmtest/stmtest/harness/internal/act/pace"
	"github.com/stmtest/stmtest/harness/internal/act/rbc"
	"github.com/stmtest/stmtest/harness/internal/act/stms"
	"github.com/stmtest/stmtest/harness/internal/act/track"
	"github.com/stmtest/stmtest/harness/internal/act/train"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/harness/internal/cast"
	"github.com/stmtest/stmtest/harness/internal/watch"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// Crew is the actors of one scenario. They know of the device only what the view shows.
type Crew struct {
	Bench    *bench.Bench
	Pace     *pace.Pace
	Operator *operator.Operator
	Access   *access.Access
	Driver   *driver.Driver
	Train    *train.Train
	Track    *track.Track
	// The neighbours on the bus are either STMs, and then there is an RBC too, or an on-board.
	STMs []*stms.STM
	RBC  *rbc.RBC
	EVC  *evc.EVC

	View *observe.View
	IDs  *plan.Identities

	setup  *plan.Setup
	brakes braking.Train
	inCase bool
}

// Assemble resets the device and puts the crew around it. The watchers see each entry before the crew does.
func Assemble(ctx context.Context, scenario *plan.Scenario, settings plan.Settings, ids *plan.Identities, device dut.Device, record *trace.Trace, watchers *watch.Watchers) *Crew {
	setup, info, config := &scenario.Setup, device.Info(), cast.Configuration(scenario, settings, ids)
	c := &Crew{View: watchers.View, IDs: ids, setup: setup, brakes: braking.For(settings.TrainData())}
	listen := func(entry trace.Entry) { c.hear(entry, watchers.See(entry)) }
	c.Bench = bench.New(ctx, device, settings, record, listen, func(port dut.Device) dut.Device {
		if settings.Probe != nil {
			return settings.Probe.Wrap(port, ids)
		}
		return port
	})
	watchers.Timeline.OnSet(func(mark plan.Mark, at time.Duration) {
		c.Bench.At(at, func() { c.Bench.NoteAt(at, trace.Mark{Name: string(mark)}) })
	})
	var show func(string, time.Duration)
	if settings.Awaiting != nil {
		show = func(what string, left time.Duration) { settings.Awaiting(scenario.ID, what, left) }
	}
	c.Pace = pace.New(c.Bench, watchers.Story, settings.LongestDelay, show)
	c.Operator = operator.New(settings.Operator, scenario.ID, info.Clock, c.Bench, c.Pace)
	c.Operator.Reset(config)
	c.Access = access.New(info.Lacks, c.Bench, c.Pace, c.Operator, c.View, watchers.Story)
	entered := settings.TrainData()
	if entered.Details = cmp.Or(entered.Details, new(plan.UsualDetails)); !info.TakesTrainDetails && !c.Operator.Handles(dut.DriverInterface) {
		entered.Details = nil
	}
	c.Driver = driver.New(driver.Papers{Train: entered, RBC: settings.Contact()}, info.ConfirmsActions, c.Bench, c.Pace, c.Access, c.View, ids)
	if scenario.Side == dut.STM {
		c.Train, c.EVC = train.New(unsensed{c.Bench}), evc.New(setup, c.Bench, c.View, ids)
	} else {
		c.Train, c.RBC = train.New(c.Bench), rbc.New(c.Bench, ids, settings.Contact())
		for _, spec := range setup.STMs {
			c.STMs = append(c.STMs, stms.New(spec, c.Bench, c.View, ids))
		}
		c.configure(config, settings.Onboard.Installation != nil)
	}
	c.Track = track.New(track.Line{
		Setup: setup, IDs: ids, Settings: settings,
		Bench: c.Bench, Pace: c.Pace, Access: c.Access, View: c.View, Train: c.Train, RBC: c.RBC,
	})
	return c
}

// configure has the operator configure the on-board, unless its installation is fixed, and tells them what they need to know.
func (c *Crew) configure(config dut.Config, fixed bool) {
	switch {
	case fixed:
	case c.Operator.Handles(dut.ConfigurationInterface):
		c.Operator.Configure(config)
	default:
		c.Access.Require(dut.ConfigurationInterface)
	}
	if c.Operator.Handles(dut.DMIInterface) {
		c.Operator.Brief(cast.Values(c.setup, c.IDs))
	}
}

// unsensed is the clock of a train whose motion reaches the device only through the odometer multicast.
type unsensed struct{ *bench.Bench }

func (u unsensed) Send(motion dut.Event) { u.Tell(motion) }

// neighbour is the other end of an STM's connections.
type neighbour interface {
	Send(on plan.Connection, packets ...plan.Packet)
	Close(on plan.Connection, final bool)
	Hear(packet observe.Packet)
}

func (c *Crew) neighbour(role plan.Role) neighbour {
	if c.EVC != nil {
		return c.EVC
	}
	return c.stm(role)
}

func (c *Crew) stm(role plan.Role) *stms.STM {
	return c.STMs[slices.IndexFunc(c.STMs, func(stm *stms.STM) bool { return stm.Role == role })]
}

// hear passes an entry, and the packets in it, to those whom it concerns. They
// act in tasks, so that all outputs of one moment are recorded first.
func (c *Crew) hear(entry trace.Entry, packets []observe.Packet) {
	for _, packet := range packets {
		if packet.STM != 0 && packet.Kind == plan.STMPacket {
			c.neighbour(packet.STM).Hear(packet)
			c.Driver.Overhear(packet, c.Train.Speed() != 0)
		} else if packet.Kind == plan.OtherSTM {
			c.EVC.HearOther(packet)
		}
	}
	switch event := entry.Event.(type) {
	case dut.Connect:
		if c.EVC != nil {
			c.EVC.Asked(event)
		}
	case dut.Connected:
		if role, on, known := c.View.Resolve(event.Link); known && role != 0 && c.EVC == nil {
			c.stm(role).Opened(on)
		}
	case dut.Disconnect:
		if role, on, known := c.View.Resolve(event.Link); known && role != 0 && c.EVC == nil && entry.Way == trace.Out {
			c.stm(role).Closed(on, event)
		}
	case dut.DriverDone:
		c.Driver.Completed(event.Action)
	case dut.TrainCommands:
		if !c.inCase || !c.setup.Unbraked {
			c.Bench.After(0, func() { c.Train.Brake(event.EmergencyBrake || event.ServiceBrake) })
		}
		c.Driver.Feel(event)
	case dut.Radio:
		if entry.Way == trace.Out && c.RBC != nil {
			c.RBC.Hear(event)
		}
	case dut.Display:
		c.Driver.Look()
	}
}

// BeginCase ends the preamble: from here the crew does what the steps say.
func (c *Crew) BeginCase() {
	c.inCase = true
	c.Driver.Habits.Levels = !c.setup.NoHabit
	c.SetAutomatic(false)
}

// SetAutomatic says whether the neighbours answer, and the driver dismisses failures, without a step.
func (c *Crew) SetAutomatic(automatic bool) {
	c.Driver.Habits.Messages = automatic
	if c.EVC != nil {
		c.EVC.Automatic = automatic
	}
	for _, stm := range c.STMs {
		stm.Automatic = automatic
	}
}
