package campaign

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/result"
)

// longestStreak is how many preambles in a row may stop at the same point.
const longestStreak = 5

const (
	// preambleStep is what the harness expects of the first step, where the preamble has stopped.
	preambleStep = "the preamble reaches the starting conditions"
	// lackingInterface begins the cause of a stop that the bench's greeting foretold.
	lackingInterface = "the adaptor cannot drive "
)

// stopTimes are the times in the cause of a stop, which differ from one scenario to the next.
var stopTimes = regexp.MustCompile(`^at [\d.]+ m?s, | from [\d.]+ m?s to [\d.]+ m?s`)

// streak counts the preambles in a row that stopped at one point.
type streak struct {
	point  string
	length int
}

// add takes the next result, and gives the reason to stop the run, if there is one.
// A scenario that tells nothing of the device's preamble neither counts nor ends the row.
func (s *streak) add(r *result.Scenario) string {
	if len(r.Steps) == 0 || r.Steps[0].Expected != preambleStep {
		if slices.ContainsFunc(r.Steps, func(step result.Step) bool { return step.Verdict != result.NotRun }) {
			*s = streak{}
		}
		return ""
	}
	point, _, _ := strings.Cut(stopTimes.ReplaceAllString(r.Steps[0].Observed, ""), "; ")
	if strings.HasPrefix(point, lackingInterface) {
		return ""
	}
	if point != s.point {
		*s = streak{point: point}
	}
	if s.length++; s.length < longestStreak {
		return ""
	}
	return fmt.Sprintf("the run stopped after %d preambles in a row had stopped at the same point (%s); --resume goes on, and --rerun also repeats those", s.length, point)
}
