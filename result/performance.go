package result

import (
	"cmp"
	"slices"
	"strings"
)

// Measurement is the worst value found for one limit of SUBSET-059.
type Measurement struct {
	// Clause ends in the limit's number, as "SUBSET-059 5.2.10.7" does.
	Clause   string       `json:"clause"`
	Limit    Milliseconds `json:"limit_ms"`
	Measured Milliseconds `json:"measured_ms"`
	// Scenario is the id of the one that it comes from, in the list of a whole run.
	Scenario string `json:"scenario,omitempty"`
	// Verdict is inconclusive for an excess that the bench may have caused.
	Verdict Verdict `json:"verdict"`
	// At is when the measured time ended, from the device's reset.
	At Milliseconds `json:"at_ms"`
}

// Worse says whether it has a worse verdict than another, or the same with a larger value.
func (m Measurement) Worse(other Measurement) bool {
	if m.Verdict != other.Verdict {
		return Worst(m.Verdict, other.Verdict) == m.Verdict
	}
	return m.Measured > other.Measured
}

// Performance is the worst of each limit over the scenarios, in the order of the clauses. Earlier attempts do not count.
func (r *Run) Performance() []Measurement {
	worst := []Measurement{}
	for i := range r.Scenarios {
		for _, m := range r.Scenarios[i].Performance {
			m.Scenario = r.Scenarios[i].ID
			if n := slices.IndexFunc(worst, func(w Measurement) bool { return w.Clause == m.Clause }); n < 0 {
				worst = append(worst, m)
			} else if m.Worse(worst[n]) {
				worst[n] = m
			}
		}
	}
	slices.SortFunc(worst, func(a, b Measurement) int {
		return slices.CompareFunc(strings.Split(a.Clause, "."), strings.Split(b.Clause, "."), func(a, b string) int {
			return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
		})
	})
	return worst
}
