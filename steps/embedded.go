package steps

import (
	"slices"

	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/parallel"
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
	sources, found := make([][]source, len(names)), make([]problems, len(names))
	parallel.For(len(names), jobs, func(i int) { sources[i] = l.parse(names[i], &found[i]) })
	l.problems = slices.Concat(found...)

	unplanned := map[*plan.Scenario]*builder{}
	for i, name := range names {
		for _, b := range l.newBuilders(name, sources[i]) {
			l.add(b)
			unplanned[b.scenario] = b
		}
	}
	catalogue, err = l.finish()
	return catalogue, func(scenarios []*plan.Scenario) error {
		var builders []*builder
		for _, s := range scenarios {
			if b := unplanned[s]; b != nil {
				builders = append(builders, b)
				delete(unplanned, s)
			}
		}
		return l.matcher.planAll(builders, jobs)
	}, err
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
