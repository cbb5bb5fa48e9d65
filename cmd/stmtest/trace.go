package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/timeline"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/parts/precision"
	"github.com/stmtest/stmtest/result"
)

func traceCommand() *cobra.Command {
	var all bool
	cmd := &cobra.Command{
		Use:   "trace (DIR ID | FILE)",
		Short: "Print a scenario, a trace or a bus log as a decoded timeline",
		Long: `Print a scenario of the run in DIR as a decoded timeline, with its marks and verdicts.
FILE is a trace, or a bus log: CSV with the columns time (in seconds), from, to, sap and hex.
Its timeline ends with what the rules and the limits of SUBSET-059 find on the bus alone.
The exit status is 0 if the input could be read, whatever was found in it.`,
		Example: "  stmtest trace out 5c.1-onboard\n  stmtest trace journey.csv --all",
		RunE: func(cmd *cobra.Command, args []string) error {
			switch len(args) {
			case 1:
				return traceFile(cmd.OutOrStdout(), args[0], all)
			case 2:
				return traceScenario(cmd.OutOrStdout(), args[0], args[1], all)
			}
			return errors.New("trace needs the folder of a run and a scenario's id, or one file")
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "show cyclic traffic and every frame too")
	return cmd
}

func traceFile(stdout io.Writer, name string, all bool) error {
	file, err := os.Open(name)
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder: give a scenario's id after it, such as 5c.1-onboard", name)
	}
	return timeline.File(stdout, file, name, all)
}

func traceScenario(stdout io.Writer, dir, id string, all bool) error {
	run, err := campaign.Load(dir)
	if err != nil {
		return err
	}
	s, err := scenarioToTrace(run.Run, id)
	if err != nil {
		return fmt.Errorf("%s: %w", dir, err)
	}
	name := filepath.Join(run.Dir, filepath.FromSlash(s.Trace))
	file, err := os.OpenInRoot(run.Dir, filepath.FromSlash(s.Trace))
	if err != nil {
		return fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }()
	return timeline.Scenario(stdout, new(precision.Scenario(*s, run.Bench)), file, name, all)
}

// scenarioToTrace takes a scenario's id, or the id of a case that has only one in the run.
func scenarioToTrace(run *result.Run, id string) (*result.Scenario, error) {
	var ids []string
	var ofCase []int
	for i, s := range run.Scenarios {
		if ids = append(ids, s.ID); s.Case == id {
			ofCase = append(ofCase, i)
		}
	}
	i := text.Index(ids, id)
	switch {
	case i >= 0:
	case len(ofCase) == 0:
		return nil, fmt.Errorf("the run has no scenario %s%s", id, text.Hint(id, ids))
	case len(ofCase) > 1:
		return nil, fmt.Errorf("case %s has %d scenarios: name one, such as %s", id, len(ofCase), ids[ofCase[0]])
	default:
		i = ofCase[0]
	}
	s := &run.Scenarios[i]
	if s.Trace == "" {
		return nil, fmt.Errorf("%s has no trace; its verdict is %s", s.ID, s.Verdict)
	}
	return s, nil
}
