package qualify

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// toldOtherwise sends the last packet again, with each of the listed values changed in turn.
func (c check) toldOtherwise(want plan.LastTold) (faults []fault) {
	var last codec.Packet
	for _, entry := range c.entries {
		if message, is := entry.Event.(dut.Message); is && entry.At <= c.moment() && c.is(message.Link, want.STM, want.On) {
			_, packets := unpack(message)
			for _, packet := range packets {
				if packet.ID == want.Packet.ID {
					last = packet
				}
			}
		}
	}
	for _, field := range want.Packet.Fields {
		if wrong, possible := altered(last, field.Name, 0, false); possible && !want.Agrees(c.ids, wrong) {
			faults = append(faults, c.saying(field.Name, want.STM, want.On, wrong))
		}
	}
	return faults
}
