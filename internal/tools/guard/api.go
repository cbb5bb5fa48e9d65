package main

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
)

// apidiff is run by version, so that its dependencies stay out of go.mod.
const apidiff = "golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5"

func (p *pair) goNames() error { return compareModules(p.ctx, p.path(oldSource), p.root, p.work) }

// compareModules returns the incompatible changes in the exported packages, and the removed packages.
func compareModules(ctx context.Context, oldDir, newDir, work string) error {
	goCmd := goTool(ctx, oldDir)
	module, err := goCmd.output("list", "-m")
	if err != nil {
		return err
	}
	goCmd.env = append(goCmd.env, "GOBIN="+work)
	if _, err := goCmd.output("install", apidiff); err != nil {
		return err
	}
	tool := program{ctx: ctx, name: "apidiff", path: filepath.Join(work, "apidiff"), dir: work, env: goCmd.env}
	oldAPI, newAPI := filepath.Join(work, "old.api"), filepath.Join(work, "new.api")
	for file, dir := range map[string]string{oldAPI: oldDir, newAPI: newDir} {
		if _, err := tool.in(dir).output("-m", "-w", file, strings.TrimSpace(module)); err != nil {
			return err
		}
	}
	// apidiff exits 0 whatever it finds.
	changes, err := tool.output("-m", "-incompatible", oldAPI, newAPI)
	if err == nil && changes != "" {
		return errors.New(changes)
	}
	return err
}

// goExample compiles the release's example module, with its test, against the working tree.
func (p *pair) goExample() error {
	example := p.path(oldSource, "examples", "gotest")
	goCmd := goTool(p.ctx, example)
	goCmd.env = append(goCmd.env, "GOWORK="+p.path("example.work"))
	if _, err := goCmd.output("work", "init", example, p.root); err != nil {
		return err
	}
	_, err := goCmd.output("test", "-vet=off", "-c", "-o", p.path("example.test"), ".")
	return err
}
