package main

import (
	"archive/zip"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// What the release leaves in the work folder, as a user would have kept it.
const (
	oldProgram  = "stmtest-release"
	oldSource   = "source"
	oldProfile  = "profile.yaml"
	oldFeatures = "features"
	oldRun      = "stored"
)

var allCores = "--jobs=" + strconv.Itoa(runtime.NumCPU())

// pair is a release and the working tree, both built.
type pair struct {
	ctx        context.Context
	root, work string
	old, today program
}

func inHistory(ctx context.Context, root, commit string) bool {
	_, err := git(ctx, root).output("cat-file", "-e", commit+"^{commit}")
	return err == nil
}

func newPair(ctx context.Context, root, commit, work string) (*pair, error) {
	p := &pair{ctx: ctx, root: root, work: work}
	err := p.unpack(commit)
	if err != nil {
		return nil, err
	}
	if p.old, err = build(ctx, "the release's stmtest", p.path(oldSource), work, oldProgram); err != nil {
		return nil, err
	}
	if p.today, err = build(ctx, "today's stmtest", root, work, "stmtest-today"); err != nil {
		return nil, err
	}
	return p, p.store()
}

func (p *pair) path(parts ...string) string { return filepath.Join(p.work, filepath.Join(parts...)) }

func (p *pair) unpack(commit string) error {
	data, err := git(p.ctx, p.root).output("archive", "--format=zip", "-0", commit)
	if err != nil {
		return err
	}
	files, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	return os.CopyFS(p.path(oldSource), files)
}

// store has the release write its profile, its features and a run of all its cases.
func (p *pair) store() error {
	profile, err := p.old.output("init")
	if err != nil {
		return err
	}
	if err := os.WriteFile(p.path(oldProfile), []byte(profile), 0o666); err != nil {
		return err
	}
	if _, err := p.old.output("export", oldFeatures); err != nil {
		return err
	}
	_, err = p.old.output("run", allCores, "--profile", oldProfile, "--out", oldRun)
	return err
}
