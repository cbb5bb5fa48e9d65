package campaign

import (
	"os"
	"path/filepath"

	"github.com/stmtest/stmtest/result"
)

// KeepQualification writes qualification.json and returns its path. One that is
// there moves into earlier/, unless it may be overwritten.
func (f *Folder) KeepQualification(q *result.Qualification, overwrite bool) (string, error) {
	name := f.path(result.QualificationFile)
	if old, err := os.Lstat(name); err == nil && !overwrite {
		place, err := newDir(filepath.Join(f.dir, earlierDir, "qualification-"+old.ModTime().UTC().Format(stamp)))
		if err == nil {
			err = os.Rename(name, filepath.Join(place, result.QualificationFile))
		}
		if err != nil {
			return "", f.unwritable(err)
		}
	}
	return name, f.unwritable(writeWhole(name, true, q.Write))
}
