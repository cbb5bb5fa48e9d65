package campaign

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Known is a list of accepted deviations, by scenario id.
type Known struct {
	// Reasons are those for whole scenarios.
	Reasons map[string]string
	Waivers map[string][]result.Waiver
}

// mark notes in a result what is known about its scenario.
func (k Known) mark(r *result.Scenario) { r.KnownFailing, r.Waivers = k.Reasons[r.ID], k.Waivers[r.ID] }

// knownReader reads a list line by line.
type knownReader struct {
	Known
	all   []*plan.Scenario
	rules []result.Rule
	// lines holds where each scenario is listed as a whole.
	lines map[string]int
}

// KnownFailing reads a list of accepted deviations. A line names scenarios as Select
// does, or a rule; then perhaps "rule:NAME" or "step:N,N"; and then the reason.
func KnownFailing(list, file string, all []*plan.Scenario, rules []result.Rule) (Known, error) {
	r := knownReader{Known{map[string]string{}, map[string][]result.Waiver{}}, all, rules, map[string]int{}}
	var problems []error
	for i, line := range strings.Split(text.Plain(list), "\n") {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(words[0], "#") {
			if err := r.line(i+1, words); err != nil {
				problems = append(problems, fmt.Errorf("%s:%d: %w", file, i+1, err))
			}
		}
	}
	return r.Known, errors.Join(problems...)
}

func reasonIn(words []string) string {
	return cmp.Or(strings.TrimLeft(strings.Join(words, " "), "# "), "no reason given")
}

func (r *knownReader) line(number int, words []string) error {
	name := strings.TrimSuffix(words[0], ":")
	matches := named(r.all, name)
	if rule, prefixed := strings.CutPrefix(strings.ToLower(name), "rule:"); prefixed || len(matches) == 0 && r.rule(rule) != nil {
		return r.waiveRule(r.all, result.Waiver{Rule: rule, Reason: reasonIn(words[1:]), Everywhere: true})
	}
	if len(matches) == 0 {
		return fmt.Errorf("%q names no scenario; stmtest list shows them all, and stmtest rules the rules%s", name, text.Hint(name, r.ruleNames()))
	}
	if len(words) > 1 {
		switch kind, part, _ := strings.Cut(strings.TrimSuffix(strings.ToLower(words[1]), ":"), ":"); {
		case part == "":
		case kind == "rule":
			return r.waiveRule(matches, result.Waiver{Rule: part, Reason: reasonIn(words[2:])})
		case kind == "step" || kind == "steps":
			return r.waiveSteps(matches, result.Waiver{Steps: strings.Split(part, ","), Reason: reasonIn(words[2:])})
		}
	}
	for _, s := range matches {
		if first := r.lines[s.ID]; first != 0 {
			return fmt.Errorf("%s is already listed on line %d", s.ID, first)
		}
		r.Reasons[s.ID], r.lines[s.ID] = reasonIn(words[1:]), number
	}
	return nil
}

func (r *knownReader) ruleNames() (names []string) {
	for _, rule := range r.rules {
		names = append(names, rule.Name)
	}
	return names
}

func (r *knownReader) rule(name string) *result.Rule {
	if i := slices.Index(r.ruleNames(), name); i >= 0 {
		return &r.rules[i]
	}
	return nil
}

func (r *knownReader) waiveRule(scenarios []*plan.Scenario, waiver result.Waiver) error {
	rule := r.rule(waiver.Rule)
	if rule == nil {
		return fmt.Errorf("%q names no rule; stmtest rules shows them all%s", waiver.Rule, text.Hint(waiver.Rule, r.ruleNames()))
	}
	if !r.waive(scenarios, waiver, func(s *plan.Scenario) bool { return rule.Side == "" || s.Side == rule.Side }) {
		return fmt.Errorf("the rule %s is for the %s side, which no scenario of that name tests", rule.Name, rule.Side)
	}
	return nil
}

func (r *knownReader) waiveSteps(scenarios []*plan.Scenario, waiver result.Waiver) error {
	for _, name := range waiver.Steps {
		one := result.Waiver{Steps: []string{name}, Reason: waiver.Reason}
		has := func(s *plan.Scenario) bool {
			steps := slices.Concat(s.NotRun().Steps, []result.Step{{Kind: result.Monitor}})
			return name != "" && slices.ContainsFunc(steps, func(step result.Step) bool { return step.Kind != result.Stimulus && one.Covers(&step) })
		}
		if !r.waive(scenarios, one, has) {
			return fmt.Errorf("no scenario of that name has a check in step %q; a step is the document's number, end, monitor or all", name)
		}
	}
	return nil
}

func (r *knownReader) waive(scenarios []*plan.Scenario, waiver result.Waiver, fits func(*plan.Scenario) bool) (found bool) {
	for _, s := range scenarios {
		if fits(s) {
			r.Waivers[s.ID], found = append(r.Waivers[s.ID], waiver), true
		}
	}
	return found
}
