package freedom

import (
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the behaviours of the trackside freedoms on the radio.

const (
	groupBits   = 14
	unknownLRBG = 1<<24 - 1
	stampUnit   = 10 * time.Millisecond

	trainAccepted  = 41
	positionReport = 136
	startReport    = 157
)

// radioMessage is the variables of a message, either way.
type radioMessage []codec.Field

func (m radioMessage) get(name string) uint64 {
	value, _ := codec.Packet{Fields: m}.Get(name)
	return value
}

func (m radioMessage) set(name string, value uint64) {
	m[slices.IndexFunc(m, named(name))].Value = value
}

func (m radioMessage) event() dut.Radio {
	return dut.Radio{Event: dut.RadioMessage, Data: encoded(codec.Radio, m)}
}

// messages hands each radio message to a function, and passes on the other radio events.
func messages(pass func(dut.Event), handle func(radioMessage)) func(dut.Radio) {
	return func(event dut.Radio) {
		if decoded, err := codec.Radio.Decode(event.Data); event.Event == dut.RadioMessage && err == nil {
			handle(decoded.Fields)
		} else {
			pass(event)
		}
	}
}

// countryOfTheLRBG takes the country that a list of groups leaves out from the message's LRBG, even from an unknown one.
func countryOfTheLRBG(s *shim.Shim, _ plan.Settings) {
	shim.OnInput(s, messages(s.Give, func(m radioMessage) {
		if i := slices.IndexFunc(m, named("Q_NEWCOUNTRY")); i >= 0 && m[i].Value == 0 {
			m[i].Value = 1
			m = slices.Insert(m, i+1, codec.Field{Name: "NID_C", Value: m.get("NID_LRBG") >> groupBits})
		}
		s.Give(m.event())
	}))
}

// storedPosition reports a group that the bench never laid. An invalid one it deletes when
// the train is accepted, and it takes no message that refers to it (SUBSET-026 3.6.2.2.2.2).
func storedPosition(valid bool) func(*shim.Shim, plan.Settings) {
	const stored = 77<<groupBits | 4321
	return func(s *shim.Shim, _ plan.Settings) {
		deleted, reported := false, false
		shim.OnOutput(s, messages(s.Emit, func(m radioMessage) {
			starts := m.get("NID_MESSAGE") == startReport
			if reported = reported || starts; m.get("NID_LRBG") == unknownLRBG && !deleted && (valid || reported) {
				if m.set("NID_LRBG", stored); starts {
					m.set("Q_STATUS", map[bool]uint64{false: 0, true: 1}[valid])
				}
			}
			s.Emit(m.event())
		}))
		shim.OnInput(s, messages(s.Give, func(m radioMessage) {
			if m.get("NID_LRBG") == stored {
				if !valid {
					return
				}
				m.set("NID_LRBG", unknownLRBG)
			}
			deleted = deleted || !valid && m.get("NID_MESSAGE") == trainAccepted
			s.Give(m.event())
		}))
	}
}

// lateReports lets its other messages overtake a position report, and then sends that twice.
func lateReports(s *shim.Shim, _ plan.Settings) {
	const termination = 156
	ended := time.Duration(-1)
	shim.OnOutput(s, messages(s.Emit, func(m radioMessage) {
		id, made := m.get("NID_MESSAGE"), s.Now()
		if id == termination {
			ended = made
		}
		if id != positionReport {
			s.Emit(m.event())
			return
		}
		for _, age := range []time.Duration{400 * time.Millisecond, 700 * time.Millisecond} {
			s.After(age, func() {
				if m.set("T_TRAIN", uint64(s.Now()/stampUnit)); ended < made { // SUBSET-026 3.5.5.3
					s.Emit(m.event())
				}
			})
		}
	}))
}

// lateCall asks for its connection 1.2 s later, unless it has given up by then.
func lateCall(s *shim.Shim, _ plan.Settings) {
	events := 0
	shim.OnOutput(s, func(event dut.Radio) {
		if events++; event.Event != dut.RadioCall {
			s.Emit(event)
			return
		}
		count := events
		s.After(1200*time.Millisecond, func() {
			if events == count {
				s.Emit(event)
			}
		})
	})
}

// wrappingClock has T_TRAIN wrap 30 s after the reset, and takes no message that is stamped ahead of it.
func wrappingClock(s *shim.Shim, _ plan.Settings) {
	const unknown, start = math.MaxUint32, math.MaxUint32 - 3000
	// Its clock leaves out the value "unknown", so it counts modulo that.
	shift := func(m radioMessage, by uint64) {
		for i := range m {
			if m[i].Name == "T_TRAIN" {
				m[i].Value = (m[i].Value + by) % unknown
			}
		}
	}
	shim.OnOutput(s, messages(s.Emit, func(m radioMessage) {
		shift(m, start)
		s.Emit(m.event())
	}))
	shim.OnInput(s, messages(s.Give, func(m radioMessage) {
		if shift(m, unknown-start); m.get("T_TRAIN") <= uint64(s.Now()/stampUnit) {
			s.Give(m.event())
		}
	}))
}
