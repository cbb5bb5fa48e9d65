package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stmtest/stmtest/internal/app/inputs"
)

func featuresFlag(cmd *cobra.Command, paths *inputs.Paths) {
	cmd.Flags().StringVar(&paths.Features, "features", "", "read the cases from `DIR` in place of the embedded ones")
}

func profileFlag(cmd *cobra.Command, paths *inputs.Paths) {
	cmd.Flags().StringVar(&paths.Profile, "profile", "", "read the device's name and delays from `FILE` (default: what stmtest init prints)")
}

// refuseEmptyFlags keeps --profile "$UNSET" from quietly meaning the default.
func refuseEmptyFlags(cmd *cobra.Command, _ []string) error {
	var problems []error
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Value.String() == "" {
			problems = append(problems, fmt.Errorf("--%s has an empty value", flag.Name))
		}
	})
	return errors.Join(problems...)
}
