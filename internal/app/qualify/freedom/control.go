package freedom

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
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
	const stmRecord = 14
	last, swapped := map[dut.Link]etcs.State{}, false
	shim.OnOutput(s, func(r dut.Record) { // its record has the state that was reported
		if swapped && r.Data[0] == stmRecord {
			decoded, _ := codec.Juridical.Decode(r.Data) // the reference has encoded it
			if i := slices.IndexFunc(decoded.Fields, named("NID_STMSTATE")); i >= 0 && etcs.State(decoded.Fields[i].Value) == etcs.DE {
				decoded.Fields[i].Value, swapped = uint64(etcs.PO), false
				r.Data = encoded(codec.Juridical, decoded.Fields)
			}
		}
		s.Emit(r)
	})
	shim.OnInput(s, func(message dut.Message) {
		letter := shim.Open(message)
		state, _ := variableOf(letter, plan.PacketStateReport, "NID_STMSTATE")
		if etcs.State(state) == etcs.PO && last[message.Link] == etcs.DA && letter.Find(plan.PacketVersion) == nil {
			message, swapped = letter.With(shim.Packet(plan.StateReport(etcs.DE))).Message(), true
		}
		last[message.Link] = etcs.State(state)
		s.Give(message)
	})
}
