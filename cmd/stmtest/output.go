package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

// output is the folder that a command writes its reports to.
type output struct {
	out       string
	overwrite bool
}

func (o *output) outputFlags(cmd *cobra.Command, usual string) {
	cmd.Flags().StringVar(&o.out, "out", usual, "write the reports and traces to `DIR`; a run that is there moves to DIR/earlier/")
	cmd.Flags().BoolVar(&o.overwrite, "overwrite", false, "delete the run that is in the --out folder, in place of moving it")
}

// makeWay readies the folder for another run than the one it holds.
func (o *output) makeWay(folder *campaign.Folder, stdout io.Writer) error {
	if o.overwrite {
		if err := folder.Clear(); err != nil {
			return err
		}
	}
	if err := folder.CheckRoom(); err != nil || o.overwrite {
		return err
	}
	place, err := folder.SetAside()
	if err == nil && place != "" {
		fmt.Fprintf(stdout, "Moved the earlier run to %s (--overwrite would delete it).\n", reports.Printable(place))
	}
	return err
}

// finish writes the reports, the summary and the exit status, all from the same results.
func finish(folder *campaign.Folder, run *result.Run, console *reports.Console, stdout io.Writer, trouble error) error {
	written, err := folder.WriteReports(run)
	console.Summary(run)
	for _, line := range slices.Concat(knownLines(run), staleLines(campaign.Stale(run))) {
		fmt.Fprintln(stdout, reports.Printable(line))
	}
	if len(written) > 0 {
		fmt.Fprintln(stdout, "Reports:", reports.Printable(strings.Join(written, ", ")))
	}
	return conclude(campaign.Standing(run), errors.Join(trouble, err))
}

// mostKnown is how many lines of each kind the summary gives to the list of known failures.
const mostKnown = 10

// knownLines names the failures that are accepted, with a line for each reason.
func knownLines(run *result.Run) (lines []string) {
	const known = "Known to fail, so not counted in the exit status: "
	var reasons, rest []string
	ids := map[string][]string{}
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		switch reason := s.Accepted(); {
		case s.Verdict != result.Fail || reason == "":
		case ids[reason] != nil:
			ids[reason] = append(ids[reason], s.ID)
		case len(reasons) < mostKnown:
			reasons, ids[reason] = append(reasons, reason), []string{s.ID}
		default:
			rest = append(rest, s.ID)
		}
	}
	for _, reason := range reasons {
		lines = append(lines, known+text.Few(ids[reason])+" ("+reason+")")
	}
	if rest != nil {
		lines = append(lines, known+text.Few(rest)+" (for other reasons, which the report gives)")
	}
	return lines
}

// staleLines names the entries of the list that no failure needs.
func staleLines(names []string) (lines []string) {
	const stale = "Known to fail, but passed, so the exit status is 1: "
	for _, name := range names[:min(len(names), mostKnown)] {
		lines = append(lines, stale+"take "+name+" off the list")
	}
	if more := len(names) - mostKnown; more > 0 {
		lines = append(lines, fmt.Sprintf("%s%d more, which the next run names once these are off the list", stale, more))
	}
	return lines
}

// conclude gives a finished run its exit status. A pass without its reports is not a pass.
func conclude(verdict result.Verdict, trouble error) error {
	switch {
	case verdict == result.Fail:
		return exit{failed, trouble}
	case verdict != result.Pass || trouble != nil:
		return exit{unsettled, trouble}
	}
	return nil
}
