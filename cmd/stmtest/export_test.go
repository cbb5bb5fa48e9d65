package main

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func TestAnExportHasEveryFileOfTheDocuments(t *testing.T) {
	dir, source := t.TempDir(), filepath.Join("..", "..", "features")
	require.Equal(t, passed, execute([]string{"export", dir}, io.Discard, io.Discard))
	originals, err := filepath.Glob(filepath.Join(source, "*", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, originals)
	for _, original := range originals {
		want, err := os.ReadFile(original)
		require.NoError(t, err)
		got, err := os.ReadFile(dir + original[len(source):])
		require.NoError(t, err)
		difftest.Assert(t, string(want), string(got), original)
	}
}

func TestAnExportRunsAsTheEmbeddedCases(t *testing.T) {
	t.Chdir(t.TempDir())
	// Under this name its scenarios' files are named as the embedded ones are.
	require.Equal(t, passed, execute([]string{"export", "features"}, io.Discard, io.Discard))
	run := func(args ...string) campaign.Stored {
		require.Equal(t, passed, execute(append([]string{"run", "--shard", "1/20"}, args...), io.Discard, io.Discard))
		stored, err := campaign.Load("out")
		require.NoError(t, err)
		return stored
	}
	want, got := run(), run("--features", "features")
	assert.Len(t, got.FeaturesSHA256, 64)
	assert.Equal(t, want.FeaturesSHA256, got.FeaturesSHA256)
	assert.Equal(t, want.ProfileSHA256, got.ProfileSHA256)
	assert.Equal(t, want.Available, got.Available)
	difftest.Assert(t, want.Scenarios, got.Scenarios)
}
