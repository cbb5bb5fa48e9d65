package codec

import "sync"

// Decode reads one message. On bad input it returns the fields and the complete
// packets read so far, and an [*Error]. Spare values are not errors, and a packet
// without a table is returned as Unknown.
//
// An STM message must be as long as its L_MESSAGE, hold at least one packet and
// end with at most 7 bits of padding, of any value. A balise telegram is read up
// to packet 255: within 830 bits if it has 104 bytes, and 210 if it has 27.
// A radio message must be as long as its L_MESSAGE, and start with the packets
// that its table requires; any packet may follow them.
//
// A juridical record must be as long as its L_MESSAGE. The telegram, radio message or STM
// packet in it is decoded in place, and Packets holds the packets of the first two. A received
// telegram or radio message that cannot be decoded is returned as raw bits, and is no error.
func (f Format) Decode(data []byte) (Message, error) {
	l := f.language()
	if l == nil {
		return Message{}, f.invalid()
	}
	d := decoders.Get().(*decoder)
	defer decoders.Put(d)
	*d = decoder{data: data, size: 8 * len(data), fields: d.fields[:0], packets: d.packets[:0]}
	if l.telegram {
		d.size = userBits(len(data))
	}
	if err := d.message(l); err != nil {
		return d.result(), err
	}
	return d.result(), nil
}

// decoders keep their lists, so that a message is allocated once, at its final size.
var decoders = sync.Pool{New: func() any { return new(decoder) }}

type decoder struct {
	data    []byte
	size    int // bits that may be read
	offset  int
	fields  []Field
	packets []Packet

	messageLength Field // zero until it has been read

	// Of the packet being read:
	start        int
	packetLength Field // zero until it has been read
	scale        uint64
}

func (d *decoder) message(l *language) *Error {
	if err := d.walk(l.header); err != nil {
		return err
	}
	if l.telegram {
		return d.telegramBody(l.dialectOf(d.fields))
	}
	// A message that was cut short is read as far as it goes, to show where.
	if int(d.messageLength.Value) < len(d.data) {
		return d.checkLength(nil)
	}
	if l.records != nil {
		return d.checkLength(d.recordBody(l.records))
	}
	if l.messages != nil {
		return d.checkLength(d.radioBody(l.messages[d.fields[0].Value]))
	}
	return d.checkLength(d.stmBody(l.dialectOf(d.fields)))
}

func (d *decoder) stmBody(tables *dialect) *Error {
	if err := d.packet(tables); err != nil { // SUBSET-058 6.1.4.10
		return err
	}
	return d.packetsUpToPadding(tables) // SUBSET-058 6.1.4.15
}

func (d *decoder) packetsUpToPadding(tables *dialect) *Error {
	for d.size-d.offset >= 8 {
		if err := d.packet(tables); err != nil {
			return err
		}
	}
	return nil
}

// checkLength adds a wrong L_MESSAGE to the error of the message's body, which may be nil.
func (d *decoder) checkLength(err *Error) *Error {
	stated := int(d.messageLength.Value)
	if stated == len(d.data) {
		return err
	}
	mismatch := errorAt(d.messageLength.Name, d.messageLength.Offset,
		"says %d bytes, but the message has %d", stated, len(d.data))
	if err == nil {
		return mismatch
	}
	err.Cause += "; " + mismatch.Field + " " + mismatch.Cause
	return err
}

func (d *decoder) telegramBody(tables *dialect) *Error {
	if len(d.data) > bytesFor(longTelegram) {
		return errorAt("", longTelegram, "a telegram has at most %d bytes of user bits, but this has %d",
			bytesFor(longTelegram), len(d.data))
	}
	return d.packetsUpToEnd(tables)
}

func (d *decoder) packetsUpToEnd(tables *dialect) *Error {
	for {
		if err := d.packet(tables); err != nil {
			return err
		}
		if d.packets[len(d.packets)-1].ID == endOfInformation {
			return nil
		}
	}
}

func (d *decoder) packet(tables *dialect) *Error {
	if d.size-d.offset < 8 {
		return d.cutOff("NID_PACKET", 8)
	}
	id := PacketID(getBits(d.data, d.offset, 8))
	nodes, known := tables.nodesOf(id)
	from := len(d.fields)
	if err := d.packetFrom(d.offset, id, nodes); err != nil {
		return err
	}
	d.packets = append(d.packets, Packet{ID: id, Fields: d.fields[from:], Unknown: !known})
	return nil
}

// packetFrom reads what is left of a packet that begins at start, and checks its L_PACKET.
func (d *decoder) packetFrom(start int, id PacketID, nodes []node) *Error {
	d.start, d.packetLength = start, Field{}
	if err := d.walk(nodes); err != nil {
		return err
	}
	if length := &d.packetLength; length.def != nil && d.offset != d.packetEnd() {
		return errorAt(length.Name, length.Offset, "says %d bits, but packet %d takes %d",
			length.Value, id, d.offset-d.start)
	}
	return nil
}

func (d *decoder) packetEnd() int { return d.start + int(d.packetLength.Value) }

func (d *decoder) walk(nodes []node) *Error {
	for i := range nodes {
		var err *Error
		switch n := &nodes[i]; n.kind {
		case kindWhen:
			if n.test(latest(d.fields, n.qualifier)) {
				err = d.walk(n.body)
			}
		case kindRest:
			err = d.rawUpTo(d.packetEnd())
		default:
			err = d.variable(n)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// variable reads a node's variable, and does what its value calls for.
func (d *decoder) variable(n *node) *Error {
	if err := d.read(n.def); err != nil {
		return err
	}
	switch field := &d.fields[len(d.fields)-1]; {
	case n.setsScale:
		d.scale = field.Value
	case n.kind == kindPacketLength:
		d.packetLength = *field
	case n.kind == kindMessageLength:
		d.messageLength = *field
	case n.kind == kindRepeat:
		for range field.Value {
			if err := d.walk(n.body); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *decoder) rawUpTo(end int) *Error {
	for d.offset < end {
		raw := rawByte
		if end-d.offset < raw.width {
			raw = rawBit
		}
		if err := d.read(raw); err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) read(v *variable) *Error {
	end := d.offset + v.width
	if length := &d.packetLength; length.def != nil && end > d.packetEnd() {
		return errorAt(length.Name, length.Offset, "says %d bits, which leaves no room for %s at bit %d",
			length.Value, v.name, d.offset)
	}
	if end > d.size {
		return d.cutOff(v.name, v.width)
	}
	if v.scalable {
		v = v.scaled[d.scale]
	}
	d.fields = append(d.fields, Field{
		Name: v.name, Value: getBits(d.data, d.offset, v.width), Offset: d.offset, Width: v.width, def: v,
	})
	d.offset = end
	return nil
}

func (d *decoder) cutOff(name string, width int) *Error {
	return errorAt(name, d.offset, "the data ends after %d of its %d bits", d.size-d.offset, width)
}

// result copies what has been read, and points the packets at the copy of the fields.
func (d *decoder) result() Message {
	m := Message{Fields: append([]Field(nil), d.fields...), Packets: append([]Packet(nil), d.packets...), Bits: d.offset}
	from := 0
	for i := range m.Packets {
		p := &m.Packets[i]
		for m.Fields[from].Offset < p.Fields[0].Offset {
			from++
		}
		to := from + len(p.Fields)
		p.Fields, from = m.Fields[from:to:to], to
	}
	return m
}
