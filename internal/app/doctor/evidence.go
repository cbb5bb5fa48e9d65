package doctor

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// evidence is what one trial has shown.
type evidence struct {
	events
	// running is the first output that only a device with power gives, and lastOnBus the last bus output below the safety layers.
	running, lastOnBus *trace.Entry
	broken             *breakage
	// reached says that the preamble got to T0. If not, stuck is the harness's reason.
	reached bool
	stuck   string
}

// event is an entry, with its packets if it is a message that can be read.
type event struct {
	trace.Entry
	packets []codec.Packet
	garbled error
}

// events are in the order of their passing, and on the bus above the safety layers.
type events []event

// hear takes an output as the adaptor gave it.
func (s *evidence) hear(entry trace.Entry) {
	on := dut.InterfaceOf(entry.Event)
	if s.running == nil && (on == dut.BusInterface || shows(lit)(event{Entry: entry})) {
		s.running = &entry
	}
	if on == dut.BusInterface {
		s.lastOnBus = &entry
	} else {
		s.add(entry)
	}
}

func (s *evidence) add(entry trace.Entry) {
	e := event{Entry: entry}
	if message, is := entry.Event.(dut.Message); is {
		decoded, err := codec.STM.Decode(message.Data)
		e.packets, e.garbled = decoded.Packets, err
	}
	s.events = append(s.events, e)
}

// test picks events.
type test func(event) bool

func (all events) has(t test) bool { return slices.ContainsFunc(all, t) }

// after returns those that follow the first one picked, if there is one.
func (all events) after(t test) events {
	if i := slices.IndexFunc(all, t); i >= 0 {
		return all[i+1:]
	}
	return nil
}

// before returns those up to the first one picked, or else all.
func (all events) before(t test) events {
	if i := slices.IndexFunc(all, t); i >= 0 {
		return all[:i]
	}
	return all
}

func (all events) last(t test) (event, bool) {
	for _, e := range slices.Backward(all) {
		if t(e) {
			return e, true
		}
	}
	return event{}, false
}

// latest describes the last one picked.
func (all events) latest(t test) string {
	if e, found := all.last(t); found {
		return describe(e.Entry)
	}
	return "nothing"
}

// passes picks the events of a type that go one way, and of which all the conditions hold.
func passes[E dut.Event](way trace.Way, conditions ...func(E) bool) test {
	return func(e event) bool {
		typed, is := e.Event.(E)
		return is && e.Way == way && !slices.ContainsFunc(conditions, func(holds func(E) bool) bool { return !holds(typed) })
	}
}

func shows(conditions ...func(dut.Display) bool) test { return passes(trace.Out, conditions...) }

// lit says that a desk is open.
func lit(d dut.Display) bool { return d.Mode != nil || d.Level != nil || d.Window != dut.NoWindow }

func (e event) packet(id codec.PacketID) (codec.Packet, bool) {
	if i := slices.IndexFunc(e.packets, func(p codec.Packet) bool { return p.ID == id }); i >= 0 {
		return e.packets[i], true
	}
	return codec.Packet{}, false
}

func (e event) value(id codec.PacketID, name string) (uint64, bool) {
	packet, _ := e.packet(id)
	return packet.Get(name)
}

func carries(way trace.Way, id codec.PacketID) test {
	return func(e event) bool {
		_, found := e.packet(id)
		return found && e.Way == way
	}
}

// tells picks the device's packets that have a value.
func tells(id codec.PacketID, name string, want uint64) test {
	return func(e event) bool {
		got, found := e.value(id, name)
		return found && got == want && e.Way == trace.Out
	}
}

func either(tests ...test) test {
	return func(e event) bool { return slices.ContainsFunc(tests, func(t test) bool { return t(e) }) }
}

// onBus describes what came on the bus, with the most telling first.
func (s *evidence) onBus() string {
	if fault, found := s.last(passes[trace.LinkFault](trace.Out)); found {
		return "a fault of the safety layers: " + describe(fault.Entry)
	}
	if e, found := s.last(func(e event) bool { return e.garbled != nil && e.Way == trace.Out }); found {
		return fmt.Sprintf("%s, which is no SUBSET-058 message: %v", describe(e.Entry), e.garbled)
	}
	if s.lastOnBus == nil {
		return "nothing on the bus"
	}
	return "last, " + describe(*s.lastOnBus)
}

// harness adds the harness's own account of a preamble that gave up.
func (s *evidence) harness(came string) string {
	if s.stuck == "" {
		return came
	}
	return came + " (" + s.stuck + ")"
}

func describe(entry trace.Entry) string {
	return fmt.Sprintf("%s %.200s at %v", entry.Event.Kind(), asJSON(entry.Event), result.Milliseconds(entry.At))
}

func asJSON[T any](value T) string {
	text, err := json.Marshal(value)
	if err != nil {
		return fmt.Sprint(value)
	}
	return string(text)
}
