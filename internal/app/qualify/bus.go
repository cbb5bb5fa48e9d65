package qualify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// busFaults breaks the conditions that are not a state of the DMI or of the train commands.
func (c check) busFaults() []fault {
	switch want := c.step.Check.Condition.(type) {
	case plan.InState:
		if want.AndControl {
			return c.reportFaults(want)
		}
		if want.OrClosed {
			return c.closingFaults(want.STM, want.On, false, want.States)
		}
		return c.stateFaults(want)
	case plan.InStatus:
		return c.statusFaults(want)
	case plan.Connected:
		if c.step.Check.Timing == plan.Occurs && !want.Open {
			return c.closingFaults(want.STM, want.On, want.Final, nil)
		}
		return c.connectionFaults(want)
	case plan.InputsUnchanged:
		faults := []fault{c.retold(plan.TIU, plan.PacketTrainInputs, "M_TICAB_STATUS")}
		if want.TrainData {
			faults = append(faults, c.retold(plan.Control, plan.PacketTrainData, "L_TRAIN"))
		}
		return faults
	case plan.ConnectionsUnchanged:
		return c.changedConnections(want)
	case plan.ValuesUnchanged:
		return c.changedValues(want)
	case plan.LastTold:
		return c.toldOtherwise(want)
	case plan.StillMulticast:
		return c.ceasedMulticast(want)
	case plan.HasEnteredData:
		return c.enteredFaults(want)
	case plan.AirgapReading:
		return airgapFaults()
	case plan.InSession:
		return []fault{seeded(wrongValue, "released", injecting(c.moment(), dut.Radio{Event: dut.RadioReleased}))}
	case plan.TrainDataValid:
		if c.restsOn(plan.PacketTrainData) {
			return []fault{{kind: dropped, detail: "STM-175", undetectable: "an earlier step expects the same output, and without it the case fails there and stops"}}
		}
		var steps []func(*tamperer)
		for _, stm := range c.scenario.Setup.STMs {
			steps = append(steps, c.withhold(plan.Match{Output: plan.Output{STM: stm.Role, Packet: plan.NewPacket(plan.PacketTrainData)}}, 0, forever))
		}
		return []fault{seeded(dropped, "STM-175", steps...)}
	case plan.Moving:
		if c.step.Check.Timing == plan.Occurs && !want.Moving {
			return []fault{seeded(dropped, "the brakes", onTrain("", func(t *dut.TrainCommands) { *t = dut.TrainCommands{} }).over(c.Opened, forever))}
		}
		return []fault{{kind: wrongValue, undetectable: "the train is the harness's own: the device acts on it only through the brakes, and slowly"}}
	}
	return []fault{{kind: wrongValue, undetectable: fmt.Sprintf("no fault is defined for a %T", c.step.Check.Condition)}}
}

// restsOn says whether the case counts a time from a packet.
func (c check) restsOn(id codec.PacketID) bool {
	return slices.ContainsFunc(c.checks, func(other check) bool {
		return other.step.Check.Sets != "" && slices.ContainsFunc(other.Matches, func(m plan.Match) bool { return m.Packet.ID == id })
	})
}

// moment is when a lasting condition is broken.
func (c check) moment() time.Duration {
	if c.step.Check.Timing == plan.AtEnd {
		return c.To - lastMoment
	}
	return c.middle()
}

// saying is the fault of more packets on a connection, each in a message of its own.
func (c check) saying(detail string, role plan.Role, on plan.Connection, packets ...codec.Packet) fault {
	link, open := c.link(role, on, c.moment())
	if !open {
		return fault{kind: wrongValue, detail: detail, undetectable: closedConnection}
	}
	var events []dut.Event
	for _, packet := range packets {
		events = append(events, pack(link, uint64(c.ids.STMs[role]), packet)...)
	}
	// The device's own later word would put it right again.
	silence := func(t *tamperer) { hide(t, c.moment(), func(m dut.Message) bool { return m.Link == link }) }
	return seeded(wrongValue, detail, silence, injecting(c.moment(), events...))
}

// offered leaves out the connections that the STM under test does not use.
func (c check) offered(connections []plan.Connection) []plan.Connection {
	return slices.DeleteFunc(slices.Clone(connections), func(on plan.Connection) bool {
		return c.scenario.Side == dut.STM && !plan.Uses(c.settings.STM, on)
	})
}

