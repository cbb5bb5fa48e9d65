package steps

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

const (
	documentFile = "document.yaml"
	errataFile   = "errata.yaml"
)

// document is a test specification with the number that its cases start with.
type document struct {
	*plan.Document
	group string
}

type documentYAML struct {
	Name, Issue, Title, Key, Group string

	Delays []struct {
		Name      plan.DelayName
		Side      dut.Side
		Meaning   string
		Reference time.Duration
	}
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
		if embedded.group == leadingDigits(caseID) {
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

// readDocument returns nil where the folder has no document.yaml.
func readDocument(tree fs.FS, label, folder string, found *problems) *document {
	var head documentYAML
	name := path.Join(folder, documentFile)
	if !readYAML(tree, label, name, &head, found) {
		return nil
	}
	d := &document{&plan.Document{Name: head.Name, Issue: head.Issue, Title: head.Title, Key: head.Key}, head.Group}
	if d.Name == "" || d.Key == "" {
		found.add(path.Join(label, name), 1, "a document needs a name, and a key for its delays in the profile")
	}
	for _, delay := range head.Delays {
		if delay.Side != dut.Onboard && delay.Side != dut.STM || delay.Reference <= 0 {
			found.add(path.Join(label, name), 0, "delay %q needs a side (onboard or stm) and a reference value such as 500ms", delay.Name)
		}
		d.Delays = append(d.Delays, plan.Delay(delay))
	}
	name = path.Join(folder, errataFile)
	readYAML(tree, label, name, &d.Errata, found)
	for _, e := range d.Errata {
		if e.ID == "" || e.Printed == "" || e.Instead == "" || e.Why == "" {
			found.add(path.Join(label, name), 0, "erratum %q needs id, printed, instead and why", e.ID)
		}
	}
	return d
}

var yamlLine = regexp.MustCompile(`line (\d+): (.*?)(?: in type .*)?(?m:$)`)

// readYAML reports whether the file exists.
func readYAML[T documentYAML | []result.Erratum](tree fs.FS, label, name string, into *T, found *problems) bool {
	text, err := readText(tree, name)
	if errors.Is(err, fs.ErrNotExist) {
		return false
	}
	if err == nil {
		decoder := yaml.NewDecoder(strings.NewReader(text))
		decoder.KnownFields(true)
		err = decoder.Decode(into)
	}
	if err == nil || errors.Is(err, io.EOF) {
		return true
	}
	causes := yamlLine.FindAllStringSubmatch(err.Error(), -1)
	if causes == nil {
		causes = [][]string{{"", "0", err.Error()}}
	}
	for _, cause := range causes {
		line, _ := strconv.Atoi(cause[1]) // digits
		found.add(path.Join(label, name), line, "%s", cause[2])
	}
	return true
}

func (d *document) delay(name string) (plan.DelayName, error) {
	var known []string
	for _, delay := range d.Delays {
		if strings.EqualFold(string(delay.Name), name) {
			return delay.Name, nil
		}
		known = append(known, string(delay.Name))
	}
	if known == nil {
		return "", fmt.Errorf("%s is in no delay table: put a %s beside the feature", name, documentFile)
	}
	return "", fmt.Errorf("%s has no delay %s: it has %s", d.Name, name, strings.Join(known, ", "))
}
