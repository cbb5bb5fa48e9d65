package result

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/stmtest/stmtest/internal/base/jsonlist"
)

// format is the number that results.json carries.
const format = 1

type file struct {
	Format int `json:"format"`
	// Overall and Worst are written for scripts. Reading derives them from the scenarios.
	Overall Verdict       `json:"verdict"`
	Worst   []Measurement `json:"performance,omitzero"`
	Run
}

// Write writes the run as results.json.
func (r *Run) Write(w io.Writer) error {
	f := file{Format: format, Overall: r.Verdict(), Worst: r.Performance(), Run: *r}
	f.Scenarios = []Scenario{}
	if len(f.Worst) == 0 && r.Rules == nil {
		f.Worst = nil // the release that made the run measured nothing
	}
	return jsonlist.Write(w, f, r.Scenarios, "  ")
}

// Read reads a results.json. It refuses another format and an unknown verdict,
// and ignores unknown keys, which later versions may add.
func Read(r io.Reader) (*Run, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	var f file
	err = json.Unmarshal(data, &f)
	// Another format may give a key another type, so its number is the better message.
	var syntax *json.SyntaxError
	if !errors.As(err, &syntax) && f.Format != format {
		return nil, fmt.Errorf("results have format %d, and this stmtest reads format %d", f.Format, format)
	}
	if err != nil {
		return nil, fmt.Errorf("not a results file: %w", err)
	}
	if err := checkVerdicts(f.Scenarios); err != nil {
		return nil, err
	}
	return &f.Run, nil
}

func checkVerdicts(scenarios []Scenario) error {
	for i := range scenarios {
		if err := scenarios[i].checkVerdicts(); err != nil {
			return err
		}
	}
	return nil
}

func (s *Scenario) checkVerdicts() error {
	if !slices.Contains(bestFirst, s.Verdict) {
		return fmt.Errorf("scenario %q has the unknown verdict %q", s.ID, s.Verdict)
	}
	for i := range s.Steps {
		if verdict := s.Steps[i].Verdict; !slices.Contains(bestFirst, verdict) {
			return fmt.Errorf("scenario %q has a step with the unknown verdict %q", s.ID, verdict)
		}
	}
	for _, m := range s.Performance {
		if !slices.Contains(bestFirst, m.Verdict) {
			return fmt.Errorf("scenario %q has a measurement with the unknown verdict %q", s.ID, m.Verdict)
		}
	}
	return checkVerdicts(s.Attempts)
}
