package steps

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	documentFile = "document.yaml"
	errataFile   = "errata.yaml"
)

// document is a test specification with the numbers that its cases start with.
type document struct {
	*plan.Document
	group  string
	tables map[string][][]string
	// faulty says that its document.yaml has a problem, so delays may be missing.
	faulty bool
}

// ownCases is the document of cases that belong to no specification.
var ownCases = &document{Document: &plan.Document{Name: "Own cases", Title: "Cases outside the embedded documents", Key: "own"}}

// documentOf finds the document of a case in a folder.
func (l *loader) documentOf(folder, caseID string) *document {
	found, read := l.folders[folder]
	if !read {
		found = readDocument(l.tree, l.label, folder, &l.problems)
		l.folders[folder] = found
	}
	if found != nil {
		return found
	}
	for _, embedded := range embeddedDocuments() {
		if slices.Contains(strings.Fields(embedded.group), leadingDigits(caseID)) {
			return embedded
		}
	}
	return ownCases
}

var embeddedDocuments = sync.OnceValue(func() (documents []*document) {
	files, _ := fs.Glob(features.FS, "*/"+documentFile) // the pattern is well-formed
	for _, file := range files {
		documents = append(documents, readDocument(features.FS, "features", path.Dir(file), new(problems)))
	}
	return documents
})

func (d *document) delay(name string) (plan.DelayName, error) {
	var known []string
	for _, delay := range d.Delays {
		if strings.EqualFold(string(delay.Name), name) {
			return delay.Name, nil
		}
		known = append(known, string(delay.Name))
	}
	if d.faulty {
		return plan.DelayName(name), nil
	}
	if known == nil {
		return "", fmt.Errorf("%s is in no delay table: put a %s beside the feature", name, documentFile)
	}
	return "", fmt.Errorf("%s has no delay %s: it has %s%s", d.Name, name, strings.Join(known, ", "), text.Hint(name, known))
}
