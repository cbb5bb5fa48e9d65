package main

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/steps"
)

func stepsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "steps",
		Short: "Print the steps that a case can use, with examples",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			w := bufio.NewWriter(cmd.OutOrStdout())
			for _, section := range steps.Vocabulary() {
				fmt.Fprintf(w, "%s\n%s\n", section.Title, strings.Repeat("=", len(section.Title)))
				wrap(w, "", section.About)
				for _, entry := range section.Entries {
					fmt.Fprintf(w, "\n  %s\n", entry.Form)
					wrap(w, "      ", entry.Meaning)
					for line := range strings.Lines(entry.Example) {
						fmt.Fprintf(w, "      > %s\n", strings.TrimSuffix(line, "\n"))
					}
				}
				fmt.Fprintln(w)
			}
			return w.Flush()
		},
	}
}

// wrap writes each line of text, indented and folded to the width of a terminal.
func wrap(w io.Writer, indent, text string) {
	const width = 100
	for paragraph := range strings.Lines(text) {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && len(indent)+len(line)+len(word) > width {
				fmt.Fprintln(w, indent+strings.TrimSpace(line))
				line = ""
			}
			line += word + " "
		}
		fmt.Fprintln(w, indent+strings.TrimSpace(line))
	}
}
