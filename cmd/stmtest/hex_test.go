package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/reports"
)

var pastes = []string{
	"0AB0FF", "0ab0Ff", " 0a b0\tff\r\n", "0a:b0:ff", "0x0AB0FF", "0X0a, 0xb0, 0xff,", "0x0a0xb00xff", "0ab\n0ff", "0a\u00a0b0ff",
}

func TestParseHex(t *testing.T) {
	for _, text := range pastes {
		got, err := parseHex(text)
		require.NoError(t, err, text)
		assert.Equal(t, []byte{0x0A, 0xB0, 0xFF}, got, text)
	}
	for text, want := range map[string]string{
		"":          "there is no hex",
		" 0x\n":     "there is no hex",
		"0ab":       "3 digits are not whole bytes",
		"0x1 0x2":   "line 1, column 5: the byte before this has only one digit",
		"1:2":       "line 1, column 2: the byte before",
		"10x2":      "line 1, column 2: the byte before",
		"0a\nb0 fg": "line 2, column 5: 'g' is not a hex digit",
		"x0":        "'x' is not a hex digit",
		"\x1b[2J":   `'\x1b' is not a hex digit`,
	} {
		_, err := parseHex(text)
		assert.ErrorContains(t, err, want, "%q", text)
	}
}

func TestReadInput(t *testing.T) {
	for _, input := range []string{"0a", "\xEF\xBB\xBF0a", "\xFF\xFE0\x00a\x00"} {
		got, err := readInput(strings.NewReader(input))
		require.NoError(t, err)
		assert.Equal(t, "0a", got)
	}
	_, err := readInput(strings.NewReader(strings.Repeat("0", maxInput+1)))
	assert.ErrorContains(t, err, "more than 4 MiB")
}

func FuzzParseHex(f *testing.F) {
	for _, text := range pastes {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		data, err := parseHex(text)
		if err != nil {
			require.Equal(t, reports.Printable(err.Error()), err.Error())
			return
		}
		bare := strings.NewReplacer("0X", "", ":", "", ",", "").Replace(strings.ToUpper(text))
		require.Equal(t, strings.Join(strings.Fields(bare), ""), fmt.Sprintf("%X", data), "no digit is lost or made up")
	})
}

func FuzzParseFields(f *testing.F) {
	f.Add(`{"size": "short", "fields": [{"name": "NID_STM", "value": 20}]}`)
	f.Add("{\n\"fields\": [3]}")
	f.Fuzz(func(t *testing.T, text string) {
		fields, _, err := parseFields(text)
		require.Equal(t, err == nil, len(fields) > 0)
	})
}
