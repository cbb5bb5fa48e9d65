package freedom

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// control holds the freedoms of an on-board's STM Control Function where a case prints only one of two readings.
var control = []Freedom{
	{Name: "no train data on entering CO", Clause: "SUBSET-035 10.4.1.7", Side: dut.Onboard, Application: withholdTrainDataOnCO},
	{Name: "PO without a new connection is a failure", Clause: "SUBSET-035 10.3.2.4 B16", Side: dut.Onboard, Application: failUnannouncedPO},
}

func withholdTrainDataOnCO(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(message dut.Message) {
		if message.SAP == dut.SAPControl {
			if letter := shim.Open(message); letter.Find(plan.PacketNationalValues) != nil && letter.Find(plan.PacketDataFlag) == nil {
				message = withoutPacket(withoutPacket(letter, plan.PacketTrainData), plan.PacketBrakeData).Message()
			}
		}
		s.Emit(message)
	})
}

// failUnannouncedPO shows the reference a state that it takes for B16, in place of PO after DA.
func failUnannouncedPO(s *shim.Shim, _ plan.Settings) {
	last := map[dut.Link]etcs.State{}
	shim.OnInput(s, func(message dut.Message) {
		letter := shim.Open(message)
		state, _ := variableOf(letter, plan.PacketStateReport, "NID_STMSTATE")
		if etcs.State(state) == etcs.PO && last[message.Link] == etcs.DA && letter.Find(plan.PacketVersion) == nil {
			message = letter.With(shim.Packet(plan.StateReport(etcs.DE))).Message()
		}
		last[message.Link] = etcs.State(state)
		s.Give(message)
	})
}
