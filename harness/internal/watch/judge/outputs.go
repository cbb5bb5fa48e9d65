package judge

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/watch/observe"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

const never = time.Duration(math.MaxInt64)

// find returns the first packet between two times, both included, that passes a test.
func find(packets []*sighting, from, to time.Duration, test func(*sighting) bool) *sighting {
	first, _ := slices.BinarySearchFunc(packets, from, func(s *sighting, at time.Duration) int { return cmp.Compare(s.At, at) })
	for _, s := range packets[first:] {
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
	return s.On == want.On && s.STM == want.STM && s.Kind == want.Kind && j.carries(&s.Packet.Packet, want.Packet) && !j.view.OnInactiveChannel(&s.Packet)
}

// carries compares the variables that a check lists: the nth mention of a name
// with the nth variable of that name.
func (j *Judge) carries(s *codec.Packet, want plan.Packet) bool {
	if s.ID != want.ID {
		return false
	}
	next := map[string]int{}
	for _, field := range want.Fields {
		rest := s.Fields[next[field.Name]:]
		i := slices.IndexFunc(rest, func(f codec.Field) bool { return f.Name == field.Name })
		if i < 0 || !j.ids.Accepts(field, rest[i]) {
			return false
		}
		next[field.Name] += i + 1
	}
	return true
}

func (j *Judge) unclaimed(c *check, want plan.Output, from, to time.Duration) *sighting {
	if want.Kind == plan.Idle {
		return j.signOfLife(want, from, to)
	}
	return find(j.byID[want.Packet.ID], from, to, func(s *sighting) bool { return !s.claimed && j.matches(s, want) && j.inState(c, s) })
}

// settling is how long after the start of a window data still belongs to what opened that window.
const settling = time.Second

// signOfLife finds an idle telegram, or data in its place (SUBSET-057 5.2.6.5). Data is
// returned as a copy, which leaves the packet itself to the check that asks for it.
func (j *Judge) signOfLife(want plan.Output, from, to time.Duration) *sighting {
	s := find(j.packets, from, to, func(s *sighting) bool {
		return !s.claimed && j.matches(s, want) || s.At > from+settling && j.isData(s, want)
	})
	if s == nil || s.Kind == plan.Idle {
		return s
	}
	return new(*s)
}

func (j *Judge) isData(s *sighting, idle plan.Output) bool {
	return (s.Kind == plan.STMPacket || s.Kind == plan.OtherSTM) && s.STM == idle.STM && s.On == idle.On && !j.view.OnInactiveChannel(&s.Packet)
}

// inState says whether a packet was sent in a state that the check lists with
// it, or the check lists none. An STM says its state in every message.
func (j *Judge) inState(c *check, s *sighting) bool {
	listed := false
	for _, want := range c.Outputs {
		if want.Kind == plan.STMPacket && want.Packet.ID == plan.PacketStateReport && want.STM == s.STM && want.On == s.On {
			if listed = true; s.Report != nil && j.carries(s.Report, want.Packet) {
				return true
			}
		}
	}
	return !listed
}

// claim takes a packet for each of a check's outputs that still lacks one.
func (j *Judge) claim(c *check, from, to time.Duration) {
	for i, want := range c.Outputs {
		if c.matches[i] == nil {
			if c.matches[i] = j.unclaimed(c, want, from, to); c.matches[i] != nil {
				c.matches[i].claimed = true
			}
		}
	}
}

func (j *Judge) decideOutputs(c *check, w window, now time.Duration) bool {
	for _, want := range c.Outputs {
		if want.Kind != plan.STMPacket || want.On == plan.Odometer || want.Packet.ID == plan.PacketStateReport && len(c.Outputs) > 1 {
			continue // these come all the time
		}
		since := w.opened
		if want.Packet.ID == plan.PacketStateOrder {
			since = j.timeline.marks[plan.Origin] // an order is never routine, so one before its cause is early too
		}
		if early := find(j.byID[want.Packet.ID], since, w.from-1, func(s *sighting) bool {
			return !s.claimed && !s.Repeat && j.matches(s, want) && j.inState(c, s)
		}); early != nil {
			early.claimed = true
			j.occurred(c, w, early.At, j.describeFor(early, want))
			return true
		}
	}
	if now > w.to {
		j.claim(c, w.from, never)
	}
	if i := slices.Index(c.matches, nil); i >= 0 {
		return j.missed(c, w, now, func() string { return j.nearMiss(c.Outputs[i], w) + j.partly(c, w) })
	}
	all, last := j.matched(c, w)
	j.occurred(c, w, last.At, all)
	return true
}

// nearMiss names a packet that may have been meant for an output.
func (j *Judge) nearMiss(want plan.Output, w window) string {
	if want.Kind.Whole() {
		if near := find(j.packets, w.from, never, func(s *sighting) bool { return s.Kind == want.Kind && s.ID == want.Packet.ID && !s.claimed }); near != nil {
			return "instead " + j.describeFor(near, want) + " " + w.when(near.At)
		}
		return fmt.Sprintf("no %v %d is left over for it", want.Kind, want.Packet.ID)
	}
	if want.Kind != plan.STMPacket {
		return "no such telegram came on " + want.On.String()
	}
	near := find(j.packets, w.opened, never, func(s *sighting) bool {
		return !s.claimed && s.Kind == want.Kind && s.ID == want.Packet.ID && (s.STM == want.STM || j.carries(&s.Packet.Packet, want.Packet))
	})
	if near == nil {
		return fmt.Sprintf("no packet STM-%d is left over for it", want.Packet.ID)
	}
	return "instead " + j.describeFor(near, want) + " " + w.when(near.At)
}

func (j *Judge) forbidden(c *check, w window) (at time.Duration, seen string, found bool) {
	s := find(j.packets, w.from, w.to, func(s *sighting) bool {
		if s.Kind == plan.Idle && s.At == w.from {
			return false // it came before the disconnection of that same moment
		}
		return slices.ContainsFunc(c.Outputs, func(banned plan.Output) bool { return j.matches(s, banned) })
	})
	if s == nil {
		return 0, "", false
	}
	return s.At, j.describe(s), true
}

// decideRecurs judges the longest time without the output.
func (j *Judge) decideRecurs(c *check, w window, now time.Duration) bool {
	if now <= w.to {
		return false
	}
	last, longest, endedAt := w.from, time.Duration(0), w.from
	gap := func(at time.Duration) {
		if at-last > longest {
			longest, endedAt = at-last, at
		}
		last = at
	}
	find(j.packets, w.from, w.to, func(s *sighting) bool {
		if want := c.Outputs[0]; j.matches(s, want) || want.Kind == plan.Idle && j.isData(s, want) {
			gap(s.At)
		}
		return false
	})
	gap(w.to)
	declared := j.timeline.delays[c.Every.Delay]
	limit := c.Every.Fixed + declared
	c.step.Expected = fmt.Sprintf("%s at most %v apart, from %v until %v", c.Says, result.Milliseconds(limit), c.From, c.To)
	c.step.At, c.step.Measured, c.step.Limit = milliseconds(endedAt), milliseconds(longest), milliseconds(limit)
	if c.Every.Delay != "" {
		c.step.Delay = &result.Delay{Name: string(c.Every.Delay), Declared: result.Milliseconds(declared), Measured: milliseconds(longest - c.Every.Fixed)}
	}
	c.conclude(longest <= limit, fmt.Sprintf("the longest gap is %v, until %s", c.step.Measured, w.when(endedAt)))
	j.tooClose(c, w, longest-limit)
	return true
}

// UncalledFailures lists the orders to FA and the reports of FA that no check
// expected. An end condition that allows FA calls for its report.
func (j *Judge) UncalledFailures() (violations []observe.Violation) {
	order, report := plan.StateOrder(etcs.OrderFA), plan.StateReport(etcs.FA)
	for _, s := range j.packets {
		if !s.claimed && s.Kind == plan.STMPacket && (j.carries(&s.Packet.Packet, order) && !j.mayBeFailed(s) || j.carries(&s.Packet.Packet, report) && !j.mayFail) {
			violations = append(violations, observe.Violation{At: s.At, What: j.describe(s) + ", which the case does not call for"})
		}
	}
	return violations
}

// mayBeFailed says whether an end condition leaves the on-board free to give an order to FA after T0.
func (j *Judge) mayBeFailed(order *sighting) bool {
	return order.At >= j.timeline.marks[plan.Origin] && slices.ContainsFunc(j.atEnd, func(c *check) bool {
		if c == nil {
			return false // it was exempt
		}
		in, _ := c.Condition.(plan.InState)
		return in.MayBeFailed && in.STM == order.STM
	})
}

func (j *Judge) describe(s *sighting) string {
	order, isOrder := s.Get("NID_STMSTATEORDER")
	state, isReport := s.Get("NID_STMSTATE")
	switch {
	case s.Kind.Whole():
		return fmt.Sprintf("%v %d comes", s.Kind, s.ID)
	case s.Kind == plan.OtherSTM:
		return fmt.Sprintf("NID_STM %d of the same unit sends data on %v", s.NID, s.On)
	case j.view.OnInactiveChannel(&s.Packet) && s.Kind == plan.STMPacket:
		return fmt.Sprintf("%s comes on DMI channel %d, which is not the active one,", observe.Describe(s.Packet.Packet), plan.ChannelOf(s.Link.SAP))
	case s.Kind == plan.Idle:
		return fmt.Sprintf("an idle message comes on %v of %v", s.On, s.STM)
	case s.Kind == plan.ReferenceTime:
		return "the reference time is multicast"
	case s.On == plan.Odometer:
		return fmt.Sprintf("the odometer multicast carries STM-%d", s.ID)
	case isOrder && s.On == plan.Control:
		return fmt.Sprintf("%v is ordered to %v", s.STM, etcs.Order(order))
	case isReport:
		return fmt.Sprintf("%v reports %v on %v", s.STM, etcs.State(state), s.On)
	case j.view.TestsSTM():
		return fmt.Sprintf("%v sends %s on %v", s.STM, observe.Describe(s.Packet.Packet), s.On)
	}
	return fmt.Sprintf("%v receives %s on %v", s.STM, observe.Describe(s.Packet.Packet), s.On)
}
