package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/reports"
)

type runOptions struct {
	prepare.Request
	output
	resume, rerun bool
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
			ctx, release := stoppable(cmd.Context())
			defer release()
			return o.run(ctx, names, cmd.OutOrStdout())
		},
	}
	featuresFlag(cmd, &o.Paths)
	profileFlag(cmd, &o.Paths)
	filterFlags(cmd, &o.Filter)
	o.outputFlags(cmd, "out")
	flags := cmd.Flags()
	flags.StringVar(&o.DUT, "dut", "", "test the device at `URL`: reference, tcp://HOST:PORT or exec:COMMAND (default: the profile's)")
	flags.Uint64Var(&o.Seed, "seed", 1, "choose the values that the cases leave open from seed `N`")
	flags.IntVar(&o.Jobs, "jobs", 1, "run `N` scenarios at once; the results are the same")
	flags.BoolVar(&o.FailFast, "fail-fast", false, "stop after the first scenario that fails, is inconclusive or is in error")
	flags.BoolVar(&o.Subset059, "subset059", false, "fail a scenario in which a limit of SUBSET-059 is exceeded; they are measured in any case")
	flags.BoolVar(&o.resume, "resume", false, "finish the run in the --out folder: run what was not run or is in error")
	flags.BoolVar(&o.rerun, "rerun", false, "run again what did not pass in the --out folder, and keep the earlier attempts")
	flags.StringVar(&o.KnownFailing, "known-failing", "", "exit 0 though the scenarios listed in `FILE` fail, and 1 if one passes")
	return cmd
}

func (o *runOptions) checkFlags() error {
	problems := []error{o.Filter.CheckSide()}
	if o.Jobs < 1 {
		problems = append(problems, fmt.Errorf("--jobs is at least 1, not %d", o.Jobs))
	}
	if err := profile.CheckDUT(o.DUT); o.DUT != "" && err != nil {
		problems = append(problems, fmt.Errorf("--dut: %w", err))
	}
	if o.resume && o.overwrite {
		problems = append(problems, errors.New("--resume finishes the earlier run and --overwrite deletes it: give one of them"))
	}
	if o.rerun && (o.resume || o.overwrite) {
		problems = append(problems, errors.New("--rerun repeats all that did not pass in the earlier run: give it without --resume and --overwrite"))
	}
	return errors.Join(problems...)
}

// read finds every error in the inputs. It touches no device and writes no file.
func (o *runOptions) read(names []string) (*prepare.Setup, error) {
	if o.Features == "" {
		paceCollector(1) // The embedded cases are few enough; a folder may hold any number.
	}
	request := o.Request
	request.Cases, request.Version, request.Loaded = names, version(), paceCollector
	setup, err := prepare.Read(request)
	if err != nil {
		return nil, err
	}
	return setup, setup.CheckDelays()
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
	verb, doing, takeUp := "resume", "Resuming with %d of %s left.\n", (*prepare.Setup).Resume
	if o.rerun {
		verb, doing, takeUp = "rerun", "Running %d of %s again.\n", (*prepare.Setup).Rerun
	}
	if o.resume || o.rerun {
		if stored, err = campaign.Load(o.out); err != nil {
			return fmt.Errorf("cannot %s: %w", verb, err)
		}
		o.Subset059 = o.Subset059 || stored.Subset059
		if len(names) == 0 && o.Filter == (prepare.Filter{}) {
			names = campaign.IDs(stored.Run)
		}
	}
	setup, err := o.read(names)
	if err != nil {
		return err
	}
	if err := connect(ctx, setup, stdout); err != nil {
		return err
	}
	if stored.Run == nil {
		if err := o.makeWay(folder, stdout); err != nil {
			return err
		}
		return o.carryOut(ctx, setup, folder, time.Time{}, stdout)
	}
	resumed := setup.Run.Started
	if err := errors.Join(takeUp(setup, stored), folder.CheckRoom()); err != nil {
		return err
	}
	folder.Continue(setup.Run)
	fmt.Fprintf(stdout, doing, len(setup.Campaign.Scenarios), plural(len(setup.Run.Scenarios), "scenario"))
	return o.carryOut(ctx, setup, folder, resumed, stdout)
}

// carryOut runs the campaign, and keeps each result in the run as it comes.
func (o *runOptions) carryOut(ctx context.Context, setup *prepare.Setup, folder *campaign.Folder, resumed time.Time, stdout io.Writer) error {
	c, run, realTime := setup.Campaign, setup.Run, setup.RealTime()
	folder.Durable, folder.Jobs = realTime || setup.Profile.Bench.Manual != nil, o.Jobs
	journal, err := folder.Begin(run, resumed)
	if err != nil {
		return err
	}
	console := reports.NewConsole(stdout)
	console.Begin(run, len(c.Scenarios))
	c.KeepTrace, c.DropTrace = folder.KeepTrace, folder.DropTrace
	c.Record, c.Progress = journal.Record, console.Scenario
	if realTime {
		showPace(ctx, setup, stdout)
	}
	_, err = c.Run(ctx)
	return finish(folder, run, console, stdout, errors.Join(err, journal.Close()))
}
