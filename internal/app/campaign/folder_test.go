package campaign_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/result"
)

func openFolder(t *testing.T, dir string) *campaign.Folder {
	t.Helper()
	folder, err := campaign.OpenFolder(dir)
	require.NoError(t, err)
	t.Cleanup(folder.Close)
	return folder
}

func names(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	var all []string
	for _, entry := range entries {
		all = append(all, entry.Name())
	}
	return all
}

func TestTraceNamesAreSafeAndDistinct(t *testing.T) {
	dir := t.TempDir()
	folder := openFolder(t, dir)
	const hash = `-[0-9a-f]{12}`
	cases := []struct{ id, want string }{
		{"5a.1-onboard", `5a\.1-onboard`},
		{"5A.1-onboard", `5A\.1-onboard` + hash},
		{"5a.1-onboard", `5a\.1-onboard` + hash},
		{"5a.1-onboard", `5a\.1-onboard` + hash + `-2`},
		{"../up", `_\._up` + hash},
		{`a\b`, `a_b` + hash},
		{"a:\x1bb", `a_b` + hash},
		{strings.Repeat("x", 300), `x{100}` + hash},
	}
	for _, tc := range cases {
		name, err := folder.KeepTrace(tc.id, nil)
		require.NoError(t, err)
		assert.Regexp(t, `^traces/`+tc.want+`\.jsonl$`, name)
	}
	assert.Len(t, names(t, filepath.Join(dir, "traces")), len(cases))
}

func TestClearRemovesOnlyTheEarlierRun(t *testing.T) {
	dir := t.TempDir()
	folder := openFolder(t, dir)
	trace, err := folder.KeepTrace("old", nil)
	require.NoError(t, err)
	for _, mine := range []string{"notes.jsonl", "traces/mine.jsonl"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, mine), nil, 0o666))
	}
	_, err = folder.WriteReports(&result.Run{Scenarios: []result.Scenario{
		{Verdict: result.Pass, Trace: trace}, {Verdict: result.Pass, Trace: "traces/../notes.jsonl"},
	}})
	require.NoError(t, err)
	assert.Equal(t, []string{"junit.xml", "notes.jsonl", "report.html", "results.json", "traces"}, names(t, dir))

	require.NoError(t, folder.Clear())
	assert.Equal(t, []string{"notes.jsonl", "traces"}, names(t, dir))
	assert.Equal(t, []string{"mine.jsonl"}, names(t, filepath.Join(dir, "traces")))
}

func TestOneUnwritableReportDoesNotCostTheOthers(t *testing.T) {
	dir := t.TempDir()
	folder := openFolder(t, dir)
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "junit.xml", "in-the-way"), 0o777))
	written, err := folder.WriteReports(&result.Run{})
	assert.ErrorContains(t, err, "cannot write "+filepath.Join(dir, "junit.xml"))
	assert.Equal(t, []string{filepath.Join(dir, "results.json"), filepath.Join(dir, "report.html")}, written)
	assert.NotContains(t, names(t, dir), "junit.xml.part")
}
