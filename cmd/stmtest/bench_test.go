//go:build unix

package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/app/campaign"
)

// meter runs a program as a user would, and adds up what that costs.
type meter struct {
	program   string
	env       []string
	wall, cpu time.Duration
	peakMB    float64
}

// built returns the meter of a main package.
func built(b *testing.B, pkg string) meter {
	b.Helper()
	program := filepath.Join(b.TempDir(), "program")
	build := exec.Command("go", "build", "-o", program, pkg)
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	out, err := build.CombinedOutput()
	require.NoError(b, err, "%s", out)
	return meter{program: program}
}

func (m *meter) measure(b *testing.B, args ...string) {
	b.Helper()
	cmd := exec.Command(m.program, args...)
	cmd.Env = append(os.Environ(), m.env...)
	start := time.Now()
	out, err := cmd.CombinedOutput()
	m.wall += time.Since(start)
	require.NoError(b, err, "%s", out)
	m.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	unit := 1024.0
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	// On Linux this is never less than the peak of the benchmark's own process.
	m.peakMB = max(m.peakMB, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*unit/1e6)
}

// run measures stmtest run, which must pass. It then deletes the output, which
// the system would otherwise write to disk during the next measurement.
func (m *meter) run(b *testing.B, args ...string) {
	b.Helper()
	out := b.TempDir()
	m.measure(b, append([]string{"run", "--out", out}, args...)...)
	require.NoError(b, os.RemoveAll(out))
}

// report gives the metrics in place of the time of a whole loop.
func report(b *testing.B, metrics map[string]float64) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	for unit, value := range metrics {
		b.ReportMetric(value, unit)
	}
}

func meanMS(total time.Duration, count int) float64 { return 1000 * total.Seconds() / float64(count) }

func BenchmarkCampaign(b *testing.B) {
	ours, floor := built(b, "."), built(b, "../../steps/internal/floor")
	floor.env = []string{"PATH="} // Godog would run the go that it finds there; stmtest hides it too.
	for b.Loop() {
		ours.run(b)
		floor.measure(b)
	}
	out, uncounted := b.TempDir(), ours
	uncounted.measure(b, "run", "--out", out)
	run, err := campaign.Load(out)
	require.NoError(b, err)
	var simulated time.Duration
	for _, s := range run.Scenarios {
		simulated += time.Duration(s.Simulated)
	}
	report(b, map[string]float64{
		"simulated/cpu": meanMS(simulated, 1) / meanMS(ours.cpu, b.N), "cpu-ms": meanMS(ours.cpu, b.N),
		"cpu-ms/scenario": meanMS(ours.cpu, b.N*len(run.Scenarios)), "godog-cpu-ms/scenario": meanMS(floor.cpu, b.N*len(run.Scenarios)),
	})
}

func BenchmarkTwoJobs(b *testing.B) {
	one := built(b, ".")
	two, oneCore := one, one
	oneCore.env = []string{"GOMAXPROCS=1"} // Otherwise one job has the second core for its collector.
	for b.Loop() {
		one.run(b, "--jobs", "1")
		two.run(b, "--jobs", "2")
		oneCore.run(b, "--jobs", "1")
	}
	report(b, map[string]float64{
		"one-job-ms": meanMS(one.wall, b.N), "two-jobs-ms": meanMS(two.wall, b.N), "times-as-fast": one.wall.Seconds() / two.wall.Seconds(),
		"times-one-core": oneCore.wall.Seconds() / two.wall.Seconds(),
	})
}

func BenchmarkTenTimesTheScenarios(b *testing.B) {
	once := built(b, ".")
	tenfold := once
	small, large := copiedFeatures(b, 1), copiedFeatures(b, 10)
	for b.Loop() {
		once.run(b, "--features", small)
		tenfold.run(b, "--features", large)
	}
	report(b, map[string]float64{
		"tenfold-ms": meanMS(tenfold.wall, b.N), "times-as-long": tenfold.wall.Seconds() / once.wall.Seconds(), "peak-MB": tenfold.peakMB,
	})
}

// copiedFeatures writes the embedded cases to a folder several times over. A tag
// gives each copy ids of its own, and so other identities and other traffic.
func copiedFeatures(b *testing.B, copies int) string {
	b.Helper()
	dir := b.TempDir()
	require.NoError(b, os.CopyFS(dir, features.FS))
	names, err := fs.Glob(features.FS, "*/*.feature")
	require.NoError(b, err)
	for _, name := range names {
		text, err := features.FS.ReadFile(name)
		require.NoError(b, err)
		for n := 1; n < copies; n++ {
			file := filepath.Join(dir, path.Dir(name), fmt.Sprint("copy", n, "-", path.Base(name)))
			require.NoError(b, os.WriteFile(file, fmt.Appendf(nil, "@part:copy%d\n%s", n, text), 0o666))
		}
	}
	return dir
}

func BenchmarkOneCase(b *testing.B) {
	ours := built(b, ".")
	for b.Loop() {
		ours.run(b, "5a.1")
	}
	report(b, map[string]float64{"ms": meanMS(ours.wall, b.N), "cpu-ms": meanMS(ours.cpu, b.N)})
}
