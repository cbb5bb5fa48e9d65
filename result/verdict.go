package result

import "slices"

// Verdict is the judgement of a step, a scenario or a case.
type Verdict string

// The verdicts.
const (
	// Pass: every expectation was observed and met.
	Pass Verdict = "pass"
	// Fail: the device broke an expectation.
	Fail Verdict = "fail"
	// Inconclusive: the starting conditions were not reached, something could
	// not be observed, or the timing was too close to call.
	Inconclusive Verdict = "inconclusive"
	// Error: the runner or the link to the device broke.
	Error Verdict = "error"
	// NotApplicable: the device lacks the side or option.
	NotApplicable Verdict = "not-applicable"
	// NotRun: the run, or for a step the scenario, stopped first.
	NotRun Verdict = "not-run"
)

var bestFirst = []Verdict{NotApplicable, Pass, NotRun, Inconclusive, Error, Fail}

// Worst returns the worse of two verdicts. From best to worst they are
// not-applicable, pass, not-run, inconclusive, error and fail.
func Worst(a, b Verdict) Verdict {
	if slices.Index(bestFirst, b) > slices.Index(bestFirst, a) {
		return b
	}
	return a
}
