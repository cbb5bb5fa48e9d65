package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/stmtest/stmtest/result"
)

func (p *pair) profile() error { return p.runs(p.today, passOnReference, "--profile", oldProfile) }

func (p *pair) features() error {
	return p.runs(p.today, passOnReference, "--features", oldFeatures, "--profile", oldProfile)
}

func oldServe(bus string) string { return "exec:./" + oldProgram + " serve --stdio --bus " + bus }

// serveAt runs all of today's cases, as a new one is the likeliest to send an old device something new.
func serveAt(bus string) func(*pair) error {
	return func(p *pair) error {
		return p.runs(p.today, passOnReference, "--profile", oldProfile, "--dut", oldServe(bus))
	}
}

func (p *pair) exampleAdaptor() error {
	return p.runs(p.today.in(p.path(oldSource)), passOnExample, "2a.3", "--profile", "examples/adaptor/profile.yaml")
}

// runs makes a run, which must have worked.
func (p *pair) runs(stmtest program, mustPass []string, args ...string) error {
	out := p.path("run")
	defer func() { _ = os.RemoveAll(out) }()
	if _, err := stmtest.ending(anyVerdict, append([]string{"run", allCores, "--out", out}, args...)...); err != nil {
		return err
	}
	run, err := readRun(out)
	if err != nil {
		return err
	}
	return worked(run, mustPass)
}

// worked returns the scenarios that broke or were not run, and those of mustPass that did not pass.
func worked(run *result.Run, mustPass []string) error {
	var problems []error
	for _, id := range mustPass {
		if s := scenario(run, id); s == nil {
			problems = append(problems, fmt.Errorf("%s must pass, and is not in the run", id))
		} else if s.Verdict != result.Pass {
			problems = append(problems, fmt.Errorf("%s must pass, and is %s: %s", id, s.Verdict, s.Reason))
		}
	}
	for _, s := range run.Scenarios {
		if s.Verdict == result.Error || s.Verdict == result.NotRun {
			problems = append(problems, fmt.Errorf("%s is %s: %s", s.ID, s.Verdict, s.Reason))
		}
	}
	return errors.Join(problems...)
}

func scenario(run *result.Run, id string) *result.Scenario {
	for i := range run.Scenarios {
		if run.Scenarios[i].ID == id {
			return &run.Scenarios[i]
		}
	}
	return nil
}
