package judge

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/observe"
	"github.com/stmtest/stmtest/internal/plan"
)

const never = time.Duration(math.MaxInt64)

// find returns the first packet between two times, both included, that passes a test.
func (j *Judge) find(from, to time.Duration, test func(*sighting) bool) *sighting {
	first, _ := slices.BinarySearchFunc(j.packets, from, func(s *sighting, at time.Duration) int { return cmp.Compare(s.At, at) })
	for _, s := range j.packets[first:] {
		if s.At > to {
			break
		}
		if test(s) {
			return s
		}
	}
	return nil
}

func (j *Judge) matches(s *sighting, want plan.Output) bool {
	return s.On == want.On && (want.STM == 0 || s.STM == want.STM) && j.carries(s, want.Packet)
}

// carries compares the variables that a check lists: the nth mention of a name
// with the nth variable of that name.
func (j *Judge) carries(s *sighting, want plan.Packet) bool {
	if s.ID != want.ID {
		return false
	}
	next := map[string]int{}
	for _, field := range want.Fields {
		rest := s.Fields[next[field.Name]:]
		i := slices.IndexFunc(rest, func(f codec.Field) bool { return f.Name == field.Name })
		if i < 0 || field.Any && rest[i].Spare() || !field.Any && rest[i].Value != j.ids.Value(field) {
			return false
		}
		next[field.Name] += i + 1
	}
	return true
}

func (j *Judge) unclaimed(want plan.Output, from, to time.Duration) *sighting {
	return j.find(from, to, func(s *sighting) bool { return !s.claimed && j.matches(s, want) })
}

// claim takes a packet for each of a check's outputs that still lacks one.
func (j *Judge) claim(c *check, from, to time.Duration) {
	for i, want := range c.Outputs {
		if c.matches[i] == nil {
			if c.matches[i] = j.unclaimed(want, from, to); c.matches[i] != nil {
				c.matches[i].claimed = true
			}
		}
	}
}

func (j *Judge) decideOutputs(c *check, w window, now time.Duration) bool {
	for _, want := range c.Outputs {
		since := w.opened
		if want.Packet.ID == plan.PacketStateOrder {
			since = j.timeline.marks[plan.Origin] // an order is never routine, so one before its cause is early too
		}
		if early := j.unclaimed(want, since, w.from-1); early != nil {
			early.claimed = true
			j.occurred(c, w, early.At, describe(early))
			return true
		}
	}
	if now > w.to {
		j.claim(c, w.from, never)
	}
	if i := slices.Index(c.matches, nil); i >= 0 {
		return j.missed(c, w, now, func() string { return j.nearMiss(c.Outputs[i], w) })
	}
	last := slices.MaxFunc(c.matches, func(a, b *sighting) int { return cmp.Compare(a.At, b.At) })
	j.occurred(c, w, last.At, describe(last))
	return true
}

// nearMiss names a packet that may have been meant for an output.
func (j *Judge) nearMiss(want plan.Output, w window) string {
	near := j.find(w.opened, never, func(s *sighting) bool {
		return !s.claimed && s.ID == want.Packet.ID && (s.STM == want.STM || j.carries(s, want.Packet))
	})
	if near == nil {
		return fmt.Sprintf("no packet STM-%d is left over for it", want.Packet.ID)
	}
	return "instead " + describe(near) + " " + w.when(near.At)
}

func (j *Judge) forbidden(c *check, w window) (at time.Duration, seen string, found bool) {
	if c.Outputs == nil {
		return 0, "", false
	}
	s := j.find(w.from, w.to, func(s *sighting) bool {
		return slices.ContainsFunc(c.Outputs, func(banned plan.Output) bool { return j.matches(s, banned) })
	})
	if s == nil {
		return 0, "", false
	}
	return s.At, describe(s), true
}

// UncalledFailures lists the orders to FA that no check expected.
func (j *Judge) UncalledFailures() (violations []observe.Violation) {
	failure := plan.StateOrder(etcs.OrderFA)
	for _, s := range j.packets {
		if !s.claimed && j.carries(s, failure) {
			violations = append(violations, observe.Violation{At: s.At, What: describe(s) + ", which the case does not call for"})
		}
	}
	return violations
}

func describe(s *sighting) string {
	if order, ok := s.Get("NID_STMSTATEORDER"); ok && s.On == plan.Control {
		return fmt.Sprintf("%v is ordered to %v", s.STM, etcs.Order(order))
	}
	return fmt.Sprintf("%v receives %s on %v", s.STM, observe.Describe(s.Packet.Packet), s.On)
}
