package etcsdata

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// firstPackets are those that each function owes an STM that has connected.
var firstPackets = map[dut.SAP][]codec.PacketID{
	dut.SAPControl: {plan.PacketStatus, packetOverrideStatus, packetLanguage, plan.PacketDMIChannel, packetBTMStatus},
	dut.SAPTIU:     {plan.PacketTrainInputs, packetTrainCommands},
	dut.SAPBIU:     {packetBrakeStatus, packetBrakeParameters},
}

// owe demands packets that have not been sent since the connection opened, if the STM is still there when their time is up.
func owe(w *scene.Watch, p scene.Packet, occasion string, ids ...codec.PacketID) {
	opened := p.STM.Connections[p.Link.SAP].Since
	w.After(w.Reaction(), func() {
		if listening(w, p.STM, p.Link.SAP, p.At) {
			for _, id := range ids {
				judge(w, toldSince(p.STM, id, opened), "%v was not sent packet %v within %v of %s", p.STM, packetName(id), w.Reaction(), occasion)
			}
		}
	})
}

func toldOnConnection(w *scene.Watch) {
	const version = 4 // what an older one is owed is the supplier's matter (SUBSET-035 16.4.1.1)
	statusOf(w)
	onTold(w, func(p scene.Packet) {
		if c := p.STM.Connections[p.Link.SAP]; c.Answered || c.Joined || p.Value("N_VERMAJOR") != version {
			return
		}
		ids := slices.Clone(firstPackets[p.Link.SAP])
		if p.Link.SAP == dut.SAPControl && p.STM.State() == etcs.PO { // SUBSET-058 7.2.1 has it for no other state
			ids = append(ids, plan.PacketAddresses)
		}
		if p.Link.SAP == dut.SAPControl && configured(w) && slices.Contains(w.Config.KER, p.STM.ID) {
			ids = append(ids, packetAntenna)
		}
		owe(w, p, "its connection", ids...)
	}, plan.PacketVersion)
}

func toldInCO(w *scene.Watch) {
	statusOf(w)
	onSaid(w, func(p scene.Packet) {
		entered := etcs.State(p.Value("NID_STMSTATE")) == etcs.CO && p.STM.State() == etcs.PO && p.STM.Ordered.Value() == etcs.OrderCO
		if entered && !p.STM.Connections[dut.SAPControl].Joined {
			owe(w, p, "its report of CO", plan.PacketAdditionalData, plan.PacketNationalValues)
		}
	}, plan.PacketStateReport)
}
