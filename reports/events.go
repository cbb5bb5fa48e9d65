package reports

import (
	"bytes"
	"cmp"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
)

// eventTable holds what the diagrams of a page share. Scenarios repeat each
// other, so each event, content and field is decoded and written once.
type eventTable struct {
	Events   []event
	Contents []content
	Fields   []field

	events   map[string]int
	contents map[payload]int
	// fresh holds the payloads that have a place, and that nobody has taken to describe.
	fresh []payload

	fields map[field]int32
	// variables saves putting a decoded field into words again. Its keys have no offset.
	variables map[codec.Field]int32
}

// event is a trace's entry without its time.
type event struct {
	Way     trace.Way   `json:"w"`
	Kind    string      `json:"k"`
	STM     dut.Address `json:"a,omitempty"`
	SAP     dut.SAP     `json:"s,omitempty"`
	Content int         `json:"c"`
}

// payload is what an event holds: bytes that codec can decode, or else its JSON object.
type payload struct {
	kind, data string
	encoded    bool
}

// content is an arrow's label, and what it opens to.
type content struct {
	Label  string  `json:"l"`
	Hex    string  `json:"h,omitempty"`
	Fields []int32 `json:"f,omitempty"`
}

// field is a name, a value and its meaning.
type field [3]string

func newEventTable() *eventTable {
	return &eventTable{events: map[string]int{}, contents: map[payload]int{}, fields: map[field]int32{}, variables: map[codec.Field]int32{}}
}

// write puts the table in the page. JSON escapes whatever could end its element.
func (t *eventTable) write(w io.Writer) error {
	return cmp.Or(
		writeList(w, `<script type="application/json" id="events">{"events":[`, t.Events, "],"),
		writeList(w, `"contents":[`, t.Contents, "],"),
		writeList(w, `"fields":[`, t.Fields, "]}</script>"),
	)
}

// writeList takes a few items at a time, since a large run has many.
func writeList[T any](w io.Writer, before string, items []T, after string) error {
	const together = 500
	for chunk := range slices.Chunk(items, together) {
		list, err := json.Marshal(chunk)
		if err == nil {
			_, err = fmt.Fprintf(w, "%s%s", before, list[1:len(list)-1])
		}
		if err != nil {
			return err
		}
		before = ","
	}
	if len(items) == 0 {
		after = before + after
	}
	_, err := io.WriteString(w, after)
	return err
}

// place returns the index of an entry, given as its line after the time.
func (t *eventTable) place(entry []byte) (int, error) {
	if i, known := t.events[string(entry)]; known {
		return i, nil
	}
	var line struct {
		Way   trace.Way
		Kind  string
		Event *struct {
			dut.Link
			Hex dut.Bytes
		}
	}
	object := append([]byte{'{'}, entry...)
	if json.Unmarshal(object, &line) != nil || line.Event == nil {
		return 0, errNoEntry
	}
	if line.Way != trace.In && line.Way != trace.Out && line.Way != trace.Note {
		return 0, fmt.Errorf("unknown way %q", line.Way)
	}
	_, decodable := formats[line.Kind]
	held := payload{line.Kind, string(line.Event.Hex), decodable && len(line.Event.Hex) > 0}
	if !held.encoded {
		var raw struct{ Event json.RawMessage }
		_ = json.Unmarshal(object, &raw) // It has just been read.
		held.data = string(raw.Event)
	}
	at, known := t.contents[held]
	if !known {
		at = len(t.contents)
		t.contents[held], t.fresh = at, append(t.fresh, held)
	}
	t.events[string(entry)] = len(t.Events)
	t.Events = append(t.Events, event{line.Way, Printable(line.Kind), line.Event.STM, line.Event.SAP, at})
	return len(t.Events) - 1, nil
}

// describe adds the content of each payload, in the order in which they were
// placed. It shares nothing with place, so the two can run side by side.
func (t *eventTable) describe(payloads []payload) {
	for _, p := range payloads {
		if p.encoded {
			t.Contents = append(t.Contents, t.decoded(formats[p.kind], []byte(p.data)))
		} else {
			t.Contents = append(t.Contents, t.plain(p.kind, []byte(p.data)))
		}
	}
}

// formats gives the format of each kind of event that codec can decode.
var formats = map[string]codec.Format{
	dut.Message{}.Kind(): codec.STM, dut.Balise{}.Kind(): codec.Balise, dut.Radio{}.Kind(): codec.Radio,
	dut.Record{}.Kind(): codec.Juridical,
}

// field returns the index of a field.
func (t *eventTable) field(name, value, meaning string) int32 {
	f := field{Printable(name), Printable(value), Printable(meaning)}
	i, known := t.fields[f]
	if !known {
		i = int32(len(t.Fields))
		t.fields[f], t.Fields = i, append(t.Fields, f)
	}
	return i
}

// variable returns the index of a decoded field.
func (t *eventTable) variable(f codec.Field) int32 {
	f.Offset = 0
	if i, known := t.variables[f]; known {
		return i
	}
	meaning := f.Meaning()
	if f.Spare() {
		meaning = cmp.Or(meaning, "spare")
	}
	value := strconv.FormatUint(f.Value, 10)
	if f.Width < 64 { // NID_RADIO does not fit a signed number
		value = strconv.FormatInt(f.Signed(), 10)
	}
	t.variables[f] = t.field(f.Name, value, meaning)
	return t.variables[f]
}

