package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/codec"
)

const fieldsShape = `{"fields": [{"name": "...", "value": 0}]}`

func encodeCommand() *cobra.Command {
	return withKinds(&cobra.Command{
		Use:   "encode",
		Short: "Print the hex of a message or telegram given as variables",
		Example: `  stmtest encode stm < fields.json
  stmtest encode balise --short < fields.json | stmtest encode shaped`,
	},
		encodeFields(codec.STM, "An FFFIS STM application message (SUBSET-058)"),
		encodeFields(codec.Balise, "The user bits of a balise telegram (SUBSET-026)"),
		encodeFields(codec.Radio, "A radio message in either direction (SUBSET-026)"),
		encodeFields(codec.Juridical, "A juridical record, with the telegram or message in it (SUBSET-027)"),
		encodeShaped(),
	)
}

// printingHex runs a kind on its arguments or standard input, and prints the bytes.
func printingHex(encode func(text string) ([]byte, error)) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		text, err := argumentsOrInput(args, cmd.InOrStdin())
		if err != nil {
			return err
		}
		data, err := encode(text)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%X\n", data)
		return err
	}
}

func encodeFields(format codec.Format, about string) *cobra.Command {
	var short bool
	cmd := &cobra.Command{
		Use:   format.String() + " < FIELDS.json",
		Short: about,
		Long: about + ".\nStandard input is " + fieldsShape + ": every variable in wire order,\n" +
			"as decode --json prints them. L_MESSAGE and L_PACKET are computed if left out.",
		DisableFlagsInUseLine: true,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return fmt.Errorf("%s takes no argument; give the fields on standard input", cmd.CommandPath())
			}
			return nil
		},
		RunE: printingHex(func(text string) ([]byte, error) {
			fields, size, err := parseFields(text)
			if err != nil {
				return nil, err
			}
			data, err := format.Encode(fields)
			if err == nil && format == codec.Balise && (short || size == shortTelegram) {
				return shorten(data)
			}
			return data, err
		}),
	}
	if format == codec.Balise {
		cmd.Flags().BoolVar(&short, "short", false, `write 210 user bits in place of 830, as "size": "short" does`)
	}
	return cmd
}

// givenFields is the part of a fieldList that encode reads.
type givenFields struct {
	Size   telegramSize
	Fields []struct {
		Name  string
		Value json.RawMessage // a missing or null value must not pass for 0
	}
}

func parseFields(text string) ([]codec.Field, telegramSize, error) {
	given, err := parseJSON[givenFields](text)
	switch {
	case err != nil:
		return nil, "", fmt.Errorf("%w; expected %s", err, fieldsShape)
	case len(given.Fields) == 0:
		return nil, "", errors.New("standard input has no fields; expected " + fieldsShape)
	case given.Size != "" && given.Size != longTelegram && given.Size != shortTelegram:
		return nil, "", fmt.Errorf("size is long or short, not %q", given.Size)
	}
	fields := make([]codec.Field, len(given.Fields))
	for i, f := range given.Fields {
		if f.Name == "" || f.Value == nil {
			return nil, "", fmt.Errorf("field %d (%q) needs a name and a value", i+1, f.Name)
		}
		value, err := strconv.ParseUint(string(f.Value), 10, 64)
		if err != nil {
			return nil, "", fmt.Errorf("field %d (%q): the value is a raw unsigned number, not %.40s", i+1, f.Name, f.Value)
		}
		fields[i] = codec.Field{Name: f.Name, Value: value}
	}
	return fields, given.Size, nil
}

// parseJSON reads one JSON value, and names the line of a mistake.
func parseJSON[T givenFields | userBits](text string) (T, error) {
	var value T
	err := json.Unmarshal([]byte(text), &value)
	lineAt := func(offset int64) int { return 1 + strings.Count(text[:max(offset-1, 0)], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return value, fmt.Errorf("JSON, line %d: %w", lineAt(syntax.Offset), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return value, fmt.Errorf("JSON, line %d: this %s does not belong here", lineAt(mismatch.Offset), mismatch.Value)
	}
	return value, err
}
