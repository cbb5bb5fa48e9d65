package reports

import (
	"io"
	"os"
	"runtime"

	"golang.org/x/term"

	"github.com/stmtest/stmtest/result"
)

// colours gives each verdict's graphic rendition (ECMA-48 8.3.117).
var colours = map[result.Verdict]string{
	result.Pass: "32", result.Fail: "1;31", result.Inconclusive: "1;33", result.Error: "1;35", result.NotRun: "33",
}

// takesColour says whether w is a terminal on which colour is wanted.
func takesColour(w io.Writer) bool {
	file, ok := w.(interface{ Fd() uintptr })
	if !ok || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	// The classic console of Windows prints the sequences as they are.
	if runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == "" && os.Getenv("TERM") == "" {
		return false
	}
	return term.IsTerminal(int(file.Fd()))
}

func (c *Console) paint(verdict result.Verdict, text string) string {
	if !c.colour || colours[verdict] == "" {
		return text
	}
	return "\x1b[" + colours[verdict] + "m" + text + "\x1b[0m"
}
