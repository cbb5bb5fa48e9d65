package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/profile"
)

func initCommand() *cobra.Command {
	var paths inputs.Paths
	var filter prepare.Filter
	cmd := &cobra.Command{
		Use:     "init",
		Short:   "Print a commented profile to start from",
		Long:    "Print the reference's profile, with every delay that the cases' documents define.",
		Example: "  stmtest init > profile.yaml\n  stmtest init --side stm > profile.yaml",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			catalogue, err := paths.LoadCatalogue(1)
			if err := errors.Join(filter.CheckSide(), err); err != nil {
				return err
			}
			text := profile.ReferenceText(catalogue.Documents)
			if filter.Side != "" {
				if err := catalogue.Complete(catalogue.Scenarios); err != nil {
					return err
				}
				text = profile.SideText(catalogue.Catalogue, dut.Side(filter.Side))
			}
			_, err = io.WriteString(cmd.OutOrStdout(), text)
			return err
		},
	}
	featuresFlag(cmd, &paths)
	cmd.Flags().StringVar(&filter.Side, "side", "", "print only what the supplier of one `SIDE` needs: onboard or stm")
	return cmd
}
