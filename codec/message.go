package codec

import "fmt"

// PacketID is a value of NID_PACKET.
type PacketID uint8

const packetIDs = 256

// Field is one variable of a message, with its raw value. Only a field that
// comes from [Format.Decode] knows its place and its meaning.
type Field struct {
	Name   string
	Value  uint64
	Offset int // in bits, from the start of the message
	Width  int // in bits

	def *variable
}

// Meaning returns the value in words or units, such as "120 km/h", or "" if the
// number says it all. A distance follows the Q_SCALE of its packet.
func (f Field) Meaning() string { return f.def.describe(f.Value) }

// Spare reports whether the value may not be used: it is spare, reserved, outside
// the variable's range, or above the maximum that its packet states.
func (f Field) Spare() bool { return f.def.isSpare(f.Value) }

// Signed returns the value as a number, negative where the variable is signed
// and its top bit is set.
func (f Field) Signed() int64 { return f.def.number(f.Value) }

// Message is a decoded message or telegram.
type Message struct {
	Fields  []Field // all of them, in wire order, headers included
	Packets []Packet
	Bits    int // bits used, before padding
}

// Get returns the value of the first field of that name.
func (m Message) Get(name string) (uint64, bool) { return first(m.Fields, name) }

// Packet is one packet of a message.
type Packet struct {
	ID      PacketID
	Fields  []Field // the part of Message.Fields from this packet's NID_PACKET on
	Unknown bool    // it has no table, and was skipped by its L_PACKET
}

// Get returns the value of the packet's first field of that name.
func (p Packet) Get(name string) (uint64, bool) { return first(p.Fields, name) }

func first(fields []Field, name string) (uint64, bool) {
	for i := range fields {
		if fields[i].Name == name {
			return fields[i].Value, true
		}
	}
	return 0, false
}

// latest returns the value of the last field of that name. The tables are
// checked so that a qualifier always comes before the rows that ask for it.
func latest(fields []Field, name string) uint64 {
	for i := len(fields) - 1; i >= 0; i-- {
		if fields[i].Name == name {
			return fields[i].Value
		}
	}
	return 0
}

// Error says where and why a message could not be decoded or encoded.
type Error struct {
	Field  string // the variable at fault; "" if the fault is no variable's
	Offset int    // where it starts, in bits
	Cause  string
}

// Error returns the variable, its offset and the cause on one line.
func (e *Error) Error() string {
	if e.Field == "" {
		return e.Cause
	}
	return fmt.Sprintf("%s at bit %d: %s", e.Field, e.Offset, e.Cause)
}

func errorAt(field string, offset int, format string, args ...any) *Error {
	return &Error{Field: field, Offset: offset, Cause: fmt.Sprintf(format, args...)}
}
