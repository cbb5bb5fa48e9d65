package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/result"
)

// performanceLine sums up the limits of SUBSET-059. It is empty if none was measured.
func performanceLine(run *result.Run) string {
	all := run.Performance()
	if len(all) == 0 {
		return ""
	}
	var excesses []string
	for _, m := range all {
		excess := fmt.Sprintf("%s took %v in %s (limit %v)", strings.TrimPrefix(m.Clause, "SUBSET-059 "), m.Measured, m.Scenario, m.Limit)
		if m.Verdict == result.Inconclusive {
			excess += ", which is too close to call"
		}
		if m.Verdict != result.Pass {
			excesses = append(excesses, excess)
		}
	}
	if excesses == nil {
		return fmt.Sprintf("SUBSET-059: no limit exceeded, of %d measured.", len(all))
	}
	line := fmt.Sprintf("SUBSET-059: %d of %d measured limits exceeded: %s.", len(excesses), len(all), Printable(strings.Join(excesses, "; ")))
	if !run.Subset059 {
		line += " That changes no verdict without --subset059."
	}
	return line
}

// performanceRow is the worst value of one limit.
type performanceRow struct {
	result.Measurement
	Text  string
	SetBy link
}

// Margin is negative where the limit was exceeded.
func (r *performanceRow) Margin() result.Milliseconds { return r.Limit - r.Measured }

type performanceTable struct {
	Line, Unmeasured string
	Rows             []*performanceRow
}

func newPerformanceTable(run *result.Run) *performanceTable {
	t, measured := &performanceTable{Line: performanceLine(run)}, run.Performance()
	for _, m := range measured {
		row := &performanceRow{Measurement: m}
		if limit := performance.Of(m.Clause); limit != nil {
			row.Text = limit.Text
		}
		row.Clause, t.Rows = Printable(m.Clause), append(t.Rows, row)
	}
	unmeasured := slices.Clone(performance.Unmeasurable)
	for _, limit := range performance.Limits {
		if !slices.ContainsFunc(measured, func(m result.Measurement) bool { return m.Clause == limit.Clause() }) {
			unmeasured = append(unmeasured, limit.Number)
		}
	}
	slices.SortFunc(unmeasured, compareNaturally)
	t.Unmeasured = strings.Join(unmeasured, ", ")
	return t
}

func (t *performanceTable) add(s *result.Scenario, view *scenarioView) {
	for _, row := range t.Rows {
		if row.Scenario == s.ID {
			row.SetBy = link{view.Anchor, view.Label, row.Verdict}
		}
	}
}
