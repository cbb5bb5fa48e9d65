package reports_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/term"
)

// screen keeps what is written, and has the descriptor of a file.
type screen struct {
	strings.Builder
	file *os.File
}

func (s *screen) Fd() uintptr { return s.file.Fd() }

func TestColourOnlyOnATerminal(t *testing.T) {
	terminal, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil || !term.IsTerminal(int(terminal.Fd())) {
		t.Skip("no pseudo-terminal here")
	}
	t.Cleanup(func() { assert.NoError(t, terminal.Close()) })
	null, err := os.Open(os.DevNull)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, null.Close()) })
	plain := render(t, console, sample(""))
	for name, c := range map[string]struct {
		file           *os.File
		noColour, term string
		want           bool
	}{
		"terminal":      {terminal, "", "xterm", true},
		"NO_COLOR":      {terminal, "1", "xterm", false},
		"dumb terminal": {terminal, "", "dumb", false},
		"redirected":    {null, "", "xterm", false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("NO_COLOR", c.noColour)
			t.Setenv("TERM", c.term)
			out := &screen{file: c.file}
			require.NoError(t, console(sample(""), out))
			assert.Equal(t, c.want, out.String() != plain)
			assert.Equal(t, c.want, strings.Contains(out.String(), "\x1b[1;31mFAIL\x1b[0m: 1 pass"))
			assert.Equal(t, c.want, strings.Count(out.String(), "\x1b[32m") == 1, "only the pass is green")
			assert.Equal(t, plain, regexp.MustCompile(`\x1b\[[\d;]+m`).ReplaceAllString(out.String(), ""))
		})
	}
}
