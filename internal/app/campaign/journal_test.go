package campaign_test

import (
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

func journalled(t *testing.T, dir, cases string) (*rig, *result.Run, *campaign.Journal) {
	t.Helper()
	r, folder := newRig(cases), openFolder(t, dir)
	folder.Durable = true
	run := &result.Run{Scenarios: r.Planned()}
	journal, err := folder.Begin(run, time.Time{})
	require.NoError(t, err)
	t.Cleanup(func() { _ = journal.Close() })
	r.Judge = func(_ context.Context, s *plan.Scenario, _ dut.Device, _ plan.Settings) (result.Scenario, *trace.Trace) {
		return result.Scenario{ID: s.ID, Verdict: result.Verdict(s.Case)}, &trace.Trace{Scenario: s.ID}
	}
	r.KeepTrace, r.DropTrace, r.Record = folder.KeepTrace, folder.DropTrace, journal.Record
	return r, run, journal
}

func TestEachVerdictIsOnDiskWhenItIsShown(t *testing.T) {
	dir := t.TempDir()
	r, _, _ := journalled(t, dir, "pass fail pass")
	var left []int
	r.Progress = func(s *result.Scenario) {
		stored, err := campaign.Load(dir)
		require.NoError(t, err)
		assert.Equal(t, s.Verdict, stored.Scenarios[len(left)].Verdict)
		left = append(left, stored.Count(result.NotRun))
	}
	_, err := r.Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []int{2, 1, 0}, left)
}

func TestJournalCutAtAnyByte(t *testing.T) {
	dir := t.TempDir()
	r, _, _ := journalled(t, dir, "pass fail")
	_, err := r.Run(t.Context())
	require.NoError(t, err)
	name := filepath.Join(dir, "journal.jsonl")
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	for size := len(data); size >= strings.Index(string(data), "\n"); size-- {
		require.NoError(t, os.Truncate(name, int64(size)))
		stored, err := campaign.Load(dir)
		require.NoError(t, err)
		// A line is whole even without its line end.
		whole := strings.Count(string(data[:min(size+1, len(data))]), "\n") - 1
		require.Equal(t, 2-whole, stored.Count(result.NotRun), "at %d bytes", size)
	}
}

func TestVerdictThatCannotBeWrittenStopsTheRun(t *testing.T) {
	r, run, journal := journalled(t, t.TempDir(), "pass pass pass")
	r.Progress = func(*result.Scenario) { _ = journal.Close() }
	_, err := r.Run(t.Context())
	require.NoError(t, err)
	for i, want := range []result.Verdict{result.Pass, result.Error, result.NotRun} {
		assert.Equal(t, want, run.Scenarios[i].Verdict)
	}
	assert.Contains(t, run.Scenarios[1].Reason, "its verdict could not be written")
}

func TestFolderTakesOneWriter(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has no lock")
	}
	dir := t.TempDir()
	first := openFolder(t, dir)
	_, err := campaign.OpenFolder(dir)
	require.ErrorContains(t, err, "another stmtest is writing to it")
	first.Close()
	openFolder(t, dir)
}
