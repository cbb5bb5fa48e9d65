package main

import (
	"bufio"
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/parts/rules"
)

func rulesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "rules",
		Short: "List the rules of the standards that watch every scenario",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if asJSON {
				encoder := json.NewEncoder(cmd.OutOrStdout())
				encoder.SetIndent("", "  ")
				return encoder.Encode(rules.Describe())
			}
			w := bufio.NewWriter(cmd.OutOrStdout())
			for _, rule := range rules.Describe() {
				fmt.Fprintf(w, "%s (%s, %s)\n", rule.Name, rule.Side, rule.Clause)
				wrap(w, "    ", rule.Text)
			}
			return w.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON list with each rule's name, clause, side and text")
	return cmd
}
