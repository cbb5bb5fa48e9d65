package main

import (
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/reports"
)

func listCommand() *cobra.Command {
	var paths inputs.Paths
	var filter prepare.Filter
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list [CASE...]",
		Short: "List the scenarios",
		Long:  "List the scenarios, in case order.\n\n" + caseHelp,
		RunE: func(cmd *cobra.Command, names []string) error {
			catalogue, err := paths.LoadCatalogue(1)
			if err != nil {
				return err
			}
			selected, _, err := filter.Select(catalogue, names)
			if err != nil {
				return err
			}
			if asJSON {
				return listJSON(cmd.OutOrStdout(), selected)
			}
			return listText(cmd.OutOrStdout(), selected)
		},
	}
	featuresFlag(cmd, &paths)
	filterFlags(cmd, &filter)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON array, with each scenario's requirements")
	return cmd
}

func listText(w io.Writer, scenarios []*plan.Scenario) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, s := range scenarios {
		fmt.Fprintf(table, "%s\t%s\t%s\n",
			reports.Printable(s.ID), reports.Printable(s.Document.Name+" "+s.Document.Issue), reports.Printable(s.Name))
	}
	return table.Flush()
}

func listJSON(w io.Writer, scenarios []*plan.Scenario) error {
	type row struct {
		ID           string   `json:"id"`
		Case         string   `json:"case"`
		Side         dut.Side `json:"side"`
		Name         string   `json:"name"`
		Document     string   `json:"document"`
		Issue        string   `json:"issue"`
		Requirements []string `json:"requirements"`
	}
	rows := make([]row, len(scenarios))
	for i, s := range scenarios {
		rows[i] = row{s.ID, s.Case, s.Side, s.Name, s.Document.Name, s.Document.Issue, append([]string{}, s.Requirements...)}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(rows)
}
