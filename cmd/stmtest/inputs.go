package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/profile"
	"github.com/stmtest/stmtest/steps"
)

// inputs are the files that a command reads. Empty paths mean the embedded
// cases and the reference's own profile.
type inputs struct {
	features, profile string
	// profileDigest is the SHA-256 of the profile, once it is loaded.
	profileDigest string
}

func (in *inputs) featuresFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&in.features, "features", "", "read the cases from `DIR` in place of the embedded ones")
}

func (in *inputs) profileFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&in.profile, "profile", "", "read the device's name and delays from `FILE` (default: what stmtest init prints)")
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

// embedded lists the embedded cases, without the plans that running them takes.
func embedded() (*plan.Catalogue, error) {
	catalogue, _, err := steps.LoadEmbedded(1)
	return catalogue, err
}

// loadCatalogue finds every error in the cases of --features. The embedded
// ones get a plan only when they are given to complete.
func (in *inputs) loadCatalogue(jobs int) (catalogue *plan.Catalogue, complete func([]*plan.Scenario) error, err error) {
	if in.features == "" {
		return steps.LoadEmbedded(jobs)
	}
	catalogue, err = in.loadFolder()
	return catalogue, func([]*plan.Scenario) error { return nil }, err
}

func (in *inputs) loadFolder() (*plan.Catalogue, error) {
	info, err := os.Stat(in.features)
	if err != nil {
		return nil, unreadable(in.features, "features", err)
	}
	if !info.IsDir() {
		return nil, fmt.Errorf("%s: --features takes a folder, and this is a file", in.features)
	}
	return steps.Load(os.DirFS(in.features), filepath.ToSlash(filepath.Clean(in.features)))
}

func (in *inputs) loadProfile(catalogue *plan.Catalogue) (*profile.Profile, error) {
	if in.profile == "" {
		in.profileDigest = digest([]byte(profile.ReferenceText(catalogue.Documents)))
		return profile.Reference(catalogue.Documents)
	}
	data, err := readSmall(in.profile)
	if err != nil {
		return nil, unreadable(in.profile, "profile", err)
	}
	in.profileDigest = digest(data)
	documents := catalogue.Documents
	if in.features != "" {
		// One profile serves the embedded cases and a user's own.
		standard, err := embedded()
		if err != nil {
			return nil, err
		}
		documents = slices.Concat(documents, standard.Documents)
	}
	return profile.Parse(data, in.profile, documents)
}

func readSmall(path string) ([]byte, error) {
	const largest = 1 << 20
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, largest+1))
	if len(data) > largest {
		err = errors.New("it is larger than 1 MiB")
	}
	return data, errors.Join(err, file.Close())
}

func unreadable(path, what string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: cannot read the %s: %w", path, what, err)
}
