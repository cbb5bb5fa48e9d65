// Package inputs reads the cases and the profile that a user names, and gives
// their digests.
package inputs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/steps"
)

// Paths name the inputs. Empty ones mean the embedded cases and the reference's own profile.
type Paths struct {
	Features, Profile string
}

// Catalogue holds scenarios that can be listed and selected.
type Catalogue struct {
	*plan.Catalogue
	// Complete readies those that are to be run.
	Complete func([]*plan.Scenario) error
}

// LoadCatalogue finds every error in a folder of features. The embedded cases
// get a plan only when they are completed, and share that work among the jobs.
func (p Paths) LoadCatalogue(jobs int) (c Catalogue, err error) {
	if p.Features == "" {
		c.Catalogue, c.Complete, err = steps.LoadEmbedded(jobs)
		return c, err
	}
	info, err := os.Stat(p.Features)
	if err != nil {
		return c, Unreadable(p.Features, "features", err)
	}
	if !info.IsDir() {
		return c, fmt.Errorf("%s: the features are read from a folder, and this is a file", p.Features)
	}
	c.Complete = func([]*plan.Scenario) error { return nil }
	c.Catalogue, err = steps.Load(os.DirFS(p.Features), filepath.ToSlash(filepath.Clean(p.Features)))
	return c, err
}

// LoadProfile reads the profile for the catalogue of these paths, and gives its SHA-256.
func (p Paths) LoadProfile(c Catalogue) (declared *profile.Profile, sha256 string, err error) {
	documents := c.Documents
	if p.Profile == "" {
		declared, err = profile.Reference(documents)
		return declared, digest([]byte(profile.ReferenceText(documents))), err
	}
	data, err := ReadSmall(p.Profile)
	if err != nil {
		return nil, "", Unreadable(p.Profile, "profile", err)
	}
	if p.Features != "" {
		// One profile serves the embedded cases and a user's own.
		embedded, err := Paths{}.LoadCatalogue(1)
		if err != nil {
			return nil, "", err
		}
		documents = slices.Concat(documents, embedded.Documents)
	}
	declared, err = profile.Parse(data, p.Profile, documents)
	return declared, digest(data), err
}

// ReadSmall reads a file of at most 1 MiB.
func ReadSmall(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := text.ReadAll(file, text.MaxFile)
	return data, errors.Join(err, file.Close())
}

// Unreadable is the error for an input that cannot be read.
func Unreadable(path, what string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: cannot read the %s: %w", path, what, err)
}
