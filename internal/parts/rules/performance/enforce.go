package performance

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/result"
)

// Enforce adds a step to a scenario for each limit that it exceeds, and worsens its verdict accordingly.
// A scenario in which the runner was later than the bench's uncertainty stays inconclusive.
func Enforce(s *result.Scenario, uncertainty time.Duration) {
	late := s.Lateness != nil && time.Duration(*s.Lateness) > uncertainty
	for _, m := range s.Performance {
		l := Of(m.Clause)
		if l == nil || m.Verdict == result.Pass {
			continue
		}
		step := l.step(m)
		s.Steps = append(s.Steps, step)
		if worse := result.Worst(s.Verdict, m.Verdict); worse != s.Verdict && !late && (worse == result.Fail || s.Verdict == result.Pass) {
			s.Verdict, s.Reason = worse, fmt.Sprintf("the limit %s (%s) is exceeded: %s", step.Rule, m.Clause, step.Observed)
		}
	}
}

func (l *Limit) step(m result.Measurement) result.Step {
	bound := "at most"
	if l.Below {
		bound = "less than"
	}
	step := result.Step{
		Text: l.Text, Kind: result.Breach, Rule: l.Rule().Name, Requirements: []string{m.Clause}, Verdict: m.Verdict,
		Expected: fmt.Sprintf("%s: %s %v", l.Text, bound, m.Limit), Observed: fmt.Sprintf("%v, where %s %v is allowed", m.Measured, bound, m.Limit),
		At: &m.At, Measured: &m.Measured, Limit: &m.Limit,
	}
	if m.Verdict == result.Inconclusive {
		step.Observed += "; too close to call"
	}
	return step
}
