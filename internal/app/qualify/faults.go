package qualify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The kinds of fault.
const (
	dropped         = "dropped"
	late            = "late"
	early           = "early"
	wrongValue      = "wrong value"
	wrongSTM        = "wrong STM"
	wrongConnection = "wrong connection"
	injected        = "injected"
)

// fault is one way to break a check. One that cannot be applied says why.
type fault struct {
	kind, detail string
	apply        func(*tamperer)
	undetectable string
}

func seeded(kind, detail string, steps ...func(*tamperer)) fault {
	return fault{kind: kind, detail: detail, apply: func(t *tamperer) {
		for _, step := range steps {
			step(t)
		}
	}}
}

func injecting(at time.Duration, events ...dut.Event) func(*tamperer) {
	return func(t *tamperer) {
		for _, event := range events {
			t.inject(at, event)
		}
	}
}

func (c check) middle() time.Duration { return (c.From + (c.To-c.From)/2).Truncate(just) }

func (c check) faults() (faults []fault) {
	if c.step.Check.Condition != nil {
		return c.conditionFaults()
	}
	for _, m := range c.Matches {
		switch timing := c.step.Check.Timing; {
		case m.Kind.Whole():
			faults = append(faults, c.wholeFaults(m)...)
		case timing == plan.Holds:
			faults = append(faults, c.forbiddenFaults(m)...)
		case timing == plan.Recurs:
			limit := time.Duration(*c.outcome.Steps[c.index].Limit)
			faults = append(faults, seeded(dropped, describe(m), c.withhold(m, c.From, c.To)), seeded(late, describe(m), c.withhold(m, c.From, c.From+limit+just)))
		default:
			faults = append(faults, c.outputFaults(m)...)
		}
	}
	return faults
}

func describe(m plan.Match) string {
	switch {
	case m.Kind == plan.ReferenceTime:
		return "the reference time"
	case m.Kind == plan.Idle:
		return fmt.Sprintf("idle message, %v, %v", m.STM, m.On)
	case m.On == plan.Odometer:
		return fmt.Sprintf("STM-%d, multicast", m.Packet.ID)
	}
	return fmt.Sprintf("STM-%d, %v, %v", m.Packet.ID, m.STM, m.On)
}

// withhold takes an output away for a period, its repetitions too.
func (c check) withhold(m plan.Match, from, until time.Duration) func(*tamperer) {
	return func(t *tamperer) {
		switch m.Kind {
		case plan.Idle:
			hide(t, from, func(idle trace.Idle) bool { return c.is(idle.Link, m.STM, m.On) })
			hide(t, from, func(data dut.Message) bool { return c.is(data.Link, m.STM, m.On) }) // it is a sign of life too
		case plan.ReferenceTime:
			hide(t, from, func(trace.ReferenceTime) bool { return true })
		default:
			replace(t, from, func(at time.Duration, message dut.Message) []dut.Event {
				if at > until || !c.is(message.Link, m.STM, m.On) {
					return []dut.Event{message}
				}
				id, packets := unpack(message)
				return pack(message.Link, id, slices.DeleteFunc(packets, func(p codec.Packet) bool { return carries(c.ids, p, m.Packet) })...)
			})
		}
	}
}

// emit is the event that carries an output, with that packet, to an STM's connection.
func (c check) emit(m plan.Match, packet codec.Packet) []dut.Event {
	link, _ := c.link(m.STM, m.On, c.To)
	switch m.Kind {
	case plan.Idle:
		return []dut.Event{trace.Idle{Link: link}}
	case plan.ReferenceTime:
		return []dut.Event{trace.ReferenceTime{}}
	}
	return pack(link, uint64(c.ids.STMs[m.STM]), packet)
}

func (c check) outputFaults(m plan.Match) []fault {
	without := c.withhold(m, m.At, forever)
	instead := func(kind, detail string, at time.Duration, to plan.Match, packet codec.Packet) fault {
		return seeded(kind, describe(m)+detail, without, injecting(at, c.emit(to, packet)...))
	}
	faults := []fault{seeded(dropped, describe(m), without), instead(late, "", c.To+just, m, m.Seen), instead(early, "", c.From-just, m, m.Seen)}
	mentions := map[string]int{}
	for _, field := range m.Packet.Fields {
		seen := m.Seen
		if field.Spread != 0 { // the next value is outside the range
			seen.Fields = slices.Clone(seen.Fields)
			seen.Fields[nth(seen, field.Name, mentions[field.Name])].Value = field.Number + field.Spread
		}
		if packet, possible := altered(seen, field.Name, mentions[field.Name], field.Any); possible {
			faults = append(faults, instead(wrongValue, ", "+field.Name, m.At, m, packet))
		} else if !field.Any {
			faults = append(faults, seeded(wrongValue, describe(m)+", "+field.Name, without, injecting(m.At, c.garbled(m, field.Name, mentions[field.Name]))))
		}
		mentions[field.Name]++
	}
	if m.On == plan.Odometer {
		return faults
	}
	elsewhere := m
	if elsewhere.On = plan.Control; m.On == plan.Control {
		elsewhere.On = plan.TIU
	}
	faults = append(faults, instead(wrongConnection, "", m.At, elsewhere, m.Seen))
	for _, stm := range c.scenario.Setup.STMs {
		if elsewhere = m; stm.Role != m.STM {
			elsewhere.STM = stm.Role
			return append(faults, instead(wrongSTM, "", m.At, elsewhere, m.Seen))
		}
	}
	if m.Kind != plan.STMPacket {
		return faults
	}
	link, _ := c.link(m.STM, m.On, m.At)
	return append(faults, seeded(wrongSTM, describe(m), without, injecting(m.At, pack(link, uint64(c.ids.STMs[m.STM])^1, m.Seen)...)))
}

// garbled is an output with another count or length, which the rest of the packet does not follow.
func (c check) garbled(m plan.Match, name string, n int) dut.Event {
	message := c.emit(m, m.Seen)[0].(dut.Message)
	_, packets := unpack(message)
	field := packets[0].Fields[nth(packets[0], name, n)]
	message.Data = shim.Overwritten(message.Data, field, field.Value^1)
	return message
}

func (c check) forbiddenFaults(m plan.Match) (faults []fault) {
	packet := m.Packet
	switch {
	case packet.Fields != nil:
	case packet.ID == plan.PacketStateOrder:
		packet = plan.StateOrder(etcs.OrderHS)
	case packet.ID == plan.PacketStatus:
		packet = plan.Status(c.scenario.Setup.Level, c.scenario.Setup.Mode)
	case plan.HasUsual(packet.ID):
		packet = plan.Usual(packet.ID)[0]
	}
	events := c.emit(m, concrete(c.ids, packet))
	for _, at := range []time.Duration{c.middle(), c.To} {
		detail := describe(m) + map[bool]string{true: ", at the end"}[at == c.To]
		switch _, open := c.link(m.STM, m.On, at); {
		case events == nil:
			faults = append(faults, fault{kind: injected, detail: detail, undetectable: "the packet has no usual values to inject it with"})
		case !open && m.Kind == plan.STMPacket:
			faults = append(faults, fault{kind: injected, detail: detail, undetectable: closedConnection})
		default:
			faults = append(faults, seeded(injected, detail, injecting(at, events...)))
		}
	}
	return faults
}

const closedConnection = "the connection is closed then, so a message on it is the monitor's to fail, not this step's"
