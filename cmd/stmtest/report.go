package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/reports"
)

func reportCommand() *cobra.Command {
	var o output
	cmd := &cobra.Command{
		Use:   "report DIR... --out DIR",
		Short: "Rebuild the reports of a run, or merge shards and reruns",
		Long: `Rebuild the reports of a run that was killed, or merge shards and reruns of one device.
A scenario's latest verdict counts, and its earlier attempts are kept. The exit status is that of a run.`,
		Example: "  stmtest report out --out out\n  stmtest report shard-1 shard-2 rerun --out all",
		RunE: func(cmd *cobra.Command, dirs []string) error {
			if len(dirs) == 0 || o.out == "" {
				return errors.New("report needs the folder of at least one run, and --out DIR")
			}
			return o.report(dirs, cmd.OutOrStdout())
		},
	}
	o.outputFlags(cmd, "")
	return cmd
}

func loadRuns(paths []string) ([]campaign.Stored, error) {
	runs, problems := make([]campaign.Stored, len(paths)), make([]error, len(paths))
	for i, path := range paths {
		runs[i], problems[i] = campaign.Load(path)
	}
	return runs, errors.Join(problems...)
}

func (o *output) report(dirs []string, stdout io.Writer) error {
	folder, err := campaign.OpenFolder(o.out)
	if err != nil {
		return err
	}
	defer folder.Close()
	runs, err := loadRuns(dirs)
	if err != nil {
		return err
	}
	merged, err := campaign.Merge(runs)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(runs, func(run campaign.Stored) bool { return folder.Is(run.Dir) }) {
		if err := o.makeWay(folder, stdout); err != nil {
			return err
		}
	}
	if err := folder.Gather(merged); err != nil {
		return err
	}
	if len(merged.MissingShards) > 0 {
		fmt.Fprintln(stdout, "Shards missing from these reports:", strings.Join(merged.MissingShards, ", "))
	}
	return finish(folder, merged.Run, reports.NewConsole(stdout), stdout, nil)
}
