package trace

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"github.com/stmtest/stmtest/result"
)

// LongestLine bounds the memory that a damaged file can take.
const LongestLine = 1 << 20

// Read reads what Encode gives. Errors begin with name and the line.
func Read(r io.Reader, name string) (*Trace, error) {
	var entries []Entry
	t, err := Scan(r, name, func(entry Entry) { entries = append(entries, entry) })
	if err == nil {
		t.Entries = entries
	}
	return t, err
}

// Scan is Read for a trace too long to hold: it gives each entry to visit, and keeps none.
func Scan(r io.Reader, name string, visit func(Entry)) (*Trace, error) {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, LongestLine)
	var head header
	if !lines.Scan() && lines.Err() != nil {
		return nil, fmt.Errorf("%s:1: %w", name, lines.Err())
	}
	if err := json.Unmarshal(lines.Bytes(), &head); err != nil {
		return nil, fmt.Errorf("%s:1: not a trace: %w", name, err)
	}
	if head.Format != Format {
		return nil, fmt.Errorf("%s:1: the trace has format %d, and this stmtest reads format %d", name, head.Format, Format)
	}

	t := &Trace{Scenario: head.Scenario, Seed: head.Seed}
	number := 2
	for ; lines.Scan(); number++ {
		entry, err := decodeEntry(lines.Bytes())
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
		visit(entry)
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, number, err)
	}
	if held := number - 2; held != head.Entries {
		return nil, fmt.Errorf("%s:1: the header counts %d entries, but the file holds %d", name, head.Entries, held)
	}
	return t, nil
}

func decodeEntry(data []byte) (Entry, error) {
	var line struct {
		At    result.Milliseconds `json:"at_ms"`
		Way   Way                 `json:"way"`
		Kind  string              `json:"kind"`
		Event json.RawMessage     `json:"event"`
	}
	if err := json.Unmarshal(data, &line); err != nil {
		return Entry{}, err
	}
	if line.Way != In && line.Way != Out && line.Way != Note {
		return Entry{}, fmt.Errorf("unknown way %q", line.Way)
	}
	k, known := kinds[line.Kind]
	if !known {
		return Entry{}, fmt.Errorf("unknown kind of event %q", line.Kind)
	}
	event, err := k.decode(line.Event)
	if err != nil {
		return Entry{}, fmt.Errorf("bad %s event: %w", line.Kind, err)
	}
	return Entry{At: time.Duration(line.At), Way: line.Way, Event: event}, nil
}
