package steps

import (
	"bytes"
	"context"
	"io"
	"maps"
	"slices"

	"github.com/cucumber/godog"

	"github.com/stmtest/stmtest/internal/base/parallel"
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

// learn finds the definitions of the step texts that are new.
func (m *matcher) learn(builders []*builder, jobs int) {
	var fresh []string
	for _, b := range builders {
		for _, step := range b.source.steps {
			if _, seen := m.matched[step.text]; !seen {
				m.matched[step.text], fresh = nil, append(fresh, step.text)
			}
		}
	}
	// Godog's cost for a step grows with the size of its run.
	const together = 100
	// It skips what follows an undefined step, so those are tried again alone.
	for _, perScenario := range []int{together, 1} {
		shares := slices.Collect(slices.Chunk(fresh, together))
		found := make([]map[string]*definition, len(shares))
		parallel.For(len(shares), jobs, func(i int) { found[i] = m.match(shares[i], perScenario) })
		for _, share := range found {
			maps.Copy(m.matched, share)
		}
		fresh = slices.DeleteFunc(fresh, func(text string) bool { return m.matched[text] != nil })
	}
}

// runSteps calls the definition of each step, which must have been learnt. A
// definition only adds to the plan, so one pass finds every problem.
func (m *matcher) runSteps(b *builder) {
	for i, step := range b.source.steps {
		b.current = i
		if sentence := m.matched[step.text]; sentence != nil {
			b.define(*sentence)
		} else {
			b.undefined()
		}
	}
}

// match has godog run the texts in scenarios of that many steps. Its verdict counts
// for nothing: a text has a definition only if godog called one for it.
func (m *matcher) match(texts []string, perScenario int) map[string]*definition {
	feature := bytes.NewBufferString("Feature:\n")
	for scenario := range slices.Chunk(texts, perScenario) {
		feature.WriteString("Scenario:\n")
		for _, text := range scenario {
			feature.WriteString("Given " + text + "\n")
		}
	}
	found := make(map[string]*definition, len(texts))
	runGodog([]godog.Feature{{Name: "steps", Contents: feature.Bytes()}}, func(scenario *godog.ScenarioContext) {
		var current string
		scenario.StepContext().Before(func(ctx context.Context, step *godog.Step) (context.Context, error) {
			current = step.Text
			return ctx, nil
		})
		for i := range m.definitions {
			scenario.Step(m.definitions[i].pattern(), func() { found[current] = &m.definitions[i] })
		}
	})
	return found
}

func runGodog(features []godog.Feature, define func(*godog.ScenarioContext)) {
	godog.TestSuite{
		ScenarioInitializer: define,
		Options:             &godog.Options{Format: silentFormat, Output: io.Discard, Strict: true, Concurrency: 1, FeatureContents: features},
	}.Run()
}
