package text

import (
	"strings"
	"unicode"
)

// Plain replaces what a PDF or a word processor puts in place of spaces, dashes,
// quotes and pairs of letters, and drops invisible characters. Lines stay as they are.
func Plain(text string) string { return strings.Map(plainQuote, plainButQuotes(text)) }

var ligatures = strings.NewReplacer("ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl")

func plainButQuotes(text string) string {
	if strings.Contains(text, "\xef\xac") { // how every ligature starts
		text = ligatures.Replace(text)
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~', r == '\n', r == '\t':
			return r
		case unicode.IsSpace(r):
			return ' '
		case r >= '\u2010' && r <= '\u2015', r == '\u2212':
			return '-'
		case strings.ContainsRune("\u00AD\u200B\u200E\u200F\u2060\uFEFF", r):
			return -1
		}
		return r
	}, text)
}

func plainQuote(r rune) rune {
	switch r {
	case '‘', '’', '‚', '‛':
		return '\''
	case '“', '”', '„', '‟':
		return '"'
	}
	return r
}
