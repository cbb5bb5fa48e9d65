package reports

import (
	"slices"

	"github.com/stmtest/stmtest/result"
)

// ruleRow is one rule, over all the scenarios that it watched.
type ruleRow struct {
	Name, Clause, Side, Text string
	// Applied counts the occasions, and Scenarios those in which there was one.
	Applied, Scenarios int
	// Broken counts the scenarios in which it was broken, and First leads to the first of them.
	Broken int
	First  link
}

// Verdict is not applicable for a rule that never had an occasion.
func (r *ruleRow) Verdict() result.Verdict {
	switch {
	case r.Broken > 0:
		return result.Fail
	case r.Applied > 0:
		return result.Pass
	}
	return result.NotApplicable
}

// ruleTable holds the rules of the sides that a run tests.
type ruleTable struct {
	Rows   []*ruleRow
	byName map[string]*ruleRow
}

func newRuleTable(run *result.Run) *ruleTable {
	t := &ruleTable{byName: map[string]*ruleRow{}}
	for _, rule := range run.Rules {
		if slices.ContainsFunc(run.Scenarios, func(s result.Scenario) bool { return s.Side == rule.Side && s.Verdict != result.NotApplicable }) {
			row := &ruleRow{Name: Printable(rule.Name), Clause: Printable(rule.Clause), Side: sideName(rule.Side), Text: Printable(rule.Text)}
			t.Rows, t.byName[rule.Name] = append(t.Rows, row), row
		}
	}
	return t
}

func (t *ruleTable) add(s *result.Scenario, view *scenarioView) {
	for name, count := range s.Applied {
		if row := t.byName[name]; row != nil {
			row.Applied, row.Scenarios = row.Applied+count, row.Scenarios+1
		}
	}
	for i := range s.Steps {
		if row := t.byName[s.Steps[i].Rule]; row != nil && s.Steps[i].Verdict == result.Fail {
			if row.Broken++; row.Broken == 1 {
				row.First = link{stepAnchor(view.Anchor, i), view.Label, result.Fail}
			}
		}
	}
}
