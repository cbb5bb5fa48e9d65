package steps

import (
	"path"
	"slices"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/plan"
)

// LoadEmbedded is [Load] for the embedded cases, which tests have shown to be
// sound, so that only those to be run need a plan. The catalogue's scenarios can
// be listed and selected; one can be run once it has been given to complete.
// Both do their work in that many jobs.
func LoadEmbedded(jobs int) (catalogue *plan.Catalogue, complete func([]*plan.Scenario) error, err error) {
	l := newLoader(features.FS, "features")
	var names []string
	if err := l.walk(func(name string) { names = append(names, name) }); err != nil {
		return nil, nil, err
	}
	l.readDocuments(names, jobs)
	// Each file has a loader for its problems. They only read the folders.
	files, builders := make([]loader, len(names)), make([][]*builder, len(names))
	parallel.For(len(names), jobs, func(i int) {
		files[i] = loader{tree: l.tree, label: l.label, folders: l.folders}
		builders[i] = files[i].newBuilders(names[i])
	})

	unplanned := map[*plan.Scenario]*builder{}
	for i := range files {
		for _, b := range builders[i] {
			l.add(b)
			unplanned[b.scenario] = b
		}
		l.problems = append(l.problems, files[i].problems...)
	}
	catalogue, err = l.finish()
	return catalogue, func(scenarios []*plan.Scenario) error {
		var wanted []*builder
		for _, s := range scenarios {
			if b := unplanned[s]; b != nil {
				wanted = append(wanted, b)
				delete(unplanned, s)
			}
		}
		return l.matcher.planAll(wanted, jobs)
	}, err
}

// readDocuments reads the document of each folder that holds one of the files.
func (l *loader) readDocuments(files []string, jobs int) {
	var folders []string
	for _, name := range files {
		if folder := path.Dir(name); !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	documents, found := make([]*document, len(folders)), make([]problems, len(folders))
	parallel.For(len(folders), jobs, func(i int) { documents[i] = readDocument(l.tree, l.label, folders[i], &found[i]) })
	for i, folder := range folders {
		l.folders[folder], l.problems = documents[i], append(l.problems, found[i]...)
	}
}

func (m *matcher) planAll(builders []*builder, jobs int) error {
	m.learn(builders, jobs)
	found := make([]problems, len(builders))
	parallel.For(len(builders), jobs, func(i int) {
		builders[i].found = &found[i]
		m.runSteps(builders[i])
		builders[i].validate()
	})
	if all := slices.Concat(found...); len(all) > 0 {
		return all
	}
	return nil
}
