package steps

import (
	"bytes"
	"context"
	"io"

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

// runSteps has godog match each step of a file and call its definition. A
// definition only adds to the plan, and never fails in godog's eyes, so that
// one pass finds every problem. Godog's own verdict counts for nothing: the
// builder checks that each of its steps was defined.
func runSteps(definitions []definition, builders []*builder) {
	next := 0
	godog.TestSuite{
		ScenarioInitializer: func(scenario *godog.ScenarioContext) {
			b := builders[next]
			next++
			scenario.StepContext().Before(func(ctx context.Context, _ *godog.Step) (context.Context, error) {
				b.current++
				return ctx, nil
			})
			scenario.StepContext().After(func(ctx context.Context, _ *godog.Step, status godog.StepResultStatus, _ error) (context.Context, error) {
				if status == godog.StepUndefined {
					b.undefined()
				}
				return ctx, nil
			})
			for _, definition := range definitions {
				scenario.Step(definition.pattern, func() { b.define(definition) })
			}
		},
		Options: &godog.Options{
			Format: silentFormat, Output: io.Discard, Strict: true, Concurrency: 1,
			FeatureContents: []godog.Feature{{Name: "steps", Contents: stepsOnly(builders)}},
		},
	}.Run()
}

// stepsOnly writes the scenarios as a feature of bare steps, so that godog sees
// exactly those that we have read.
func stepsOnly(builders []*builder) []byte {
	feature := bytes.NewBufferString("Feature:\n")
	for _, b := range builders {
		feature.WriteString("Scenario:\n")
		for _, step := range b.source.steps {
			feature.WriteString("Given " + step.text + "\n")
		}
	}
	return feature.Bytes()
}
