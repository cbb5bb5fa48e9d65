package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// The files in testdata/format1 stand for those in users' archives. Never regenerate them.
func TestStoredFormats(t *testing.T) {
	catalogue, err := inputs.Paths{}.LoadCatalogue(1)
	require.NoError(t, err)
	for name, open := range map[string]func(text string) error{
		"results.json": func(text string) error {
			run, err := result.Read(strings.NewReader(text))
			if err == nil {
				// Every key is still known: none is lost on the way back.
				var back strings.Builder
				require.NoError(t, run.Write(&back))
				difftest.AssertJSON(t, text, back.String())
			}
			return err
		},
		"traces/5a.2-onboard.jsonl": func(text string) error {
			events, err := trace.Read(strings.NewReader(text), "trace")
			if err == nil {
				assert.Len(t, events.Entries, strings.Count(text, "\n")-1)
			}
			return err
		},
		"profile.yaml": func(text string) error {
			declared, err := profile.Parse([]byte(text), "profile.yaml", catalogue.Documents)
			for _, document := range catalogue.Documents {
				if err == nil && document.Key == "fi005" {
					assert.Equal(t, time.Millisecond, declared.Settings(document, 1).Delays["Ts3"])
				}
			}
			return err
		},
	} {
		data, err := os.ReadFile(filepath.Join("testdata", "format1", name))
		require.NoError(t, err)
		assert.NoError(t, open(string(data)), name)
		later := regexp.MustCompile(`(format"?: ?)1`).ReplaceAllString(string(data), "${1}2")
		assert.Regexp(t, `format 2.* reads format 1|reads format 1, not "2"`, open(later), name)
	}
}

func TestReportOfStoredRun(t *testing.T) {
	var console strings.Builder
	assert.Equal(t, failed, execute([]string{"report", filepath.Join("testdata", "format1"), "--out", t.TempDir()}, &console, &console))
	assert.Contains(t, console.String(), "FAIL: 1 fail")
}
