package timeline

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
	"github.com/stmtest/stmtest/internal/trace"
)

var functions = map[dut.SAP]string{
	dut.SAPControl: "control", dut.SAPBIU: "BIU", dut.SAPTIU: "TIU", dut.SAPJD: "JD", dut.SAPOdometer: "odometer",
	dut.SAPReferenceTime: "clock", dut.SAPDMI1: "DMI 1", dut.SAPDMI2: "DMI 2", dut.SAPDMI3: "DMI 3", dut.SAPDMI4: "DMI 4",
}

// route names a sender, a receiver and the on-board's function.
func route(from, to dut.Address, sap dut.SAP) string {
	receiver, function := strconv.Itoa(int(to)), functions[sap]
	if to == dut.MulticastAddress {
		receiver = "all"
	}
	if function == "" {
		function = "SAP " + strconv.Itoa(int(sap))
	}
	return strconv.Itoa(int(from)) + " > " + receiver + " " + function
}

func linkRoute(link dut.Link, fromSTM bool) string {
	if fromSTM {
		return route(link.STM, link.Onboard, link.SAP)
	}
	return route(link.Onboard, link.STM, link.SAP)
}

// framing are the variables that only give a message its shape.
var framing = []string{"L_MESSAGE", "NID_PACKET", "L_PACKET"}

// appendFields writes NAME=value (meaning), and a run of characters as one text.
func appendFields(out []byte, fields []codec.Field) []byte {
	for i := 0; i < len(fields); i++ {
		f := &fields[i]
		if slices.Contains(framing, f.Name) {
			continue
		}
		out = append(append(append(out, ' '), f.Name...), '=')
		if raw := f.Name == "RAW_BYTE" || f.Name == "M_DATA"; f.Width == 8 && (raw || strings.HasPrefix(f.Name, "X_") || f.Name == "DRIVER_ID") {
			run := []byte{byte(f.Value)}
			for ; i+1 < len(fields) && fields[i+1].Name == f.Name; i++ {
				run = append(run, byte(fields[i+1].Value))
			}
			if raw {
				out = fmt.Appendf(out, "%Xh", run)
			} else {
				out = strconv.AppendQuote(out, string(run))
			}
			continue
		}
		if f.Width < 64 {
			out = strconv.AppendInt(out, f.Signed(), 10)
		} else {
			out = strconv.AppendUint(out, f.Value, 10)
		}
		if f.Spare() {
			out = append(out, " (spare)"...)
		} else if meaning := f.Meaning(); meaning != "" {
			out = append(append(append(out, " ("...), meaning...), ')')
		}
	}
	return out
}

// packetLines gives a line for each packet, each after a lead.
func packetLines(lead string, packets []codec.Packet) (lines []string) {
	var out []byte
	for _, p := range packets {
		title := "unknown"
		if !p.Unknown {
			title = p.Fields[0].Meaning()
		}
		out = strconv.AppendInt(append(out[:0], lead...), int64(p.ID), 10)
		out = appendFields(append(append(append(out, ' '), title...), ':'), p.Fields)
		lines = append(lines, strings.TrimSuffix(string(out), ":"))
	}
	return lines
}

func undecoded(data []byte, err error) string {
	return fmt.Sprintf("cannot be decoded: %v: %X", err, data)
}

func messageLines(data []byte, m codec.Message, err error) []string {
	lead := "STM-"
	if id, has := m.Get("NID_STM"); has {
		lead = "[" + strconv.FormatUint(id, 10) + "] STM-"
	}
	lines := packetLines(lead, m.Packets)
	if err != nil {
		lines = append(lines, undecoded(data, err))
	}
	return lines
}

// encodedLines gives a telegram, a radio message or a record: its own variables, then its packets.
func encodedLines(format codec.Format, data []byte) []string {
	m, err := format.Decode(data)
	own := m.Fields
	if len(m.Packets) > 0 {
		own = own[:slices.IndexFunc(own, func(f codec.Field) bool { return f.Offset == m.Packets[0].Fields[0].Offset })]
	}
	lines := append([]string{string(appendFields([]byte(format.String()+":"), own))}, packetLines("packet ", m.Packets)...)
	if err != nil {
		lines = append(lines, undecoded(data, err))
	}
	return lines
}

// recordTitle is a record in short.
func recordTitle(data []byte) string {
	m, err := codec.Juridical.Decode(data)
	if err != nil || len(m.Fields) == 0 {
		return "record " + undecoded(data, err)
	}
	return fmt.Sprintf("record %d %s", m.Fields[0].Value, m.Fields[0].Meaning())
}

// plainLine gives any other event by the members that a trace has for it.
func plainLine(event dut.Event) string {
	line := strings.ReplaceAll(event.Kind(), "_", " ") + ":"
	var object bytes.Buffer
	encoder := json.NewEncoder(&object)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(event); err != nil {
		return line + " " + err.Error()
	}
	members := json.NewDecoder(&object)
	if _, err := members.Token(); err != nil || !members.More() {
		return line + " none"
	}
	for members.More() {
		var value json.RawMessage
		name, err := members.Token()
		if err != nil || members.Decode(&value) != nil {
			break
		}
		line += fmt.Sprintf(" %s=%s", name, value)
	}
	return line
}

// linkWords gives an event of the safety layers, and its connection.
func linkWords(event dut.Event) (link dut.Link, words string, is bool) {
	switch e := event.(type) {
	case dut.Connect:
		return e.Link, fmt.Sprintf("connect request, SL %d", e.Safety), true
	case dut.Connected:
		return e.Link, "connected", true
	case dut.Disconnect:
		return e.Link, disconnection(e.Final), true
	case trace.Idle:
		return e.Link, "idle, or data in its place", true
	case trace.LinkFault:
		return e.Link, "LINK FAULT " + e.Cause, true
	}
	return link, "", false
}

func disconnection(final bool) string {
	if final {
		return "final disconnect"
	}
	return "disconnect"
}

// telegramWords gives what the safety layers put in a frame.
func telegramWords(t *frame.Telegram) string {
	words := t.Command.String() + ", SL " + strconv.Itoa(int(t.Level))
	switch t.Command {
	case frame.ConnectRequest, frame.ConnectConfirm:
		words += fmt.Sprintf(", idle time-out %d ms", t.IdleTimeoutMillis)
	case frame.Disconnect:
		words = fmt.Sprintf("%s, SL %d: %v", disconnection(t.NewSetup == 0), t.Level, t.Reason)
		if said := bytes.TrimRight(t.Body, " \x00"); len(said) > 0 {
			words += fmt.Sprintf(" %q", said)
		}
	case frame.Sync, frame.Data, frame.MulticastData, frame.ReadyToRun, frame.Run:
		words += ", time " + strconv.FormatUint(uint64(t.Time), 10) + " ms"
	}
	return words
}

func frameLine(f dut.Frame) string {
	var t frame.Telegram
	if t.Parse(f) != nil {
		return "frame " + hex.EncodeToString(f.Data)
	}
	return "frame " + hex.EncodeToString(f.Data) + ": " + telegramWords(&t)
}
