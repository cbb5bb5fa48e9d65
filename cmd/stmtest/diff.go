package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/reports"
)

func diffCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "diff OLD NEW",
		Short: "Show the changed verdicts and shrinking margins between two runs",
		Long: `Show the changed verdicts and shrinking margins between two runs, each a folder or a results.json.

Exit status:
  0  no regression
  1  a pass was lost, or a verdict got worse
  2  bad usage or input, or the runs have no scenario in common`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) != 2 {
				return errors.New("diff needs two runs, OLD and NEW, each a folder or a results.json")
			}
			runs, err := loadRuns(paths)
			if err != nil {
				return err
			}
			difference := campaign.Compare(runs[0].Run, runs[1].Run)
			if difference.Common == 0 {
				return fmt.Errorf("%s and %s have no scenario in common", paths[0], paths[1])
			}
			return showDifference(cmd.OutOrStdout(), difference)
		},
	}
}

func showDifference(out io.Writer, d campaign.Difference) error {
	w := bufio.NewWriter(out)
	regressions := 0
	for _, c := range d.Changes {
		kind := "changed"
		if c.Regression() {
			kind = "REGRESSION"
			regressions++
		}
		line := fmt.Sprintf("%-10s  %s: %s -> %s", kind, c.ID, cmp.Or(c.Old, "absent"), cmp.Or(c.New, "absent"))
		if c.Reason != "" {
			line += " (" + c.Reason + ")"
		}
		fmt.Fprintln(w, reports.Printable(line))
	}
	for _, s := range d.Shrinks {
		fmt.Fprintln(w, reports.Printable(fmt.Sprintf("%-10s  %s: %s -> %s (%s)", "margin", s.ID, s.Old, s.New, s.Step)))
	}
	fmt.Fprintf(w, "%s, %s, %s (%s in both runs)\n", plural(regressions, "regression"),
		plural(len(d.Changes)-regressions, "other change"), plural(len(d.Shrinks), "smaller margin"), plural(d.Common, "scenario"))
	if err := w.Flush(); err != nil || regressions == 0 {
		return err
	}
	return exit{status: failed}
}
