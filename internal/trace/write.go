package trace

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Format is the number that a trace file carries.
const Format = 1

// header is a trace file's first line. Entries lets a reader see that a file was cut short.
type header struct {
	Format   int    `json:"format"`
	Scenario string `json:"scenario"`
	Seed     uint64 `json:"seed"`
	Entries  int    `json:"entries"`
}

// Encode returns the trace's file.
func (t *Trace) Encode() ([]byte, error) { return t.Append(nil) }

// Append adds the trace to out as JSON lines: a header, then a line an entry. The
// same trace always gives the same bytes.
func (t *Trace) Append(out []byte) ([]byte, error) {
	out, err := appendJSON(out, header{Format, t.Scenario, t.Seed, len(t.Entries)})
	if err != nil {
		return nil, err
	}
	out = append(out, '\n')
	for i := range t.Entries {
		if out, err = appendEntry(out, &t.Entries[i]); err != nil {
			return nil, fmt.Errorf("trace entry at %s: %w", t.Entries[i].At, err)
		}
	}
	return out, nil
}

func appendEntry(out []byte, e *Entry) ([]byte, error) {
	if e.Event == nil {
		return nil, unfit(nil)
	}
	out = append(out, `{"at_ms":`...)
	if e.At%time.Millisecond == 0 {
		out = strconv.AppendInt(out, e.At.Milliseconds(), 10)
	} else {
		out = strconv.AppendFloat(out, float64(e.At)/float64(time.Millisecond), 'f', -1, 64)
	}
	out = append(append(out, `,"way":"`...), e.Way...)
	out = append(append(out, `","kind":"`...), e.Event.Kind()...)
	out = append(out, `","event":`...)
	out, err := appendEvent(out, e.Event)
	return append(out, "}\n"...), err
}

// appendEvent writes what encoding/json would. It does without reflection for the
// kinds that make up nearly all of a trace.
func appendEvent(out []byte, event dut.Event) ([]byte, error) {
	var data []byte
	switch e := event.(type) {
	case dut.Frame:
		out = appendNumber(out, `{"from":`, e.From)
		out = appendNumber(out, `"to":`, e.To)
		out, data = appendNumber(out, `"sap":`, e.SAP), e.Data
	case dut.Message:
		out = appendNumber(out, `{"stm":`, e.STM)
		out = appendNumber(out, `"onboard":`, e.Onboard)
		out, data = appendNumber(out, `"sap":`, e.SAP), e.Data
	case dut.Record:
		out, data = append(out, '{'), e.Data
	default:
		if kinds[event.Kind()].decode == nil {
			return nil, unfit(event)
		}
		return appendJSON(out, event)
	}
	return append(hex.AppendEncode(append(out, `"hex":"`...), data), `"}`...), nil
}

func unfit(event dut.Event) error {
	return fmt.Errorf("%T is not an event that a trace can hold", event)
}

func appendNumber[N ~uint8](out []byte, key string, number N) []byte {
	return append(strconv.AppendUint(append(out, key...), uint64(number), 10), ',')
}

func appendJSON[T any](out []byte, value T) ([]byte, error) {
	data, err := json.Marshal(value)
	return append(out, data...), err
}
