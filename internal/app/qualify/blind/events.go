package blind

import (
	"reflect"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/trace"
)

func subjectOfEvent(event dut.Event) Subject {
	switch event := event.(type) {
	case dut.Message:
		if event.STM != dut.MulticastAddress {
			return Message
		}
	case dut.Record:
		return Record
	case dut.Radio:
		return RadioEvent
	case dut.Connect, dut.Connected, dut.Disconnect:
		return ConnectionEvent
	}
	return ""
}

// inEvent makes a fault in an output as a whole.
func (m maker) inEvent() bool {
	entry, found := pick(m.random, m.entries, func(e trace.Entry) bool { return e.Way == trace.Out && subjectOfEvent(e.Event) == m.Subject })
	if !found {
		return false
	}
	m.at, m.Detail = entry.At, entry.Event.Kind()
	instead := func(delayed, now dut.Event) {
		m.Apply = func(s *shim.Shim) {
			shim.OnOutput(s, func(event dut.Event) {
				if s.Now() != entry.At || !reflect.DeepEqual(event, entry.Event) {
					s.Emit(event)
				} else if now != nil {
					s.Emit(now)
				}
			})
			if delayed != nil {
				s.After(m.late(), func() { s.Emit(delayed) })
			}
		}
	}
	switch m.Change {
	case Dropped:
		instead(nil, nil)
	case Delayed:
		instead(entry.Event, nil)
	case Added:
		m.Apply = func(s *shim.Shim) { s.After(m.at, func() { s.Emit(entry.Event) }) }
		return m.moment(entry.At, m.end)
	default:
		spoilt := m.spoil(entry.Event)
		instead(nil, spoilt)
		return spoilt != nil
	}
	return m.due() < m.end
}

// spoil cuts an event short or alters it. It is nil if that cannot be done.
func (m maker) spoil(event dut.Event) dut.Event {
	spoil := func(data dut.Bytes) dut.Bytes {
		at := m.random.IntN(len(data))
		if m.Change == CutShort {
			return data[:at]
		}
		data = slices.Clone(data)
		data[at] ^= 1 << m.random.IntN(8)
		return data
	}
	switch event := event.(type) {
	case dut.Message:
		return dut.Message{Link: event.Link, Data: spoil(event.Data)}
	case dut.Record:
		return dut.Record{Data: spoil(event.Data)}
	case dut.Radio:
		if event.Data != nil {
			return dut.Radio{Event: event.Event, Data: spoil(event.Data)}
		}
	case dut.Connected:
		return dut.Disconnect{Link: event.Link}
	case dut.Disconnect:
		return dut.Disconnect{Link: event.Link, Final: !event.Final}
	case dut.Connect:
		return dut.Connect{Link: event.Link, Safety: map[bool]dut.SafetyLevel{true: dut.SL4}[event.Safety == dut.SL0]}
	}
	return nil
}
