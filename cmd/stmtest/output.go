package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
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
	for i := range run.Scenarios {
		if s := &run.Scenarios[i]; s.Verdict == result.Fail && s.Accepted() != "" {
			fmt.Fprintln(stdout, reports.Printable(fmt.Sprintf("Known to fail, so not counted in the exit status: %s (%s)", s.ID, s.Accepted())))
		}
	}
	for _, name := range campaign.Stale(run) {
		fmt.Fprintln(stdout, reports.Printable(fmt.Sprintf("Known to fail, but passed, so the exit status is 1: take %s off the list", name)))
	}
	if len(written) > 0 {
		fmt.Fprintln(stdout, "Reports:", reports.Printable(strings.Join(written, ", ")))
	}
	return conclude(campaign.Standing(run), errors.Join(trouble, err))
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
