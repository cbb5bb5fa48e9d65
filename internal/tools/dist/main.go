// Command dist builds the release archives and their checksums. It runs in the
// repository's root, and needs no tool but Go.
//
//	go run ./internal/tools/dist [-out DIR] [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var allTargets = []string{"darwin/amd64", "darwin/arm64", "linux/amd64", "linux/arm64", "windows/amd64", "windows/arm64"}

const sumsFile = "SHA256SUMS"

func main() {
	out := flag.String("out", "dist", "write the archives to `DIR`")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := release(*out, targets); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func release(out string, targets []string) error {
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("the target %q is none of %s", target, strings.Join(allTargets, ", "))
		}
	}
	// All are built before the first is written, which could mark the others' checkout as changed.
	archives := map[string][]byte{}
	var names []string
	for _, target := range targets {
		name, data, err := archiveFor(target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Println(filepath.Join(out, name))
		archives[name], names = data, append(names, name)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(out, name), archives[name], 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archives[name]), name)
	}
	return os.WriteFile(filepath.Join(out, sumsFile), sums, 0o666)
}

func archiveFor(target string) (name string, data []byte, err error) {
	system, arch, _ := strings.Cut(target, "/")
	program, suffix, pack := "stmtest", ".tar.gz", packTar
	if system == "windows" {
		program, suffix, pack = "stmtest.exe", ".zip", packZip
	}
	dir, err := os.MkdirTemp("", "stmtest-dist")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()

	binary := filepath.Join(dir, program)
	build := exec.Command("go", "build", "-trimpath", "-buildvcs=true", "-ldflags=-s -w", "-o", binary, "./cmd/stmtest")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return "", nil, err
	}
	version, committed, err := stampOf(binary)
	if err != nil {
		return "", nil, err
	}
	files, err := manual(os.DirFS("."))
	if err != nil {
		return "", nil, err
	}
	code, err := os.ReadFile(binary)
	if err != nil {
		return "", nil, err
	}
	folder := strings.Join([]string{"stmtest", version, system, arch}, "-")
	data, err = pack(folder, committed, append(files, file{program, 0o755, code}))
	return folder + suffix, data, err
}

// stampOf reads the version and the commit's time that Go put in a binary.
func stampOf(binary string) (string, time.Time, error) {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return "", time.Time{}, err
	}
	for _, setting := range info.Settings {
		if setting.Key == "vcs.time" {
			committed, err := time.Parse(time.RFC3339, setting.Value)
			return info.Main.Version, committed, err
		}
	}
	return "", time.Time{}, errors.New("the build does not know its commit: run it in a git clone")
}
