package codec

// Encode writes one message from every variable in wire order: the header, counts
// and text lengths too, and packet 255 at the end of a telegram. It uses only Name
// and Value. L_MESSAGE and L_PACKET are computed if left out, and checked if given.
// A spare value is written; one too wide for its variable is not. Errors are [*Error].
//
// An STM or radio message is padded with zeros. A balise telegram is a long one: 830 user
// bits, filled with ones, then padded with zeros to 104 bytes.
//
// A juridical record is padded with zeros. A telegram in it ends with packet 255, unless a
// given L_MESSAGE leaves room for its fill. [JuridicalRecord] takes what it carries as bytes.
func (f Format) Encode(fields []Field) ([]byte, error) {
	l := f.language()
	if l == nil {
		return nil, f.invalid()
	}
	e := encoder{fields: fields}
	if l.telegram {
		e.data = make([]byte, 0, bytesFor(longTelegram))
	} else {
		e.data = make([]byte, 0, 2*len(fields)+8)
	}
	if err := e.message(l); err != nil {
		return nil, err
	}
	return e.data, nil
}

type encoder struct {
	fields []Field
	next   int // the first field not yet written
	data   []byte
	offset int

	messageLength, packetLength blank
}

// blank is the room kept for a length until it is known.
type blank struct {
	def    *variable // nil where there is no length
	offset int
	given  bool
	value  uint64
}

func (e *encoder) message(l *language) *Error {
	if err := e.walk(l.header); err != nil {
		return err
	}
	var err *Error
	switch tables := l.dialectOf(e.fields[:e.next]); {
	case l.telegram:
		return e.telegramBody(tables)
	case l.messages != nil:
		err = e.radioBody(l.messages[e.fields[0].Value])
	case l.records != nil:
		err = e.recordBody(l.records)
	default:
		err = e.stmBody(tables)
	}
	if err != nil {
		return err
	}
	return e.fillIn(e.messageLength, len(e.data), "bytes")
}

func (e *encoder) stmBody(tables *dialect) *Error {
	if _, err := e.packet(tables); err != nil {
		return err
	}
	return e.remainingPackets(tables)
}

func (e *encoder) remainingPackets(tables *dialect) *Error {
	for e.next < len(e.fields) {
		if _, err := e.packet(tables); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) telegramBody(tables *dialect) *Error {
	if err := e.packetsUpToEnd(tables, 0); err != nil {
		return err
	}
	e.fillUpTo(longTelegram)
	return nil
}

// packetsUpToEnd writes the packets of a telegram that begins at origin.
func (e *encoder) packetsUpToEnd(tables *dialect, origin int) *Error {
	for id := PacketID(0); id != endOfInformation; {
		start := e.offset
		if e.next == len(e.fields) {
			return e.unexpected("NID_PACKET", "NID_PACKET (a telegram ends with packet 255)")
		}
		var err *Error
		if id, err = e.packet(tables); err != nil {
			return err
		}
		if e.offset-origin > longTelegram {
			return errorAt("NID_PACKET", start, "packet %d ends at bit %d, but a telegram has %d user bits",
				id, e.offset-origin, longTelegram)
		}
	}
	if e.next < len(e.fields) {
		return e.unexpected("", "nothing after packet 255")
	}
	return nil
}

func (e *encoder) fillUpTo(end int) {
	for e.offset < end {
		width := min(end-e.offset, 64)
		e.put(width, allOnes(width))
	}
}

func (e *encoder) packet(tables *dialect) (PacketID, *Error) {
	if !e.nextIs("NID_PACKET") {
		return 0, e.unexpected("NID_PACKET", "NID_PACKET")
	}
	id := PacketID(e.fields[e.next].Value) // a wider value is refused when it is written
	nodes, known := tables.nodesOf(id)
	start := e.offset
	e.packetLength = blank{}
	if err := e.walk(nodes); err != nil {
		return 0, err
	}
	if !known && e.next < len(e.fields) && !e.nextIs("NID_PACKET") {
		return 0, e.unexpected(rawByte.name, "RAW_BYTE or RAW_BIT in a packet that has no table")
	}
	return id, e.fillIn(e.packetLength, e.offset-start, "bits")
}

func (e *encoder) walk(nodes []node) *Error {
	for i := range nodes {
		var err *Error
		switch n := &nodes[i]; n.kind {
		case kindPacketLength:
			e.packetLength = e.leaveBlank(n.def)
		case kindMessageLength:
			e.messageLength = e.leaveBlank(n.def)
		case kindRepeat:
			err = e.repeat(n)
		case kindWhen:
			if n.test(latest(e.fields[:e.next], n.qualifier)) {
				err = e.walk(n.body)
			}
		case kindRest:
			err = e.rest()
		default:
			err = e.write(n.def)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) repeat(n *node) *Error {
	if err := e.write(n.def); err != nil {
		return err
	}
	for range e.fields[e.next-1].Value {
		if err := e.walk(n.body); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) rest() *Error {
	for e.nextIs(rawByte.name) || e.nextIs(rawBit.name) {
		raw := rawByte
		if e.nextIs(rawBit.name) {
			raw = rawBit
		}
		if err := e.write(raw); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) nextIs(name string) bool {
	return e.next < len(e.fields) && e.fields[e.next].Name == name
}

func (e *encoder) write(v *variable) *Error {
	if !e.nextIs(v.name) && (v.former == "" || !e.nextIs(v.former)) {
		return e.unexpected(v.name, v.name)
	}
	value := e.fields[e.next].Value
	if value > allOnes(v.width) {
		return errorAt(v.name, e.offset, "%d is too wide for %d bits, which hold at most %d",
			value, v.width, allOnes(v.width))
	}
	e.next++
	e.put(v.width, value)
	return nil
}

func (e *encoder) put(width int, value uint64) {
	for len(e.data) < bytesFor(e.offset+width) {
		e.data = append(e.data, 0)
	}
	putBits(e.data, e.offset, width, value)
	e.offset += width
}

func (e *encoder) leaveBlank(v *variable) blank {
	b := blank{def: v, offset: e.offset, given: e.nextIs(v.name)}
	if b.given {
		b.value = e.fields[e.next].Value
		e.next++
	}
	e.put(v.width, 0)
	return b
}

func (e *encoder) fillIn(b blank, length int, unit string) *Error {
	switch {
	case b.def == nil:
		return nil
	case uint64(length) > allOnes(b.def.width):
		return errorAt(b.def.name, b.offset, "the length is %d %s, but %d bits hold at most %d",
			length, unit, b.def.width, allOnes(b.def.width))
	case b.given && b.value != uint64(length):
		return errorAt(b.def.name, b.offset, "given as %d, but the length is %d %s", b.value, length, unit)
	}
	putBits(e.data, b.offset, b.def.width, uint64(length))
	return nil
}

func (e *encoder) unexpected(field, expected string) *Error {
	if e.next == len(e.fields) {
		return errorAt(field, e.offset, "expected %s, but no more fields were given", expected)
	}
	return errorAt(field, e.offset, "expected %s, but %q was given", expected, e.fields[e.next].Name)
}