func (c check) stateFaults(want plan.InState) (faults []fault) {
	states := []etcs.State{etcs.HS, etcs.CS, etcs.CO, etcs.DA}
	other := states[slices.IndexFunc(states, func(s etcs.State) bool { return !slices.Contains(want.States, s) })]
	packet := plan.StateOrder(etcs.Order(other))
	if c.scenario.Side == dut.STM {
		packet = plan.StateReport(other)
	}
	for _, on := range append([]plan.Connection{plan.Control}, c.offered(want.On)...) {
		faults = append(faults, c.saying(fmt.Sprintf("%v on %v", other, on), want.STM, on, concrete(c.ids, packet)))
	}
	return faults
}

// reportFaults withholds a state report on each open connection in turn.
func (c check) reportFaults(want plan.InState) (faults []fault) {
	for _, on := range append([]plan.Connection{plan.Control}, c.offered(want.On)...) {
		if _, open := c.link(want.STM, on, c.at()); open {
			m := plan.Match{Output: plan.Output{STM: want.STM, On: on, Packet: plan.StateReport(want.States[0])}}
			without := c.withhold(m, c.From, forever)
			faults = append(faults, seeded(dropped, describe(m), without),
				seeded(late, describe(m), without, injecting(c.To+just, c.emit(m, concrete(c.ids, m.Packet))...)))
		}
	}
	return faults
}

func (c check) statusFaults(want plan.InStatus) (faults []fault) {
	level := c.ids.Level(want.Level)
	if c.deskOpen() {
		faults = append(faults,
			seeded(wrongValue, "level on the DMI", onDMI("", func(d *dut.Display) { d.Level = otherLevel(level) }).over(c.moment(), forever)),
			seeded(wrongValue, "mode on the DMI", onDMI("", func(d *dut.Display) { d.Mode = otherMode(want.Mode) }).over(c.moment(), forever)))
	}
	for _, stm := range c.scenario.Setup.STMs {
		if _, open := c.link(stm.Role, plan.Control, c.moment()); open && !c.fails(stm.Role) {
			status := concrete(c.ids, plan.Status(want.Level, want.Mode))
			for _, name := range []string{"M_LEVEL", "M_MODESTM"} {
				wrong, _ := altered(status, name, 0, false)
				faults = append(faults, c.saying(name, stm.Role, plan.Control, wrong))
			}
			break
		}
	}
	return faults
}

// deskOpen says whether the DMI is on when a lasting condition is broken.
func (c check) deskOpen() (open bool) {
	for _, entry := range c.entries {
		if inputs, is := entry.Event.(dut.TrainInputs); is && entry.At <= c.moment() {
			open = inputs.Cab != dut.NoCab
		}
	}
	return open
}

// fails says whether the case has an STM end in FA.
func (c check) fails(role plan.Role) bool {
	return slices.ContainsFunc(c.checks, func(other check) bool {
		in, is := other.step.Check.Condition.(plan.InState)
		return is && in.STM == role && slices.Contains(in.States, etcs.FA)
	})
}

func (c check) connectionFaults(want plan.Connected) (faults []fault) {
	for _, on := range c.offered(want.On) {
		link, _ := c.link(want.STM, on, c.moment())
		var event dut.Event = dut.Connected{Link: link}
		if want.Open {
			event = dut.Disconnect{Link: link}
		}
		faults = append(faults, seeded(wrongValue, on.String(), injecting(c.moment(), event)))
	}
	return faults
}

// closingFaults keeps connections open, and without a report of the given states.
func (c check) closingFaults(role plan.Role, connections []plan.Connection, final bool, states []etcs.State) (faults []fault) {
	var all []func(*tamperer)
	for _, on := range c.offered(connections) {
		link, _ := c.link(role, on, c.From)
		stays := func(t *tamperer) {
			hide(t, c.From, func(d dut.Disconnect) bool { return d.Link == link })
			for _, state := range states {
				c.withhold(plan.Match{Output: plan.Output{STM: role, On: on, Packet: plan.StateReport(state)}}, c.From, forever)(t)
			}
		}
		closing := dut.Disconnect{Link: link, Final: final}
		faults = append(faults, seeded(dropped, on.String(), stays), seeded(late, on.String(), stays, injecting(c.To+just, closing)))
		if final {
			faults = append(faults, seeded(wrongValue, "not final", stays, injecting(c.at(), dut.Disconnect{Link: link})))
		}
		all = append(all, stays, injecting(c.From-just, closing))
	}
	return append(faults, seeded(early, "", all...))
}

// retold tells an STM two different things in turn.
func (c check) retold(on plan.Connection, id codec.PacketID, name string) (f fault) {
	first := concrete(c.ids, plan.Usual(id)[0])
	second, _ := altered(first, name, 0, false)
	f = fault{kind: wrongValue, detail: name, undetectable: closedConnection}
	for _, stm := range c.scenario.Setup.STMs {
		if f.apply == nil {
			f = c.saying(name, stm.Role, on, first, second)
		}
	}
	return f
}
