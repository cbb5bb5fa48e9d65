package shim

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// Letter is an application message, taken apart so that it can be changed.
type Letter struct {
	Link    dut.Link
	STM     uint64
	Packets []codec.Packet
}

// Open takes a message apart. One that is malformed has no packets.
func Open(message dut.Message) Letter {
	decoded, _ := codec.STM.Decode(message.Data)
	id, _ := decoded.Get("NID_STM")
	return Letter{Link: message.Link, STM: id, Packets: decoded.Packets}
}

// Find returns the first packet of a number, or nil.
func (l Letter) Find(id codec.PacketID) *codec.Packet {
	if i := slices.IndexFunc(l.Packets, func(p codec.Packet) bool { return p.ID == id }); i >= 0 {
		return &l.Packets[i]
	}
	return nil
}

// With returns a letter on the same link with other packets.
func (l Letter) With(packets ...codec.Packet) Letter { l.Packets = packets; return l }

// Message puts the letter together, with its lengths computed anew. It panics if the packets cannot be encoded.
func (l Letter) Message() dut.Message {
	message, err := l.Encode()
	if err != nil {
		panic(err)
	}
	return message
}

// Encode is Message for packets that may not be well-formed.
func (l Letter) Encode() (dut.Message, error) {
	fields := []codec.Field{{Name: "NID_STM", Value: l.STM}}
	for _, packet := range l.Packets {
		for _, field := range packet.Fields {
			if field.Name != "L_PACKET" {
				fields = append(fields, field)
			}
		}
	}
	data, err := codec.STM.Encode(fields)
	return dut.Message{Link: l.Link, Data: data}, err
}

// Packet makes a packet from one of a plan that has only numbers in it.
func Packet(packet plan.Packet) codec.Packet {
	made := codec.Packet{ID: packet.ID, Fields: []codec.Field{{Name: "NID_PACKET", Value: uint64(packet.ID)}}}
	for _, field := range packet.Fields {
		made.Fields = append(made.Fields, codec.Field{Name: field.Name, Value: field.Number})
	}
	return made
}

// Set changes the first variable of a name in a packet.
func Set(packet *codec.Packet, name string, value uint64) {
	packet.Fields[slices.IndexFunc(packet.Fields, func(f codec.Field) bool { return f.Name == name })].Value = value
}

// Changed is a packet with another value in its variable at a place. It is false if that leaves it malformed.
func Changed(packet codec.Packet, i int, value uint64) (codec.Packet, bool) {
	fields := slices.Clone(packet.Fields)
	fields[i].Value = value
	// The new value may take the variable after it out of the packet, as M_LEVEL does NID_NTC.
	for _, candidate := range [][]codec.Field{fields, slices.Delete(slices.Clone(fields), i+1, min(i+2, len(fields)))} {
		changed := codec.Packet{ID: packet.ID, Fields: candidate}
		if _, err := (Letter{}).With(changed).Encode(); err == nil {
			return changed, true
		}
	}
	return packet, false
}

// Overwritten is a message with another value in one variable, whatever that does to its layout.
func Overwritten(data []byte, field codec.Field, value uint64) []byte {
	data = slices.Clone(data)
	for i := range field.Width {
		bit := field.Offset + field.Width - 1 - i
		data[bit/8] = data[bit/8]&^(0x80>>(bit%8)) | byte(value>>i&1)<<(7-bit%8)
	}
	return data
}
