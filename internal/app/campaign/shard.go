package campaign

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/internal/plan"
)

// Shard is one of several parts of a selection.
type Shard struct{ number, of int }

// ParseShard reads "I/N".
func ParseShard(text string) (Shard, error) {
	left, right, _ := strings.Cut(text, "/")
	number, numberErr := strconv.Atoi(left)
	of, ofErr := strconv.Atoi(right)
	if numberErr != nil || ofErr != nil || number < 1 || number > of {
		return Shard{}, fmt.Errorf("a shard is I/N with I from 1 to N, such as 2/4, not %q", text)
	}
	return Shard{number, of}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.number, s.of) }

// Of deals the scenarios out in turn, so that the long rows of one case are
// spread, and returns this shard's.
func (s Shard) Of(scenarios []*plan.Scenario) ([]*plan.Scenario, error) {
	var part []*plan.Scenario
	for i, scenario := range scenarios {
		if i%s.of == s.number-1 {
			part = append(part, scenario)
		}
	}
	if len(part) == 0 {
		return nil, fmt.Errorf("shard %s is empty: the selection has only %d to share", s, len(scenarios))
	}
	return part, nil
}
