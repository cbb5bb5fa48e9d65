package plan

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
)

// Packet is a packet with its variables after NID_PACKET. In a stimulus it has
// them all, in wire order, lengths aside. In a check it has those that matter:
// the nth mention of a name is about the nth variable of that name.
type Packet struct {
	ID     codec.PacketID
	Fields []Field
}

// Field is a variable and its value: a number, or a symbol's identity.
type Field struct {
	Name   string
	Number uint64
	STM    Role
	System System
	// Country stands for the NID_C of the scenario's balises.
	Country bool
	// Any accepts every value that is not spare. It is for checks only.
	Any bool
	// Spread accepts that many values above Number too, counting on from -1 to 0. It too is for checks only.
	Spread uint64
}

// The packets that steps and the harness name.
const (
	PacketVersion        codec.PacketID = 1
	PacketAddresses      codec.PacketID = 2
	PacketStatus         codec.PacketID = 5
	PacketOdometer       codec.PacketID = 8
	PacketStateRequest   codec.PacketID = 13
	PacketStateOrder     codec.PacketID = 14
	PacketStateReport    codec.PacketID = 15
	PacketTrip           codec.PacketID = 18
	PacketTestRequest    codec.PacketID = 21
	PacketTestPermission codec.PacketID = 22
	PacketTestEnd        codec.PacketID = 23
	PacketDMIChannel     codec.PacketID = 31
	PacketAirgap         codec.PacketID = 45
	PacketBrakeStatus    codec.PacketID = 136
	PacketTrainInputs    codec.PacketID = 139
	PacketTrainData      codec.PacketID = 175
	PacketBrakeData      codec.PacketID = 176
	PacketDataRequest    codec.PacketID = 179
	PacketAdditionalData codec.PacketID = 177
	PacketNationalValues codec.PacketID = 178
	PacketDataValues     codec.PacketID = 180
	PacketDataNeed       codec.PacketID = 181
	PacketViewRequest    codec.PacketID = 182
	PacketDataView       codec.PacketID = 183
	PacketDataFlag       codec.PacketID = 184
)

// FunctionNotAvailable is the value of a Q_ADDR variable for a function that the on-board lacks.
const FunctionNotAvailable = 3

// Num is a field with a number.
func Num(name string, number uint64) Field { return Field{Name: name, Number: number} }

// NewPacket is a packet with the given fields.
func NewPacket(id codec.PacketID, fields ...Field) Packet { return Packet{ID: id, Fields: fields} }

// StateReport is packet STM-15.
func StateReport(state etcs.State) Packet {
	return NewPacket(PacketStateReport, Num("NID_STMSTATE", uint64(state)))
}

// StateOrder is packet STM-14.
func StateOrder(order etcs.Order) Packet {
	return NewPacket(PacketStateOrder, Num("NID_STMSTATEORDER", uint64(order)))
}

// StateRequest is packet STM-13.
func StateRequest(state etcs.State) Packet {
	return NewPacket(PacketStateRequest, Num("NID_STMSTATEREQUEST", uint64(state)))
}

// Status is packet STM-5.
func Status(level Level, mode etcs.Mode) Packet {
	fields := append(LevelFields("M_LEVEL", level), Num("M_MODESTM", uint64(mode)))
	return NewPacket(PacketStatus, fields...)
}

// LevelFields is a level variable and, in level NTC, the NID_NTC after it.
func LevelFields(name string, level Level) []Field {
	fields := []Field{Num(name, uint64(level.Kind))}
	if level.Kind == etcs.LevelNTC {
		fields = append(fields, Field{Name: "NID_NTC", System: level.System})
	}
	return fields
}

// TextFields is a text's bytes, a field each.
func TextFields(name, text string) []Field {
	fields := make([]Field, len(text))
	for i := range len(text) {
		fields[i] = Num(name, uint64(text[i]))
	}
	return fields
}

// Value is the number that a field has in one run.
func (ids *Identities) Value(f Field) uint64 {
	switch {
	case f.STM != 0:
		return uint64(ids.STMs[f.STM])
	case f.Country:
		return uint64(ids.Country)
	case f.System != 0:
		return uint64(ids.NTC(f.System))
	}
	return f.Number
}

// Accepts says whether a variable has a value that a check's field allows.
func (ids *Identities) Accepts(f Field, got codec.Field) bool {
	switch {
	case f.Any:
		return !got.Spare()
	case f.Spread != 0:
		return (got.Value-f.Number)&(1<<got.Width-1) <= f.Spread
	}
	return got.Value == ids.Value(f)
}

// Message encodes a SUBSET-058 message from or to an STM. Role 0 is the multicast.
func (ids *Identities) Message(stm Role, packets ...Packet) ([]byte, error) {
	const usualFields = 24
	header := append(make([]codec.Field, 0, usualFields), codec.Field{Name: "NID_STM", Value: uint64(ids.STMs[stm])})
	return codec.STM.Encode(ids.appendPackets(header, packets))
}

func (ids *Identities) appendPackets(fields []codec.Field, packets []Packet) []codec.Field {
	for _, packet := range packets {
		fields = append(fields, codec.Field{Name: "NID_PACKET", Value: uint64(packet.ID)})
		for _, f := range packet.Fields {
			fields = append(fields, codec.Field{Name: f.Name, Value: ids.Value(f)})
		}
	}
	return fields
}
