package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/campaign"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/profile"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

type runOptions struct {
	inputs
	dut, side, out string
	seed           uint64
	jobs           int
	failFast       bool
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
	o.featuresFlag(cmd)
	o.profileFlag(cmd)
	flags := cmd.Flags()
	flags.StringVar(&o.dut, "dut", "", "test the device at `URL`: reference, tcp://HOST:PORT or exec:COMMAND (default: the profile's)")
	flags.StringVar(&o.side, "side", "", "run only the scenarios that test one `SIDE`: onboard or stm")
	flags.StringVar(&o.out, "out", "out", "write the reports and traces to `DIR`, in place of an earlier run's")
	flags.Uint64Var(&o.seed, "seed", 1, "choose the values that the cases leave open from seed `N`")
	flags.IntVar(&o.jobs, "jobs", 1, "run `N` scenarios at once; the results are the same")
	flags.BoolVar(&o.failFast, "fail-fast", false, "stop after the first scenario that fails, is inconclusive or is in error")
	return cmd
}

func (o *runOptions) checkFlags() error {
	var problems []error
	if side := dut.Side(o.side); side != "" && side != dut.Onboard && side != dut.STM {
		problems = append(problems, fmt.Errorf("--side is %s or %s, not %q", dut.Onboard, dut.STM, side))
	}
	if o.jobs < 1 {
		problems = append(problems, fmt.Errorf("--jobs is at least 1, not %d", o.jobs))
	}
	if err := profile.CheckDUT(o.dut); o.dut != "" && err != nil {
		problems = append(problems, fmt.Errorf("--dut: %w", err))
	}
	return errors.Join(problems...)
}

// prepare finds every error in the cases, the selection and the profile. It
// touches no device and writes no file.
func (o *runOptions) prepare(names []string) (*campaign.Campaign, *result.Run, error) {
	catalogue, err := o.loadCatalogue()
	if err != nil {
		return nil, nil, err
	}
	selected, selectErr := campaign.Select(catalogue.Scenarios, names, dut.Side(o.side))
	declared, profileErr := o.loadProfile(catalogue)
	if err := errors.Join(selectErr, profileErr); err != nil {
		return nil, nil, err
	}
	if o.profile == "" && o.dut != "" && o.dut != profile.ReferenceDUT {
		declared = profile.Undeclared(o.dut)
	}
	o.declared = declared
	bench := declaredBench(declared)
	if err := declared.CheckDelays(bench.Applicable(selected)); err != nil {
		return nil, nil, err
	}
	c := &campaign.Campaign{
		Scenarios: selected, Bench: bench, Judge: harness.Run, Jobs: o.jobs, FailFast: o.failFast,
		Settings: func(document *plan.Document) plan.Settings { return declared.Settings(document, o.seed) },
	}
	run := &result.Run{
		Version: version(), Started: time.Now().UTC().Truncate(time.Second), Seed: o.seed,
		Device:  result.Device{Name: declared.Name, DUT: cmp.Or(o.dut, declared.DUT)},
		Bench:   result.Bench{Name: declared.Bench.Name, Operator: declared.Bench.Operator},
		Profile: o.profile, Features: o.features, Available: len(catalogue.Scenarios),
	}
	return c, run, nil
}

func (o *runOptions) run(ctx context.Context, names []string, stdout io.Writer) error {
	if err := o.checkFlags(); err != nil {
		return err
	}
	c, run, err := o.prepare(names)
	if err != nil {
		return err
	}
	if err := attend(c, o.declared.Bench, stdout); err != nil {
		return err
	}
	if c.Bench, err = equipment(ctx, run.Device.DUT, o.declared); err != nil {
		return err
	}
	if run.Device.Reported, err = c.Bench.Identify(ctx); err != nil {
		return err
	}
	realTime := inRealTime(run.Device.Reported)
	if realTime && o.declared.Bench.Uncertainty == 0 {
		return errNoUncertainty
	}
	folder, err := campaign.OpenFolder(o.out)
	if err != nil {
		return err
	}

	console := reports.NewConsole(stdout, run, len(c.Scenarios))
	c.KeepTrace, c.Progress = folder.KeepTrace, console.Scenario
	if realTime {
		run.Bench.Uncertainty = result.Milliseconds(o.declared.Bench.Uncertainty)
		pace(ctx, c, o.declared.Bench, stdout)
	}
	var closeErr error
	run.Scenarios, closeErr = c.Run(ctx)
	written, writeErr := folder.WriteReports(run)
	console.Summary(run)
	if len(written) > 0 {
		fmt.Fprintln(stdout, "Reports:", reports.Printable(strings.Join(written, ", ")))
	}
	return conclude(run.Verdict(), errors.Join(closeErr, writeErr))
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

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
