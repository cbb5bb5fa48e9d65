package campaign

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

const (
	resultsFile = "results.json"
	tracesDir   = "traces"
	traceSuffix = ".jsonl"
)

var reportFiles = []struct {
	name  string
	write func(*result.Run, io.Writer) error
}{
	{resultsFile, (*result.Run).Write},
	{"junit.xml", reports.JUnit},
	{"report.html", reports.HTML},
}

// Folder is where a run leaves its evidence.
type Folder struct {
	dir string
	// taken holds the trace names in lower case, as some file systems see them.
	taken map[string]bool
}

// OpenFolder makes dir ready for a run, or says why it cannot be written. It
// removes an earlier run's reports and traces, so that they cannot be taken for
// this run's, and touches no other file.
func OpenFolder(dir string) (*Folder, error) {
	f := &Folder{dir: dir, taken: map[string]bool{}}
	if err := f.prepare(); err != nil {
		return nil, fmt.Errorf("cannot write to the folder %s: %w", dir, err)
	}
	return f, nil
}

func (f *Folder) prepare() error {
	for _, dir := range []string{f.dir, f.path(tracesDir)} {
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return err
		}
		probe, err := os.CreateTemp(dir, ".probe")
		if err != nil {
			return err
		}
		if err := errors.Join(probe.Close(), os.Remove(probe.Name())); err != nil {
			return err
		}
	}
	earlier := f.earlierTraces()
	for _, report := range reportFiles {
		earlier = append(earlier, report.name)
	}
	for _, name := range earlier {
		if err := os.Remove(f.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// earlierTraces lists the trace files that the folder's results.json names.
func (f *Folder) earlierTraces() []string {
	file, err := os.Open(f.path(resultsFile))
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	run, err := result.Read(file)
	if err != nil {
		return nil
	}
	var names []string
	for i := range run.Scenarios {
		if name := run.Scenarios[i].Trace; traceName.MatchString(name) {
			names = append(names, name)
		}
	}
	return names
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, filepath.FromSlash(name)) }

var (
	traceName    = regexp.MustCompile(`^` + tracesDir + `/[\w.-]+\` + traceSuffix + `$`)
	unsafeInName = regexp.MustCompile(`^[.-]|[^\w.-]+`)
)

// KeepTrace writes a scenario's trace, and returns its path from results.json.
// The file is named after the id; where the id is no safe and unique file name,
// after what is safe in it and its hash.
func (f *Folder) KeepTrace(id string, data []byte) (string, error) {
	const longest = 100
	name := unsafeInName.ReplaceAllString(id, "_")
	name = name[:min(len(name), longest)]
	if name != id || f.taken[strings.ToLower(name)] {
		sum := sha256.Sum256([]byte(id))
		name = fmt.Sprintf("%s-%x", name, sum[:6])
	}
	f.taken[strings.ToLower(name)] = true
	name = path.Join(tracesDir, name+traceSuffix)
	return name, os.WriteFile(f.path(name), data, 0o666)
}

// WriteReports writes every report that it can, each whole or not at all, and
// returns the paths of those written.
func (f *Folder) WriteReports(run *result.Run) ([]string, error) {
	var written []string
	var problems []error
	for _, report := range reportFiles {
		name := f.path(report.name)
		if err := writeWhole(name, func(w io.Writer) error { return report.write(run, w) }); err != nil {
			problems = append(problems, fmt.Errorf("cannot write %s: %w", name, err))
			continue
		}
		written = append(written, name)
	}
	return written, errors.Join(problems...)
}

func writeWhole(name string, write func(io.Writer) error) error {
	file, err := os.Create(name + ".part")
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, 64<<10)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = os.Rename(file.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return nil
}
