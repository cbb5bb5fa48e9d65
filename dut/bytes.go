package dut

import (
	"encoding/hex"
	"fmt"
)

// Bytes is encoded data. As text it is hexadecimal.
type Bytes []byte

// MarshalText gives two hexadecimal digits a byte.
func (b Bytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

// UnmarshalText reads hexadecimal digits in either case.
func (b *Bytes) UnmarshalText(text []byte) error {
	data, err := hex.AppendDecode(nil, text)
	if err != nil {
		return fmt.Errorf("not hexadecimal bytes: %w", err)
	}
	*b = data
	return nil
}
