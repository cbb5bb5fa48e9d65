package steps

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/base/text"
)

// problems are authoring errors, each as "file:line: cause".
type problems []string

// maxProblems is more than anybody mends in one go.
const maxProblems = 200

// add records a problem once, however many rows of an outline have it. Line 0
// stands for the whole file.
func (p *problems) add(file string, line int, format string, values ...any) {
	if p.full() {
		return
	}
	if line > 0 {
		file = fmt.Sprintf("%s:%d", file, line)
	}
	if problem := file + ": " + fmt.Sprintf(format, values...); !slices.Contains(*p, problem) {
		*p = append(*p, problem)
	}
	if len(*p) == maxProblems {
		*p = append(*p, file+": too many problems; the rest is not checked")
	}
}

func (p *problems) addError(file string, err error) {
	line, cause := text.Locate(err)
	p.add(file, line, "%s", cause)
}

func (p problems) full() bool { return len(p) > maxProblems }

func (p problems) Error() string { return strings.Join(p, "\n") }

func readFile(tree fs.FS, name string) ([]byte, error) {
	file, err := tree.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := text.ReadAll(file, text.MaxFile)
	return data, errors.Join(err, file.Close())
}
