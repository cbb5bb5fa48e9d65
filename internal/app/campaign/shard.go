package campaign

import (
	"fmt"
	"slices"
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

// Of returns this shard's scenarios, in their own order. Shards differ in size by one at most. Each configuration,
// the most used first, goes to the shard that has the fewest scenarios, and is split only where that fills up.
// The scenarios that need none are then dealt out in the same way, one by one.
func (s Shard) Of(scenarios []*plan.Scenario, configuration Configuration) ([]*plan.Scenario, error) {
	if s.number > len(scenarios) {
		return nil, fmt.Errorf("shard %s is empty: the selection has only %d to share", s, len(scenarios))
	}
	groups, free := configuration.groups(scenarios)
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	shards := make([][]int, min(s.of, len(scenarios)))
	room := func(shard int) int { return (len(scenarios)-shard-1)/len(shards) + 1 - len(shards[shard]) }
	for _, group := range slices.AppendSeq(groups, slices.Chunk(free, 1)) {
		for len(group) > 0 {
			emptiest := -1
			for i := range shards {
				if room(i) > 0 && (emptiest < 0 || len(shards[i]) < len(shards[emptiest])) {
					emptiest = i
				}
			}
			taken := min(len(group), room(emptiest))
			shards[emptiest], group = append(shards[emptiest], group[:taken]...), group[taken:]
		}
	}
	var part []*plan.Scenario
	for _, i := range slices.Sorted(slices.Values(shards[s.number-1])) {
		part = append(part, scenarios[i])
	}
	return part, nil
}
