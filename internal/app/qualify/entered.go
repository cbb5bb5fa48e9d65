package qualify

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// enteredVariables are those of the train data that the driver's entry decides.
var enteredVariables = []struct {
	packet codec.PacketID
	names  []string
}{
	{plan.PacketTrainData, []string{"L_TRAIN", "V_MAXTRAIN", "NC_CDTRAIN", "NC_TRAIN", "M_LOADINGGAUGE", "M_AXLELOADCAT", "M_AIRTIGHT"}},
	{plan.PacketBrakeData, []string{"M_BRAKE_POSITION", "M_BRAKE_PERCENTAGE_STM"}},
}

// enteredFaults gives an STM its train data again, with each entered variable wrong in turn.
func (c check) enteredFaults(want plan.HasEnteredData) (faults []fault) {
	for _, variables := range enteredVariables {
		given := c.lastGiven(want.STM, variables.packet)
		for _, name := range variables.names {
			wrong, _ := altered(given, name, 0, false)
			faults = append(faults, c.saying(name, want.STM, plan.Control, wrong))
		}
	}
	return faults
}

// lastGiven is the last such packet that went to an STM, or else one with the usual values.
func (c check) lastGiven(role plan.Role, id codec.PacketID) codec.Packet {
	for _, entry := range slices.Backward(c.entries) {
		if message, is := entry.Event.(dut.Message); is && c.is(message.Link, role, plan.Control) {
			_, packets := unpack(message)
			if i := slices.IndexFunc(packets, func(p codec.Packet) bool { return p.ID == id }); i >= 0 {
				return packets[i]
			}
		}
	}
	return concrete(c.ids, plan.Usual(id)[0])
}
