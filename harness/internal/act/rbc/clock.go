package rbc

import (
	"math"
	"time"
)

// stamp is a value of T_TRAIN. It wraps around (SUBSET-026 3.16.3.2.3).
type stamp uint32

const (
	stampUnit          = 10 * time.Millisecond
	unknownStamp stamp = math.MaxUint32
	// drift is the share by which an on-board's clock may be slow (SUBSET-041 5.3.2.1).
	drift = 1000
	// reserve leaves room for messages of one moment, which each need a stamp of their own.
	reserve = 10 * stampUnit
)

// clock estimates the on-board's time, and is never ahead of it (SUBSET-026 3.16.3.2.2).
type clock struct {
	// heard is when a message came that the on-board had stamped with read.
	heard time.Duration
	read  stamp
	// sent is the last stamp given out, if there is one.
	sent *stamp
}

func (c *clock) hear(now time.Duration, read stamp) {
	if read != unknownStamp {
		c.heard, c.read = now, read
	}
}

// next is the stamp for a message that is sent now (SUBSET-026 3.16.3.3).
func (c *clock) next(now time.Duration) stamp {
	elapsed := now - c.heard
	estimate := c.read + stamp(max(0, elapsed-elapsed/drift-reserve)/stampUnit)
	if c.sent != nil && int32(estimate-*c.sent) <= 0 {
		estimate = *c.sent + 1
	}
	if estimate == unknownStamp {
		estimate++
	}
	c.sent = &estimate
	return estimate
}
