// Package text reads input as people save, paste and type it: in any common
// encoding, with typographic characters, and with slips of spelling.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MiB is the unit of size limits.
const MiB = 1 << 20

// MaxFile is the size limit of a profile, a feature, and a document's YAML files.
const MaxFile = 1 * MiB

// ErrTooLarge is wrapped by the error for input past its size limit.
var ErrTooLarge = errors.New("it is larger than")

// Error is a cause with its line. Line 0 stands for the whole file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Locate splits an error into its line, which is 0 if it has none, and its cause.
func Locate(err error) (line int, cause string) {
	if located, ok := errors.AsType[*Error](err); ok {
		return located.Line, located.Cause
	}
	return 0, err.Error()
}

// ReadAll reads at most limit bytes, a whole number of MiB, and stops at once if there are more.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("%w %d MiB", ErrTooLarge, limit/MiB)
	}
	return data, err
}

const (
	byteOrderMark = "\uFEFF"
	dosEndOfFile  = "\x1a"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode turns UTF-8, UTF-16 or Windows-1252, with or without a byte order mark,
// into valid UTF-8 whose lines end in LF. Each line keeps its number.
func Decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")) {
		return "", &Error{1, "the text is in UTF-32: save it as UTF-8"}
	}
	if order, wide := utf16Order(data); wide {
		decoded, err := unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data)
		if err != nil || len(data)%2 == 1 {
			return "", &Error{bytes.Count(decoded, []byte("\n")) + 1, "the UTF-16 text ends in half a character: save it again as UTF-8"}
		}
		data = decoded
	}
	text := string(data)
	if !utf8.ValidString(text) {
		if line := otherCodePage(text); line > 0 {
			return "", &Error{line, "the text is neither UTF-8 nor, by the look of it, Windows-1252: save it as UTF-8"}
		}
		text = fromWindows1252(text)
	}
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	return strings.TrimSuffix(strings.TrimLeft(text, byteOrderMark), dosEndOfFile), nil
}

// utf16Order knows UTF-16 by its mark, or by the zero halves of mostly Latin text.
func utf16Order(data []byte) (order unicode.Endianness, wide bool) {
	var zeros [2]int
	for i, b := range data[:min(len(data), 1024)] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch enough := min(len(data), 1024) / 4; {
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte("\xfe\xff")):
		return unicode.BigEndian, true
	case zeros[1] > zeros[0]+enough:
		return unicode.LittleEndian, true
	default:
		return unicode.BigEndian, zeros[0] > zeros[1]+enough
	}
}

// fromWindows1252 converts a text that is not valid UTF-8. One that is mostly
// UTF-8 keeps those characters, and only its stray bytes are converted.
func fromWindows1252(text string) string {
	whole, stray := 0, 0
	for i, r := range text {
		if isStray(text[i:]) {
			stray++
		} else if r >= utf8.RuneSelf {
			whole++
		}
	}
	mostlyUTF8 := whole >= stray || strings.HasPrefix(text, byteOrderMark)
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if !mostlyUTF8 || isStray(text) {
			r, size = charmap.Windows1252.DecodeByte(text[0]), 1
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}

// otherCodePage returns the line of a word that no Western language has, with five
// or more accented letters or signs in a row, or 0. Umlauts and repeats do not count.
func otherCodePage(text string) int {
	const longest, umlauts = 4, "\xc4\xd6\xdc\xe4\xf6\xfc\xdf"
	start := 0
	for end := range len(text) + 1 {
		if end < len(text) && text[end] >= utf8.RuneSelf && text[end] != '\xa0' {
			continue
		}
		word, count := text[start:end], 0
		for i := range len(word) {
			if word[i] > '\xa0' && strings.IndexByte(umlauts, word[i]) < 0 && (i == 0 || word[i] != word[i-1]) {
				count++
			}
		}
		if count > longest && !utf8.ValidString(word) {
			return strings.Count(lineEnds.Replace(text[:start]), "\n") + 1
		}
		start = end + 1
	}
	return 0
}

func isStray(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return r == utf8.RuneError && size == 1
}
