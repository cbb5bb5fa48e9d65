package inputs

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/features"
)

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// FeaturesDigest is the SHA-256 of what sha256sum prints for the features and
// their documents' files, in the order of their paths.
func (p Paths) FeaturesDigest() (string, error) {
	tree := fs.FS(features.FS)
	if p.Features != "" {
		tree = os.DirFS(p.Features)
	}
	var names []string
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		base := strings.ToLower(path.Base(name))
		if err == nil && !entry.IsDir() && !strings.HasPrefix(base, "._") && (path.Ext(base) == ".feature" || slices.Contains([]string{"document.yaml", "errata.yaml", "tables.yaml"}, base)) {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		return "", err
	}
	slices.Sort(names)
	var list []byte
	for _, name := range names {
		file, err := tree.Open(name)
		if err != nil {
			return "", err
		}
		sum := sha256.New()
		_, err = io.Copy(sum, file)
		_ = file.Close()
		if err != nil {
			return "", err
		}
		list = fmt.Appendf(list, "%x  %s\n", sum.Sum(nil), name)
	}
	return digest(list), nil
}
