package plan

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/names"
)

// OutputKind says what an output is.
type OutputKind uint8

// The kinds of output.
const (
	STMPacket OutputKind = iota
	Idle
	ReferenceTime
	RadioOutput
	Record
	// OtherSTM is a packet from another STM in the unit under test. No check asks for one.
	OtherSTM
)

var outputNames = names.Table[OutputKind]{"packet", "idle message", "reference time", "radio message", "record", "packet of another STM"}

func (k OutputKind) String() string { return outputNames.Of(k) }

// Output is one thing that the device does. A radio message or a record is one
// Packet, whose id is its NID_MESSAGE, and is on no connection.
type Output struct {
	Kind   OutputKind
	STM    Role
	On     Connection
	Packet Packet
}

// Whole says whether the output is a radio message or a record.
func (k OutputKind) Whole() bool { return k == RadioOutput || k == Record }

// Format is that of a radio message or a record.
func (k OutputKind) Format() codec.Format {
	if k == Record {
		return codec.Juridical
	}
	return codec.Radio
}

// Decode reads a radio message or a record as one packet, with the variables after its NID_MESSAGE.
func (k OutputKind) Decode(data []byte) (codec.Packet, error) {
	message, err := k.Format().Decode(data)
	if err != nil {
		return codec.Packet{}, err
	}
	return codec.Packet{ID: codec.PacketID(message.Fields[0].Value), Fields: message.Fields[1:]}, nil
}
