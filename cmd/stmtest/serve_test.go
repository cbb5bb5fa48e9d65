package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/result"
)

// slowTests is set by .ci/run, for what takes too long for make test.
var slowTests = os.Getenv("STMTEST_SLOW") != ""

// startServer returns the address that stmtest serve prints.
func startServer(t *testing.T, flags ...string) string {
	t.Helper()
	server := exec.CommandContext(t.Context(), "stmtest", append([]string{"serve", "--listen", ":0"}, flags...)...)
	out, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	require.Regexp(t, `^tcp://127\.0\.0\.1:\d+\n$`, url)
	return strings.TrimSpace(url)
}

// profileWith writes the reference's profile, with more keys.
func profileWith(t *testing.T, keys string) string {
	t.Helper()
	var text strings.Builder
	require.Equal(t, passed, execute([]string{"init"}, &text, &text))
	path := filepath.Join(t.TempDir(), "profile.yaml")
	require.NoError(t, os.WriteFile(path, []byte(text.String()+keys), 0o666))
	return path
}

func runTo(t *testing.T, want status, args ...string) (run *result.Run, dir string) {
	t.Helper()
	dir = t.TempDir()
	var console strings.Builder
	require.Equal(t, want, execute(append([]string{"run", "--out", dir}, args...), &console, &console), console.String())
	text, err := os.ReadFile(filepath.Join(dir, "results.json"))
	require.NoError(t, err)
	run, err = result.Read(strings.NewReader(string(text)))
	require.NoError(t, err)
	require.NotEmpty(t, run.Scenarios)
	return run, dir
}

func TestServedIsAsEmbedded(t *testing.T) {
	args := []string{"--profile", profileWith(t, "")}
	if !slowTests {
		args = append(args, "2a.3", "2a.9", "5a.2", "5c.1")
	}
	want, wantDir := runTo(t, passed, args...)
	for name, url := range map[string]string{"tcp": startServer(t), "exec": "exec:stmtest serve --stdio"} {
		got, dir := runTo(t, passed, append(args, "--dut", url, "--jobs", "2")...)
		difftest.Assert(t, want.Device.Reported, got.Device.Reported, name)
		difftest.Require(t, want.Scenarios, got.Scenarios, name)
		for _, s := range want.Scenarios {
			if s.Verdict != result.NotApplicable {
				embedded, _ := os.ReadFile(filepath.Join(wantDir, s.Trace))
				served, err := os.ReadFile(filepath.Join(dir, s.Trace))
				require.NoError(t, err)
				assert.True(t, string(embedded) == string(served), "%s: %s differs", name, s.Trace)
			}
		}
	}
}

func TestApplicationLevel(t *testing.T) {
	run, _ := runTo(t, unsettled, "2a.1-onboard-1-4", "2a.3-stm-3", "2a.7-onboard-sl-50",
		"--profile", profileWith(t, ""), "--dut", startServer(t, "--bus", "application"))
	// The last asks for idle messages, which only the safety layers show.
	for i, want := range []result.Verdict{result.Pass, result.Pass, result.Inconclusive} {
		assert.Equal(t, want, run.Scenarios[i].Verdict, run.Scenarios[i].ID)
	}
}

func TestDeviceWithOneSide(t *testing.T) {
	url := startServer(t, "--profile", filepath.Join("..", "..", "examples", "adaptor", "profile.yaml"))
	run, _ := runTo(t, passed, "2a.1-onboard-1-4", "2a.3-stm-3", "--profile", profileWith(t, ""), "--dut", url)
	assert.Equal(t, result.NotApplicable, run.Scenarios[0].Verdict)
	assert.Equal(t, "the device has no onboard side", run.Scenarios[0].Reason)
	assert.Equal(t, result.Pass, run.Scenarios[1].Verdict)
}

func TestBrokenAdaptorGivesWholeReports(t *testing.T) {
	for url, cause := range map[string]string{
		"exec:./no-such-adaptor":  "cannot start the command",
		"exec:stmtest init":       "is not a line of the protocol",
		"exec:stmtest serve":      "serve takes either --listen HOST:PORT or --stdio",
		"exec:stmtest encode stm": "no greeting within 1s",
	} {
		timeouts := ""
		if strings.HasPrefix(cause, "no greeting") {
			timeouts = "timeouts: {greeting: 1s}\n"
		}
		run, dir := runTo(t, unsettled, "2a.9", "--profile", profileWith(t, timeouts), "--dut", url)
		for _, s := range run.Scenarios {
			assert.Equal(t, result.Error, s.Verdict, url)
			assert.Contains(t, s.Reason, cause)
		}
		assert.FileExists(t, filepath.Join(dir, "junit.xml"))
		assert.FileExists(t, filepath.Join(dir, "report.html"))
	}
}

func TestRealTimeOverTCP(t *testing.T) {
	if !slowTests {
		t.Skip("it takes real time; set STMTEST_SLOW")
	}
	url := startServer(t, "--clock", "real-time")
	// A shared machine is a poor bench.
	profile := profileWith(t, "bench: {uncertainty: 200ms}\ntimeouts: {silence: 5s}\n")
	for _, id := range []string{"2a.1-onboard-1-4", "2a.3-stm-3"} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			run, _ := runTo(t, passed, id, "--profile", profile, "--dut", url)
			assert.EqualValues(t, "real_time", run.Device.Reported[0].Clock)
		})
	}
}
