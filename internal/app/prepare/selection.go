package prepare

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/base/tagexpr"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

// Filter narrows a selection. Its fields are as the user typed them, and an empty one narrows nothing.
type Filter struct {
	Side, Tags, Shard string
}

// CheckSide refuses a side that does not exist.
func (f Filter) CheckSide() error {
	if side := dut.Side(f.Side); side != "" && side != dut.Onboard && side != dut.STM {
		return fmt.Errorf("--side is %s or %s, not %q", dut.Onboard, dut.STM, side)
	}
	return nil
}

// Select returns the scenarios that the names select and the filter keeps, and
// the shard as results spell it.
func (f Filter) Select(catalogue inputs.Catalogue, names []string) (selected []*plan.Scenario, shard string, err error) {
	if err := f.CheckSide(); err != nil {
		return nil, "", err
	}
	if selected, err = campaign.Select(catalogue.Scenarios, names, dut.Side(f.Side)); err != nil {
		return nil, "", err
	}
	if f.Tags != "" {
		matches, err := tagexpr.Parse(text.Plain(f.Tags))
		if err != nil {
			return nil, "", fmt.Errorf("--tags: %w", err)
		}
		if selected = slices.DeleteFunc(selected, func(s *plan.Scenario) bool { return !matches(s.Tags) }); len(selected) == 0 {
			return nil, "", fmt.Errorf("--tags %q selects no scenario", f.Tags)
		}
	}
	if f.Shard == "" {
		return selected, "", nil
	}
	part, err := campaign.ParseShard(f.Shard)
	if err != nil {
		return nil, "", fmt.Errorf("--shard: %w", err)
	}
	if err := catalogue.Complete(selected); err != nil { // Only a whole plan tells its configuration.
		return nil, "", err
	}
	selected, err = part.Of(selected, shardConfiguration)
	return selected, part.String(), err
}
