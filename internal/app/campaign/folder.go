package campaign

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

const (
	resultsFile = "results.json"
	junitFile   = "junit.xml"
	htmlFile    = "report.html"
	journalFile = "journal.jsonl"
	earlierDir  = "earlier"
	tracesDir   = "traces"
	traceSuffix = ".jsonl"
)

type reportFile struct {
	name  string
	write func(run *result.Run, traces fs.FS, w io.Writer, jobs int) error
}

var reportFiles = []reportFile{
	{resultsFile, func(run *result.Run, _ fs.FS, w io.Writer, _ int) error { return run.Write(w) }},
	{junitFile, func(run *result.Run, _ fs.FS, w io.Writer, _ int) error { return reports.JUnit(run, w) }},
	{htmlFile, reports.HTMLInJobs},
}

// Folder is where a run leaves its evidence.
type Folder struct {
	// Durable has each trace and verdict synced to the disk, for a run that is
	// too long to repeat. Without it they outlast the process, but not the machine.
	Durable bool
	// Jobs above one has the reports written side by side.
	Jobs int

	dir string
	// handle holds the lock.
	handle *os.File
	// made lists the folders that opening had to make.
	made []string
	// taken holds the trace paths in lower case, as some file systems see them.
	taken map[string]bool
	// naming guards it while jobs keep traces.
	naming sync.Mutex
}

// OpenFolder takes dir for this process alone, or says why it cannot be written.
// It changes none of the files there.
func OpenFolder(dir string) (*Folder, error) {
	f := &Folder{dir: dir, taken: map[string]bool{}}
	if err := f.open(); err != nil {
		f.Close()
		return nil, f.unwritable(err)
	}
	return f, nil
}

func (f *Folder) open() (err error) {
	if err := f.makeDir(f.dir); err != nil {
		return err
	}
	if f.handle, err = os.Open(f.dir); err != nil {
		return err
	}
	if inUse(f.handle) {
		return errors.New("another stmtest is writing to it")
	}
	return f.makeDir(f.path(tracesDir))
}

func (f *Folder) makeDir(dir string) error {
	if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
		f.made = append(f.made, dir)
	}
	return os.MkdirAll(dir, 0o777)
}

// Close lets the folder go. If it was made for a run that never began, it is removed.
func (f *Folder) Close() {
	_ = f.handle.Close()
	if entries, _ := os.ReadDir(f.dir); len(entries) <= 1 {
		for _, dir := range slices.Backward(f.made) {
			_ = os.Remove(dir) // It stays unless it is empty.
		}
	}
}

// CheckRoom finds a disk that is read-only or has less than 1 MiB left, by writing to it.
func (f *Folder) CheckRoom() error {
	// Zeros would take no room on a disk that compresses.
	noise := make([]byte, 512<<10)
	_, _ = rand.Read(noise)
	for _, dir := range []string{f.dir, f.path(tracesDir)} {
		probe, err := os.CreateTemp(dir, ".probe")
		if err != nil {
			return f.unwritable(err)
		}
		defer func() { _ = os.Remove(probe.Name()) }()
		_, err = probe.Write(noise)
		if err = errors.Join(err, probe.Close()); err != nil {
			return f.unwritable(err)
		}
	}
	return nil
}

// Is says whether dir is this folder, by whatever name.
func (f *Folder) Is(dir string) bool {
	mine, myErr := f.handle.Stat()
	other, err := os.Stat(dir)
	return myErr == nil && err == nil && os.SameFile(mine, other)
}

func (f *Folder) unwritable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write to the folder %s: %w", f.dir, err)
}

func (f *Folder) remove(name string) error {
	if err := os.Remove(f.path(name)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

// WriteReports writes every report that it can, each whole or not at all, and
// returns the paths of those written. With all of them there, the journal goes.
func (f *Folder) WriteReports(run *result.Run) ([]string, error) {
	failures := make([]error, len(reportFiles))
	parallel.For(len(reportFiles), f.Jobs, func(i int) { failures[i] = f.writeReport(run, reportFiles[i]) })
	var written []string
	for i, report := range reportFiles {
		if failures[i] == nil {
			written = append(written, f.path(report.name))
		}
	}
	if err := errors.Join(failures...); err != nil {
		return written, err
	}
	syncDir(f.dir)
	return written, f.remove(journalFile)
}

func (f *Folder) writeReport(run *result.Run, report reportFile) error {
	name := f.path(report.name)
	err := writeWhole(name, report.name == resultsFile, func(w io.Writer) error { return report.write(run, os.DirFS(f.dir), w, f.Jobs) })
	if err == nil {
		return nil
	}
	if report.name != resultsFile {
		_ = os.Remove(name) // An older one would disagree with the results.
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

// syncDir makes a folder's new names last, where the system can.
func syncDir(name string) {
	if dir, err := os.Open(name); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
}

func writeWhole(name string, durable bool, write func(io.Writer) error) error {
	file, err := os.Create(name + ".part")
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 64<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil && durable {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(file.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return nil
}
