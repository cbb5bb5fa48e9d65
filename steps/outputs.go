package steps

import "github.com/stmtest/stmtest/internal/plan"

var outputs = []definition{
	form("{STM} is ordered to {order}",
		"It receives packet STM-14 with CO, DE, U-CS, C-CS, HS, DA or FA.",
		"Then within 5 s of T0 STM(1) is ordered to C-CS",
		func(a *arguments) { a.output(a.role(), plan.Control, plan.StateOrder(a.order())) }),
	form("{STM} is told level {level} and mode {mode}",
		"It receives packet STM-5.",
		"Then within 5 s of T0 STM(2) is told level NTC Y and mode SN",
		func(a *arguments) { a.output(a.role(), plan.Control, plan.Status(a.level(), a.mode())) }),
	form("{STM} receives[ on {connection}]:",
		"It receives each packet, in one message or several. Only the variables listed are compared; \"any\" accepts every valid value.",
		"Then within 5 s of T0 STM(1) receives on TIU:\n"+
			"  | STM-139 | M_TICAB_STATUS=1 M_TIDIR_STATUS=any |",
		func(a *arguments) {
			role, on := a.role(), a.connections()
			for _, packet := range a.expectedPackets() {
				for _, connection := range on {
					a.output(role, connection, packet)
				}
			}
		}),
}

var forbiddenOutputs = []definition{
	form("no order[ to {order}] goes to {STMs}",
		"No packet STM-14 with that order, or with any, goes to one STM or to \"any STM\".",
		"Then for 5 s after T0 no order to FA goes to any STM",
		func(a *arguments) {
			packet := plan.NewPacket(plan.PacketStateOrder)
			if !a.skipped() {
				packet = plan.StateOrder(a.order())
			}
			a.output(a.roleOrAny(), plan.Control, packet)
		}),
}

func (a *arguments) output(role plan.Role, on plan.Connection, packet plan.Packet) {
	a.step.Check.Outputs = append(a.step.Check.Outputs, plan.Output{STM: role, On: on, Packet: packet})
}
