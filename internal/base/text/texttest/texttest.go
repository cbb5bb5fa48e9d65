// Package texttest writes a clean text again as people save and paste it.
package texttest

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
)

// Variants returns, by name, files that must read as the clean one does. Its only
// character beyond ASCII may be é.
func Variants(clean string) map[string][]byte {
	wide := func(order binary.AppendByteOrder, text string) (data []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
	with := func(pairs ...string) []byte { return []byte(strings.NewReplacer(pairs...).Replace(clean)) }
	return map[string][]byte{
		"BOM":               []byte("\uFEFF" + clean),
		"UTF-16LE":          wide(binary.LittleEndian, "\uFEFF"+string(with("\n", "\r\n"))),
		"UTF-16BE":          wide(binary.BigEndian, "\uFEFF"+clean),
		"unmarked UTF-16LE": wide(binary.LittleEndian, clean),
		"unmarked UTF-16BE": wide(binary.BigEndian, clean),
		"Windows-1252":      with("é", "\xe9", "-", "\x96", `"`, "\x94", " ", "\xa0"),
		"CRLF":              with("\n", "\r\n"),
		"CR":                with("\n", "\r"),
		"tabs":              with("  ", "\t"),
		"no-break spaces":   with(" ", "\u00a0"),
		"PDF":               with("-", "–", `"`, "”", "'", "’", "fi", "ﬁ"),
	}
}
