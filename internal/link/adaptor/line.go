// Package adaptor carries the device port over versioned JSON lines, on TCP or
// on a child's standard input and output. It has both ends: the client is a
// dut.Device, and the server offers one. docs/adaptor-protocol.md is the protocol.
package adaptor

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
)

// protocol is the version that both ends must name.
const protocol = 1

// maxLine is the most bytes of a line, with its end.
const maxLine = 64 << 10

type lineType string

// The runner's lines.
const (
	helloLine   lineType = "hello"
	resetLine   lineType = "reset"
	inputLine   lineType = "input"
	advanceLine lineType = "advance"
	pingLine    lineType = "ping"
)

// The adaptor's lines. None has the type of a runner's line, so an echo is never an answer.
const (
	greetingLine lineType = "greeting"
	readyLine    lineType = "ready"
	outputLine   lineType = "output"
	reachedLine  lineType = "reached"
	pongLine     lineType = "pong"
	errorLine    lineType = "error"
)

// epoch numbers the resets of a connection, from 1.
type epoch uint32

// line has the members of every type of line.
type line struct {
	Type     lineType        `json:"type"`
	Protocol int             `json:"protocol,omitempty"`
	Side     dut.Side        `json:"side,omitempty"`
	Device   *Greeting       `json:"device,omitempty"`
	Epoch    epoch           `json:"epoch,omitempty"`
	Config   *dut.Config     `json:"config,omitempty"`
	Until    *time.Duration  `json:"until_ns,omitempty"`
	At       *time.Duration  `json:"at_ns,omitempty"`
	Kind     string          `json:"kind,omitempty"`
	Event    json.RawMessage `json:"event,omitempty"`
	Text     string          `json:"text,omitempty"`
}

func eventLine(of lineType, e epoch, event dut.Event) (line, error) {
	data, err := json.Marshal(event)
	return line{Type: of, Epoch: e, Kind: event.Kind(), Event: data}, err
}

// event refuses a member that it does not know: a misspelt brake command must not read as "no brake".
func (l line) event() (dut.Event, error) {
	zero := trace.Zero(l.Kind)
	if dut.InterfaceOf(zero) == "" {
		return nil, fmt.Errorf("unknown kind of event %s", excerpt(l.Kind))
	}
	if !bytes.HasPrefix(l.Event, []byte("{")) {
		return nil, fmt.Errorf("the %s line of kind %s has no event object", l.Type, l.Kind)
	}
	event := reflect.New(reflect.TypeOf(zero))
	decoder := json.NewDecoder(bytes.NewReader(l.Event))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(event.Interface()); err != nil {
		return nil, fmt.Errorf("bad %s event: %.200s", l.Kind, err.Error())
	}
	return event.Elem().Interface().(dut.Event), nil
}

// unexpected is the error for an adaptor's line that is not the one awaited.
func (l line) unexpected(awaited lineType) error {
	switch l.Type {
	case errorLine:
		return fmt.Errorf("the adaptor reports: %.500q", l.Text)
	case helloLine, resetLine, inputLine, advanceLine, pingLine:
		return fmt.Errorf("it echoes the runner's %s line", l.Type)
	}
	return fmt.Errorf("a line of type %s came in place of %q", excerpt(string(l.Type)), awaited)
}

// excerpt quotes the beginning of the other end's text.
func excerpt(text string) string { return fmt.Sprintf("%.60q", text) }

// lineReader reads lines in constant memory.
type lineReader struct{ in *bufio.Reader }

func newLineReader(r io.Reader) lineReader { return lineReader{bufio.NewReaderSize(r, maxLine)} }

// read returns io.EOF only at the end of a whole line.
func (r lineReader) read() (line, error) {
	data, err := r.in.ReadSlice('\n')
	switch {
	case errors.Is(err, bufio.ErrBufferFull):
		return line{}, fmt.Errorf("a line is longer than %d KiB: it begins %s", maxLine>>10, excerpt(string(data)))
	case errors.Is(err, io.EOF) && len(data) > 0:
		return line{}, fmt.Errorf("the link closed within the line %s", excerpt(string(data)))
	case err != nil:
		return line{}, err
	}
	var l line
	if err := json.Unmarshal(data, &l); err != nil {
		return line{}, fmt.Errorf("%s is not a line of the protocol: %.200s", excerpt(string(bytes.TrimSpace(data))), err.Error())
	}
	if l.Type == "" {
		return line{}, fmt.Errorf("the line %s has no type", excerpt(string(bytes.TrimSpace(data))))
	}
	return l, nil
}

// lineWriter holds lines until it is flushed.
type lineWriter struct {
	out     io.Writer
	pending bytes.Buffer
}

func (w *lineWriter) queue(l line) error { return json.NewEncoder(&w.pending).Encode(l) }

func (w *lineWriter) flush() error {
	_, err := w.pending.WriteTo(w.out)
	return err
}

func (w *lineWriter) send(l line) error {
	if err := w.queue(l); err != nil {
		return err
	}
	return w.flush()
}
