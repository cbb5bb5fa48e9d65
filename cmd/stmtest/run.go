package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

type runOptions struct {
	inputs.Paths
	selection
	output
	dut, knownFailing string
	seed              uint64
	jobs              int
	failFast, resume  bool
	// declared is the profile, once prepare has read it.
	declared *profile.Profile
}

const caseHelp = `CASE is a case (5c.1), a group (5c, 5) or a scenario's id (5a.1-onboard).
Without one, every case is selected.`

func runCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "run [CASE...]",
		Short: "Run cases against a device and write the reports",
		Long: "Run cases against a device, and write results.json, junit.xml, report.html and traces/.\n\n" + caseHelp + `

Exit status:
  0  all applicable scenarios passed, and there was at least one
  1  some failed
  2  bad usage or input; nothing ran
  3  none failed, but some were inconclusive, in error or not run`,
		RunE: func(cmd *cobra.Command, names []string) error {
			ctx, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer release()
			// The first signal ends the run with whole reports; a second one ends the process.
			context.AfterFunc(ctx, release)
			return o.run(ctx, names, cmd.OutOrStdout())
		},
	}
	featuresFlag(cmd, &o.Paths)
	profileFlag(cmd, &o.Paths)
	o.selectionFlags(cmd)
	o.outputFlags(cmd, "out")
	flags := cmd.Flags()
	flags.StringVar(&o.dut, "dut", "", "test the device at `URL`: reference, tcp://HOST:PORT or exec:COMMAND (default: the profile's)")
	flags.Uint64Var(&o.seed, "seed", 1, "choose the values that the cases leave open from seed `N`")
	flags.IntVar(&o.jobs, "jobs", 1, "run `N` scenarios at once; the results are the same")
	flags.BoolVar(&o.failFast, "fail-fast", false, "stop after the first scenario that fails, is inconclusive or is in error")
	flags.BoolVar(&o.resume, "resume", false, "finish the run in the --out folder: run what was not run or is in error")
	flags.StringVar(&o.knownFailing, "known-failing", "", "exit 0 though the scenarios listed in `FILE` fail, and 1 if one passes")
	return cmd
}

func (o *runOptions) checkFlags() error {
	problems := []error{o.checkSide()}
	if o.jobs < 1 {
		problems = append(problems, fmt.Errorf("--jobs is at least 1, not %d", o.jobs))
	}
	if err := profile.CheckDUT(o.dut); o.dut != "" && err != nil {
		problems = append(problems, fmt.Errorf("--dut: %w", err))
	}
	if o.resume && o.overwrite {
		problems = append(problems, errors.New("--resume finishes the earlier run and --overwrite deletes it: give one of them"))
	}
	return errors.Join(problems...)
}

// connect reaches the equipment, and notes in the run what it is.
func (o *runOptions) connect(ctx context.Context, c *campaign.Campaign, run *result.Run, stdout io.Writer) (err error) {
	if err := attend(c, o.declared.Bench, stdout); err != nil {
		return err
	}
	if c.Bench, err = equipment(ctx, run.Device.DUT, o.declared); err != nil {
		return err
	}
	if run.Device.Reported, err = c.Bench.Identify(ctx); err != nil || !inRealTime(run.Device.Reported) {
		return err
	}
	if run.Bench.Uncertainty = result.Milliseconds(o.declared.Bench.Uncertainty); run.Bench.Uncertainty == 0 {
		return errNoUncertainty
	}
	return nil
}

func (o *runOptions) run(ctx context.Context, names []string, stdout io.Writer) error {
	if err := o.checkFlags(); err != nil {
		return err
	}
	folder, err := campaign.OpenFolder(o.out)
	if err != nil {
		return err
	}
	defer folder.Close()
	var stored campaign.Stored
	if o.resume {
		if stored, err = campaign.Load(o.out); err != nil {
			return fmt.Errorf("cannot resume: %w", err)
		}
		if len(names) == 0 && o.selection == (selection{}) {
			names = campaign.IDs(stored.Run)
		}
	}
	c, run, err := o.prepare(names)
	if err != nil {
		return err
	}
	if err := o.connect(ctx, c, run, stdout); err != nil {
		return err
	}
	if !o.resume {
		if err := o.makeWay(folder, stdout); err != nil {
			return err
		}
		return o.carryOut(ctx, c, run, folder, time.Time{}, stdout)
	}
	whole, err := c.Resume(stored, run)
	if err = errors.Join(err, folder.CheckRoom()); err != nil {
		return err
	}
	folder.Continue(whole)
	fmt.Fprintf(stdout, "Resuming with %d of %s left.\n", len(c.Scenarios), plural(len(whole.Scenarios), "scenario"))
	return o.carryOut(ctx, c, whole, folder, run.Started, stdout)
}

// carryOut runs the campaign, and keeps each result in the run as it comes.
func (o *runOptions) carryOut(ctx context.Context, c *campaign.Campaign, run *result.Run, folder *campaign.Folder, resumed time.Time, stdout io.Writer) error {
	realTime := inRealTime(run.Device.Reported)
	folder.Durable, folder.Jobs = realTime || o.declared.Bench.Manual != nil, o.jobs
	journal, err := folder.Begin(run, resumed)
	if err != nil {
		return err
	}
	console := reports.NewConsole(stdout)
	console.Begin(run, len(c.Scenarios))
	c.KeepTrace, c.DropTrace = folder.KeepTrace, folder.DropTrace
	c.Record, c.Progress = journal.Record, console.Scenario
	if realTime {
		pace(ctx, c, o.declared.Bench, stdout)
	}
	_, err = c.Run(ctx)
	return finish(folder, run, console, stdout, errors.Join(err, journal.Close()))
}
