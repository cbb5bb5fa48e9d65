package adaptor

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// pace is how often a device that is served in real time catches up with the clock.
const pace = time.Millisecond

// Server offers devices that live on the virtual clock.
type Server struct {
	// Open returns a new device, of the side asked for if there is one.
	Open func(dut.Side) dut.Device
	// Clock is the one that the runner sees.
	Clock dut.Clock
	// Balise is the form of telegram to ask for. The device gets it as it comes.
	Balise BaliseForm
}

// Listen serves each connection with a device of its own until the context
// ends. It tells report, from any goroutine, why a connection broke.
func (s Server) Listen(ctx context.Context, listener net.Listener, report func(error)) error {
	var sessions sync.WaitGroup
	defer sessions.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = listener.Close() })
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return nil
		}
		if err != nil {
			return err
		}
		sessions.Go(func() {
			abort := socket{conn}.abort
			defer abort()
			defer context.AfterFunc(ctx, abort)()
			if err := s.Serve(ctx, conn, conn); err != nil && ctx.Err() == nil {
				report(fmt.Errorf("%s: %w", conn.RemoteAddr(), err))
			}
		})
	}
}

// Serve serves one runner until its input ends. The runner is told of any error.
func (s Server) Serve(ctx context.Context, in io.Reader, out io.Writer) (err error) {
	session := &session{reader: newLineReader(in), writer: lineWriter{out: out}}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the device panicked: %v", cause)
		}
		if hungUp(err) {
			err = nil
		} else if err != nil {
			_ = session.writer.send(line{Type: errorLine, Text: err.Error()}) // The link may be what broke.
		}
	}()
	hello, err := session.reader.read()
	if err != nil {
		return err
	}
	if hello.Type != helloLine || hello.Protocol != protocol {
		return fmt.Errorf("the first line must be a hello of protocol %d", protocol)
	}
	session.device = s.Open(hello.Side)
	defer func() { err = errors.Join(err, session.device.Close()) }()
	session.greeting = greetingOf(session.device.Info())
	session.greeting.Balise = s.Balise
	run := session.lockStep
	if s.Clock == dut.RealTime {
		session.greeting.Clock, run = dut.RealTime, session.realTime
	}
	if err := session.writer.send(line{Type: greetingLine, Protocol: protocol, Device: &session.greeting}); err != nil {
		return err
	}
	return run(ctx)
}

type session struct {
	reader   lineReader
	writer   lineWriter
	device   dut.Device
	greeting Greeting
	epoch    epoch
	// zero is the real time of the last reset, and now is the device's time.
	zero time.Time
	now  time.Duration
}

func (s *session) lockStep(ctx context.Context) error {
	for {
		got, err := s.reader.read()
		if err != nil {
			return err
		}
		if err := s.obey(ctx, got); err != nil {
			return err
		}
	}
}

func (s *session) realTime(ctx context.Context) error {
	stop := make(chan struct{})
	defer close(stop)
	arrivals := listen(s.reader, stop)
	ticker := time.NewTicker(pace)
	defer ticker.Stop()
	for {
		var err error
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			err = s.catchUp(ctx)
		case a := <-arrivals:
			if err = a.err; err == nil {
				err = s.catchUp(ctx)
			}
			if err == nil {
				err = s.obey(ctx, a.line)
			}
		}
		if err != nil {
			return err
		}
	}
}

// catchUp brings the device to the present, and sends its outputs with their own times.
func (s *session) catchUp(ctx context.Context) error {
	for present := time.Since(s.zero); s.epoch != 0 && s.now < present; {
		if err := s.advance(ctx, present); err != nil {
			return err
		}
	}
	return s.writer.flush()
}

func (s *session) obey(ctx context.Context, got line) error {
	switch {
	case got.Type == resetLine && got.Config != nil && got.Epoch > s.epoch:
		if err := s.device.Reset(ctx, *got.Config); err != nil {
			return err
		}
		s.epoch, s.zero, s.now = got.Epoch, time.Now(), 0
		return s.writer.send(line{Type: readyLine, Epoch: s.epoch})
	case got.Type == resetLine:
		return fmt.Errorf("a reset needs a config and an epoch above %d", s.epoch)
	case s.epoch == 0 || got.Epoch != s.epoch:
		return fmt.Errorf("the %s line is not of the last reset's epoch", excerpt(string(got.Type)))
	case got.Type == inputLine:
		event, err := got.event()
		if err == nil {
			err = s.greeting.carries(event)
		}
		if err == nil {
			_, err = s.device.Send(event)
		}
		return err
	case got.Type == advanceLine && got.Until != nil && s.greeting.Clock == lockStep:
		if err := s.advance(ctx, *got.Until); err != nil {
			return err
		}
		return s.writer.send(line{Type: reachedLine, Epoch: s.epoch, At: &s.now})
	case got.Type == pingLine:
		return s.writer.send(line{Type: pongLine, Epoch: s.epoch})
	}
	return fmt.Errorf("the %s line is unknown, incomplete or not for the clock %s", excerpt(string(got.Type)), s.greeting.Clock)
}

func (s *session) advance(ctx context.Context, until time.Duration) error {
	now, outputs, err := s.device.Advance(ctx, until)
	if err != nil {
		return err
	}
	s.now = now
	for _, output := range outputs {
		l, err := eventLine(outputLine, s.epoch, output.Event)
		if l.At = &output.At; err == nil {
			err = s.writer.queue(l)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
