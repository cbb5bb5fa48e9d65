package campaign

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/result"
)

// Standing is the verdict that a run's exit status follows: its own, except that an
// accepted failure counts as a pass, and a stale entry in the list of them as a failure.
func Standing(run *result.Run) result.Verdict {
	if len(Stale(run)) > 0 {
		return result.Fail
	}
	standing := result.NotApplicable
	for i := range run.Scenarios {
		standing = result.Worst(standing, standingOf(&run.Scenarios[i]))
	}
	return standing
}

func standingOf(s *result.Scenario) result.Verdict {
	if s.Verdict != result.Fail || s.Accepted() == "" {
		return s.Verdict
	}
	if s.KnownFailing != "" {
		return result.Pass
	}
	// A waiver covers nothing else: the steps that count from a waived one are not run, but no other may be left open.
	waivesSteps := slices.ContainsFunc(s.Steps, func(step result.Step) bool { return step.Verdict == result.Fail && step.Kind == result.Check })
	for _, step := range s.Steps {
		if step.Verdict == result.Inconclusive || step.Verdict == result.NotRun && !waivesSteps {
			return result.Inconclusive
		}
	}
	return result.Pass
}

// Stale names what is listed as known to fail, but passed. A rule that is waived everywhere can be so only in a whole campaign.
func Stale(run *result.Run) (names []string) {
	var rules []string
	needed := map[string]bool{}
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		if s.KnownFailing != "" && s.Verdict == result.Pass {
			names = append(names, s.ID)
		}
		for _, w := range s.Waivers {
			switch used := !passed(s, w); {
			case performance.IsRule(w.Rule) && !run.Subset059: // it could not fail
			case w.Everywhere:
				if needed[w.Rule] = needed[w.Rule] || used; !slices.Contains(rules, w.Rule) {
					rules = append(rules, w.Rule)
				}
			case used || s.Verdict == result.NotApplicable:
			case w.Rule != "":
				names = append(names, fmt.Sprintf("%s rule:%s", s.ID, w.Rule))
			default:
				names = append(names, fmt.Sprintf("%s step:%s", s.ID, w.Steps[0]))
			}
		}
	}
	if len(run.Scenarios) == run.Available {
		names = append(names, slices.DeleteFunc(rules, func(rule string) bool { return needed[rule] })...)
	}
	return names
}

// passed says that a scenario ran, and that nothing which a waiver covers went wrong in it.
func passed(s *result.Scenario, w result.Waiver) bool {
	ran := s.Verdict == result.Pass || s.Verdict == result.Fail || s.Verdict == result.NotApplicable
	return ran && (w.Rule != "" || len(w.Steps) > 0) && !slices.ContainsFunc(s.Steps, func(step result.Step) bool {
		return w.Covers(&step) && result.Worst(step.Verdict, result.Pass) != result.Pass && s.Verdict != result.NotApplicable
	})
}
