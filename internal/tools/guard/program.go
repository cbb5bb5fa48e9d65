package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// status is a program's exit status.
type status int

// The exit statuses of stmtest that say that it accepted its input.
const (
	passed    status = 0
	failed    status = 1
	unsettled status = 3
)

var anyVerdict = []status{passed, failed, unsettled}

// patience ends a program that hangs. It allows for a build with an empty cache.
const patience = 10 * time.Minute

// program is an executable, and the folder in which it runs.
type program struct {
	ctx       context.Context
	name      string // in messages
	path, dir string
	env       []string
}

func (p program) in(dir string) program {
	p.dir = dir
	return p
}

// output runs the program, which must succeed, and returns what it printed.
func (p program) output(args ...string) (string, error) { return p.ending([]status{passed}, args...) }

// ending runs the program, which must exit with one of the statuses.
func (p program) ending(statuses []status, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, p.path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = p.dir, &stdout, &stderr, time.Second
	cmd.Env = append(cmd.Environ(), p.env...)
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err == nil || exited && ctx.Err() == nil {
		got := status(cmd.ProcessState.ExitCode())
		if slices.Contains(statuses, got) {
			return stdout.String(), nil
		}
		err = fmt.Errorf("exit status %d, expected one of %v", got, statuses)
	}
	said := stderr.String()
	if said == "" {
		said = stdout.String()
	}
	return "", fmt.Errorf("%s %s: %w\n%s", p.name, strings.Join(args, " "), errors.Join(err, ctx.Err()), said)
}

// goTool builds without the folder's path, so that the build cache serves each new work folder.
func goTool(ctx context.Context, dir string) program {
	flags := "GOFLAGS=" + os.Getenv("GOFLAGS") + " -trimpath -buildvcs=false"
	return program{ctx: ctx, name: "go", path: "go", dir: dir, env: []string{flags, "GOWORK=off", "CGO_ENABLED=0"}}
}

func git(ctx context.Context, dir string) program {
	return program{ctx: ctx, name: "git", path: "git", dir: dir}
}

// build makes the stmtest of a source tree, to run in the work folder.
func build(ctx context.Context, name, source, work, file string) (program, error) {
	path := filepath.Join(work, file)
	_, err := goTool(ctx, source).output("build", "-o", path, "./cmd/stmtest")
	return program{ctx: ctx, name: name, path: path, dir: work}, err
}
