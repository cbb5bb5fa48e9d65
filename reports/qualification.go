package reports

import (
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/stmtest/stmtest/result"
)

// Qualification writes a qualification's summary for a terminal: the counts by
// kind, and then each survivor and each variant that did not pass.
func Qualification(q *result.Qualification, w io.Writer) {
	line := func(format string, values ...any) { fmt.Fprintln(w, Printable(fmt.Sprintf(format, values...))) }
	for _, table := range viewQualification(q).Tables {
		line("")
		line("%-30s %8s %8s", table.Title, table.Tried, table.Good)
		for _, row := range table.Rows {
			line("  %-28s %8d %8d", row.Kind, row.Tried, row.Good)
		}
	}
	line("")
	for _, group := range byReason(q.Faults.LeftOut) {
		line("Left out, %d: %s.", len(group.Trials), group.Reason)
	}
	if gaps := gaps(q); gaps != "" {
		line("Conditions of SUBSET-035 10.3.2.4 that no selected case notices: %s.", gaps)
	}
	for _, t := range q.Faults.Survivors {
		line("SURVIVED %s, line %d: %s", t.Scenario, t.Line, t.Step)
		line("  %s; %s", describeTrial(t), t.Reason)
	}
	for _, t := range q.Conforming.Rejected {
		line("REJECTED %s: %s", t.Scenario, describeTrial(t))
		line("  %s", t.Reason)
	}
	line("%s", headline(q))
}

func headline(q *result.Qualification) string {
	return fmt.Sprintf("%d of %d seeded faults caught, and %d of %d conforming variants passed.", q.Faults.Caught, q.Faults.Seeded, q.Conforming.Passed, q.Conforming.Tried)
}

func describeTrial(t result.Trial) string { return strings.TrimSuffix(t.Kind+": "+t.Detail, ": ") }

func gaps(q *result.Qualification) string {
	var names []string
	for _, k := range q.KnockOuts {
		if len(k.Failing)+len(k.Blocked) == 0 {
			names = append(names, k.Condition)
		}
	}
	return strings.Join(names, ", ")
}

type qualificationView struct {
	Headline  string
	Scenarios int
	Verdict   result.Verdict
	Tables    []kindTable
	// Lists are the survivors, the rejected variants and each reason to leave faults out.
	Lists     []trialList
	KnockOuts []knockOutRow
}

type kindTable struct {
	Title, Tried, Good string
	Rows               []kindRow
}

type kindRow struct {
	Kind        string
	Tried, Good int
}

type trialList struct {
	Reason string
	Open   bool
	Trials []string
}

type knockOutRow struct{ Condition, Failing, Blocked string }

// qualificationOf reads the qualification in a run's folder, if it is about the run's features.
func qualificationOf(run *result.Run, folder fs.FS) *qualificationView {
	if folder == nil {
		return nil
	}
	file, err := folder.Open(result.QualificationFile)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	q, err := result.ReadQualification(file)
	if err != nil || q.FeaturesSHA256 != run.FeaturesSHA256 {
		return nil
	}
	return viewQualification(q)
}

func viewQualification(q *result.Qualification) *qualificationView {
	v := &qualificationView{Headline: headline(q), Scenarios: q.Scenarios, Verdict: result.Fail}
	if q.Clean() {
		v.Verdict = result.Pass
	}
	faults, variants := kindTable{Title: "Faults", Tried: "seeded", Good: "caught"}, kindTable{Title: "Conforming variants", Tried: "tried", Good: "passed"}
	for _, c := range q.Faults.ByKind {
		faults.Rows = append(faults.Rows, kindRow{Printable(c.Kind), c.Seeded, c.Caught})
	}
	for _, c := range q.Conforming.ByKind {
		variants.Rows = append(variants.Rows, kindRow{Printable(c.Kind), c.Tried, c.Passed})
	}
	v.Tables = []kindTable{faults, variants}
	for i, trials := range [][]result.Trial{q.Faults.Survivors, q.Conforming.Rejected} {
		list := trialList{Reason: []string{"Faults that survived", "Variants that did not pass"}[i], Open: true}
		for _, t := range trials {
			list.Trials = append(list.Trials, locate(t)+"; "+Printable(t.Reason))
		}
		if list.Trials != nil {
			v.Lists = append(v.Lists, list)
		}
	}
	for _, list := range byReason(q.Faults.LeftOut) {
		list.Reason = "Left out, as " + list.Reason
		v.Lists = append(v.Lists, list)
	}
	for _, k := range q.KnockOuts {
		v.KnockOuts = append(v.KnockOuts, knockOutRow{Printable(k.Condition), Printable(strings.Join(k.Failing, ", ")), Printable(strings.Join(k.Blocked, ", "))})
	}
	return v
}

func locate(t result.Trial) string {
	if t.Step == "" {
		return Printable(fmt.Sprintf("%s (%s)", t.Scenario, describeTrial(t)))
	}
	return Printable(fmt.Sprintf("%s, line %d: %s (%s)", t.Scenario, t.Line, t.Step, describeTrial(t)))
}

func byReason(trials []result.Trial) (lists []trialList) {
	place := map[string]int{}
	for _, t := range trials {
		if _, known := place[t.Reason]; !known {
			place[t.Reason], lists = len(lists), append(lists, trialList{Reason: Printable(t.Reason)})
		}
		list := &lists[place[t.Reason]]
		list.Trials = append(list.Trials, locate(t))
	}
	return lists
}
