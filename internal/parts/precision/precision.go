// Package precision rounds the times of a result to what its bench can tell.
package precision

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/result"
)

const millisecond = result.Milliseconds(time.Millisecond)

// Coarse says that a scenario ran on a real clock which cannot tell fractions of a millisecond.
// Only a scenario in real time has a lateness. An uncertainty of zero is one that is not known.
func Coarse(s *result.Scenario, bench result.Bench) bool {
	return s.Lateness != nil && (bench.Uncertainty == 0 || bench.Uncertainty >= millisecond)
}

// Run is the run as people read it, with each time at the bench's precision.
func Run(run *result.Run) *result.Run {
	if !slices.ContainsFunc(run.Scenarios, func(s result.Scenario) bool { return s.Lateness != nil }) {
		return run
	}
	shown := *run
	shown.Scenarios = roundedAll(run.Scenarios, run.Bench)
	return &shown
}

func roundedAll(scenarios []result.Scenario, bench result.Bench) []result.Scenario {
	shown := make([]result.Scenario, len(scenarios))
	for i := range scenarios {
		shown[i] = Scenario(scenarios[i], bench)
	}
	return shown
}

// Scenario is a copy of a scenario in whole milliseconds, if its clock is coarse.
// A step's At stays, since it finds the step's event in the trace.
func Scenario(s result.Scenario, bench result.Bench) result.Scenario {
	if s.Attempts = roundedAll(s.Attempts, bench); !Coarse(&s, bench) {
		return s
	}
	s.Reason, s.Simulated = roundedText(s.Reason), whole(s.Simulated)
	s.Lateness = new(whole(*s.Lateness + millisecond/2 - 1)) // it is shown as an upper bound
	s.Steps, s.Performance = slices.Clone(s.Steps), slices.Clone(s.Performance)
	for i := range s.Steps {
		roundStep(&s.Steps[i])
	}
	for i, m := range s.Performance {
		s.Performance[i].Measured = wholeAgainst(m.Measured, nil, &m.Limit)
	}
	return s
}

func roundStep(step *result.Step) {
	step.Expected, step.Observed = roundedText(step.Expected), roundedText(step.Observed)
	if step.Measured != nil {
		step.Measured = new(wholeAgainst(*step.Measured, step.Earliest, step.Limit))
	}
	if step.Earliest != nil {
		step.Earliest = new(whole(*step.Earliest))
	}
	if step.Limit != nil {
		step.Limit = new(whole(*step.Limit))
	}
	if d := step.Delay; d != nil && d.Measured != nil {
		step.Delay = &result.Delay{Name: d.Name, Declared: d.Declared, Measured: new(wholeAgainst(*d.Measured, nil, &d.Declared))}
	}
}

func whole(t result.Milliseconds) result.Milliseconds {
	return result.Milliseconds(time.Duration(t).Round(time.Millisecond))
}

// wholeAgainst rounds a measured time, but never one that missed its window into it.
func wholeAgainst(measured result.Milliseconds, earliest, limit *result.Milliseconds) result.Milliseconds {
	switch {
	case limit != nil && measured > *limit:
		return max(whole(measured), whole(*limit)+millisecond)
	case earliest != nil && measured < *earliest:
		return min(whole(measured), whole(*earliest)-millisecond)
	}
	return whole(measured)
}

// fineTime matches a time or a miss as the harness writes it. It matches quoted text too, which is the device's and stays.
var fineTime = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\d+\.\d{6} s\b|\d+\.\d+ ms (?:late|early)`)

func roundedText(text string) string {
	return fineTime.ReplaceAllStringFunc(text, func(found string) string {
		digits, unit, _ := strings.Cut(found, " ")
		number, err := strconv.ParseFloat(digits, 64)
		switch {
		case err != nil:
			return found
		case unit == "s":
			return strconv.FormatFloat(math.Round(number*1000)/1000, 'f', 3, 64) + " s"
		case number < 1:
			return "less than 1 " + unit
		}
		return strconv.FormatFloat(math.Round(number), 'f', 0, 64) + " " + unit
	})
}