// decoded describes a message or a telegram, as far as it can be decoded.
func (t *eventTable) decoded(format codec.Format, data []byte) content {
	message, err := format.Decode(data)
	c := content{Hex: hex.EncodeToString(data), Fields: make([]int32, len(message.Fields))}
	for i, f := range message.Fields {
		c.Fields[i] = t.variable(f)
	}
	names := messageNames(format, message.Fields)
	for _, packet := range message.Packets {
		if name := packetName(format, packet, len(message.Packets) <= 2 && format != codec.Juridical); name != "" {
			names = append(names, name)
		}
	}
	if err != nil {
		names = append(names, "cannot be decoded")
		c.Fields = append(c.Fields, t.field("error", "", err.Error()))
	}
	c.Label = Printable(cmp.Or(strings.Join(names, ", "), "no packets"))
	return c
}

// messageNames names a radio message or a record, and what a record has to tell.
func messageNames(format codec.Format, fields []codec.Field) []string {
	if len(fields) == 0 || fields[0].Name != "NID_MESSAGE" {
		return nil
	}
	id := fields[0]
	if format == codec.Radio {
		return []string{fmt.Sprintf("message %d %s", id.Value, id.Meaning())}
	}
	const generalMessage = 1 // SUBSET-027 4.2.4.1
	names := []string{fmt.Sprintf("record %d %s", id.Value, id.Meaning())}
	for _, f := range fields[1:] {
		switch f.Name {
		case "NID_MESSAGE":
			names = append(names, fmt.Sprint("message ", f.Value))
		case "NID_STMPACKET":
			names = append(names, fmt.Sprint("STM-", f.Value))
		case "M_BRAKE_COMMAND_STATE", "M_DRIVERACTIONS", "M_ERROR", "M_SDMTYPE", "M_SDMSUPSTAT":
			names = append(names, f.Meaning())
		case "M_LEVEL", "M_MODE":
			if id.Value == generalMessage {
				names = append(names, f.Meaning())
			}
		default:
			if f.Meaning() == "on" { // a bit of a set
				names = append(names, f.Name)
			}
		}
	}
	return names
}

// packetName gives a packet's number, with the state that it reports or orders
// or, if there is room, with its title.
func packetName(format codec.Format, packet codec.Packet, room bool) string {
	const endOfInformation = 255 // SUBSET-026 7.4.2
	name := "STM-" + strconv.Itoa(int(packet.ID))
	if format != codec.STM {
		if packet.ID == endOfInformation {
			return ""
		}
		name = "packet " + strconv.Itoa(int(packet.ID))
	}
	for _, f := range packet.Fields {
		switch f.Name {
		case "NID_STMSTATE":
			return name + " state " + f.Meaning()
		case "NID_STMSTATEORDER":
			return name + " order " + f.Meaning()
		}
	}
	if !packet.Unknown && room {
		name += " " + packet.Fields[0].Meaning() // which, for radio, depends on the direction
	}
	return name
}

// plain describes any other event by the keys of its JSON object, in their order.
func (t *eventTable) plain(kind string, object []byte) content {
	var c content
	var words []string
	decoder := json.NewDecoder(bytes.NewReader(object))
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		var key json.Token
		var raw json.RawMessage
		if key, err = decoder.Token(); err != nil || decoder.Decode(&raw) != nil {
			break
		}
		name, value := fmt.Sprint(key), string(raw)
		if raw[0] == '"' {
			err = json.Unmarshal(raw, &value)
		} else {
			value = unescaped.Replace(value)
		}
		c.Fields = append(c.Fields, t.field(name, value, ""))
		if word := inLabel(name, value); word != "" {
			words = append(words, word)
		}
	}
	c.Label = Printable(strings.Join(words, ", "))
	switch {
	case kind == trace.Mark{}.Kind():
	case c.Label == "" && len(c.Fields) > 0:
		c.Label = Printable(spaced(kind))
	default:
		c.Label = Printable(spaced(kind)) + ": " + cmp.Or(c.Label, "none")
	}
	return c
}

// unescaped shows as they are the characters that encoding/json escapes for HTML.
var unescaped = strings.NewReplacer(`\\`, `\\`, `\u003c`, "<", `\u003e`, ">", `\u0026`, "&")

// inLabel says how a key and its value read on an arrow.
func inLabel(name, value string) string {
	switch {
	case name == "on" && value == "false":
		return "off"
	case name == "yes" && value == "false":
		return "answered no"
	case name == "final" && value == "false":
		return "not final"
	case name == "stm" || name == "onboard" || name == "sap" || name == "hex" || value == "false":
		return ""
	case name == "override" || name == "braking":
		return name + " symbol"
	case name == "monitoring":
		var shown dut.Monitoring
		if json.Unmarshal([]byte(value), &shown) != nil {
			return name
		}
		return fmt.Sprintf("%s monitoring, %s status", shown.Kind, shown.Status)
	case name == "name" || name == "cause":
		return value
	case name == "action" || name == "event":
		return spaced(value)
	case strings.HasPrefix(value, "["):
		var items []struct{ Kind string }
		words := spaced(name)
		if json.Unmarshal([]byte(value), &items) == nil {
			for _, item := range items {
				words = strings.TrimSpace(words + " " + spaced(item.Kind))
			}
		}
		return words
	case value == "true" || strings.HasPrefix(value, "{"):
		return spaced(name)
	}
	if number, err := strconv.ParseFloat(value, 64); err == nil && strings.Contains(value, ".") {
		value = strconv.FormatFloat(number, 'f', 2, 64)
	}
	for _, unit := range [][2]string{{"_m", "m"}, {"_mps", "m/s"}, {"_mps2", "m/s²"}} {
		if strings.HasSuffix(name, unit[0]) {
			return value + " " + unit[1]
		}
	}
	return spaced(name) + " " + value
}

func spaced(name string) string { return strings.ReplaceAll(name, "_", " ") }
