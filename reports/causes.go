package reports

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/result"
)

// mostCauses is how many causes the summary gives for one verdict.
const mostCauses = 8

// incidental matches what differs between scenarios that have one cause: times and their
// marks, identities, line numbers and the runner's own port. Packets, states and values are no part of it.
var incidental = regexp.MustCompile(`(less than )?\b(\d+h)?(\d+m)?\d+(\.\d+)? ?[mµn]?s\b|\bT\d+\b` +
	`|\bSTM\(\d+\)|\bNTC ([A-Z]|\d+)\b|\b(STM|address|NID_(STM|STMTYPE|NTC|C|BG|LRBG))[ =]\d+( \([^)]*\))?` +
	`|\bline \d+|:\d+->| \(and \d+ more\)`)

// cause is the scenarios whose reasons differ only in what is incidental.
type cause struct {
	ids []string
	// reason is that of the first.
	reason string
}

// causesOf groups the scenarios that have a verdict, the commonest cause first.
func causesOf(run *result.Run, verdict result.Verdict) []*cause {
	var causes []*cause
	known := map[string]*cause{}
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		if s.Verdict != verdict {
			continue
		}
		key := incidental.ReplaceAllString(s.Reason, "")
		if known[key] == nil || s.Reason == "" && troubled(verdict) {
			known[key] = &cause{reason: s.Reason}
			causes = append(causes, known[key])
		}
		known[key].ids = append(known[key].ids, s.ID)
	}
	slices.SortStableFunc(causes, func(a, b *cause) int { return cmp.Compare(len(b.ids), len(a.ids)) })
	return causes
}

// causeLines names the scenarios that went wrong with a verdict: those with a common cause, then the others.
func causeLines(run *result.Run, verdict result.Verdict) (lines []string) {
	did := "stopped"
	if verdict == result.Fail {
		did = "failed"
	}
	var others []string
	for i, c := range causesOf(run, verdict) {
		if len(c.ids) == 1 || i >= mostCauses {
			others = append(others, c.ids...)
			continue
		}
		lines = append(lines,
			fmt.Sprintf("%s: %d %s for the same reason: %s", verdict, len(c.ids), did, text.Few(c.ids)),
			fmt.Sprintf("  as in %s: %s", c.ids[0], c.reason))
	}
	switch {
	case others == nil:
	case lines == nil:
		lines = append(lines, fmt.Sprintf("%s: %s", verdict, text.Few(others)))
	default:
		lines = append(lines, fmt.Sprintf("%s: besides those, %s", verdict, text.Few(others)))
	}
	return lines
}

// notRunLines gives the reasons why scenarios were not run, with counts if there are several.
func notRunLines(run *result.Run) (lines []string) {
	causes := causesOf(run, result.NotRun)
	for _, c := range causes[:min(len(causes), mostCauses)] {
		line := fmt.Sprintf("%s: %s", result.NotRun, c.reason)
		if len(causes) > 1 {
			line += fmt.Sprintf(" (%d)", len(c.ids))
		}
		lines = append(lines, line)
	}
	return lines
}
