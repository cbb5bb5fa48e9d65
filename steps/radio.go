package steps

import (
	"slices"
	"strconv"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// This file holds the steps on the radio and the juridical recorder.

var radioSetup = only(dut.Onboard, form("the RBC has sent message {number} with:",
	"As for the action. It follows the balise groups that the train has passed.",
	"Given the RBC has sent message 2 with:\n  | header | Q_SCALE=1 D_SR=300 |",
	func(a *arguments) { a.setup().Sent = append(a.setup().Sent, a.radioMessage()) }))

var callSetup = only(dut.Onboard, form("the train has passed a balise group that orders a session with the RBC",
	"The group is marked as linked, and has packet 42 with the identity and number of the profile's RBC.",
	"Given the train has passed a balise group that orders a session with the RBC",
	func(a *arguments) {
		group := plan.BaliseGroup{Header: []plan.Field{plan.Num("Q_LINK", 1)}, Balises: make([][]plan.Packet, usualBalises), CallsRBC: true}
		a.setup().Passed = append(a.setup().Passed, group)
	}))

var radioAction = only(dut.Onboard, form("the RBC sends message {number} with:",
	"A row \"header\" has the message's own variables, and the other rows its packets. It counts from the last group marked as linked. "+
		"The RBC keeps up the session by itself.",
	"When at T0 the RBC sends message 24 with:\n  | national values | D_NVOVTRP=100 |",
	func(a *arguments) { a.do(a.radioMessage()) }))

var wholeOutputs = allOnly(dut.Onboard,
	form("the RBC receives message {number}[ with {values}]",
		"The values are NAME=value pairs, and only those are compared.",
		"Then within 5 s of T0 the RBC receives message 136 with NID_PACKET=0",
		func(a *arguments) { a.whole(plan.RadioOutput) }),
	form("message {number} is recorded[ with {values}]",
		"A juridical message of SUBSET-027. The variables of a recorded telegram or radio message follow its header, and each DMI symbol is a variable.",
		"Then within 5 s of T0 message 21 is recorded with MO03=1",
		func(a *arguments) { a.whole(plan.Record) }),
)

var noRecord = only(dut.Onboard, form("no message {number} is recorded[ with {values}]",
	"No juridical message of that kind with these values.",
	"Then for 5 s after T0 no message 1 is recorded with M_MODE=TR",
	func(a *arguments) { a.whole(plan.Record) }))

var radioCondition = only(dut.Onboard, condition("the radio session is established",
	"The on-board has said so, and has neither ended the session nor released the connection.",
	"And in the end the radio session is established",
	func(*arguments) plan.Condition { return plan.InSession{} }))

func anyName(string) bool { return true }

func (a *arguments) messageID(format codec.Format) uint8 {
	digits := a.next()
	id, err := strconv.ParseUint(digits, 10, 8)
	if variable, _ := format.Variable("NID_MESSAGE"); err != nil || variable.Spare(id) {
		a.fail("unknown message %s", digits)
	}
	return uint8(id)
}

func (a *arguments) whole(kind plan.OutputKind) {
	id := a.messageID(kind.Format())
	values := block{rows: []row{{line: a.written.line, cells: []string{"message " + strconv.Itoa(int(id)), a.next()}}}}
	a.output(plan.Output{Kind: kind, Packet: plan.NewPacket(codec.PacketID(id), a.fields(kind.Format(), values, anyName)...)})
}

func (a *arguments) radioMessage() plan.RadioMessage {
	message := plan.RadioMessage{ID: a.messageID(codec.Radio)}
	for _, b := range a.blocks() {
		if b.label == "header" {
			message.Fields = append(message.Fields, a.fields(codec.Radio, b, anyName)...)
		} else {
			message.Packets = append(message.Packets, a.trackPacket(b))
		}
	}
	if !a.failed {
		_, err := new(plan.Identities).Radio(message, 0, 0)
		a.checkEncoding(a.written.line, err)
	}
	return message
}

// trackPacket reads a track-to-train packet. The row "national values" is packet 3
// for the scenario's country, valid at once and in both directions, with the default of each value that it leaves out.
func (a *arguments) trackPacket(b block) plan.Packet {
	if b.label != "national values" {
		return a.packet(codec.Balise, b)
	}
	packet := plan.NationalValues()
	place := func(name string) int {
		return slices.IndexFunc(packet.Fields, func(f plan.Field) bool { return f.Name == name })
	}
	for _, field := range a.fields(codec.Balise, b, func(name string) bool { return place(name) >= 0 }) {
		packet.Fields[place(field.Name)] = field
	}
	return packet
}
