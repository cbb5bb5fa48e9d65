package recording

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/link/safety/listen"
)

// Frame is a frame of a log, with its meaning.
type Frame struct {
	At  time.Duration
	Raw dut.Frame
	listen.Heard
	// Unjudged says that frames may be missing around it, so that the rules do not see it.
	Unjudged bool
}

const (
	// A missing frame shows only at its sender's next. Frames wait that long before they are judged, as far as there is room.
	lookAhead, room = 10 * time.Second, 1 << 14
	// silence is how long the whole on-board is silent before it is taken to be off: the longest idle time-out in use.
	silence = 5 * time.Second
)

// Bus follows the frames of a log, and gives an examiner the stretches in which none is missing.
type Bus struct {
	examiner *Examiner
	onFrame  func(*Frame)
	listener listen.Listener

	// waiting is a ring, of which count frames from first are in use.
	waiting      []Frame
	first, count int
	// onboardAt is when the on-board was last heard, once it has been.
	onboardAt     time.Duration
	heard, silent bool
}

// NewBus tells onFrame of each frame, after the examiner has seen it.
func NewBus(examiner *Examiner, onFrame func(*Frame)) *Bus {
	return &Bus{examiner: examiner, onFrame: onFrame, waiting: make([]Frame, room)}
}

// Hear takes the next frame.
func (b *Bus) Hear(at time.Duration, raw dut.Frame) {
	f := Frame{At: at, Raw: raw, Heard: b.listener.Hear(at, raw)}
	if b.heard && !b.silent && at-b.onboardAt > silence {
		if b.silent, f.Since = true, min(f.Since, b.onboardAt); f.Gap == "" {
			f.Gap = fmt.Sprintf("the on-board is silent for more than %v", silence)
		}
	}
	f.Unjudged = b.silent
	if !f.FromSTM && !f.Foreign {
		b.onboardAt, b.heard, b.silent = at, true, false
	}
	if f.Gap != "" {
		f.Unjudged = true
		for i := b.count - 1; i >= 0 && b.at(i).At >= f.Since; i-- {
			b.at(i).Unjudged = true
		}
	}
	for b.count == room || b.count > 0 && at-b.at(0).At > lookAhead {
		b.pass()
	}
	*b.at(b.count) = f
	b.count++
}

func (b *Bus) at(i int) *Frame { return &b.waiting[(b.first+i)%room] }

func (b *Bus) pass() {
	f := b.at(0)
	if f.Unjudged {
		b.examiner.Interrupt()
	} else if f.Event != nil {
		b.examiner.See(f.At, f.FromSTM, f.Event)
	}
	b.onFrame(f)
	b.first, b.count = (b.first+1)%room, b.count-1
}

// End passes on the frames that still wait.
func (b *Bus) End() {
	for b.count > 0 {
		b.pass()
	}
}
