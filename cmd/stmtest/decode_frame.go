package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

const maxSAP = 62 // SUBSET-057 5.1.3.4

func decodeFrameCommand() *cobra.Command {
	var cmd *cobra.Command
	var from, to, sap uint8
	var sequence uint32
	cmd = decodeKind("frame", "A PROFIBUS payload of the safety layers (SUBSET-057, -056)", func(data []byte) (decoded, error) {
		f := dut.Frame{From: dut.Address(from), To: dut.Address(to), SAP: dut.SAP(sap), Data: data}
		if cmd.Flags().Changed("seq") {
			return readFrame(f, &sequence)
		}
		return readFrame(f, nil)
	})
	flags := cmd.Flags()
	flags.Uint8Var(&from, "from", 0, "the sender's address (required)")
	flags.Uint8Var(&to, "to", 0, "the receiver's address, 127 for a multicast (required)")
	flags.Uint8Var(&sap, "sap", 0, "the service access point (required)")
	flags.Uint32Var(&sequence, "seq", 0, "the whole 32-bit sequence number, which the CRC covers")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		switch {
		case !flags.Changed("from") || !flags.Changed("to") || !flags.Changed("sap"):
			return errors.New("decode frame needs --from, --to and --sap, which the CRC covers")
		case dut.Address(from) >= dut.MulticastAddress:
			return fmt.Errorf("--from is %d, but a sender's address is 0 to 126", from)
		case dut.Address(to) > dut.MulticastAddress:
			return fmt.Errorf("--to is %d, but a receiver's address is 0 to 127", to)
		case sap > maxSAP:
			return fmt.Errorf("--sap is %d, but a service access point is 0 to %d", sap, maxSAP)
		}
		return nil
	}
	return cmd
}

// shownFrame is a decoded frame.
type shownFrame struct {
	fieldList
	CRCOK *bool  `json:"crc_ok,omitempty"`
	App   string `json:"app_hex,omitempty"`
	Note  string `json:"note,omitempty"`
}

// readFrame decodes a frame, whose sequence number may be unknown.
func readFrame(f dut.Frame, sequence *uint32) (decoded, error) {
	var t frame.Telegram
	fields, err := t.Describe(f)
	shown := shownFrame{fieldList: fieldList{Fields: make([]shownField, len(fields))}}
	for i, field := range fields {
		shown.Fields[i] = shownField{Name: field.Name, Value: field.Value, Offset: field.Offset, Width: field.Width, Meaning: field.Meaning}
	}
	multicast := frame.IsMulticast(f)
	switch {
	case err != nil:
		shown.Error = err.Error()
	case multicast && t.Command == frame.MulticastData, !multicast && t.Command == frame.Data:
		shown.App = fmt.Sprintf("%X", t.Body)
	}
	if sequence == nil && (multicast || t.Command.Opens()) {
		sequence = &t.Sequence
	}
	switch {
	case t.Level == dut.SL0:
	case sequence == nil:
		shown.Note = "the CRC is not checked: it covers the whole sequence number, which --seq gives"
	default:
		ok := frame.Verify(f, t.Level, *sequence)
		shown.CRCOK = &ok
	}
	if err == nil && !multicast && sequence != nil && uint8(*sequence) != f.Data[0] {
		shown.Note = fmt.Sprintf("the lowest byte of --seq is %d, but the frame's is %d", uint8(*sequence), f.Data[0])
	}
	return shown, err
}

func (s shownFrame) writeTable(w io.Writer) {
	s.fieldList.writeTable(w)
	if s.CRCOK != nil {
		fmt.Fprintf(w, "crc_ok   %t\n", *s.CRCOK)
	}
	if s.App != "" {
		fmt.Fprintf(w, "app_hex  %s\n", s.App)
	}
	if s.Note != "" {
		fmt.Fprintf(w, "note     %s\n", s.Note)
	}
}
