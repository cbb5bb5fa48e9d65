package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/reports"
)

func checkCommand() *cobra.Command {
	var o runOptions
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Find the errors in the cases and the profile, without a device",
		Long:  "Find every error that would keep a run of all the cases from starting. No device is touched.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			setup, err := o.read(nil)
			if err != nil {
				return err
			}
			cases := map[string]bool{}
			for _, s := range setup.Campaign.Scenarios {
				cases[s.Case] = true
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "ok: %s in %s, ready to run on %s\n",
				plural(len(setup.Campaign.Scenarios), "scenario"), plural(len(cases), "case"), reports.Printable(setup.Run.Device.Name))
			return err
		},
	}
	featuresFlag(cmd, &o.Paths)
	profileFlag(cmd, &o.Paths)
	return cmd
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
