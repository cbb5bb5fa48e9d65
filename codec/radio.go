package codec

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// messageTable is a radio message as SUBSET-026 8.6 or 8.7 prints it.
type messageTable struct {
	id       uint8
	name     string
	rows     rows     // the variables that follow the header of its direction
	required []choice // the packets that must come first, in order
}

// choice is the packets of which one must stand at a place in a message.
type choice []PacketID

// radioMessage is a compiled messageTable.
type radioMessage struct {
	*messageTable
	nodes  []node // what follows T_TRAIN
	tables *dialect
}

// radioMessages is indexed by NID_MESSAGE, and nil where that is spare.
type radioMessages [256]*radioMessage

// radioLanguage is the Euroradio message of SUBSET-026 8.4.4. Towards the train
// it carries the packets of track, the dialect of balises.
func radioLanguage(track *dialect) *language {
	messages := new(radioMessages)
	id := number("NID_MESSAGE", 8).
		worded(func(id uint64) string { return messages[id].name }).
		spareIf(func(id uint64) bool { return messages[id] == nil }) // 8.4.4.1.1
	variables := make([]variable, 0, len(track.defined))
	for _, v := range track.defined {
		variables = append(variables, *v)
	}
	variables = slices.Concat(variables, radioVariables, trainVariables, []variable{id})

	toTrain := newDialect(track.packetHeader, variables)
	toTrain.layouts = track.layouts
	maps.Copy(toTrain.used, track.used)
	messages.add(toTrain, vars("M_ACK", "NID_LRBG"), trackMessages) // 8.4.4.6.1

	toTrack := newDialect(packetLength, variables) // 7.3.3.2
	toTrack.add(AnyFunction, trainPackets)
	messages.add(toTrack, vars("NID_ENGINE"), trainMessages) // 8.4.4.7.1

	return &language{
		header:   toTrain.compile(nil, vars("NID_MESSAGE"), messageLength, vars("T_TRAIN")),
		dialects: []*dialect{toTrain, toTrack},
		messages: messages,
	}
}

func (m *radioMessages) add(d *dialect, header row, tables []messageTable) {
	for i := range tables {
		t := &tables[i]
		m[t.id] = &radioMessage{messageTable: t, nodes: d.compile(nil, header, group(t.rows...)), tables: d}
	}
}

// lacks is the error of a message that does not have a required packet at an offset.
func (m *radioMessage) lacks(packet choice, offset int) *Error {
	ids := make([]string, len(packet))
	for i, id := range packet {
		ids[i] = strconv.Itoa(int(id))
	}
	return errorAt("NID_PACKET", offset, "message %d must have packet %s here", m.id, strings.Join(ids, " or "))
}

// radioBody reads what follows T_TRAIN. m is nil for a message without a table.
func (d *decoder) radioBody(m *radioMessage) *Error {
	if m == nil {
		return d.rawUpTo(d.size)
	}
	if err := d.walk(m.nodes); err != nil {
		return err
	}
	for _, packet := range m.required {
		if d.size-d.offset < 8 || !slices.Contains(packet, PacketID(getBits(d.data, d.offset, 8))) {
			return m.lacks(packet, d.offset)
		}
		if err := d.packet(m.tables); err != nil {
			return err
		}
	}
	return d.packetsUpToPadding(m.tables) // 8.4.4.4, 8.4.4.5
}

// radioBody writes what follows T_TRAIN. m is nil for a message without a table.
func (e *encoder) radioBody(m *radioMessage) *Error {
	if m == nil {
		if err := e.rest(); err != nil || e.next == len(e.fields) {
			return err
		}
		return e.unexpected(rawByte.name, "RAW_BYTE or RAW_BIT in a message that has no table")
	}
	if err := e.walk(m.nodes); err != nil {
		return err
	}
	for _, packet := range m.required {
		if !e.nextIs("NID_PACKET") || !slices.Contains(packet, PacketID(e.fields[e.next].Value)) {
			return m.lacks(packet, e.offset)
		}
		if _, err := e.packet(m.tables); err != nil {
			return err
		}
	}
	return e.remainingPackets(m.tables)
}
