package plan

import (
	"math"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
)

// RadioMessage is a message of the RBC (SUBSET-026 8.7). The simulated RBC adds
// the time stamp and the LRBG.
type RadioMessage struct {
	ID uint8
	// Fields are the message's own variables, after those that all messages have.
	Fields  []Field
	Packets []Packet
}

// Radio encodes a message that asks for no acknowledgement.
func (ids *Identities) Radio(message RadioMessage, stamp, lrbg uint64) ([]byte, error) {
	fields := []codec.Field{{Name: "NID_MESSAGE", Value: uint64(message.ID)}, {Name: "T_TRAIN", Value: stamp}, {Name: "M_ACK"}, {Name: "NID_LRBG", Value: lrbg}}
	for _, f := range message.Fields {
		fields = append(fields, codec.Field{Name: f.Name, Value: ids.Value(f)})
	}
	return codec.Radio.Encode(ids.appendPackets(fields, message.Packets))
}

// SessionOrder is packet 42, for both directions, to establish a session with an RBC or to terminate it.
func SessionOrder(rbc dut.RBC, establish bool) Packet {
	const packet42, bothDirections, digitBits, digits = 42, 2, 4, 16
	number := uint64(math.MaxUint64) // left adjusted, and filled with F (SUBSET-026 7.5.1.95)
	for i, digit := range rbc.Phone {
		shift := digitBits * (digits - 1 - i)
		number = number&^(0xF<<shift) | uint64(digit-'0')<<shift
	}
	order := uint64(0)
	if establish {
		order = 1
	}
	return NewPacket(packet42, Num("Q_DIR", bothDirections), Num("Q_RBC", order),
		Num("NID_C", uint64(rbc.Country)), Num("NID_RBC", uint64(rbc.ID)), Num("NID_RADIO", number), Num("Q_SLEEPSESSION", 0))
}
