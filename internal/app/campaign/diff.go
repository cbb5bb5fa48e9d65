package campaign

import (
	"slices"

	"github.com/stmtest/stmtest/result"
)

// Change is a scenario whose verdict differs between two runs. A run that lacks
// the scenario has the empty verdict.
type Change struct {
	ID       string
	Old, New result.Verdict
	// Reason is that of the new verdict.
	Reason string
}

// Regression says whether a pass was lost, or the new run has a worse verdict
// that is no pass. A scenario that the new run did not select is none.
func (c Change) Regression() bool {
	switch c.New {
	case "", result.Pass:
		return false
	case result.NotApplicable, result.NotRun:
		return c.Old == result.Pass
	}
	return result.Worst(c.Old, c.New) == c.New
}

// Shrink is a step whose output came nearer to an end of its window.
type Shrink struct {
	ID, Step string
	Old, New result.Milliseconds
}

// Difference is what changed from one run to another.
type Difference struct {
	// Common counts the scenarios that both have.
	Common  int
	Changes []Change
	Shrinks []Shrink
}

// Compare finds the changed verdicts and the shrinking margins.
func Compare(older, newer *result.Run) Difference {
	var d Difference
	unmatched := map[string]*result.Scenario{}
	for i := range older.Scenarios {
		unmatched[older.Scenarios[i].ID] = &older.Scenarios[i]
	}
	for i := range newer.Scenarios {
		s := &newer.Scenarios[i]
		change := Change{ID: s.ID, New: s.Verdict, Reason: s.Reason}
		if old := unmatched[s.ID]; old != nil {
			delete(unmatched, s.ID)
			d.Common++
			change.Old = old.Verdict
			d.Shrinks = append(d.Shrinks, shrinks(old, s)...)
		}
		if change.Old != change.New {
			d.Changes = append(d.Changes, change)
		}
	}
	for _, id := range IDs(older) {
		if old := unmatched[id]; old != nil {
			d.Changes = append(d.Changes, Change{ID: id, Old: old.Verdict})
		}
	}
	return d
}

// shrinks pairs steps by their text, which outlasts an edit elsewhere in the feature.
func shrinks(older, newer *result.Scenario) (found []Shrink) {
	unmatched := slices.Clone(older.Steps)
	for i := range newer.Steps {
		step := &newer.Steps[i]
		k := slices.IndexFunc(unmatched, func(s result.Step) bool { return s.Text == step.Text })
		if k < 0 {
			continue
		}
		before, had := margin(&unmatched[k])
		if after, has := margin(step); had && has && after < before {
			found = append(found, Shrink{newer.ID, step.Text, before, after})
		}
		unmatched = slices.Delete(unmatched, k, k+1)
	}
	return found
}

// margin is the time from an output to its limit or, if that is less, from the
// opening of a window that does not start at once.
func margin(s *result.Step) (result.Milliseconds, bool) {
	switch {
	case s.Measured == nil || s.Limit == nil:
		return 0, false
	case s.Earliest != nil && *s.Earliest > 0:
		return min(*s.Limit-*s.Measured, *s.Measured-*s.Earliest), true
	}
	return *s.Limit - *s.Measured, true
}
