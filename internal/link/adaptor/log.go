package adaptor

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strconv"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"
)

// Log keeps the lines of all connections as text. Each is written at once, so that none is lost if the runner is killed.
type Log struct {
	mu          sync.Mutex
	out         io.Writer
	began       time.Time
	connections int
	err         error
}

// NewLog returns a log whose times count from now.
func NewLog(out io.Writer) *Log { return &Log{out: out, began: time.Now()} }

// Err is the failure to write that ended the log, if any.
func (g *Log) Err() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.err
}

type (
	logKey       struct{}
	roundTripKey struct{}
)

// WithLog has each connection that is opened under the context keep its lines in a log.
func WithLog(ctx context.Context, log *Log) context.Context {
	return context.WithValue(ctx, logKey{}, log)
}

// WithRoundTrips has each connection that is opened under the context tell how long each ping took.
// It does so within the device's Advance.
func WithRoundTrips(ctx context.Context, tell func(time.Duration)) context.Context {
	return context.WithValue(ctx, roundTripKey{}, tell)
}

// The signs of a log's lines.
const (
	toAdaptor   = '>'
	fromAdaptor = '<'
	remark      = '='
)

// transcript is one connection's share of a log. A nil one keeps nothing.
type transcript struct {
	log    *Log
	number int
	// begun holds, for each way, what has come since the last end of a line.
	begun map[rune][]byte
}

func newTranscript(ctx context.Context) *transcript {
	log, _ := ctx.Value(logKey{}).(*Log)
	if log == nil {
		return nil
	}
	log.mu.Lock()
	defer log.mu.Unlock()
	log.connections++
	return &transcript{log: log, number: log.connections, begun: map[rune][]byte{}}
}

func (t *transcript) note(format string, args ...any) {
	if t != nil {
		t.keep(remark, append(fmt.Appendf(nil, format, args...), '\n'))
	}
}

func (t *transcript) keep(sign rune, data []byte) {
	g := t.log
	g.mu.Lock()
	defer g.mu.Unlock()
	var text []byte
	rest := t.begun[sign]
	rest = append(rest, data...)
	for {
		whole, after, ended := bytes.Cut(rest, []byte("\n"))
		if !ended {
			break
		}
		text = fmt.Appendf(text, "%.6f #%d %c ", time.Since(g.began).Seconds(), t.number, sign)
		text, rest = append(appendPrintable(text, bytes.TrimSuffix(whole, []byte("\r"))), '\n'), after
	}
	if t.begun[sign] = rest; g.err == nil && text != nil {
		_, g.err = g.out.Write(text)
	}
}

// end keeps a line that the adaptor had not finished.
func (t *transcript) end() {
	t.log.mu.Lock()
	unfinished := len(t.begun[fromAdaptor]) > 0
	t.log.mu.Unlock()
	if unfinished {
		t.keep(fromAdaptor, []byte("\n"))
		t.note("that line had no end")
	}
	t.note("closed")
}

// appendPrintable escapes all that could act on a terminal.
func appendPrintable(text, line []byte) []byte {
	for len(line) > 0 {
		c, size := utf8.DecodeRune(line)
		if unicode.IsPrint(c) && c != utf8.RuneError {
			text = append(text, line[:size]...)
		} else {
			quoted := strconv.Quote(string(line[:size]))
			text = append(text, quoted[1:len(quoted)-1]...)
		}
		line = line[size:]
	}
	return text
}

// logged is a transport with a transcript.
type logged struct {
	transport
	transcript *transcript
}

func (l logged) Read(p []byte) (int, error) {
	n, err := l.transport.Read(p)
	l.transcript.keep(fromAdaptor, p[:n])
	return n, err
}

// Write keeps the lines first, so that no answer can stand before them.
func (l logged) Write(p []byte) (int, error) {
	l.transcript.keep(toAdaptor, p)
	return l.transport.Write(p)
}

func (l logged) finish() string {
	defer l.transcript.end()
	return l.transport.finish()
}
