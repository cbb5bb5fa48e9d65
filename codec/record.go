package codec

import "slices"

// recordTable is a juridical message as SUBSET-027 4.2.4 prints it.
type recordTable struct {
	id      uint8
	name    string
	rows    rows // the complementary variables
	carries cargo
}

// cargo is what follows a record's own variables.
type cargo uint8

const (
	noCargo          cargo = iota
	rawCargo               // bits without a table
	receivedTelegram       // raw if it is damaged
	receivedRadio          // raw if it is damaged
	sentRadio
	stmPacket // if the record has an NID_STMPACKET
)

// record is a compiled recordTable.
type record struct {
	name    string
	nodes   []node
	carries cargo
}

// records holds the juridical messages by NID_MESSAGE, and the formats that they carry.
type records struct {
	byID               [256]record
	stm, balise, radio *language
}

// recordLanguage is the juridical message of SUBSET-027 4.2.2.
func recordLanguage(stm, balise, radio *language) *language {
	all := &records{stm: stm, balise: balise, radio: radio}
	id := number("NID_MESSAGE", 8).
		worded(func(id uint64) string { return all.byID[id].name }).
		spareIf(func(id uint64) bool { return all.byID[id].name == "" }) // 4.2.1.1
	track := balise.dialects[0]
	d := newDialect(track.packetHeader, etcsVariables, radioVariables, trainVariables, juridicalVariables,
		recordVariables, flags(dmiSymbols, dmiSounds, systemStatusMessages, stmStatusMessages), []variable{id})
	d.layouts = track.layouts
	for i := range all.byID {
		all.byID[i].carries = rawCargo
	}
	for _, t := range recordTables {
		all.byID[t.id] = record{t.name, d.compile(nil, t.rows...), t.carries}
	}
	return &language{
		header:   d.compile(nil, recordHeader),
		dialects: slices.Concat([]*dialect{d}, radio.dialects, balise.dialects, stm.dialects),
		records:  all,
	}
}

func (d *decoder) recordBody(r *records) *Error {
	m := &r.byID[d.fields[0].Value]
	if err := d.walk(m.nodes); err != nil {
		return err
	}
	switch before := *d; m.carries {
	case rawCargo:
		return d.rawUpTo(d.size)
	case receivedTelegram:
		return d.orRaw(d.carriedTelegram(r.balise), &before)
	case receivedRadio:
		return d.orRaw(d.carriedRadio(r.radio), &before)
	case sentRadio:
		return d.carriedRadio(r.radio)
	case stmPacket:
		if err := d.carriedPacket(r.stm.dialects[0]); err != nil {
			return err
		}
	case noCargo:
	}
	if left := d.size - d.offset; left >= 8 { // 4.2.2.2
		return errorAt("", d.offset, "%d bits follow the last variable of record %d", left, d.fields[0].Value)
	}
	return nil
}

// orRaw goes back and reads raw bits if what the on-board received was damaged, which is no fault of the record.
func (d *decoder) orRaw(damage *Error, before *decoder) *Error {
	if damage == nil {
		return nil
	}
	*d = *before
	return d.rawUpTo(d.size)
}

// carriedTelegram reads up to packet 255. A device may record the fill after it, or not.
func (d *decoder) carriedTelegram(balise *language) *Error {
	if d.size-d.offset >= longTelegram+8 {
		return errorAt("", d.offset, "longer than a telegram")
	}
	d.size = min(d.size, d.offset+longTelegram)
	if err := d.walk(balise.header); err != nil {
		return err
	}
	return d.packetsUpToEnd(balise.dialectOf(d.fields))
}

func (d *decoder) carriedRadio(radio *language) *Error {
	outer, id, bytes := d.messageLength, len(d.fields), (d.size-d.offset)/8
	d.size = d.offset + 8*bytes
	err := d.walk(radio.header)
	inner := d.messageLength
	d.messageLength = outer
	switch {
	case err != nil:
		return err
	case int(inner.Value) != bytes:
		return errorAt(inner.Name, inner.Offset, "says %d bytes, but the record holds %d of the radio message", inner.Value, bytes)
	}
	return d.radioBody(radio.messages[d.fields[id].Value])
}

