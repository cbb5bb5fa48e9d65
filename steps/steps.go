// Package steps reads feature files and turns their steps into timed plans.
// It touches no device, so every authoring error is found before a run starts.
package steps

import (
	"cmp"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/internal/plan"
)

// Load reads every feature file in a tree. A folder with a document.yaml is one
// document; the features of any other folder take the embedded document that
// their case number belongs to. File names in results and errors start with
// label. The error lists every problem, a line each, as "file:line: cause".
func Load(tree fs.FS, label string) (*plan.Catalogue, error) {
	l := newLoader(tree, label)
	if err := l.walk(l.loadFeature); err != nil {
		return nil, err
	}
	return l.finish()
}

type loader struct {
	tree      fs.FS
	label     string
	folders   map[string]*document // nil where a folder has no document.yaml
	byID      map[string]*plan.Scenario
	catalogue plan.Catalogue
	problems  problems
	matcher   matcher
}

func newLoader(tree fs.FS, label string) *loader {
	return &loader{
		tree: tree, label: label, folders: map[string]*document{}, byID: map[string]*plan.Scenario{},
		matcher: matcher{sentences(), map[string]*definition{}},
	}
}

// walk visits each feature file, until there are too many problems.
func (l *loader) walk(visit func(name string)) error {
	files := 0
	err := fs.WalkDir(l.tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if l.problems.full() {
			return fs.SkipAll
		}
		// macOS puts "._" files of its own beside those that it copies.
		if err == nil && !entry.IsDir() && strings.EqualFold(path.Ext(name), ".feature") && !strings.HasPrefix(entry.Name(), "._") {
			files++
			visit(name)
		}
		return err
	})
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", l.label, err)
	case files == 0:
		return fmt.Errorf("%s: holds no .feature file", l.label)
	}
	return nil
}

func (l *loader) loadFeature(name string) {
	builders := l.newBuilders(name)
	l.matcher.learn(builders, 1)
	for _, b := range builders {
		l.matcher.runSteps(b)
	}
	for _, b := range builders {
		b.validate()
		l.add(b)
	}
}

// newBuilders reads a file, and starts a builder for each of its scenarios.
func (l *loader) newBuilders(name string) []*builder {
	file := path.Join(l.label, name)
	data, err := readFile(l.tree, name)
	if err != nil {
		l.problems.addError(file, err)
		return nil
	}
	sources := parseFeature(file, data, &l.problems)
	builders := make([]*builder, len(sources))
	for i, source := range sources {
		builders[i] = l.newBuilder(file, path.Dir(name), source)
	}
	return builders
}

func (l *loader) add(b *builder) {
	id := strings.ToLower(b.scenario.ID) // it names files
	if first := l.byID[id]; first != nil && b.sound {
		b.fail(b.scenario.Line, "scenario %s is already at %s:%d: tell them apart with a @part: tag", first.ID, first.File, first.Line)
	}
	l.byID[id] = b.scenario
	l.catalogue.Scenarios = append(l.catalogue.Scenarios, b.scenario)
}

// finish returns the catalogue in case order, or else the problems.
func (l *loader) finish() (*plan.Catalogue, error) {
	if len(l.problems) > 0 {
		return nil, l.problems
	}
	catalogue := l.catalogue // a copy, so that the loader can be freed
	slices.SortStableFunc(catalogue.Scenarios, func(a, b *plan.Scenario) int {
		return cmp.Or(compareNatural(a.Case, b.Case), cmp.Compare(a.Side, b.Side))
	})
	for _, s := range catalogue.Scenarios {
		if !slices.Contains(catalogue.Documents, s.Document) {
			catalogue.Documents = append(catalogue.Documents, s.Document)
		}
	}
	return &catalogue, nil
}

// compareNatural orders text with its numbers by value: 5c.2 before 5c.10.
func compareNatural(a, b string) int {
	for a != "" && b != "" {
		numberA, numberB := leadingDigits(a), leadingDigits(b)
		if numberA == "" || numberB == "" {
			numberA, numberB = a[:1], b[:1]
		}
		if order := cmp.Or(cmp.Compare(len(numberA), len(numberB)), cmp.Compare(numberA, numberB)); order != 0 {
			return order
		}
		a, b = a[len(numberA):], b[len(numberB):]
	}
	return cmp.Compare(a, b)
}

func leadingDigits(text string) string {
	return text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
}
