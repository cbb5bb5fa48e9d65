package judge

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// before is the condition just before a time.
func (c *check) before(at time.Duration) sample {
	last := c.history[0]
	for _, s := range c.history {
		if s.at < at {
			last = s
		}
	}
	return last
}

// lapsed says that the condition became false in a period, its end excluded.
func (c *check) lapsed(from, to time.Duration) bool {
	return slices.ContainsFunc(c.history, func(s sample) bool { return !s.Holds && s.at >= from && s.at < to })
}

// decideChange judges a condition that must come true inside its window. One
// that was true already shows nothing about the device's reaction, and fails.
func (j *Judge) decideChange(c *check, w window, now time.Duration) bool {
	if now < w.opened {
		return false
	}
	settled := w.settled
	if c.Interface() == dut.DMIInterface { // the picture may still be that of an earlier moment
		settled = max(settled, min(w.to, w.opened+displayLag))
	}
	if first := c.before(w.opened); first.Holds && c.before(w.from).Holds && now >= w.from && !c.lapsed(w.opened, settled) {
		if now < settled && settled != w.settled {
			return false
		}
		j.state(c, w)
		c.step.At = milliseconds(w.opened)
		c.conclude(false, first.Seen+" already before "+string(c.From.Mark))
		j.tooClose(c, w, w.from-first.at)
		return true
	}
	for i, s := range c.history[1:] {
		if s.Holds && !c.history[i].Holds && s.at >= w.opened {
			j.occurred(c, w, s.at, s.Seen)
			return true
		}
	}
	if !j.missed(c, w, now, func() string { return "at the limit " + c.before(w.to+1).Seen }) {
		return false
	}
	c.unless(c.before(w.to + 1).Finding)
	return true
}

// decideHolds judges a watch. A condition is watched up to the window's end,
// which it may end with; a forbidden output through it.
func (j *Judge) decideHolds(c *check, w window, now time.Duration) bool {
	if now <= w.from {
		return false
	}
	at, seen, broken := j.breach(c, w)
	if now <= w.to && (!broken || j.uncertainty > 0 && !j.cut) {
		return false
	}
	j.state(c, w)
	switch {
	case broken:
		c.step.At, c.step.Measured = milliseconds(at), milliseconds(at-w.origin)
		c.conclude(false, seen+" "+w.when(at))
		if _, _, inside := j.breach(c, window{from: w.from + j.uncertainty, to: w.to - j.uncertainty}); !inside {
			j.tooClose(c, w, 0)
		}
	default:
		c.conclude(true, "held throughout")
		for i, s := range c.history {
			if s.at < w.to && (i+1 == len(c.history) || c.history[i+1].at > w.from) {
				c.unless(s.Finding)
			}
		}
	}
	return true
}

func (j *Judge) breach(c *check, w window) (at time.Duration, seen string, found bool) {
	if c.Condition != nil {
		return c.lapse(w)
	}
	return j.forbidden(c, w)
}

func (c *check) lapse(w window) (at time.Duration, seen string, found bool) {
	if first := c.before(w.from + 1); !first.Holds && !first.Unknown {
		return w.from, first.Seen, true
	}
	for _, s := range c.history {
		if !s.Holds && !s.Unknown && s.at > w.from && s.at < w.to {
			return s.at, s.Seen, true
		}
	}
	return 0, "", false
}
