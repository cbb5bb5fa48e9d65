package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/reports"
)

func exportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "export DIR",
		Short: "Write the embedded cases to a folder, to edit them or add your own",
		Long: `Write the embedded features to DIR, with their delay tables and errata.
If any of the files is there already, nothing is written.`,
		Example: "  stmtest export cases\n  stmtest run --features cases",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 || args[0] == "" {
				return errors.New("export takes one folder: stmtest export DIR")
			}
			dir := args[0]
			files, err := checkVacant(dir)
			if err != nil {
				return fmt.Errorf("%w; nothing was exported", err)
			}
			// CopyFS does not overwrite a file that appeared since the check either.
			if err := os.CopyFS(dir, features.FS); err != nil {
				return fmt.Errorf("the export to %s is incomplete: %w", dir, err)
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Exported %s to %s\n", plural(files, "file"), reports.Printable(dir))
			return err
		},
	}
}

// checkVacant finds what is in the way of an export, and counts the files that it would write.
func checkVacant(dir string) (files int, err error) {
	err = fs.WalkDir(features.FS, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if !entry.IsDir() {
			files++
		}
		target := filepath.Join(dir, filepath.FromSlash(name))
		switch _, err := os.Lstat(target); {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case err != nil:
			return err
		case !entry.IsDir():
			return fmt.Errorf("%s exists already", target)
		}
		if info, err := os.Stat(target); err != nil || !info.IsDir() {
			return fmt.Errorf("%s is not a folder", target)
		}
		return nil
	})
	return files, err
}
