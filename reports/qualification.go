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
	tables, width := viewQualification(q).Tables, 28
	for _, table := range tables {
		for _, row := range table.Rows {
			width = max(width, len(row.Kind))
		}
	}
	for _, table := range tables {
		line("")
		line("%-*s %8s %8s", width+2, table.Title, table.Tried, table.Good)
		for _, row := range table.Rows {
			line("  %-*s %8d %8d", width, row.Kind, row.Tried, row.Good)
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
	if q.Blind != nil {
		printBlind(q.Blind, line)
	}
	for _, t := range q.Conforming.Rejected {
		line("REJECTED %s: %s", t.Scenario, describeTrial(t))
		line("  %s", t.Reason)
	}
	line("%s", headline(q))
}

func headline(q *result.Qualification) string {
	blind, variables := "", ""
	if b := q.Blind; b != nil {
		blind = fmt.Sprintf("%d of %d blind faults caught, ", b.Caught, b.Seeded)
		if v := b.Variables; v != nil {
			variables = fmt.Sprintf(" Of the variables, %d are noticed, %d are listed with a reason, and %d are unexplained.", len(v.Noticed), len(v.Listed), len(v.Unexplained))
		}
	}
	return fmt.Sprintf("%d of %d seeded faults caught, %sand %d of %d conforming variants passed.%s",
		q.Faults.Caught, q.Faults.Seeded, blind, q.Conforming.Passed, q.Conforming.Tried, variables)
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
	// Optional says that a row need not be all good.
	Optional bool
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
	variants := kindTable{Title: "Conforming variants", Tried: "tried", Good: "passed"}
	for _, c := range q.Conforming.ByKind {
		variants.Rows = append(variants.Rows, kindRow{Printable(c.Kind), c.Tried, c.Passed})
	}
	v.Tables = []kindTable{faultTable("Faults derived from the steps", q.Faults.ByKind)}
	v.addFindings("Faults that survived", q.Faults.Survivors)
	v.addFindings("Variants that did not pass", q.Conforming.Rejected)
	if q.Blind != nil {
		v.addBlind(q.Blind)
	}
	v.Tables = append(v.Tables, variants)
	for _, list := range byReason(q.Faults.LeftOut) {
		list.Reason = "Left out, as " + list.Reason
		v.Lists = append(v.Lists, list)
	}
	for _, k := range q.KnockOuts {
		v.KnockOuts = append(v.KnockOuts, knockOutRow{Printable(k.Condition), Printable(strings.Join(k.Failing, ", ")), Printable(strings.Join(k.Blocked, ", "))})
	}
	return v
}

func faultTable(title string, counts []result.FaultCount) kindTable {
	table := kindTable{Title: title, Tried: "seeded", Good: "caught"}
	for _, c := range counts {
		table.Rows = append(table.Rows, kindRow{Printable(c.Kind), c.Seeded, c.Caught})
	}
	return table
}

func (v *qualificationView) addFindings(title string, trials []result.Trial) {
	list := trialList{Reason: title, Open: true}
	for _, t := range trials {
		list.Trials = append(list.Trials, locate(t)+"; "+Printable(t.Reason))
	}
	if list.Trials != nil {
		v.Lists = append(v.Lists, list)
	}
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
