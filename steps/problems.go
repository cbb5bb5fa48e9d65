package steps

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
)

// problems are authoring errors, each as "file:line: cause".
type problems []string

// add records a problem once, however many rows of an outline have it. Line 0
// stands for the whole file.
func (p *problems) add(file string, line int, format string, values ...any) {
	if line > 0 {
		file = fmt.Sprintf("%s:%d", file, line)
	}
	if text := file + ": " + fmt.Sprintf(format, values...); !slices.Contains(*p, text) {
		*p = append(*p, text)
	}
}

func (p problems) Error() string { return strings.Join(p, "\n") }

func readText(tree fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(tree, name)
	return string(data), err
}
