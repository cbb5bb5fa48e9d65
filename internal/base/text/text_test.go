package text_test

import (
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/text"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":             "é–\n\nb",
		"with a mark":       "\xef\xbb\xbfé–\n\nb",
		"CRLF":              "é–\r\n\r\nb",
		"CR":                "é–\r\rb",
		"end of file":       "é–\n\nb\x1a",
		"Windows-1252":      "\xe9\x96\n\nb",
		"a stray byte":      "\xe9–\n\nb",
		"UTF-16LE":          "\xff\xfe\xe9\x00\x13\x20\n\x00\n\x00b\x00",
		"UTF-16BE":          "\xfe\xff\x00\xe9\x20\x13\x00\n\x00\n\x00b",
		"unmarked UTF-16LE": "\xe9\x00\x13\x20\r\x00\r\x00b\x00",
		"unmarked UTF-16BE": "\x00\xe9\x20\x13\x00\n\x00\n\x00b",
	} {
		got, err := text.Decode([]byte(data))
		require.NoError(t, err, name)
		assert.Equal(t, "é–\n\nb", got, name)
	}
	for data, want := range map[string]string{
		"\xff\xfe\n\x00b":               "line 2: the UTF-16 text ends",
		"\xff\xfe\x00\x00a\x00\x00\x00": "UTF-32",
		"a\r\xcf\xee\xe5\xe7\xe4\xe0":   "line 2: the text is neither UTF-8 nor", // Russian in Windows-1251
	} {
		_, err := text.Decode([]byte(data))
		assert.ErrorContains(t, err, want)
	}
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return len(p), nil
}

func TestReadAllStopsAtItsLimit(t *testing.T) {
	var source endless
	_, err := text.ReadAll(&source, text.MiB)
	require.EqualError(t, err, "it is larger than 1 MiB")
	assert.Equal(t, 1<<20+1, source.read)
	_, err = text.ReadAll(strings.NewReader(strings.Repeat("a", 1<<20)), text.MiB)
	assert.NoError(t, err)
}

func TestPlain(t *testing.T) {
	assert.Equal(t, "fi005 \"C-CS\" 'a' -1 é\n\tb", text.Plain("ﬁ005\u00a0“C–CS”\u202f‘a’\u2028−1\u00ad é\u200b\n\tb"))
}

func TestNearest(t *testing.T) {
	for name, want := range map[string]string{"nmae": "name", "SIDE": "sides", "dealys": "delays", "length": "length_m", "colour": "", "": "", "9": ""} {
		assert.Equal(t, want, text.Nearest(name, []string{"name", "sides", "delays", "length_m", "1"}), name)
	}
	assert.Equal(t, 3, text.Slips("kitten", "sitting"))
}

func TestDuration(t *testing.T) {
	for _, written := range []string{"1,5 s", "1.5s", "1500 ms", "1500MS", "1.500 s", "1,50 sec", "0,025 min", "1s500ms"} {
		got, err := text.Duration(written)
		require.NoError(t, err, written)
		assert.Equal(t, 1500*time.Millisecond, got, written)
	}
	for written, want := range map[string]string{
		"1,5":      "1,5 has no unit: write 1,5ms or 1,5s",
		"1,500 s":  "1,500 s is ambiguous: write 1.5 s or 1500 s",
		"2.000ms":  "2.000 ms is ambiguous: write 2 ms or 2000 ms",
		"1,234 ms": "1,234 ms is ambiguous: write 1.2340 ms or 1234 ms",
		"1,5,0 s":  `"1,5,0 s" is not a time such as 1500ms or 1.5s`,
	} {
		_, err := text.Duration(written)
		assert.EqualError(t, err, want)
	}
}

func TestYAMLValues(t *testing.T) {
	for data, want := range map[string]string{
		"a: “b: c”":     "b: c",
		`a: "b “c”"`:    "b “c”",
		"{a: 1,5 s}":    "1,5 s",
		"{a: 1,2: 3}":   "1",
		"a:\u00a0b\x1b": "b␛",
	} {
		root, err := text.YAML([]byte(data))
		require.NoError(t, err, data)
		assert.Equal(t, want, root.Content[1].Value)
	}
}

func TestYAMLLimits(t *testing.T) {
	nest := func(n int) string { return strings.Repeat("[", n) + "a" + strings.Repeat("]", n) }
	_, err := text.YAML([]byte(nest(16)))
	require.NoError(t, err)
	laughs := "- &a0 [x]\n"
	for i := range 12 {
		laughs += fmt.Sprintf("- &a%d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 9))
	}
	for data, want := range map[string]string{
		nest(17): "line 1: the values are nested more than 16 deep", nest(50_000): "nested more than 16 deep",
		"&a [*a]": "nested more than 16 deep", laughs: "more than 20000 values",
	} {
		_, err := text.YAML([]byte(data))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"))
	f.Add([]byte("a: &a {b: 1,5 s, c: *a}\r\xe9"))
	f.Fuzz(func(t *testing.T, data []byte) {
		decoded, err := text.Decode(data)
		if err != nil {
			_, err = text.YAML(data)
			require.Error(t, err)
			return
		}
		assert.True(t, utf8.ValidString(decoded))
		assert.NotContains(t, decoded, "\r")
		assert.Equal(t, strings.Count(decoded, "\n"), strings.Count(text.Plain(decoded), "\n"))
		if _, err := text.YAML(data); err != nil {
			assert.ErrorAs(t, err, new(*text.Error))
		}
	})
}
