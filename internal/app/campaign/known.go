package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// KnownFailing reads a list of accepted deviations: on each line a name as
// Select takes it, and the reason. It returns the reasons by scenario id.
func KnownFailing(list, file string, all []*plan.Scenario) (map[string]string, error) {
	reasons, lines := map[string]string{}, map[string]int{}
	var problems []error
	for i, line := range strings.Split(text.Plain(list), "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "#") {
			continue
		}
		name, reason := strings.TrimSuffix(words[0], ":"), strings.TrimLeft(strings.Join(words[1:], " "), "# ")
		matches := named(all, name)
		if len(matches) == 0 {
			problems = append(problems, fmt.Errorf("%s:%d: %q names no scenario; stmtest list shows them all", file, i+1, name))
		}
		for _, s := range matches {
			if first := lines[s.ID]; first != 0 {
				problems = append(problems, fmt.Errorf("%s:%d: %s is already listed on line %d", file, i+1, s.ID, first))
				break
			}
			reasons[s.ID], lines[s.ID] = cmp.Or(reason, "no reason given"), i+1
		}
	}
	return reasons, errors.Join(problems...)
}

// Standing is the verdict that a run's exit status follows: its own, except that
// a known-failing scenario counts as passed if it fails, and as failed if it passes.
func Standing(run *result.Run) result.Verdict {
	standing := result.NotApplicable
	for i := range run.Scenarios {
		verdict, known := run.Scenarios[i].Verdict, run.Scenarios[i].KnownFailing != ""
		switch {
		case known && verdict == result.Fail:
			verdict = result.Pass
		case known && verdict == result.Pass:
			verdict = result.Fail
		}
		standing = result.Worst(standing, verdict)
	}
	return standing
}
