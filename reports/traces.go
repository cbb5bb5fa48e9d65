package reports

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strconv"

	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// diagrams turns traces into the data from which diagram.js draws.
type diagrams struct {
	traces  fs.FS
	buffer  []byte
	events  *eventTable
	ordered []*diagram
}

// diagram has, once it is done, its rows or else the reason why it has none.
type diagram struct {
	Rows, Lost string
	scenario   *result.Scenario
	// fresh are the payloads that no earlier diagram has.
	fresh []payload
	done  chan struct{}
}

func newDiagrams(traces fs.FS) *diagrams {
	return &diagrams{traces: traces, buffer: make([]byte, 64<<10), events: newEventTable()}
}

// order asks for a scenario's diagram, which drawAll makes.
func (d *diagrams) order(s *result.Scenario) *diagram {
	wanted := &diagram{scenario: s, done: make(chan struct{})}
	d.ordered = append(d.ordered, wanted)
	return wanted
}

// drawAll keeps to the order of asking, on which the event table depends.
func (d *diagrams) drawAll() {
	for _, next := range d.ordered {
		var err error
		if next.Rows, err = d.of(next.scenario); err != nil {
			next.Lost = Printable(err.Error())
		}
		next.fresh, d.events.fresh = d.events.fresh, nil
		close(next.done)
	}
}

// describeAll follows drawAll, and completes the event table.
func (d *diagrams) describeAll() {
	for _, next := range d.ordered {
		<-next.done
		d.events.describe(next.fresh)
		next.fresh = nil
	}
}

// of returns a scenario's diagram as three numbers an entry: its time in
// milliseconds, the number of cyclic entries before it, and its place in the
// event table. The last is -1 for the end of the trace.
func (d *diagrams) of(s *result.Scenario) (string, error) {
	if d.traces == nil || s.Trace == "" {
		return "", errors.New("the trace is not available")
	}
	file, err := d.traces.Open(s.Trace)
	if err != nil {
		return "", fmt.Errorf("the trace %s is missing or cannot be opened", s.Trace)
	}
	defer func() { _ = file.Close() }()
	lines := bufio.NewScanner(file)
	lines.Buffer(d.buffer, trace.LongestLine)
	rows, line, err := d.read(lines, s.ID, newFolding(s))
	if lines.Err() != nil {
		err = lines.Err()
	}
	if err != nil {
		return "", fmt.Errorf("the trace is damaged: %s:%d: %w", s.Trace, line, err)
	}
	return string(rows), nil
}

// read returns the rows, or the line at fault.
func (d *diagrams) read(lines *bufio.Scanner, id string, fold *folding) (rows []byte, line int, err error) {
	var head struct {
		Format, Entries int
		Scenario        string
	}
	switch {
	case !lines.Scan() || json.Unmarshal(lines.Bytes(), &head) != nil:
		return nil, 1, errors.New("it has no header")
	case head.Format != trace.Format:
		return nil, 1, fmt.Errorf("it has format %d, and this stmtest reads format %d", head.Format, trace.Format)
	case head.Scenario != string([]rune(id)): // JSON replaces invalid UTF-8 in the same way
		return nil, 1, fmt.Errorf("it belongs to the scenario %s", head.Scenario)
	}
	var last []byte
	entries, folded := 0, 0
	add := func(event int) bool {
		if _, err := strconv.ParseFloat(string(last), 64); err != nil || len(bytes.Trim(last, "-.0123456789")) > 0 {
			return false
		}
		rows = strconv.AppendInt(append(append(rows, last...), ','), int64(folded), 10)
		rows = append(strconv.AppendInt(append(rows, ','), int64(event), 10), ',')
		folded = 0
		return true
	}
	for lines.Scan() {
		entries++
		rest, timed := bytes.CutPrefix(lines.Bytes(), []byte(`{"at_ms":`))
		at, entry, _ := bytes.Cut(rest, []byte{','})
		if !timed || !bytes.HasSuffix(entry, []byte("}}")) {
			return nil, entries + 1, errNoEntry
		}
		last = append(last[:0], at...)
		if fold.folds(at, entry) {
			folded++
			continue
		}
		event, err := d.events.place(entry)
		if err != nil {
			return nil, entries + 1, err
		}
		if !add(event) {
			return nil, entries + 1, errNoEntry
		}
	}
	if entries != head.Entries {
		return nil, 1, fmt.Errorf("the header counts %d entries, but the file holds %d", head.Entries, entries)
	}
	if entries == 0 || !add(-1) {
		return nil, entries + 1, errNoEntry
	}
	return rows[:len(rows)-1], 0, nil
}

var errNoEntry = errors.New("not an entry")
