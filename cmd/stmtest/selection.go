package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/base/tagexpr"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

// selection holds the flags that narrow what the CASE arguments select.
type selection struct {
	side, tags, shard string
}

func (s *selection) selectionFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.side, "side", "", "select only the scenarios that test one `SIDE`: onboard or stm")
	flags.StringVar(&s.tags, "tags", "", "select only the scenarios whose tags satisfy `EXPR`, such as '@stm and not @case:2a.1'")
	flags.StringVar(&s.shard, "shard", "", "select only part `I/N` of the selection, such as 2/4")
}

func (s *selection) checkSide() error {
	if side := dut.Side(s.side); side != "" && side != dut.Onboard && side != dut.STM {
		return fmt.Errorf("--side is %s or %s, not %q", dut.Onboard, dut.STM, side)
	}
	return nil
}

func (s *selection) choose(all []*plan.Scenario, names []string) ([]*plan.Scenario, error) {
	if err := s.checkSide(); err != nil {
		return nil, err
	}
	selected, err := campaign.Select(all, names, dut.Side(s.side))
	if err != nil {
		return nil, err
	}
	if s.tags != "" {
		matches, err := tagexpr.Parse(text.Plain(s.tags))
		if err != nil {
			return nil, fmt.Errorf("--tags: %w", err)
		}
		if selected = slices.DeleteFunc(selected, func(s *plan.Scenario) bool { return !matches(s.Tags) }); len(selected) == 0 {
			return nil, fmt.Errorf("--tags %q selects no scenario", s.tags)
		}
	}
	if s.shard == "" {
		return selected, nil
	}
	shard, err := campaign.ParseShard(s.shard)
	if err != nil {
		return nil, fmt.Errorf("--shard: %w", err)
	}
	s.shard = shard.String()
	return shard.Of(selected)
}
