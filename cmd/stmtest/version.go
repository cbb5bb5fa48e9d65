package main

import (
	"fmt"
	"regexp"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// versionLine is the format of what version and --version print.
const versionLine = "stmtest %s\n"

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version and the commit, as results and reports give them",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintf(cmd.OutOrStdout(), versionLine, version())
			return err
		},
	}
}

// version identifies this build. It has no comma, which parts the versions of a merged run.
func version() string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		info = &debug.BuildInfo{}
	}
	return describeBuild(info)
}

// pseudoVersion matches the end of the version that Go gives a commit without a tag.
var pseudoVersion = regexp.MustCompile(`[.-]\d{14}-([0-9a-f]{12})$`)

func describeBuild(info *debug.BuildInfo) string {
	source := "commit unknown"
	if match := pseudoVersion.FindStringSubmatch(info.Main.Version); match != nil {
		source = "commit " + match[1]
	} else if info.Main.Sum != "" {
		// Go records no commit for a module fetched by its tag. The checksum pins the source as well.
		source = "module " + info.Main.Sum
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			source = fmt.Sprintf("commit %.12s", setting.Value)
		}
	}
	name := info.Main.Version
	if name == "" || name == "(devel)" {
		name = "devel"
	}
	return name + " (" + source + ")"
}
