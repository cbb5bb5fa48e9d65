// Package buslog reads a log of PROFIBUS frames: CSV with the columns time, from, to, sap and
// hex, as analysers and spreadsheets save it. It holds one row at a time.
package buslog

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/text"
)

// Row is one frame of a log.
type Row struct {
	At time.Duration
	dut.Frame
}

// Read gives each row to visit. Its errors begin with name and the line.
func Read(r io.Reader, name string, visit func(Row)) error {
	source := &rationed{Reader: text.Stream(r)}
	in := bufio.NewReaderSize(source, 64<<10)
	head, err := findHeader(in)
	if err == nil {
		err = (&table{header: head}).read(in, source, visit)
	}
	if err == nil {
		return nil
	}
	if line, cause := text.Locate(err); line > 0 {
		return fmt.Errorf("%s:%d: %s", name, line, cause)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// rationed bounds the memory that one damaged row can take.
type rationed struct {
	io.Reader
	taken int
}

var errEndless = errors.New("the row does not end within 1 MiB: a closing quote is missing, or this is no bus log")

func (r *rationed) Read(p []byte) (int, error) {
	if r.taken > text.MiB {
		return 0, errEndless
	}
	n, err := r.Reader.Read(p)
	r.taken += n
	return n, err
}

// table is the rows below a header.
type table struct {
	header
	clock clock
}

func (t *table) read(in io.Reader, source *rationed, visit func(Row)) error {
	rows := newCSV(in, t.separator)
	rows.LazyQuotes = false // A quote that is never closed would swallow rows in silence.
	for line, frames := t.line, 0; ; {
		source.taken = 0
		cells, err := rows.Read()
		switch parse, malformed := errors.AsType[*csv.ParseError](err); {
		case errors.Is(err, io.EOF) && frames == 0:
			return &text.Error{Line: t.line, Cause: "no frame follows the header"}
		case errors.Is(err, io.EOF):
			return nil
		case malformed:
			return &text.Error{Line: t.line + parse.StartLine, Cause: "a quote is out of place or never closed: save the log again as CSV"}
		case err != nil:
			return &text.Error{Line: line + 1, Cause: err.Error()}
		}
		line, _ = rows.FieldPos(0)
		line += t.line
		if t.holdsNoFrame(cells) {
			continue
		}
		row, err := t.parse(cells)
		if err != nil {
			return &text.Error{Line: line, Cause: err.Error()}
		}
		frames++
		visit(row)
	}
}

func newCSV(in io.Reader, separator rune) *csv.Reader {
	rows := csv.NewReader(in)
	rows.Comma, rows.FieldsPerRecord, rows.ReuseRecord = separator, -1, true
	rows.LazyQuotes, rows.TrimLeadingSpace = true, separator != '\t'
	return rows
}

func filled(cell string) bool { return trim(cell) != "" }

// holdsNoFrame knows an empty row, a comment, a row of units, and the header again, as where logs were joined.
func (t *table) holdsNoFrame(cells []string) bool {
	if !slices.ContainsFunc(cells, filled) || strings.HasPrefix(cells[0], "# ") {
		return true
	}
	if at := t.places[timeColumn]; t.clock.lastCell == "" && at < len(cells) && slices.Contains(inSeconds, strings.Trim(cells[at], "([ ])")) {
		return true
	}
	at := t.places[hexColumn]
	return at < len(cells) && strings.EqualFold(trim(cells[at]), columnNames[hexColumn])
}

func (t *table) parse(cells []string) (row Row, err error) {
	if len(cells) > t.width && slices.ContainsFunc(cells[t.width:], filled) {
		return row, fmt.Errorf("the row has %d cells and the header %d: put quotes around a cell that holds %q", len(cells), t.width, t.separator)
	}
	var values [columns]string
	for c, at := range t.places {
		if at < len(cells) {
			values[c] = trim(cells[at])
		}
		if values[c] == "" {
			return row, fmt.Errorf("the row has no value for %s: complete it, or delete it if it is no frame with a payload", columnNames[c])
		}
	}
	const lastSAP = 63 // SUBSET-035 6.5.1.5
	if row.At, err = t.clock.read(values[timeColumn]); err != nil {
		return row, err
	}
	if row.From, err = number(fromColumn, values[fromColumn], dut.MulticastAddress-1); err != nil {
		return row, err
	}
	if row.To, err = number(toColumn, values[toColumn], dut.MulticastAddress); err != nil {
		return row, err
	}
	if row.SAP, err = number(sapColumn, values[sapColumn], dut.SAP(lastSAP)); err != nil {
		return row, err
	}
	const longest = 246 // the data unit of an FDL telegram
	if row.Data, err = payload(row.Frame, values[hexColumn]); len(row.Data) > longest {
		return row, fmt.Errorf("the hex has %d bytes, and an FDL payload at most %d", len(row.Data), longest)
	}
	return row, err
}
