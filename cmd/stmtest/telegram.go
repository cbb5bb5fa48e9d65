package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/codec"
)

// telegramSize is one of the two formats of SUBSET-036 4.3.1.2.
type telegramSize string

const (
	longTelegram  telegramSize = "long"
	shortTelegram telegramSize = "short"

	shortBits  = 210
	shortBytes = (shortBits + 7) / 8
)

func sizeOf(user []byte) telegramSize {
	if len(user) == shortBytes {
		return shortTelegram
	}
	return longTelegram
}

// shorten cuts the user bits of a long telegram to those of a short one.
func shorten(long []byte) ([]byte, error) {
	m, err := codec.Balise.Decode(long)
	if err != nil {
		return nil, err
	}
	if m.Bits > shortBits {
		return nil, fmt.Errorf("the fields take %d bits, but a short telegram has %d", m.Bits, shortBits)
	}
	const padding = 8*shortBytes - shortBits
	long[shortBytes-1] &^= 1<<padding - 1
	return long[:shortBytes], nil
}

// userBits is a deshaped telegram.
type userBits struct {
	Size telegramSize `json:"size"`
	Hex  string       `json:"user_hex"`
}

func (u userBits) writeTable(w io.Writer) {
	fmt.Fprintf(w, "size      %s\nuser_hex  %s\n", u.Size, u.Hex)
}

func deshape(shaped []byte) (decoded, error) {
	user, err := codec.Deshape(shaped)
	if err != nil {
		return nil, err
	}
	return userBits{sizeOf(user), fmt.Sprintf("%X", user)}, nil
}

func encodeShaped() *cobra.Command {
	return &cobra.Command{
		Use:   "shaped [HEX...]",
		Short: "Shape the user bits of a balise telegram: 104 bytes, or 27 for a short one (SUBSET-036)",
		RunE: printingHex(func(text string) ([]byte, error) {
			if strings.HasPrefix(strings.TrimSpace(text), "{") { // from decode shaped --json
				user, err := parseJSON[userBits](text)
				if err != nil {
					return nil, err
				}
				text = user.Hex
			}
			user, err := parseHex(text)
			if err != nil {
				return nil, err
			}
			return codec.Shape(user)
		}),
	}
}
