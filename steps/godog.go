package steps

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/cucumber/godog"
)

const silentFormat = "stmtest-silent"

// silent is a godog formatter without output: reports come from our own results.
type silent struct{ *godog.BaseFmt }

func (silent) Summary() {}

func init() {
	godog.Format(silentFormat, "Prints nothing.", func(suite string, out io.Writer) godog.Formatter {
		return silent{godog.NewBaseFmt(suite, out)}
	})
}

// matcher knows which definition each step text has. Godog is asked once for
// each text, since most recur and it keeps a costly record of every step.
type matcher struct {
	definitions []definition
	// matched holds nil for a text that has no definition, or several.
	matched map[string]*definition
}

// runSteps calls the definition of each step. A definition only adds to the plan,
// so one pass finds every problem.
func (m *matcher) runSteps(builders []*builder) {
	var fresh []string
	for _, b := range builders {
		for _, step := range b.source.steps {
			if _, seen := m.matched[step.text]; !seen {
				m.matched[step.text], fresh = nil, append(fresh, step.text)
			}
		}
	}
	// Godog skips what follows an undefined step, so those are tried again alone.
	const together = 100
	m.match(fresh, together)
	m.match(slices.DeleteFunc(fresh, func(text string) bool { return m.matched[text] != nil }), 1)
	for _, b := range builders {
		for i, step := range b.source.steps {
			b.current = i
			if sentence := m.matched[step.text]; sentence != nil {
				b.define(*sentence)
			} else {
				b.undefined()
			}
		}
	}
}

// match has godog run the texts in scenarios of that many steps. Its verdict counts
// for nothing: a text has a definition only if godog called one for it.
func (m *matcher) match(texts []string, perScenario int) {
	if len(texts) == 0 {
		return
	}
	feature := bytes.NewBufferString("Feature:\n")
	for scenario := range slices.Chunk(texts, perScenario) {
		feature.WriteString("Scenario:\n")
		for _, text := range scenario {
			feature.WriteString("Given " + text + "\n")
		}
	}
	godog.TestSuite{
		ScenarioInitializer: func(scenario *godog.ScenarioContext) {
			var current string
			scenario.StepContext().Before(func(ctx context.Context, step *godog.Step) (context.Context, error) {
				current = step.Text
				return ctx, nil
			})
			for i := range m.definitions {
				scenario.Step(m.definitions[i].pattern, func() { m.matched[current] = &m.definitions[i] })
			}
		},
		Options: &godog.Options{
			Format: silentFormat, Output: io.Discard, Strict: true, Concurrency: 1,
			FeatureContents: []godog.Feature{{Name: "steps", Contents: feature.Bytes()}},
		},
	}.Run()
}
