package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	committed = time.Date(2026, 1, 2, 3, 4, 6, 0, time.UTC)
	contents  = []file{{"docs/a.md", 0o644, []byte("one\n")}, {"stmtest", 0o755, []byte{0, 1, 2}}}
)

func assertEntry(t *testing.T, want file, name string, info fs.FileInfo, r io.Reader) {
	t.Helper()
	data, err := io.ReadAll(r)
	require.NoError(t, err)
	want.name = "top/" + want.name
	assert.Equal(t, want, file{name, info.Mode(), data})
	assert.Equal(t, committed, info.ModTime().UTC())
}

func TestTar(t *testing.T) {
	data, err := packTar("top", committed, contents)
	require.NoError(t, err)
	plain, err := gzip.NewReader(bytes.NewReader(data))
	require.NoError(t, err)
	archive := tar.NewReader(plain)
	for _, want := range contents {
		header, err := archive.Next()
		require.NoError(t, err)
		assertEntry(t, want, header.Name, header.FileInfo(), archive)
	}
	_, err = archive.Next()
	assert.ErrorIs(t, err, io.EOF)
}

func TestZip(t *testing.T) {
	data, err := packZip("top", committed, contents)
	require.NoError(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	require.Len(t, archive.File, len(contents))
	for i, entry := range archive.File {
		r, err := entry.Open()
		require.NoError(t, err)
		assertEntry(t, contents[i], entry.Name, entry.FileInfo(), r)
	}
}

func TestAMissingManualIsAnError(t *testing.T) {
	_, err := manual(fstest.MapFS{"README.md": {}})
	assert.ErrorContains(t, err, "docs")
}

func TestAnUnknownTargetWritesNothing(t *testing.T) {
	out := filepath.Join(t.TempDir(), "dist")
	assert.ErrorContains(t, release(out, []string{"linux/amd64", "linux"}), `the target "linux" is none of`)
	assert.NoDirExists(t, out)
}
