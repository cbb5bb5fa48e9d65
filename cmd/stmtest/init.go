package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
)

func initCommand() *cobra.Command {
	var paths inputs.Paths
	cmd := &cobra.Command{
		Use:     "init",
		Short:   "Print a commented profile to start from",
		Long:    "Print the reference's profile, with every delay that the cases' documents define.",
		Example: "  stmtest init > profile.yaml",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			catalogue, err := paths.LoadCatalogue(1)
			if err != nil {
				return err
			}
			_, err = io.WriteString(cmd.OutOrStdout(), profile.ReferenceText(catalogue.Documents))
			return err
		},
	}
	featuresFlag(cmd, &paths)
	return cmd
}
