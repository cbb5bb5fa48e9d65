package plan

import "github.com/stmtest/stmtest/codec"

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
