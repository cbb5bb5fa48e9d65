package adaptor

import (
	"context"
	"fmt"
	"net"
	"runtime"
	"time"

	"github.com/stmtest/stmtest/dut"
)

const (
	// spin is the end of a wait that is spent polling, as a timer may be a millisecond late.
	spin = 1500 * time.Microsecond
	// pings is how many are sent within the time-out for silence.
	pings = 5
	// backlog is how many lines may wait to be taken. With maxLine it bounds their memory.
	backlog = 256
)

// arrival is a line with the time at which it was read.
type arrival struct {
	line line
	at   time.Time
	err  error
}

// listen reads lines and stamps them, until the first error or until stop is closed.
func listen(reader lineReader, stop <-chan struct{}) <-chan arrival {
	arrivals := make(chan arrival, backlog)
	go func() {
		for {
			_, _ = reader.in.Peek(1) // The stamp precedes the decoding. An error comes again.
			a := arrival{at: time.Now()}
			a.line, a.err = reader.read()
			select {
			case arrivals <- a:
			case <-stop:
				return
			}
			if a.err != nil {
				close(arrivals)
				return
			}
		}
	}()
	return arrivals
}

// realTime is the monotonic clock. Its zero is the arrival of the ready line.
type realTime struct {
	*link
	arrivals <-chan arrival
	stopped  chan struct{}
	zero     time.Time
	// settled is the time up to which the outputs have been given.
	settled time.Duration
	given   []dut.Output
	// pinged is when the last ping left. While it is unanswered, awaited is set.
	pinged  time.Duration
	awaited bool
	// left is the moment before it was written, from which its round trip counts.
	left time.Time
}

func newRealTime(l *link) *realTime {
	stopped := make(chan struct{})
	return &realTime{link: l, arrivals: listen(l.reader, stopped), stopped: stopped}
}

func (r *realTime) stop() { close(r.stopped) }

func (r *realTime) reset(ctx context.Context, config dut.Config) error {
	r.settled, r.pinged, r.awaited = 0, 0, false
	return r.link.reset(ctx, config, func() (line, error) {
		a, open := <-r.arrivals
		if !open {
			return line{}, net.ErrClosed
		}
		r.zero = a.at
		return a.line, a.err
	})
}

// send returns the time at which the line had been handed to the system.
func (r *realTime) send(input line) (time.Duration, error) {
	err := r.guard(context.Background(), r.timeouts.Silence, "room for an input on the link", "silence",
		func() error { return r.writer.send(input) })
	return time.Since(r.zero), err
}

func (r *realTime) advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	r.given = r.given[:0]
	for {
		now := time.Since(r.zero)
		if err := r.takeWaiting(); err != nil {
			return now, nil, err
		}
		next, err := r.watch(now)
		if err != nil {
			return now, nil, err
		}
		if len(r.given) > 0 || now >= until {
			r.settled = max(r.settled, now)
			return r.settled, r.given, nil
		}
		if err := r.wait(ctx, min(until-spin, next)-now); err != nil {
			return now, nil, err
		}
	}
}

// takeWaiting takes the lines that are there now, so that a flood cannot hold it.
func (r *realTime) takeWaiting() error {
	for range len(r.arrivals) {
		if err := r.take(<-r.arrivals); err != nil {
			return err
		}
	}
	return nil
}

func (r *realTime) wait(ctx context.Context, longest time.Duration) error {
	if longest <= 0 {
		runtime.Gosched()
		return ctx.Err()
	}
	select {
	case a := <-r.arrivals:
		return r.take(a)
	case <-time.After(longest):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// watch keeps a frozen adaptor from passing for a quiet device. It returns when it is next due.
func (r *realTime) watch(now time.Duration) (next time.Duration, err error) {
	interval := r.timeouts.Silence / pings
	switch {
	case r.awaited && now >= r.pinged+r.timeouts.Silence:
		return 0, overdue("answer to a ping", r.timeouts.Silence, "silence")
	case !r.awaited && now >= r.pinged+interval:
		r.awaited, r.left = true, time.Now()
		r.pinged, err = r.send(line{Type: pingLine, Epoch: r.epoch})
	}
	if r.awaited {
		return r.pinged + r.timeouts.Silence, err
	}
	return r.pinged + interval, nil
}

func (r *realTime) take(a arrival) error {
	if a.err != nil {
		return a.err
	}
	if current, err := r.current(a.line, pongLine); !current {
		return err
	}
	if a.line.Type == pongLine && r.awaited {
		if r.awaited = false; r.roundTrip != nil {
			r.roundTrip(a.at.Sub(r.left))
		}
		return nil
	}
	if a.line.Type != outputLine {
		return a.line.unexpected(outputLine)
	}
	event, err := r.output(a.line)
	if err != nil {
		return err
	}
	at := a.at.Sub(r.zero)
	if stamp := a.line.At; stamp != nil {
		if *stamp < at-r.timeouts.Silence || *stamp > at+r.timeouts.Silence {
			return fmt.Errorf("an output stamped %v arrived at %v, more than %v apart (timeouts.silence)", *stamp, at, r.timeouts.Silence)
		}
		at = min(at, *stamp)
	}
	r.settled = max(r.settled, at)
	r.given = append(r.given, dut.Output{At: r.settled, Event: event})
	return nil
}

// Unnoticed is how long an adaptor in real time can be frozen before the runner knows.
func (t Timeouts) Unnoticed() time.Duration {
	silence := t.orDefaults().Silence
	return silence + silence/pings
}
