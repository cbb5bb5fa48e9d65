package qualify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// This file holds the faults of radio messages and records, which are judged whole.

// bytesOf gives an event's message if it is of that kind.
func bytesOf(kind plan.OutputKind, event dut.Event) []byte {
	if record, is := event.(dut.Record); is && kind == plan.Record {
		return record.Data
	}
	if radio, is := event.(dut.Radio); is && kind == plan.RadioOutput {
		return radio.Data
	}
	return nil
}

func eventOf(kind plan.OutputKind, data []byte) dut.Event {
	if kind == plan.Record {
		return dut.Record{Data: data}
	}
	return dut.Radio{Event: dut.RadioMessage, Data: data}
}

// sample finds the first message from a time on that passes a test.
func (c check) sample(kind plan.OutputKind, from time.Duration, test func(codec.Packet) bool) ([]byte, codec.Packet) {
	for _, entry := range c.entries {
		if data := bytesOf(kind, entry.Event); data != nil && entry.At >= from && entry.Way == trace.Out {
			if packet, err := kind.Decode(data); err == nil && test(packet) {
				return data, packet
			}
		}
	}
	return nil, codec.Packet{}
}

func (c check) wholeFaults(m plan.Match) []fault {
	name := fmt.Sprint(m.Kind, " ", m.Packet.ID)
	if c.step.Check.Timing == plan.Holds {
		return c.forbiddenWhole(m, name)
	}
	wanted := func(p codec.Packet) bool { return carries(c.ids, p, m.Packet) }
	without := func(t *tamperer) {
		hide(t, c.From, func(event dut.Event) bool {
			data := bytesOf(m.Kind, event)
			if data == nil {
				return false
			}
			packet, _ := m.Kind.Decode(data)
			return wanted(packet)
		})
	}
	data, packet := c.sample(m.Kind, c.From, wanted)
	instead := func(kind, detail string, at time.Duration, data []byte) fault {
		return seeded(kind, name+detail, without, injecting(at, eventOf(m.Kind, data)))
	}
	faults := []fault{seeded(dropped, name, without), instead(late, "", c.To+just, data), instead(early, "", c.From-just, data)}
	mentions := map[string]int{}
	for _, listed := range m.Packet.Fields {
		field := packet.Fields[nth(packet, listed.Name, mentions[listed.Name])]
		if mentions[listed.Name]++; listed.Any {
			continue
		}
		wrong := field.Value ^ 1
		if listed.Spread != 0 {
			wrong = listed.Number + listed.Spread + 1
		}
		faults = append(faults, instead(wrongValue, ", "+field.Name, c.at(), shim.Overwritten(data, field, wrong)))
	}
	return faults
}

// forbiddenWhole injects a message of the run, with the forbidden values put in.
func (c check) forbiddenWhole(m plan.Match, name string) []fault {
	data, packet := c.sample(m.Kind, 0, func(p codec.Packet) bool {
		return p.ID == m.Packet.ID && !slices.ContainsFunc(m.Packet.Fields, func(f plan.Field) bool { return nth(p, f.Name, 0) < 0 })
	})
	if data == nil {
		return []fault{{kind: injected, detail: name, undetectable: "the reference gives no such message to make it from"}}
	}
	for _, listed := range m.Packet.Fields {
		data = shim.Overwritten(data, packet.Fields[nth(packet, listed.Name, 0)], c.ids.Value(listed))
	}
	event := eventOf(m.Kind, data)
	return []fault{seeded(injected, name, injecting(c.middle(), event)), seeded(injected, name+", at the end", injecting(c.To, event))}
}
