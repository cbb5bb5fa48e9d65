package adaptor

import (
	"context"
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// headway is how far a clock must move to count as moving.
const headway = time.Millisecond

// stepped is the virtual clock. Inputs wait for the next advance and leave with
// it, so that each costs one write and one round trip.
type stepped struct {
	*link
	now   time.Duration
	given []dut.Output
	// waited is the real time spent on answers since the clock stood at mark.
	mark, waited time.Duration
}

func (s *stepped) stop() {}

func (s *stepped) reset(ctx context.Context, config dut.Config) error {
	s.now, s.mark, s.waited = 0, 0, 0
	s.writer.pending.Reset()
	return s.link.reset(ctx, config, s.reader.read)
}

func (s *stepped) send(input line) (time.Duration, error) { return s.now, s.writer.queue(input) }

func (s *stepped) advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	s.given = s.given[:0]
	began := time.Now()
	err := s.guard(ctx, s.timeouts.Advance, "answer to an advance", "advance", func() error { return s.exchange(max(until, s.now)) })
	if err != nil {
		return s.now, nil, err
	}
	if s.waited += time.Since(began); s.now >= s.mark+headway {
		s.mark, s.waited = s.now, 0
	} else if s.waited > s.timeouts.Advance {
		return s.now, nil, fmt.Errorf("its clock has stalled at %v for %v (timeouts.advance)", s.now, s.timeouts.Advance)
	}
	return s.now, s.given, nil
}

func (s *stepped) exchange(until time.Duration) error {
	if err := s.writer.send(line{Type: advanceLine, Epoch: s.epoch, Until: &until}); err != nil {
		return err
	}
	for {
		got, err := s.await(reachedLine, s.reader.read)
		if err != nil {
			return err
		}
		if err := s.checkTime(got, until); err != nil {
			return err
		}
		s.now = *got.At
		if got.Type == reachedLine {
			return nil
		}
		event, err := s.output(got)
		if err != nil {
			return err
		}
		s.given = append(s.given, dut.Output{At: s.now, Event: event})
	}
}

func (s *stepped) checkTime(got line, until time.Duration) error {
	switch {
	case got.Type != outputLine && got.Type != reachedLine:
		return got.unexpected(reachedLine)
	case got.At == nil:
		return fmt.Errorf("its %s line has no at_ns", got.Type)
	case *got.At < s.now || *got.At > until:
		return fmt.Errorf("its %s line is at %v, outside the advance from %v to %v", got.Type, *got.At, s.now, until)
	case len(s.given) > 0 && *got.At != s.now:
		// The neighbours could not have answered the output in time.
		return fmt.Errorf("its clock ran on to %v after an output at %v", *got.At, s.now)
	case len(s.given) == 0 && got.Type == reachedLine && *got.At < until:
		return fmt.Errorf("its clock has stalled at %v, short of %v and with no output", *got.At, until)
	}
	return nil
}
