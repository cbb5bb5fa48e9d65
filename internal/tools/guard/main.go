// Command guard shows that the working tree keeps what each release promised. It
// builds the releases from git history, and runs in the repository's root.
// docs/releases.md describes it.
//
//	go run ./internal/tools/guard
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"time"
)

// A check returns what is broken, one line for each thing.
type check struct {
	promise string
	run     func(*pair) error
}

var checks = []check{
	{"exported Go names are compatible", (*pair).goNames},
	{"its examples/gotest compiles", (*pair).goExample},
	{"its commands and flags are there", stillThere(commandsAndFlags)},
	{"its step wordings are there", stillThere(stepWordings)},
	{"its scenario ids are there", stillThere(scenarioIDs)},
	{"its results give reports", (*pair).report},
	{"its results can be compared", (*pair).diff},
	{"its traces open whole", (*pair).traces},
	{"its qualification opens whole", (*pair).qualification},
	{"its unfinished run resumes", (*pair).resume},
	{"its profile runs today's cases", (*pair).profile},
	{"its exported features run", (*pair).features},
	{"its serve is a device at FDL level", serveAt("fdl")},
	{"its serve is a device at application level", serveAt("application")},
	{"its example adaptor is a device", (*pair).exampleAdaptor},
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := guard(ctx, os.Stdout, ".", releases)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "guard:", err)
		os.Exit(1)
	}
}

func guard(ctx context.Context, out io.Writer, root string, commits []string) error {
	root, err := filepath.Abs(root)
	if err != nil {
		return err
	}
	var problems []error
	for _, commit := range commits {
		if !inHistory(ctx, root, commit) {
			fmt.Fprintf(out, "Release %.7s: SKIPPED, as this clone lacks the commit. In a shallow clone, git fetch --unshallow brings it.\n", commit)
			continue
		}
		fmt.Fprintf(out, "Release %.7s\n", commit)
		if err := guardRelease(ctx, out, root, commit); err != nil {
			problems = append(problems, fmt.Errorf("release %.7s: %w", commit, err))
		}
	}
	return errors.Join(problems...)
}

func guardRelease(ctx context.Context, out io.Writer, root, commit string) error {
	work, err := os.MkdirTemp("", "stmtest-guard-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	p, err := newPair(ctx, root, commit, work)
	if err != nil {
		return err
	}
	return runChecks(ctx, out, p, checks)
}

func runChecks(ctx context.Context, out io.Writer, p *pair, checks []check) error {
	failed := 0
	for _, c := range checks {
		start := time.Now()
		err := c.run(p)
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		if err == nil {
			fmt.Fprintf(out, "  ok    %s (%.1f s)\n", c.promise, time.Since(start).Seconds())
			continue
		}
		failed++
		fmt.Fprintf(out, "  FAIL  %s\n", c.promise)
		const mostLines = 20
		lines := strings.Split(strings.TrimSpace(err.Error()), "\n")
		if more := len(lines) - mostLines; more > 1 {
			lines = append(lines[:mostLines], fmt.Sprintf("and %d more lines", more))
		}
		for _, line := range lines {
			fmt.Fprintln(out, "       ", line)
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d checks failed; docs/releases.md says what is promised", failed, len(checks))
	}
	return nil
}
