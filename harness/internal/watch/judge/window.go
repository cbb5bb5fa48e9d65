package judge

import (
	"fmt"
	"strconv"
	"time"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// window is a check's times on the clock.
type window struct {
	from, to time.Duration
	// opened is the time of the mark that from counts from.
	opened time.Duration
	// origin is the time of the mark that to counts from, and so do measurements.
	origin time.Duration
	mark   plan.Mark
	// settled is later than opened if that mark lasted a while.
	settled time.Duration
	// rough is how much earlier than recorded the marks may have been.
	rough time.Duration
}

// window is false while a check's times are not known. It is asked at every
// tick, and changes only when a mark is set or, with a distance, as the train moves.
func (j *Judge) window(c *check) (window, bool) {
	if c.placedAt != j.timeline.changes || c.byDistance() {
		c.window, c.placed = j.place(c)
		c.placedAt = j.timeline.changes
	}
	return c.window, c.placed
}

func (j *Judge) place(c *check) (window, bool) {
	from, fromKnown := j.timeline.At(c.From)
	if !fromKnown {
		return window{}, false
	}
	to, toKnown := j.timeline.At(c.To)
	w := window{from: from, to: to, opened: j.timeline.marks[c.From.Mark], origin: j.timeline.marks[c.To.Mark], mark: c.To.Mark}
	if c.untilEnd() {
		w.origin, w.mark = w.opened, c.From.Mark
	}
	if w.settled = w.opened; len(j.timeline.began) == 0 || c.byOperator {
		return w, toKnown
	}
	switch c.Timing {
	case plan.Occurs:
		if j.timeline.rough[c.To.Mark] {
			w.rough = humanError
		}
		if w.from == w.opened {
			w.from = j.timeline.beginning(c.From.Mark, w.from)
		}
		w.opened = j.timeline.beginning(c.From.Mark, w.opened)
	case plan.Holds:
		if w.to == w.origin {
			w.to = max(min(w.from, w.to), j.timeline.beginning(c.To.Mark, w.to))
		}
	}
	return w, toKnown
}

// when gives a time from the window's mark: "10.742 s after T1".
func (w window) when(at time.Duration) string {
	if at < w.origin {
		return result.Milliseconds(w.origin-at).String() + " before " + string(w.mark)
	}
	return result.Milliseconds(at-w.origin).String() + " after " + string(w.mark)
}

// margin says how far outside the window a time is, if it is.
func (w window) margin(at time.Duration) string {
	text := func(d time.Duration) string {
		return ": " + strconv.FormatFloat(float64(d)/float64(time.Millisecond), 'f', -1, 64) + " ms"
	}
	switch {
	case at < w.from:
		return text(w.from-at) + " early"
	case at > w.to:
		return text(at-w.to) + " late"
	}
	return ""
}

// state writes the check's expectation and limits into its result.
func (j *Judge) state(c *check, w window) {
	step, limit := c.step, result.Milliseconds(w.to-w.origin)
	step.Limit = &limit
	switch {
	case c.Timing == plan.Holds:
		step.Expected = fmt.Sprintf("%s from %v until %v", c.Says, c.From, c.To)
	case c.From.Mark != c.To.Mark:
		step.Expected = fmt.Sprintf("%s between %v and %v", c.Says, c.From, c.To)
	case c.From.After == plan.Span{}:
		step.Expected = fmt.Sprintf("%s within %v of %s", c.Says, limit, w.mark)
	default:
		step.Expected = fmt.Sprintf("%s between %v and %s", c.Says, result.Milliseconds(w.from-w.origin), w.when(w.to))
	}
	if c.From != (plan.Instant{Mark: w.mark}) {
		step.Earliest = milliseconds(w.from - w.origin)
	}
	if name := c.To.After.Delay; name != "" {
		step.Expected += " (" + c.To.After.String() + ")"
		step.Delay = &result.Delay{Name: string(name), Declared: result.Milliseconds(j.timeline.delays[name])}
	}
}

// occurred concludes a check whose outcome came, in time or not. An early one
// sets no mark, since the steps that count from it may already be overdue.
func (j *Judge) occurred(c *check, w window, at time.Duration, what string) {
	j.measure(c, w, at)
	if c.byDistance() {
		j.foreseen = append(j.foreseen, c)
	}
	c.conclude(w.margin(at) == "", what+" "+w.when(at)+w.margin(at))
	j.tooClose(c, w, max(w.from-at, at-w.to))
	if c.step.Verdict == result.Pass && at+w.rough > w.to {
		c.step.Verdict = result.Inconclusive
		c.step.Observed += "; an operator's action cannot be timed well enough for this limit"
	}
	if at >= w.from || c.step.Verdict != result.Fail {
		j.timeline.Set(c.Sets, at)
	}
}

func (j *Judge) measure(c *check, w window, at time.Duration) {
	j.state(c, w)
	c.step.At, c.step.Measured = milliseconds(at), milliseconds(at-w.origin)
	if delay := c.step.Delay; delay != nil {
		delay.Measured = milliseconds(at - w.to + time.Duration(delay.Declared))
	}
}

// remeasure restates the limits that are places, now that it is known when the train came there.
func (j *Judge) remeasure() {
	for _, c := range j.foreseen {
		if w, known := j.window(c); known {
			j.measure(c, w, time.Duration(*c.step.At))
			j.testify(c, w)
		}
	}
}

// decideEmpty leaves a check without a verdict once its window has ended before it began.
func (j *Judge) decideEmpty(c *check, w window, now time.Duration) bool {
	if now <= w.to {
		return false
	}
	j.state(c, w)
	c.step.Observed = "there was nothing to watch: " + c.To.String() + " came before " + c.From.String()
	return true
}

// missed concludes a check whose outcome never came, once it has been awaited long enough.
func (j *Judge) missed(c *check, w window, now time.Duration, instead func() string) bool {
	if now <= w.to+grace && (!j.cut || now <= w.to+j.uncertainty+w.rough) {
		return false
	}
	j.state(c, w)
	c.conclude(false, "not seen by "+w.when(min(now, w.to+grace))+"; "+instead())
	return true
}

// testify tells a qualification what a check rested on.
func (j *Judge) testify(c *check, w window) {
	if j.probe == nil || j.probe.Found == nil {
		return
	}
	evidence := plan.Evidence{Opened: w.opened, From: w.from, To: w.to}
	for i, output := range c.Outputs {
		match := plan.Match{Output: output}
		if seen := c.matches[i]; seen != nil {
			match.At, match.Seen = seen.At, seen.Packet.Packet
		}
		evidence.Matches = append(evidence.Matches, match)
	}
	j.probe.Found(c.source, evidence)
}
