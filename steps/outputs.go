package steps

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

var outputs = append([]definition{
	only(dut.Onboard, form("the odometer multicast carries {packets}",
		"With any valid values.",
		"Then within 5 s of T0 the odometer multicast carries STM-9",
		func(a *arguments) {
			for _, packet := range a.packetList() {
				a.output(plan.Output{On: plan.Odometer, Packet: packet})
			}
		})),
	only(dut.Onboard, form("the odometer multicast carries:",
		"Only the variables listed are compared.",
		"Then within 1 s of T0 the odometer multicast carries:\n  | STM-8 | V_EST=1970..2030 |",
		func(a *arguments) {
			for _, packet := range a.packetTable() {
				a.output(plan.Output{On: plan.Odometer, Packet: packet})
			}
		})),
	only(dut.Onboard, form("the reference time is multicast",
		"A telegram of the Safe Time Layer. Only a device at FDL level shows it.",
		"Then within 1.5 s of T0 the reference time is multicast",
		func(a *arguments) { a.output(plan.Output{Kind: plan.ReferenceTime, On: plan.Odometer}) })),
	form("an idle message comes on {connections} of {STM}",
		"The device sends an idle telegram of the Safe Link Layer on each. From 1 s into the window, data will do in its place (SUBSET-057 5.2.6.5). "+
			"Only a device at FDL level shows it.",
		"Then within 10 s of T0 an idle message comes on control of STM(1)",
		(*arguments).idle),
}, wholeOutputs...)

var forbiddenOutputs = []definition{
	noRecord,
	only(dut.Onboard, form("no order[ to {order}] goes to {STMs}",
		"No packet STM-14 with that order, or with any, goes to one STM or to \"any STM\".",
		"Then for 5 s after T0 no order to FA goes to any STM",
		func(a *arguments) {
			packet := plan.NewPacket(plan.PacketStateOrder)
			if !a.skipped() {
				packet = plan.StateOrder(a.order())
			}
			a.exchange(codec.ToSTM, a.roles(), control, packet)
		})),
	form("{STM} does not report {state}",
		"No packet STM-15 with that state comes on the control connection.",
		"Then for 5 s after T0 STM(1) does not report FA",
		func(a *arguments) {
			a.exchange(codec.FromSTM, a.roles(), control, plan.StateReport(parse[etcs.State](a, a.next())))
		}),
	form("{STMs} {sends|receives} no {packets}[ on {connections}]",
		"None of these packets, whatever its values.",
		"Then for 5 s after T0 STM(1) receives no STM-1 on TIU",
		func(a *arguments) {
			roles, way, packets := a.roles(), a.direction(), a.packetList()
			a.exchange(way, roles, a.connections(), packets...)
		}),
	form("no idle message comes on {connections} of {STM}",
		"One that crossed the disconnection on its way does not count.",
		"Then for 10 s after T0 no idle message comes on TIU of STM(1)",
		(*arguments).idle),
}

func (a *arguments) idle() {
	on, role := a.connections(), a.role()
	for _, connection := range on {
		a.output(plan.Output{Kind: plan.Idle, STM: role, On: connection})
	}
}

func (a *arguments) output(output plan.Output) {
	a.step.Check.Outputs = append(a.step.Check.Outputs, output)
}
