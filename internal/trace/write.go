package trace

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// format is the number that a trace file carries.
const format = 1

// header is a trace file's first line. Entries lets a reader see that a file was cut short.
type header struct {
	Format   int    `json:"format"`
	Scenario string `json:"scenario"`
	Seed     uint64 `json:"seed"`
	Entries  int    `json:"entries"`
}

// typicalLine is about the length in bytes of a line that holds a message.
const typicalLine = 128

// Encode returns the trace as JSON lines: a header, then a line an entry. The
// same trace always gives the same bytes.
func (t *Trace) Encode() ([]byte, error) {
	out, err := appendJSON(make([]byte, 0, (len(t.Entries)+1)*typicalLine), header{format, t.Scenario, t.Seed, len(t.Entries)})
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
	if e.Event == nil || kinds[e.Event.Kind()].decode == nil {
		return nil, fmt.Errorf("%T is not an event that a trace can hold", e.Event)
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
	var err error
	if message, ok := e.Event.(dut.Message); ok {
		out = appendMessage(out, message)
	} else {
		out, err = appendJSON(out, e.Event)
	}
	return append(out, "}\n"...), err
}

// appendMessage writes what encoding/json would, without reflection: nearly
// all of a trace is messages.
func appendMessage(out []byte, m dut.Message) []byte {
	out = strconv.AppendUint(append(out, `{"stm":`...), uint64(m.STM), 10)
	out = strconv.AppendUint(append(out, `,"onboard":`...), uint64(m.Onboard), 10)
	out = strconv.AppendUint(append(out, `,"sap":`...), uint64(m.SAP), 10)
	out = hex.AppendEncode(append(out, `,"hex":"`...), m.Data)
	return append(out, `"}`...)
}

func appendJSON[T any](out []byte, value T) ([]byte, error) {
	data, err := json.Marshal(value)
	return append(out, data...), err
}
