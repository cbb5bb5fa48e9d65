package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAClosedPipeDoesNotEndARun(t *testing.T) {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())
	dir := t.TempDir()
	run := exec.CommandContext(t.Context(), "stmtest", "run", "5a.1", "--out", dir)
	run.Stdout = writer
	require.NoError(t, run.Run())
	require.NoError(t, writer.Close())
	assert.FileExists(t, filepath.Join(dir, "report.html"))
}
