package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file has the changes above the safety layers that go with the freedoms of the link.

// stampByOwnTime gives the times in an on-board's packets in its reference time (SUBSET-058 8.1.102, 8.1.105).
func stampByOwnTime(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(m dut.Message) {
		letter, changed := shim.Open(m), false
		for _, packet := range letter.Packets {
			for i, field := range packet.Fields {
				if field.Name == "T_ODO" || field.Name == "T_BUTTONEVENT" {
					packet.Fields[i].Value, changed = uint64(ownTime.At(time.Duration(field.Value)*time.Millisecond)), true
				}
			}
		}
		if changed {
			m = letter.Message()
		}
		s.Emit(m)
	})
}

// repeatParameters puts the version and the odometer's parameters into the first multicast that comes a time after the last with them.
func repeatParameters(after time.Duration) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		var parameters []codec.Packet
		var due time.Duration
		shim.OnOutput(s, func(m dut.Message) {
			if m.SAP != dut.SAPOdometer {
				s.Emit(m)
				return
			}
			letter := shim.Open(m)
			isReport := func(p codec.Packet) bool { return p.ID == plan.PacketOdometer }
			if letter.Find(plan.PacketVersion) != nil {
				parameters = slices.DeleteFunc(slices.Clone(letter.Packets), isReport)
			}
			packets := slices.DeleteFunc(letter.Packets, func(p codec.Packet) bool { return !isReport(p) })
			if parameters != nil && s.Now() >= due {
				packets, due = slices.Concat(parameters, packets), s.Now()+after
			}
			if len(packets) > 0 {
				s.Emit(letter.With(packets...).Message())
			}
		})
	}
}

// acceptSlowly has an on-board's application take its time over a request for a connection.
func acceptSlowly(delay time.Duration) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		shim.OnInput(s, func(c dut.Connect) { s.After(delay, func() { s.Give(c) }) })
	}
}

func reportsFA(m dut.Message) bool {
	decoded, _ := codec.STM.Decode(m.Data)
	state, _ := decoded.Get("NID_STMSTATE")
	return etcs.State(state) == etcs.FA
}

// afterReportOfFA passes on all messages, and calls then with each that reports FA.
func afterReportOfFA(s *shim.Shim, then func(dut.Message)) {
	shim.OnOutput(s, func(m dut.Message) {
		if s.Emit(m); reportsFA(m) {
			then(m)
		}
	})
}

func repeatFA(s *shim.Shim, _ plan.Settings) {
	var repeat func(dut.Message)
	repeat = func(m dut.Message) { s.After(time.Second, func() { s.Emit(m); repeat(m) }) }
	afterReportOfFA(s, repeat)
}

// closeInFA leaves control open, on which 3i.1 gives an order in FA.
func closeInFA(s *shim.Shim, _ plan.Settings) {
	afterReportOfFA(s, func(m dut.Message) {
		if m.SAP != dut.SAPControl {
			s.Emit(dut.Disconnect{Link: m.Link, Final: true})
		}
	})
}
