package adaptor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/trace"
)

// Timeouts are the longest waits for an adaptor, on the monotonic clock. Zero means the default.
type Timeouts struct {
	// Greeting runs from connecting or starting the command to the greeting.
	Greeting time.Duration
	// Reset runs from a reset to its ready line.
	Reset time.Duration
	// Advance is how long a device in lock-step may take to answer, or to move its clock.
	Advance time.Duration
	// Silence is how long an adaptor in real time may leave the pings unanswered.
	Silence time.Duration
}

func (t Timeouts) orDefaults() Timeouts {
	return Timeouts{
		Greeting: cmp.Or(t.Greeting, 10*time.Second),
		Reset:    cmp.Or(t.Reset, 30*time.Second),
		Advance:  cmp.Or(t.Advance, 10*time.Second),
		Silence:  cmp.Or(t.Silence, time.Second),
	}
}

// The most that a device may give in one scenario.
const (
	maxOutputs = 250_000
	maxVolume  = 32 << 20 // bytes of events
)

var errClosed = errors.New("it closed the link")

// hungUp says whether an error only means that the other end has gone.
func hungUp(err error) bool {
	return errors.Is(err, io.EOF) || slices.ContainsFunc(hangUps, func(known error) bool { return errors.Is(err, known) })
}

// link is one connection to an adaptor, from its greeting to its first error.
type link struct {
	transport transport
	reader    lineReader
	writer    lineWriter
	greeting  Greeting
	timeouts  Timeouts
	epoch     epoch
	// outputs and volume count what came in this epoch.
	outputs, volume int
	// transcript and roundTrip are nil unless the context asked for them.
	transcript *transcript
	roundTrip  func(time.Duration)
}

func connect(ctx context.Context, address Address, side dut.Side, timeouts Timeouts) (*link, error) {
	l := &link{timeouts: timeouts.orDefaults(), transcript: newTranscript(ctx)}
	l.roundTrip, _ = ctx.Value(roundTripKey{}).(func(time.Duration))
	l.transcript.note("opening %s", address.url)
	ctx, cancel := context.WithTimeoutCause(ctx, l.timeouts.Greeting, overdue("greeting", l.timeouts.Greeting, "greeting"))
	defer cancel()
	var err error
	if l.transport, err = address.dial(ctx); err != nil {
		err = cmp.Or(context.Cause(ctx), err)
		l.transcript.note("broken: %v", err)
		return nil, err
	}
	if l.transcript != nil {
		l.transport = logged{l.transport, l.transcript}
	}
	l.reader, l.writer.out = newLineReader(l.transport), l.transport
	stop := context.AfterFunc(ctx, l.transport.abort)
	err = l.greet(side)
	if !stop() {
		err = context.Cause(ctx)
	}
	if err != nil {
		return nil, l.fail(err)
	}
	return l, nil
}

func (l *link) greet(side dut.Side) error {
	// If the adaptor has gone already, what it said says more than the failed write.
	sendErr := l.writer.send(line{Type: helloLine, Protocol: protocol, Side: side})
	answer, err := l.reader.read()
	switch {
	case err != nil:
		return err
	case answer.Type != greetingLine:
		return answer.unexpected(greetingLine)
	case answer.Protocol != protocol:
		return fmt.Errorf("it speaks protocol %d, and this stmtest speaks %d", answer.Protocol, protocol)
	case answer.Device == nil:
		return errors.New("the greeting has no device")
	}
	l.greeting = *answer.Device
	return cmp.Or(l.greeting.check(), sendErr)
}

func overdue(awaited string, limit time.Duration, key string) error {
	return fmt.Errorf("no %s within %v (timeouts.%s)", awaited, limit, key)
}

// guard runs an exchange, and aborts the link if that outlasts the limit or the context.
// Deadlines would not do, as Windows has none on pipes.
func (l *link) guard(ctx context.Context, limit time.Duration, awaited, key string, exchange func() error) error {
	watchdog := time.AfterFunc(limit, l.transport.abort)
	stop := context.AfterFunc(ctx, l.transport.abort)
	err := exchange()
	inTime := watchdog.Stop()
	if !stop() {
		return ctx.Err()
	}
	if !inTime {
		return overdue(awaited, limit, key)
	}
	return err
}

// fail ends the link, and adds to the cause what is known of the adaptor's end.
func (l *link) fail(cause error) error {
	if hungUp(cause) {
		cause = errClosed
	}
	if end := l.transport.finish(); end != "" {
		cause = fmt.Errorf("%w; %s", cause, end)
	}
	l.transcript.note("broken: %v", cause)
	return cause
}

// current says whether a line is of this epoch. One of an earlier epoch is a late answer, and is dropped.
func (l *link) current(got line, awaited lineType) (bool, error) {
	switch {
	case got.Epoch > l.epoch:
		return false, fmt.Errorf("a line has epoch %d, and the last reset had %d", got.Epoch, l.epoch)
	case got.Epoch == 0 && got.Type == awaited, got.Epoch == 0 && got.Type == outputLine:
		return false, fmt.Errorf("its %s line has no epoch", got.Type)
	case got.Epoch == 0:
		return false, got.unexpected(awaited)
	}
	return got.Epoch == l.epoch, nil
}

// reset starts an epoch, and returns once next has given its ready line.
func (l *link) reset(ctx context.Context, config dut.Config, next func() (line, error)) error {
	l.epoch++
	l.outputs, l.volume = 0, 0
	return l.guard(ctx, l.timeouts.Reset, "answer to the reset", "reset", func() error {
		if err := l.writer.send(line{Type: resetLine, Epoch: l.epoch, Config: &config}); err != nil {
			return err
		}
		answer, err := l.await(readyLine, next)
		if err == nil && answer.Type != readyLine {
			return answer.unexpected(readyLine)
		}
		return err
	})
}

// await returns the next line of this epoch.
func (l *link) await(awaited lineType, next func() (line, error)) (line, error) {
	for {
		got, err := next()
		if err != nil {
			return line{}, err
		}
		if current, err := l.current(got, awaited); current || err != nil {
			return got, err
		}
	}
}

// output reads an output line, and counts it against the scenario's allowance.
func (l *link) output(got line) (dut.Event, error) {
	l.outputs++
	l.volume += len(got.Event)
	if l.outputs > maxOutputs || l.volume > maxVolume {
		return nil, fmt.Errorf("it floods the link: more than %d outputs or %d MiB in one scenario", maxOutputs, maxVolume>>20)
	}
	event, err := l.greeting.output(got)
	if err != nil {
		on := dut.InterfaceOf(trace.Zero(got.Kind))
		return nil, OutputError{error: err, Interface: on}
	}
	return event, nil
}

// OutputError is an output that breaks the protocol.
type OutputError struct {
	error
	// Interface is the one that its kind belongs to, if any.
	Interface dut.Interface
}
