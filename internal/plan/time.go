package plan

import (
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/etcs"
)

// Mark is a named time, such as "T1".
type Mark string

// Origin is the start of the case, shortly after its starting conditions hold.
const Origin Mark = "T0"

// End is when the end conditions are observed. Only a watch can last until it.
const End Mark = "the end"

// Span is how long after a mark something is: the sum of a fixed time and a
// supplier's delay, counted once the train has run a distance. Each is optional.
type Span struct {
	Distance etcs.Distance
	Fixed    time.Duration
	Delay    DelayName
}

// String gives the span as a feature writes it: "10 s + Ts15".
func (s Span) String() string {
	var terms []string
	if s.Distance != 0 {
		terms = append(terms, strconv.FormatFloat(float64(s.Distance), 'f', -1, 64)+" m")
	}
	if s.Fixed != 0 || s == (Span{}) {
		terms = append(terms, strconv.FormatFloat(s.Fixed.Seconds(), 'f', -1, 64)+" s")
	}
	if s.Delay != "" {
		terms = append(terms, string(s.Delay))
	}
	return strings.Join(terms, " + ")
}

// Instant is a time given from a mark.
type Instant struct {
	Mark  Mark
	After Span
}

func (i Instant) String() string {
	if i.After == (Span{}) {
		return string(i.Mark)
	}
	return string(i.Mark) + " + " + i.After.String()
}
