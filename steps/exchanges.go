package steps

import (
	"regexp"
	"strconv"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// exchanges are messages on the STM bus. Each is an action if the simulated
// neighbour sends it, and an output if the device does.
var exchanges = []definition{
	form("{STMs} is ordered to {order}",
		"Packet STM-14 with CO, DE, U-CS, C-CS, HS, DA or FA. Here and below, the STM can be \"every STM\".",
		"Then within 5 s of T0 STM(1) is ordered to C-CS",
		func(a *arguments) { a.exchange(codec.ToSTM, a.roles(), control, plan.StateOrder(a.order())) }),
	form("{STMs} is told level {level} and mode {mode}",
		"Packet STM-5.",
		"Then within 5 s of T0 STM(2) is told level NTC Y and mode SN",
		func(a *arguments) { a.exchange(codec.ToSTM, a.roles(), control, plan.Status(a.level(), a.mode())) }),
	form("{STMs} is told version {number}[ on {connections}]",
		"Packet STM-1 with that major number. The connections are control, BIU, TIU, DMI and JD; without a list, it is control. "+
			"DMI is the active channel.",
		"Then within 5 s of T0 STM(1) is told version 4 on BIU",
		func(a *arguments) {
			roles, version := a.roles(), a.version()
			a.exchange(codec.ToSTM, roles, a.connections(), version)
		}),
	form("{STM} reports {state}[ on {connections}]",
		"Packet STM-15.",
		"When at T0 + 1 s STM(1) reports CS on BIU, TIU and DMI",
		func(a *arguments) {
			roles, state := a.roles(), a.state()
			a.exchange(codec.FromSTM, roles, a.connections(), plan.StateReport(state))
		}),
	form("{STM} requests {state} in state {state}",
		"Packets STM-15 and STM-13.",
		"When at T0 STM(2) requests CS in state CO",
		func(a *arguments) {
			roles, request := a.roles(), plan.StateRequest(a.state())
			a.exchange(codec.FromSTM, roles, control, plan.StateReport(a.state()), request)
		}),
	form("{STM} connects to {connections}[ in state {state}][ with version {number}]",
		"It opens the connection and sends packets STM-1 and STM-15. The version is 4 unless given. "+
			"As an action it needs the state, and its mark is the time of that message.",
		"When at T1 = T0 STM(2) connects to TIU in state CS",
		func(a *arguments) {
			roles, on, report := a.roles(), a.connections(), plan.NewPacket(plan.PacketStateReport)
			if !a.skipped() {
				report = plan.StateReport(a.state())
			} else if a.step.Stimulus != nil {
				a.fail("a simulated STM connects \"in state\" PO, or another")
			}
			a.exchange(codec.FromSTM, roles, on, a.version(), report)
			a.opens()
		}),
	form("{STM} connects to {connections} with:",
		"The same, with any first message.",
		"When at T0 STM(2) connects to TIU with:\n  | STM-15 | NID_STMSTATE=11 |",
		func(a *arguments) {
			a.exchange(codec.FromSTM, a.roles(), a.connections(), a.packetTable()...)
			a.opens()
		}),
	form("{STMs} {sends|receives}[ on {connections}]:",
		"An action is one message, with every variable in wire order. An output is each packet, in one message or several; only the "+
			"variables listed are compared, and \"any\" accepts every valid value, as 1..31 does a range. A value is a number (24, 0x18, 11000b), a state, order, "+
			"mode or level by name, a national system's letter (or for NID_NTC an STM, whose number it then is), or text in double quotes.",
		"When at T0 STM(2) sends:\n"+
			"  | STM-15 | NID_STMSTATE=HS |\n"+
			"  | STM-16 | V_STMMAX=24     |",
		func(a *arguments) {
			roles, way := a.roles(), a.direction()
			a.exchange(way, roles, a.connections(), a.packetTable()...)
		}),
	form("{STMs} {sends|receives} {packets}[ on {connections}]",
		"Packets whose values are left open: any valid ones in an output, and the simulated on-board's usual ones in an action. "+
			"A row of a table without values means the same.",
		"Then within 5 s of T0 STM(1) receives STM-136 and STM-143 on BIU",
		func(a *arguments) {
			roles, way, packets := a.roles(), a.direction(), a.packetList()
			a.exchange(way, roles, a.connections(), packets...)
		}),
}

var control = []plan.Connection{plan.Control}

func (a *arguments) direction() codec.Direction {
	if a.chose("sends") {
		return codec.FromSTM
	}
	return codec.ToSTM
}

// fromDevice says whether the device under test sends what goes that way.
func (a *arguments) fromDevice(way codec.Direction) bool {
	return (way == codec.FromSTM) == (a.scenario.Side == dut.STM)
}

func (a *arguments) exchange(way codec.Direction, roles []plan.Role, on []plan.Connection, packets ...plan.Packet) {
	switch fromDevice := a.fromDevice(way); {
	case a.step.Stimulus == nil && fromDevice:
		for _, role := range roles {
			for _, connection := range on {
				for _, packet := range packets {
					a.output(plan.Output{STM: role, On: connection, Packet: packet})
				}
			}
		}
	case a.step.Stimulus == nil:
		a.fail("with the tag @%s this is the harness's action, so the step starts with \"at\"", a.scenario.Side)
	case fromDevice:
		a.fail("with the tag @%s this is the device's output, so it needs a time limit", a.scenario.Side)
	case len(roles) != 1:
		a.fail("an action is for one STM")
	default:
		a.do(plan.Send{STM: roles[0], On: on, Packets: packets})
	}
}

// opens makes the step's action open its connections first.
func (a *arguments) opens() {
	if a.step.Stimulus != nil {
		send, _ := a.step.Stimulus.Action.(plan.Send)
		send.Opens = true
		a.do(send)
	}
}

func (a *arguments) version() plan.Packet {
	const current, largest = 4, 255
	major, minor := plan.Num("N_VERMAJOR", current), plan.Num("N_VERMINOR", 0)
	if !a.skipped() {
		major.Number = uint64(a.bounded(largest))
	}
	minor.Any = a.step.Check != nil
	return plan.NewPacket(plan.PacketVersion, major, minor)
}

var packetNumber = regexp.MustCompile(`\d+`)

func (a *arguments) packetList() (packets []plan.Packet) {
	for _, digits := range packetNumber.FindAllString(a.next(), -1) {
		id, err := strconv.ParseUint(digits, 10, 8)
		if _, known := codec.STM.Packet(codec.PacketID(id)); err != nil || !known {
			a.fail("unknown packet STM-%s", digits)
		} else if a.step.Stimulus != nil && !plan.HasUsual(codec.PacketID(id)) {
			a.fail("packet STM-%s has no usual values: give them in a table", digits)
		}
		packets = append(packets, a.withUsual(plan.NewPacket(codec.PacketID(id))))
	}
	return packets
}

// withUsual fills in the values that an action leaves open.
func (a *arguments) withUsual(packet plan.Packet) plan.Packet {
	if a.step.Stimulus != nil && packet.Fields == nil {
		return plan.Usual(packet.ID)[0]
	}
	return packet
}
