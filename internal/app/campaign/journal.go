package campaign

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/stmtest/stmtest/internal/base/jsonlist"
	"github.com/stmtest/stmtest/result"
)

// Journal keeps a run on disk while it goes on. Its first line is the results
// as they stood at the start, and each further line replaces one scenario. It is
// removed once results.json holds the same, so where it exists it is the newer.
type Journal struct {
	folder *Folder
	run    *result.Run
	// places finds the run's scenarios by id.
	places map[string]*result.Scenario
	file   *os.File
	// resumed is when the run was taken up again, if it was.
	resumed time.Time
}

const journalFormat = 1

type header struct {
	Format int `json:"format"`
	*result.Run
}

// Begin starts the journal of a run that lists all its scenarios. The time is
// zero unless the run is being resumed.
func (f *Folder) Begin(run *result.Run, resumed time.Time) (*Journal, error) {
	j := &Journal{folder: f, run: run, resumed: resumed, places: make(map[string]*result.Scenario, len(run.Scenarios))}
	for i := range run.Scenarios {
		j.places[run.Scenarios[i].ID] = &run.Scenarios[i]
	}
	head := *run
	head.Scenarios = []result.Scenario{}
	name := f.path(journalFile)
	// The journal of a resumed run takes the place of results that were synced.
	durable := f.Durable || !resumed.IsZero()
	err := writeWhole(name, durable, func(w io.Writer) error { return jsonlist.Write(w, header{journalFormat, &head}, run.Scenarios, "") })
	if err == nil {
		j.file, err = os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err != nil {
		return nil, f.unwritable(err)
	}
	if durable {
		syncDir(f.dir)
	}
	return j, nil
}

// Record puts a result in its place in the run, and on disk. If the disk fails,
// the run still has the result, spoilt.
func (j *Journal) Record(s *result.Scenario) error {
	place := j.places[s.ID]
	s.Index, s.KnownFailing, s.Waivers = place.Index, place.KnownFailing, place.Waivers
	if !attempted(s) {
		if !attempted(place) {
			*place = *s
		}
		return nil
	}
	s.Started = j.resumed
	*place = latest(append(history(place, j.run), *s))
	place.KnownFailing, place.Waivers = s.KnownFailing, s.Waivers
	err := json.NewEncoder(j.file).Encode(place)
	if err == nil && j.folder.Durable {
		err = j.file.Sync()
	}
	if err != nil {
		why := "its verdict could not be written: " + err.Error()
		spoil(place, why)
		spoil(s, why)
	}
	return err
}

// Close ends the journal. The file stays until the reports are written.
func (j *Journal) Close() error { return j.file.Close() }

// Stored is a run that was read from disk.
type Stored struct {
	*result.Run
	// Dir is the folder that its traces are named from.
	Dir string
}

// Load reads a results file, or the run in a folder, finished or not.
func Load(path string) (Stored, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Stored{}, fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	names := []string{path}
	if info.IsDir() {
		names = []string{filepath.Join(path, journalFile), filepath.Join(path, resultsFile)}
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return Stored{}, err
		}
		stored := Stored{Dir: filepath.Dir(name)}
		if filepath.Base(name) == journalFile {
			stored.Run, err = readJournal(data, name)
		} else if stored.Run, err = result.Read(bytes.NewReader(data)); err != nil {
			err = fmt.Errorf("%s: %w", name, err)
		}
		return stored, err
	}
	return Stored{}, fmt.Errorf("%s holds no run: it has neither %s nor %s", path, resultsFile, journalFile)
}

// readJournal passes over a last line that was cut short, whose scenario stays
// not-run. Damage anywhere else could hide a verdict, and is an error.
func readJournal(data []byte, name string) (*result.Run, error) {
	head, rest, _ := bytes.Cut(data, []byte("\n"))
	run, err := result.Read(bytes.NewReader(head))
	if err != nil {
		return nil, fmt.Errorf("%s:1: %w", name, err)
	}
	number := 1
	for line := range bytes.Lines(rest) {
		number++
		var s result.Scenario
		err := json.Unmarshal(line, &s)
		if err != nil && !bytes.HasSuffix(line, []byte("\n")) {
			break
		}
		i := slices.IndexFunc(run.Scenarios, func(p result.Scenario) bool { return p.ID == s.ID })
		if err == nil && i < 0 {
			err = fmt.Errorf("scenario %q is not of this run", s.ID)
		}
		if err == nil && s.Verdict != result.Worst(result.NotApplicable, s.Verdict) {
			err = fmt.Errorf("%q is no verdict", s.Verdict)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: the journal is damaged: %w", name, number, err)
		}
		run.Scenarios[i] = s
	}
	return run, nil
}
