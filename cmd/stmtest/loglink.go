package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/reports"
)

// logsLink gives a command the flag --log-link.
func logsLink(cmd *cobra.Command) *cobra.Command {
	path := cmd.Flags().String("log-link", "", "add the adaptor's lines, both ways, to `FILE`")
	run := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *path == "" {
			return run(cmd, args)
		}
		// Appending keeps the lines of a run that is resumed.
		file, err := os.OpenFile(*path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
		if err != nil {
			return fmt.Errorf("--log-link: %w", err)
		}
		log := adaptor.NewLog(file)
		defer func() {
			if err := errors.Join(log.Err(), file.Close()); err != nil {
				fmt.Fprintln(cmd.ErrOrStderr(), reports.Printable("--log-link: the log is incomplete: "+err.Error()))
			}
		}()
		cmd.SetContext(adaptor.WithLog(cmd.Context(), log))
		return run(cmd, args)
	}
	return cmd
}
