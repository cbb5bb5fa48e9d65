package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/doctor"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/app/terminal"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
)

type doctorOptions struct {
	inputs.Paths
	dut string
}

func doctorCommand() *cobra.Command {
	var o doctorOptions
	cmd := &cobra.Command{
		Use:   "doctor",
		Short: "Prove an adaptor, one interface at a time",
		Long: `Prove an adaptor, one interface at a time. It needs no declared delays.
On a real clock it measures the link's delay, and proposes bench.uncertainty.

Exit status:
  0  all that the adaptor lists works
  2  bad usage or input; nothing ran
  3  something fails, or could not be tried`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, release := stoppable(cmd.Context())
			defer release()
			return o.run(ctx, cmd.OutOrStdout())
		},
	}
	profileFlag(cmd, &o.Paths)
	cmd.Flags().StringVar(&o.dut, "dut", "", "prove the adaptor at `URL`: reference, tcp://HOST:PORT or exec:COMMAND (default: the profile's)")
	return logsLink(cmd)
}

// profile is the one given. An adaptor without one is asked for both sides.
func (o *doctorOptions) profile() (*profile.Profile, error) {
	if err := profile.CheckDUT(o.dut); o.dut != "" && err != nil {
		return nil, fmt.Errorf("--dut: %w", err)
	}
	if o.Profile == "" && o.dut != "" && o.dut != profile.ReferenceDUT {
		declared := profile.Undeclared(o.dut)
		declared.Sides = []dut.Side{dut.Onboard, dut.STM}
		return declared, nil
	}
	catalogue, err := o.LoadCatalogue(1)
	if err != nil {
		return nil, err
	}
	declared, _, err := o.LoadProfile(catalogue)
	return declared, err
}

func (o *doctorOptions) run(ctx context.Context, stdout io.Writer) error {
	declared, err := o.profile()
	if err != nil {
		return err
	}
	settings := declared.Settings(&plan.Document{}, 1)
	settings.Uncertainty = declared.Bench.Uncertainty
	if manual := declared.Bench.Manual; manual != nil {
		if settings.Operator, err = terminal.Operator(manual, os.Stdin, stdout); err != nil {
			return err
		}
	}
	bench, err := prepare.Equipment(ctx, cmp.Or(o.dut, declared.DUT), declared)
	if err != nil {
		return err
	}
	sound := len(bench.Open) > 0
	for _, side := range declared.Sides {
		open := bench.Open[side]
		if open == nil {
			if o.Profile != "" {
				fmt.Fprintf(stdout, "The profile names the side %s, and the adaptor's greeting gives the other.\n\n", side)
			}
			continue
		}
		report, err := examine(ctx, open, settings, stdout)
		if err != nil {
			return exit{unsettled, err}
		}
		if sound = sound && report.Sound(); slices.ContainsFunc(report.Findings, noGreeting) {
			break // The other side would say the same.
		}
	}
	if !sound {
		fmt.Fprintln(stdout, "The adaptor is not proven. Mend the first line that fails; --log-link FILE keeps all that was said.")
		return exit{status: unsettled}
	}
	fmt.Fprintln(stdout, "All that the adaptor lists works.")
	return nil
}

func noGreeting(f doctor.Finding) bool { return f.Part == doctor.Greeting && f.State == doctor.Fails }

// examine proves one side, and prints the report.
func examine(ctx context.Context, open campaign.Opener, settings plan.Settings, stdout io.Writer) (doctor.Report, error) {
	device, err := open(ctx)
	if err != nil {
		return doctor.Report{}, err
	}
	fmt.Fprintf(stdout, "Side: %s\n", device.Info().Side)
	waiting := terminal.NewWaitLine(stdout, settings.Operator != nil)
	if device.Info().Clock == dut.RealTime {
		settings.Awaiting = waiting.Show
	} else {
		settings.Uncertainty = 0
	}
	report := doctor.Examine(ctx, device, settings)
	waiting.Clear()
	for _, line := range append(report.Lines(), "") {
		fmt.Fprintln(stdout, reports.Printable(line))
	}
	return report, device.Close()
}
