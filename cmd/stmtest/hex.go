package main

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/stmtest/stmtest/internal/base/text"
)

// maxInput is several times the JSON of the longest message.
const maxInput = 4 * text.MiB

// readInput returns standard input, which Windows tools may write as UTF-16 or with a byte order mark.
func readInput(stdin io.Reader) (string, error) {
	data, err := text.ReadAll(stdin, maxInput)
	if errors.Is(err, text.ErrTooLarge) {
		return "", fmt.Errorf("standard input has more than %d MiB; give one message", maxInput/text.MiB)
	}
	if err != nil {
		return "", fmt.Errorf("cannot read standard input: %w", err)
	}
	decoded, err := text.Decode(data)
	if err != nil {
		return "", fmt.Errorf("standard input, %w", err)
	}
	return decoded, nil
}

// argumentsOrInput returns the arguments as one text, or standard input if they are none or "-".
func argumentsOrInput(args []string, stdin io.Reader) (string, error) {
	if len(args) == 0 || len(args) == 1 && args[0] == "-" {
		return readInput(stdin)
	}
	return strings.Join(args, " "), nil
}

// parseHex reads hex as people paste it. White space may fall anywhere, since
// lines get wrapped. A colon, comma or 0x may not fall inside a byte: "0x1 0x2" is not 12.
func parseHex(text string) ([]byte, error) {
	var digits []byte
	line, column := 1, 0
	for i, r := range text {
		column++
		isPrefix := strings.HasPrefix(text[i:], "0x") || strings.HasPrefix(text[i:], "0X")
		switch {
		case r == '\n':
			line, column = line+1, 0
		case unicode.IsSpace(r), (r == 'x' || r == 'X') && i > 0 && text[i-1] == '0':
		case isPrefix, r == ':', r == ',':
			if len(digits)%2 == 1 {
				return nil, fmt.Errorf("hex, line %d, column %d: the byte before this has only one digit", line, column)
			}
		case unicode.Is(unicode.ASCII_Hex_Digit, r):
			digits = append(digits, byte(r))
		default:
			return nil, fmt.Errorf("hex, line %d, column %d: %+q is not a hex digit", line, column, r)
		}
	}
	if len(digits) == 0 {
		return nil, errors.New("there is no hex; give it as an argument or on standard input")
	}
	if len(digits)%2 == 1 {
		return nil, fmt.Errorf("hex: %d digits are not whole bytes; one is missing or too many", len(digits))
	}
	return hex.AppendDecode(nil, digits)
}
