package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/qualify"
	"github.com/stmtest/stmtest/reports"
)

func qualifyCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "qualify [CASE...]",
		Short: "Show that each check can fail, and that conforming devices pass",
		Long: `Seed faults at the port of the reference devices, some derived from the steps and some blind.
Vary those devices within the standards, and knock conditions out of the on-board.
Write qualification.json, and a report of the cases with a section on it.

` + caseHelp + `

The exit status is 1 if a fault survives or a conforming variant does not pass, or if, with all
the embedded cases, a variable is neither noticed by a scenario nor listed with a reason.`,
		RunE: func(cmd *cobra.Command, names []string) error {
			ctx, release := stoppable(cmd.Context())
			defer release()
			return o.qualify(ctx, names, cmd.OutOrStdout())
		},
	}
	featuresFlag(cmd, &o.Paths)
	filterFlags(cmd, &o.Filter)
	o.outputFlags(cmd, "out")
	cmd.Flags().Uint64Var(&o.Seed, "seed", 1, "choose the blind faults, and the values that the cases leave open, from seed `N`")
	cmd.Flags().IntVar(&o.Jobs, "jobs", runtime.GOMAXPROCS(0), "qualify `N` scenarios at once; the results are the same")
	return cmd
}

// qualify finds all bad input before the long part. It ends with a plain run of
// the selection, whose report gets the qualification's section.
func (o *runOptions) qualify(ctx context.Context, names []string, stdout io.Writer) error {
	if err := o.checkFlags(); err != nil {
		return err
	}
	setup, err := o.read(names)
	if err != nil {
		return err
	}
	folder, err := campaign.OpenFolder(o.out)
	if err != nil {
		return err
	}
	defer folder.Close()
	if err := connect(ctx, setup, stdout); err != nil {
		return err
	}
	if err := folder.CheckRoom(); err != nil {
		return err
	}
	c := setup.Campaign
	fmt.Fprintf(stdout, "Qualifying %s.\n", plural(len(c.Scenarios), "scenario"))
	whole := setup.Run.Features == "" && len(c.Scenarios) == setup.Run.Available
	q, err := qualify.Run(ctx, c.Scenarios, qualify.Options{Settings: c.Settings, Jobs: o.Jobs, Whole: whole})
	if err != nil {
		return exit{unsettled, errors.New("the qualification was interrupted, and nothing was written")}
	}
	q.FeaturesSHA256, q.Seed = setup.Run.FeaturesSHA256, o.Seed
	reports.Qualification(q, stdout)

	if err := o.makeWay(folder, stdout); err != nil {
		return err
	}
	written, err := folder.KeepQualification(q, o.overwrite)
	if err == nil {
		err = o.carryOut(ctx, setup, folder, time.Time{}, io.Discard)
		fmt.Fprintln(stdout, reports.Printable("Reports: "+written+", "+filepath.Join(o.out, "report.html")))
	}
	end := exit{unsettled, err}
	switch errors.As(err, &end); {
	case !q.Clean():
		return exit{failed, end.cause}
	case end.cause != nil:
		return exit{unsettled, end.cause}
	case q.Faults.Seeded == 0 || ctx.Err() != nil:
		return exit{status: unsettled}
	}
	return nil
}
