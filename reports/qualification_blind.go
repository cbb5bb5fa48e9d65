package reports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/result"
)

func printBlind(b *result.BlindFaults, line func(format string, values ...any)) {
	for _, a := range b.Allowed {
		line("Blind faults allowed by %s.", describeAllowance(a))
	}
	for _, t := range b.Survivors {
		line("SURVIVED %s, blind: %s", t.Scenario, describeTrial(t))
		line("  %s", t.Reason)
	}
	if b.Variables != nil {
		for _, v := range b.Variables.Unexplained {
			line("UNEXPLAINED %s: %s", v.Name, v.Reason)
		}
	}
}

func describeAllowance(a result.Allowance) string {
	return fmt.Sprintf("%s, %d: %s", a.Clause, a.Count, a.Reason)
}

func (v *qualificationView) addBlind(b *result.BlindFaults) {
	others := faultTable("Other blind faults, optional", b.Others)
	others.Optional = true
	v.Tables = append(v.Tables, faultTable("Blind faults", b.ByKind), others)
	v.addFindings("Blind faults that survived", b.Survivors)

	allowed := trialList{Reason: "Reasons for which the standards allow the result of a blind fault"}
	for _, a := range b.Allowed {
		allowed.Trials = append(allowed.Trials, Printable(describeAllowance(a)))
	}
	lists := []trialList{allowed}
	if b.Variables != nil {
		lists = append(lists,
			trialList{Reason: "Variables that are unexplained", Open: true, Trials: variablesByReason(b.Variables.Unexplained)},
			trialList{Reason: "Reasons for which no scenario notices a variable", Trials: variablesByReason(b.Variables.Listed)})
	}
	v.Lists = append(v.Lists, slices.DeleteFunc(lists, func(list trialList) bool { return list.Trials == nil })...)
}

// variablesByReason gives a line for each reason, with its variables.
func variablesByReason(variables []result.Variable) (lines []string) {
	names := map[string][]string{}
	for _, v := range variables {
		if names[v.Reason] == nil {
			lines = append(lines, v.Reason)
		}
		names[v.Reason] = append(names[v.Reason], v.Name)
	}
	for i, reason := range lines {
		lines[i] = Printable(strings.Join(names[reason], ", ") + ": " + reason)
	}
	return lines
}
