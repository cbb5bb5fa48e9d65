package buslog

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/base/text"
)

type column int

const (
	timeColumn column = iota
	fromColumn
	toColumn
	sapColumn
	hexColumn
	columns
)

var columnNames = [columns]string{"time", "from", "to", "sap", "hex"}

var inSeconds = []string{"s", "sec", "seconds"}

// header says where a row has each column.
type header struct {
	line, width int
	separator   rune
	places      [columns]int
	// missing are the columns that it lacks, and flaw is why it cannot be used though it has all.
	missing []string
	flaw    string
}

// findHeader reads up to the first line that names all the columns.
func findHeader(in *bufio.Reader) (header, error) {
	const mostTitleRows = 100
	best := header{line: 1, missing: columnNames[:]}
	for number := 1; number <= mostTitleRows+1; number++ {
		line, err := in.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return best, &text.Error{Line: number, Cause: err.Error()}
		}
		if number == 1 && (strings.HasPrefix(line, "PK\x03\x04") || strings.HasPrefix(line, "\xd0\xcf\x11\xe0")) {
			return best, &text.Error{Line: 1, Cause: "this is a workbook or an archive: save the sheet as CSV"}
		}
		if number == 1 && strings.Contains(line, "\x00") {
			return best, &text.Error{Line: 1, Cause: "this is not text in UTF-8 or UTF-16: save the log as CSV"}
		}
		for _, separator := range ",;\t|" {
			switch h := readHeader(line, number, separator); {
			case len(h.missing) == 0 && h.flaw != "":
				return h, &text.Error{Line: number, Cause: h.flaw}
			case len(h.missing) == 0:
				return h, nil
			case len(h.missing) < len(best.missing):
				best = h
			}
		}
	}
	cause := "a bus log needs a header with the columns time (in seconds), from, to, sap and hex"
	if len(best.missing) < int(columns) {
		cause += ", and this one lacks " + strings.Join(best.missing, ", ")
	}
	return best, &text.Error{Line: best.line, Cause: cause}
}

func readHeader(line string, number int, separator rune) header {
	cells, _ := newCSV(strings.NewReader(line), separator).Read() // A title row may be anything.
	h := header{line: number, width: len(cells), separator: separator}
	var found [columns]bool
	for at, cell := range cells {
		name, unit := strings.ToLower(trim(strings.TrimPrefix(text.Plain(cell), "#"))), ""
		if i := strings.IndexAny(name, "([/_"); i > 0 && trim(name[:i]) == columnNames[timeColumn] {
			name, unit = columnNames[timeColumn], strings.Trim(name[i:], "([/_]) ")
		}
		c := slices.Index(columnNames[:], name)
		switch {
		case c < 0, unit != "" && !slices.Contains(inSeconds, unit):
			continue
		case found[c]:
			h.flaw = fmt.Sprintf("the columns %d and %d are both called %s: rename one", h.places[c]+1, at+1, name)
		}
		h.places[c], found[c] = at, true
	}
	for c, name := range columnNames {
		if !found[c] {
			h.missing = append(h.missing, name)
		}
	}
	return h
}
