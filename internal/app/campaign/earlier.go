package campaign

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/stmtest/stmtest/result"
)

// stamp is a time in a folder's name.
const stamp = "2006-01-02T150405Z"

// runFiles are those of a run, beside its traces. Those that name the traces come last.
var runFiles = []string{htmlFile, junitFile, resultsFile, journalFile}

// SetAside moves the folder's run, whole, into earlier/ under its start time. It
// returns the new place, or "" if there was no run.
func (f *Folder) SetAside() (string, error) {
	var present []string
	var started time.Time
	for _, name := range append([]string{tracesDir}, runFiles...) {
		if info, err := os.Lstat(f.path(name)); err == nil {
			present, started = append(present, name), info.ModTime()
		}
	}
	if traces, _ := os.ReadDir(f.path(tracesDir)); len(traces) == 0 && len(present) == 1 {
		return "", nil
	}
	// A run that cannot be read is evidence all the same.
	if stored, err := Load(f.dir); err == nil && !stored.Started.IsZero() {
		started = stored.Started
	}
	place, err := newDir(filepath.Join(f.dir, earlierDir, started.UTC().Format(stamp)))
	for _, name := range present {
		if err == nil {
			err = os.Rename(f.path(name), filepath.Join(place, name))
		}
	}
	if err == nil {
		err = os.Mkdir(f.path(tracesDir), 0o777)
	}
	return place, f.unwritable(err)
}

// newDir makes a folder of that name, or with a number after it if the name is taken.
func newDir(name string) (string, error) {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return "", err
	}
	for n, free := 2, name; ; n, free = n+1, fmt.Sprint(name, "-", n) {
		if err := os.Mkdir(free, 0o777); !errors.Is(err, fs.ErrExist) {
			return free, err
		}
	}
}

// Clear deletes the folder's run: its reports, its journal and the traces that
// they name, and no other file.
func (f *Folder) Clear() error {
	var names []string
	if stored, err := Load(f.dir); err == nil {
		for _, s := range traced(stored.Run) {
			if traceName.MatchString(s.Trace) {
				names = append(names, s.Trace)
			}
		}
	}
	for _, name := range append(names, runFiles...) {
		if err := f.remove(name); err != nil {
			return f.unwritable(err)
		}
	}
	return nil
}

// Continue keeps the traces of the folder's own run from being written over.
func (f *Folder) Continue(run *result.Run) {
	for _, s := range traced(run) {
		f.take(s.Trace)
	}
}

// traced lists the scenarios that have a trace, then the earlier attempts that have one.
func traced(run *result.Run) []*result.Scenario {
	var current, earlier []*result.Scenario
	for i := range run.Scenarios {
		s := &run.Scenarios[i]
		current = append(current, s)
		for k := range s.Attempts {
			earlier = append(earlier, &s.Attempts[k])
		}
	}
	return slices.DeleteFunc(append(current, earlier...), func(s *result.Scenario) bool { return s.Trace == "" })
}
