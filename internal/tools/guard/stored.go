package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

const resultsFile = "results.json"

var lostDiagram = regexp.MustCompile(`No sequence diagram: [^<]*`)

// report has today's program rebuild the reports of the stored run, and lose nothing of it.
func (p *pair) report() error {
	const out = "rebuilt"
	if _, err := p.today.output("report", oldRun, "--out", out); err != nil {
		return err
	}
	old, oldErr := os.ReadFile(p.path(oldRun, resultsFile))
	today, todayErr := os.ReadFile(p.path(out, resultsFile))
	page, pageErr := os.ReadFile(p.path(out, "report.html"))
	if err := errors.Join(oldErr, todayErr, pageErr); err != nil {
		return err
	}
	problems := []error{kept(resultsFile, old, today)}
	for _, lost := range lostDiagram.FindAll(page, -1) {
		problems = append(problems, fmt.Errorf("report.html: %s", lost))
	}
	return errors.Join(problems...)
}

// diff compares the stored run with itself, and with a run of today's, whose verdicts may differ.
func (p *pair) diff() error {
	const out = "compared"
	if _, err := p.today.output("diff", oldRun, oldRun); err != nil {
		return err
	}
	if _, err := p.today.ending(anyVerdict, "run", "5a", "--out", out); err != nil {
		return err
	}
	_, err := p.today.ending([]status{passed, failed}, "diff", oldRun, out)
	return err
}

func (p *pair) traces() error {
	run, err := readRun(p.path(oldRun))
	if err != nil {
		return err
	}
	var problems []error
	opened := 0
	for _, s := range run.Scenarios {
		if s.Trace == "" {
			continue
		}
		data, err := os.ReadFile(p.path(oldRun, s.Trace))
		if err != nil {
			return err
		}
		opened++
		problems = append(problems, wholeTrace(s.Trace, data))
	}
	if opened == 0 {
		return errors.New("the stored results name no trace")
	}
	return errors.Join(problems...)
}

// wholeTrace returns the first entry of a stored trace that today's reader does not keep whole.
func wholeTrace(name string, data []byte) error {
	read, err := trace.Read(bytes.NewReader(data), name)
	if err != nil {
		return err
	}
	lines := bytes.Split(bytes.TrimSpace(data), []byte("\n"))[1:]
	if len(lines) != len(read.Entries) {
		return fmt.Errorf("%s has %d entries, and %d are read", name, len(lines), len(read.Entries))
	}
	for i, entry := range read.Entries {
		event, err := json.Marshal(entry.Event)
		if err != nil {
			return err
		}
		_, stored, _ := bytes.Cut(lines[i], []byte(`"event":`))
		if stored = bytes.TrimSuffix(stored, []byte("}")); bytes.Equal(stored, event) {
			continue
		}
		if err := kept(fmt.Sprintf("%s:%d", name, i+2), stored, event); err != nil {
			return err
		}
	}
	return nil
}

// qualification reads a stored one with package result, and finds it in a rebuilt report.
func (p *pair) qualification() error {
	const out = "qualified"
	if _, err := p.old.output("qualify", "5a.2", "--out", out); err != nil {
		return err
	}
	old, err := os.ReadFile(p.path(out, result.QualificationFile))
	if err != nil {
		return err
	}
	q, err := result.ReadQualification(bytes.NewReader(old))
	if err != nil {
		return err
	}
	var today bytes.Buffer
	if err := q.Write(&today); err != nil {
		return err
	}
	if err := errors.Join(kept(result.QualificationFile, old, today.Bytes()), os.Remove(p.path(out, "report.html"))); err != nil {
		return err
	}
	if _, err := p.today.output("report", out, "--out", out); err != nil {
		return err
	}
	page, err := os.ReadFile(p.path(out, "report.html"))
	if err == nil && !bytes.Contains(page, []byte(`id="qualification"`)) {
		return errors.New("the rebuilt report.html has no section on the qualification")
	}
	return err
}

var displayDelay = regexp.MustCompile(`\bTs3: \S+`)

// resume finishes a run that the release stopped at its first failure. A run resumes only
// with the same features and device, so they are the release's too.
func (p *pair) resume() error {
	const out, tight, failing = "unfinished", "tight.yaml", "5a.2-onboard"
	profile, err := os.ReadFile(p.path(oldProfile))
	if err != nil {
		return err
	}
	if err := os.WriteFile(p.path(tight), displayDelay.ReplaceAll(profile, []byte("Ts3: 1ms")), 0o666); err != nil {
		return err
	}
	args := []string{"run", failing, "5c.1", "--features", oldFeatures, "--profile", tight, "--dut", oldServe("fdl"), "--out", out}
	if _, err := p.old.ending([]status{failed}, append(args, "--fail-fast")...); err != nil {
		return err
	}
	before, err := readRun(p.path(out))
	if err != nil {
		return err
	}
	if before.Count(result.NotRun) == 0 {
		return errors.New("the release left nothing to resume")
	}
	if _, err := p.today.ending([]status{failed}, append(args, "--resume")...); err != nil {
		return err
	}
	after, err := readRun(p.path(out))
	if err != nil {
		return err
	}
	if s := scenario(after, failing); s == nil || s.Verdict != result.Fail || len(s.Attempts) > 0 {
		return fmt.Errorf("%s did not keep its stored failure", failing)
	}
	return worked(after, nil)
}

func readRun(dir string) (*result.Run, error) {
	data, err := os.ReadFile(filepath.Join(dir, resultsFile))
	if err != nil {
		return nil, err
	}
	return result.Read(bytes.NewReader(data))
}
