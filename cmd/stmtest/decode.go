package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/reports"
)

func decodeCommand() *cobra.Command {
	cmd := withKinds(&cobra.Command{
		Use:   "decode",
		Short: "Show the variables of a message or telegram given in hex",
		Example: `  stmtest decode stm 87 07 01 01 28 20 00
  stmtest decode balise --json < telegram.hex`,
	},
		decodeKind("stm", "An FFFIS STM application message (SUBSET-058)", fieldsOf(codec.STM)),
		decodeKind("balise", "The user bits of a balise telegram (SUBSET-026)", fieldsOf(codec.Balise)),
		decodeKind("radio", "A radio message in either direction (SUBSET-026)", fieldsOf(codec.Radio)),
		decodeKind("record", "A juridical record, with the telegram or message in it (SUBSET-027)", fieldsOf(codec.Juridical)),
		decodeKind("shaped", "A shaped balise telegram, to its user bits (SUBSET-036)", deshape),
		decodeFrameCommand(),
	)
	cmd.PersistentFlags().Bool("json", false, "print JSON, which encode reads")
	return cmd
}

// withKinds gives a command a subcommand for each kind of message, and refuses any other.
func withKinds(cmd *cobra.Command, kinds ...*cobra.Command) *cobra.Command {
	var names []string
	for _, kind := range kinds {
		names = append(names, kind.Name())
	}
	cmd.AddCommand(kinds...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		needs := fmt.Sprintf("%s needs a kind first (%s)", cmd.Name(), strings.Join(names, ", "))
		if len(args) == 0 {
			return errors.New(needs)
		}
		return fmt.Errorf("%s, not %q", needs, args[0])
	}
	return cmd
}

// decoded is what a kind has read. With --json it is marshalled.
type decoded interface{ writeTable(w io.Writer) }

// decoder reads one kind. With an error it returns what it has read so far, or nil.
type decoder func(data []byte) (decoded, error)

// decodeKind makes the subcommand of a kind, to which a kind can add flags of its own.
func decodeKind(name, about string, decode decoder) *cobra.Command {
	return &cobra.Command{
		Use:   name + " [HEX...]",
		Short: about,
		Long:  about + ".\nWithout HEX, standard input is read. Spaces, line breaks, colons, commas and 0x are ignored.",
		RunE: func(cmd *cobra.Command, args []string) error {
			asJSON, err := cmd.Flags().GetBool("json")
			if err != nil {
				return err
			}
			text, err := argumentsOrInput(args, cmd.InOrStdin())
			if err != nil {
				return err
			}
			data, err := parseHex(text)
			if err != nil {
				return err
			}
			read, err := decode(data)
			if read == nil {
				return err
			}
			return errors.Join(writeDecoded(cmd.OutOrStdout(), read, asJSON), err)
		},
	}
}

func writeDecoded(out io.Writer, read decoded, asJSON bool) error {
	if asJSON {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(read)
	}
	w := bufio.NewWriter(out)
	read.writeTable(w)
	return w.Flush()
}

// fieldList is a decoded message.
type fieldList struct {
	Size   telegramSize `json:"size,omitempty"`
	Fields []shownField `json:"fields"`
	Error  string       `json:"error,omitempty"`
}

type shownField struct {
	Name    string `json:"name"`
	Value   uint64 `json:"value"`
	Offset  int    `json:"offset"`
	Width   int    `json:"width"`
	Meaning string `json:"meaning,omitempty"`
	Spare   bool   `json:"spare,omitempty"`
	Unknown bool   `json:"unknown,omitempty"` // it is the NID_PACKET of a packet without a table
}

func fieldsOf(format codec.Format) decoder {
	return func(data []byte) (decoded, error) {
		m, err := format.Decode(data)
		list := fieldList{Fields: make([]shownField, len(m.Fields))}
		if format == codec.Balise {
			list.Size = sizeOf(data)
		}
		if err != nil {
			list.Error = err.Error()
		}
		unknownAt := map[int]bool{}
		for _, p := range m.Packets {
			unknownAt[p.Fields[0].Offset] = p.Unknown
		}
		for i, f := range m.Fields {
			list.Fields[i] = shownField{f.Name, f.Value, f.Offset, f.Width, f.Meaning(), f.Spare(), unknownAt[f.Offset]}
		}
		return list, err
	}
}

func (l fieldList) writeTable(w io.Writer) {
	nameWidth, valueWidth := len("name"), len("value")
	for _, f := range l.Fields {
		nameWidth, valueWidth = max(nameWidth, len(f.Name)), max(valueWidth, len(fmt.Sprint(f.Value)))
	}
	fmt.Fprintf(w, " bit  width  %-*s  %*s  meaning\n", nameWidth, "name", valueWidth, "value")
	for _, f := range l.Fields {
		row := fmt.Sprintf("%4d  %5d  %-*s  %*d  %s", f.Offset, f.Width, nameWidth, f.Name, valueWidth, f.Value, f.remarks())
		fmt.Fprintln(w, reports.Printable(strings.TrimRight(row, " ")))
	}
}

func (f shownField) remarks() string {
	var remarks []string
	if f.Spare {
		remarks = append(remarks, "! spare value")
	}
	if f.Meaning != "" && f.Meaning != "spare" {
		remarks = append(remarks, f.Meaning)
	}
	if f.Unknown {
		remarks = append(remarks, "unknown packet, skipped by its L_PACKET")
	}
	return strings.Join(remarks, "; ")
}