// carriedPacket reads an STM packet, whose NID_PACKET the NID_STMPACKET before it stands for (4.2.4.14).
func (d *decoder) carriedPacket(tables *dialect) *Error {
	id := d.fields[len(d.fields)-1]
	if id.Name != "NID_STMPACKET" {
		return nil
	}
	nodes, _ := tables.nodesOf(PacketID(id.Value))
	return d.packetFrom(id.Offset, PacketID(id.Value), nodes[1:])
}

func (e *encoder) recordBody(r *records) *Error {
	m := &r.byID[e.fields[0].Value]
	err := e.walk(m.nodes)
	if err != nil {
		return err
	}
	carries := m.carries
	if (carries == receivedTelegram || carries == receivedRadio) &&
		(e.next == len(e.fields) || e.nextIs(rawByte.name) || e.nextIs(rawBit.name)) {
		carries = rawCargo
	}
	switch carries {
	case rawCargo:
		err = e.rest()
	case receivedTelegram:
		err = e.carriedTelegram(r.balise)
	case receivedRadio, sentRadio:
		err = e.carriedRadio(r.radio)
	case stmPacket:
		err = e.carriedPacket(r.stm.dialects[0])
	case noCargo:
	}
	if err == nil && e.next < len(e.fields) {
		return e.unexpected("", "the end of the record")
	}
	return err
}

// carriedTelegram writes up to packet 255, and fills with ones as far as a given L_MESSAGE asks.
func (e *encoder) carriedTelegram(balise *language) *Error {
	start := e.offset
	if err := e.walk(balise.header); err != nil {
		return err
	}
	if err := e.packetsUpToEnd(balise.dialectOf(e.fields[:e.next]), start); err != nil {
		return err
	}
	if stated := e.messageLength.value; stated > uint64(len(e.data)) && stated <= uint64(bytesFor(start+longTelegram)) {
		end := min(8*int(stated), start+longTelegram)
		if int(stated) == bytesFor(start+shortTelegram) {
			end = start + shortTelegram
		}
		e.fillUpTo(end)
	}
	return nil
}

func (e *encoder) carriedRadio(radio *language) *Error {
	outer, id, start := e.messageLength, e.next, e.offset
	if err := e.walk(radio.header); err != nil {
		return err
	}
	if err := e.radioBody(radio.messages[e.fields[id].Value]); err != nil {
		return err
	}
	e.put((start-e.offset)&7, 0) // the radio message's own padding
	inner := e.messageLength
	e.messageLength = outer
	return e.fillIn(inner, (e.offset-start)/8, "bytes")
}

func (e *encoder) carriedPacket(tables *dialect) *Error {
	id := e.fields[e.next-1]
	if id.Name != "NID_STMPACKET" {
		return nil
	}
	nodes, _ := tables.nodesOf(PacketID(id.Value))
	start := e.offset - 8
	if err := e.walk(nodes[1:]); err != nil {
		return err
	}
	return e.fillIn(e.packetLength, e.offset-start, "bits")
}

// JuridicalRecord writes a record around bytes that it does not look into, so they may be
// damaged: a telegram (record 6), a loop or radio message (5, 7 to 10) or proprietary data (255).
// header is the record's own variables as [Format.Encode] takes them: the common header and,
// for a radio message, NID_C and NID_RBC or NID_RIU. Of a telegram of 104 or 27 bytes it
// records the 830 or 210 user bits.
func JuridicalRecord(header []Field, payload []byte) ([]byte, error) {
	l := Juridical.language()
	e := encoder{fields: header, data: make([]byte, 0, len(header)+len(payload)+8)}
	if err := e.wrap(l, payload); err != nil {
		return nil, err
	}
	return e.data, nil
}

func (e *encoder) wrap(l *language, payload []byte) *Error {
	if err := e.walk(l.header); err != nil {
		return err
	}
	m := &l.records.byID[e.fields[0].Value]
	if m.carries == noCargo || m.carries == stmPacket {
		return errorAt("NID_MESSAGE", 0, "record %d carries no telegram or message", e.fields[0].Value)
	}
	if err := e.walk(m.nodes); err != nil {
		return err
	}
	if e.next < len(e.fields) {
		return e.unexpected("", "the end of the record's own variables")
	}
	bits := 8 * len(payload)
	if m.carries == receivedTelegram && len(payload) <= bytesFor(longTelegram) {
		bits = userBits(len(payload))
	}
	for at := 0; at < bits; at += 64 {
		width := min(bits-at, 64)
		e.put(width, getBits(payload, at, width))
	}
	return e.fillIn(e.messageLength, len(e.data), "bytes")
}
