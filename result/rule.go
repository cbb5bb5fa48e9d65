package result

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// Rule is something that the standards demand at all times, and that is watched in every scenario.
type Rule struct {
	Name   string   `json:"name"`
	Clause string   `json:"clause"`
	Side   dut.Side `json:"side"`
	Text   string   `json:"text"`
}

// Waiver accepts a deviation in a part of a scenario. It changes no verdict.
type Waiver struct {
	// Rule is the name of the rule that it covers.
	Rule string `json:"rule,omitempty"`
	// Steps are those that it covers otherwise: by the document's number, by their kind, or "all" that the feature file has.
	Steps  []string `json:"steps,omitempty"`
	Reason string   `json:"reason"`
	// Everywhere says that it was given for the rule, and not for this scenario.
	Everywhere bool `json:"everywhere,omitempty"`
}

// Covers says whether the waiver is about a step.
func (w Waiver) Covers(step *Step) bool {
	if w.Rule != "" || step.Kind == Breach {
		return w.Rule == step.Rule
	}
	return slices.ContainsFunc(w.Steps, func(name string) bool {
		return name == step.Number || name == string(step.Kind) || name == "all" && step.Kind != Monitor
	})
}

// Accepted is the reason why the scenario is known to fail: its own, or that of a
// waiver if each of its failed steps has one. It is empty otherwise.
func (s *Scenario) Accepted() string {
	reason := s.KnownFailing
	for i := range s.Steps {
		if s.KnownFailing != "" || s.Steps[i].Verdict != Fail {
			continue
		}
		n := slices.IndexFunc(s.Waivers, func(w Waiver) bool { return w.Covers(&s.Steps[i]) })
		if n < 0 {
			return ""
		}
		reason = s.Waivers[n].Reason
	}
	return reason
}
