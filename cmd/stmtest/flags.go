package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
)

func featuresFlag(cmd *cobra.Command, paths *inputs.Paths) {
	cmd.Flags().StringVar(&paths.Features, "features", "", "read the cases from `DIR` in place of the embedded ones")
}

func profileFlag(cmd *cobra.Command, paths *inputs.Paths) {
	cmd.Flags().StringVar(&paths.Profile, "profile", "", "read the device's name and delays from `FILE` (default: what stmtest init prints)")
}

// filterFlags narrow what the CASE arguments select.
func filterFlags(cmd *cobra.Command, filter *prepare.Filter) {
	flags := cmd.Flags()
	flags.StringVar(&filter.Side, "side", "", "select only the scenarios that test one `SIDE`: onboard or stm")
	flags.StringVar(&filter.Tags, "tags", "", "select only the scenarios whose tags satisfy `EXPR`, such as '@stm and not @case:2a.1'")
	flags.StringVar(&filter.Shard, "shard", "", "select only part `I/N` of the selection, such as 2/4")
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
