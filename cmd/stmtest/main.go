// Command stmtest runs the SUBSET-074 test cases against an ETCS on-board or an
// STM, and reports a verdict for each.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/cmd/stmtest/internal/hidepath"
	"github.com/stmtest/stmtest/reports"
)

// status is the process's exit status.
type status int

const (
	passed    status = 0 // all applicable scenarios passed, and there was at least one
	failed    status = 1 // some failed
	badInput  status = 2 // bad usage or input; nothing ran
	unsettled status = 3 // none failed, but some were inconclusive, in error or not run
)

// exit ends a command with a status other than badInput, which every other error gives.
type exit struct {
	status status
	// cause is nil where the command's output has said it all.
	cause error
}

func (e exit) Error() string { return fmt.Sprint("exit status ", int(e.status)) }

func init() { hidepath.Restore() }

func main() {
	os.Exit(int(execute(os.Args[1:], os.Stdout, os.Stderr)))
}

func execute(args []string, stdout, stderr io.Writer) status {
	root := &cobra.Command{
		Use:   "stmtest",
		Short: "Run the SUBSET-074 test cases of the interface between an ETCS on-board and its STMs",
		Example: `  stmtest run                        every case, on the embedded reference
  stmtest init > profile.yaml        a profile to fill in
  stmtest run 5c --profile profile.yaml`,
		Version:           version(),
		PersistentPreRunE: refuseEmptyFlags,
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		// A script that lost its command must not look like a run that passed.
		RunE: func(cmd *cobra.Command, _ []string) error {
			fmt.Fprint(stderr, cmd.UsageString())
			return exit{status: badInput}
		},
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	// Left to cobra, the flag would take -v as well.
	root.Flags().Bool("version", false, "print the version and the commit")
	root.SetVersionTemplate(fmt.Sprintf(versionLine, "{{.Version}}"))
	root.AddCommand(logsLink(runCommand()), doctorCommand(), planCommand(), reportCommand(), diffCommand(), qualifyCommand(), listCommand(), checkCommand(), initCommand(),
		exportCommand(), stepsCommand(), rulesCommand(), serveCommand(), decodeCommand(), encodeCommand(), versionCommand())
	root.AddCommand(traceCommand())
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(context.Background())
	if err == nil {
		return passed
	}
	end := exit{badInput, err}
	errors.As(err, &end)
	if end.cause != nil {
		for line := range strings.Lines(end.cause.Error()) {
			fmt.Fprintln(stderr, reports.Printable(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", "  ")))
		}
	}
	return end.status
}
