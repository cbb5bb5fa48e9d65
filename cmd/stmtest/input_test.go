package main

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/stmtest/stmtest/internal/base/text/texttest"
)

var goEscape = regexp.MustCompile(`\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|[nt])`)

// unescape FILE puts the bytes in place of \x1b, \u00a0, \n and \t.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	text := goEscape.ReplaceAllStringFunc(ts.ReadFile(args[0]), func(escape string) string {
		bytes, err := strconv.Unquote(`"` + escape + `"`)
		ts.Check(err)
		return bytes
	})
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o600))
}

// saveas VARIANT FROM TO copies a file in another encoding.
func saveAs(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), texttest.Variants(ts.ReadFile(args[1]))[args[0]], 0o600))
}

// harmless FILE... checks for UTF-8 without control characters, and that XML is well-formed.
func harmless(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args {
		text := ts.ReadFile(name)
		if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }) {
			ts.Fatalf("%s holds a control character or invalid UTF-8", name)
		}
		for decoder := xml.NewDecoder(strings.NewReader(text)); strings.HasSuffix(name, ".xml"); {
			_, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			ts.Check(err)
		}
	}
}
