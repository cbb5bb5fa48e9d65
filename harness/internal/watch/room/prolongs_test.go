package room

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/plan"
)

func TestOnlyAWatchOnItsOwnOutcomeProlongsIt(t *testing.T) {
	braked := plan.Brake{Commanded: true}
	r := &Run{Scenario: &plan.Scenario{Steps: []plan.Step{{Check: &plan.Check{Sets: "T1", Condition: braked}}}}}
	for name, c := range map[string]struct {
		from      plan.Mark
		condition plan.Condition
		want      bool
	}{
		"the outcome, from its mark":     {"T1", braked, true},
		"the outcome, from another mark": {"T0", braked, false},
		"another outcome":                {"T1", plan.ShowsBraking{Shown: true}, false},
	} {
		assert.Equal(t, c.want, r.prolongs(&plan.Check{Timing: plan.Holds, From: plan.Instant{Mark: c.from}, Condition: c.condition}), name)
	}
}
