package campaign

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// Select returns, in their own order, the scenarios that the names select, or
// all of them if there is no name. A name is a case ("5c.1"), a group ("5c",
// "5") or a scenario's id. A side that is not empty narrows the selection. The
// error has a line for each name that selects nothing.
func Select(all []*plan.Scenario, names []string, side dut.Side) ([]*plan.Scenario, error) {
	onSide := ""
	if side != "" {
		onSide = fmt.Sprintf(" with --side %s", side)
	}
	offSide := func(s *plan.Scenario) bool { return side != "" && s.Side != side }

	chosen := map[*plan.Scenario]bool{}
	var problems []error
	for _, name := range names {
		matches := slices.DeleteFunc(named(all, name), offSide)
		if len(matches) == 0 {
			problems = append(problems, fmt.Errorf("%q selects no scenario%s; stmtest list shows them all", name, onSide))
		}
		for _, s := range matches {
			chosen[s] = true
		}
	}
	if len(problems) > 0 {
		return nil, errors.Join(problems...)
	}
	selected := filter(all, func(s *plan.Scenario) bool { return !offSide(s) && (len(names) == 0 || chosen[s]) })
	if len(selected) == 0 {
		return nil, fmt.Errorf("there is no scenario to select%s", onSide)
	}
	return selected, nil
}

// named prefers an exact match, because one case's id can begin with another's.
func named(all []*plan.Scenario, name string) []*plan.Scenario {
	exact := filter(all, func(s *plan.Scenario) bool { return strings.EqualFold(s.Case, name) || strings.EqualFold(s.ID, name) })
	if len(exact) > 0 {
		return exact
	}
	return filter(all, func(s *plan.Scenario) bool { return inGroup(s.Case, name) || inGroup(s.ID, name) })
}

// inGroup says whether id begins with whole parts that spell group: 5c.1 is in
// 5 and 5c, but 5c.10 is not in 5c.1, nor 5080400.3 in 5.
func inGroup(id, group string) bool {
	rest, found := strings.CutPrefix(strings.ToLower(id), strings.ToLower(group))
	if !found || group == "" || rest == "" {
		return false
	}
	next := rest[0]
	return next == '.' || next == '-' || (strings.Trim(group, "0123456789") == "" && 'a' <= next && next <= 'z')
}

func filter(all []*plan.Scenario, keep func(*plan.Scenario) bool) []*plan.Scenario {
	return slices.DeleteFunc(slices.Clone(all), func(s *plan.Scenario) bool { return !keep(s) })
}
