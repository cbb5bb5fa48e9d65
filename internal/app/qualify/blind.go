package qualify

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/internal/app/qualify/blind"
	"github.com/stmtest/stmtest/result"
)

// forBlind is all that a blind fault is made from.
func (o *observed) forBlind() *blind.Trace {
	return blind.Read(o.entries, time.Duration(o.outcome.Simulated), o.scenario.Side, o.settings)
}

// seedBlind tries a sample of blind faults. One is caught if the scenario fails, by any step or rule.
func (f *findings) seedBlind(o *observed) {
	// An STM of the opposite options gets another sample.
	for _, fault := range o.forBlind().Sample(fmt.Sprint(o.scenario.ID, o.settings.STM.NeedsData)) {
		if fault.Allowed != nil {
			f.allowed = append(f.allowed, fault.Allowed)
			continue
		}
		t := o.trial
		t.blind = fault.Apply
		ran := t.run()
		record := result.Trial{Scenario: o.scenario.ID, Kind: string(fault.Subject), Detail: fault.Detail, Reason: "the scenario's verdict is " + string(ran.Verdict)}
		if ran.Reason != "" {
			record.Reason += ": " + ran.Reason
		}
		if fault.Subject.Vital() {
			record.Kind += ", " + string(fault.Change)
			f.vital = append(f.vital, outcome{record, ran.Verdict == result.Fail})
		} else {
			f.others = append(f.others, outcome{record, ran.Verdict == result.Fail})
		}
	}
}

func summariseBlind(all []findings) *result.BlindFaults {
	b := &result.BlindFaults{ByKind: []result.FaultCount{}, Survivors: []result.Trial{}, Allowed: []result.Allowance{}, Others: []result.FaultCount{}}
	var vital, others []outcome
	allowed := map[*blind.Allowance]int{}
	for _, f := range all {
		vital, others = append(vital, f.vital...), append(others, f.others...)
		for _, allowance := range f.allowed {
			allowed[allowance]++
		}
	}
	tally(vital, &b.Survivors, func(kind string, tried, good int) {
		b.ByKind = append(b.ByKind, result.FaultCount{Kind: kind, Seeded: tried, Caught: good})
		b.Seeded, b.Caught = b.Seeded+tried, b.Caught+good
	})
	tally(others, new([]result.Trial), func(kind string, tried, good int) {
		b.Others = append(b.Others, result.FaultCount{Kind: kind, Seeded: tried, Caught: good})
	})
	for _, a := range blind.Allowances {
		if allowed[a] > 0 {
			b.Allowed = append(b.Allowed, result.Allowance{Reason: a.Reason, Clause: a.Clause, Count: allowed[a]})
		}
	}
	return b
}

// census finds for each variable a scenario that does not pass with it wrong throughout.
func census(trials []trial) *result.Variables {
	noticedBy, all := map[blind.Variable]string{}, blind.Variables()
	for _, base := range trials {
		for _, t := range base.equipped() {
			if o := t.quickest(); o.outcome.Verdict == result.Pass {
				given := o.forBlind().Variables()
				all = slices.Compact(slices.Sorted(slices.Values(append(all, given...))))
				for _, v := range o.notices(slices.DeleteFunc(given, func(v blind.Variable) bool { return noticedBy[v] != "" })) {
					noticedBy[v] = t.scenario.ID
				}
			}
		}
	}
	return account(all, noticedBy)
}

// notices tries the variables together, and halves them until it has those that the scenario notices on their own.
func (t trial) notices(variables []blind.Variable) []blind.Variable {
	if len(variables) == 0 {
		return nil
	}
	t.blind = blind.Wrong(variables)
	if verdict := t.run().Verdict; verdict == result.Pass || verdict == result.NotRun {
		return nil
	} else if len(variables) == 1 {
		return map[bool][]blind.Variable{true: variables}[verdict != result.Error]
	}
	half := len(variables) / 2
	return slices.Concat(t.notices(variables[:half]), t.notices(variables[half:]))
}

// account compares what was noticed with the list of what is not.
func account(all []blind.Variable, noticedBy map[blind.Variable]string) *result.Variables {
	found := &result.Variables{Noticed: []result.Variable{}, Listed: []result.Variable{}, Unexplained: []result.Variable{}}
	for _, v := range all {
		entry := result.Variable{Name: string(v), Scenario: noticedBy[v], Reason: v.WhyUnnoticed()}
		switch noticed, listed := entry.Scenario != "", entry.Reason != ""; {
		case noticed && listed:
			entry.Reason = fmt.Sprintf("it is listed as unnoticed, but %s notices it", entry.Scenario)
			found.Unexplained = append(found.Unexplained, entry)
		case noticed:
			found.Noticed = append(found.Noticed, entry)
		case listed:
			found.Listed = append(found.Listed, entry)
		default:
			entry.Reason = "no scenario notices it, and no reason is listed"
			found.Unexplained = append(found.Unexplained, entry)
		}
	}
	return found
}
