// Command floor has godog run the embedded cases with one step definition that
// does nothing. The benchmarks show its cost beside that of a campaign.
package main

import (
	"io"
	"os"

	"github.com/cucumber/godog"

	"github.com/stmtest/stmtest/features"
)

func main() {
	os.Exit(godog.TestSuite{
		ScenarioInitializer: func(scenario *godog.ScenarioContext) { scenario.Step("^", func() {}) },
		Options:             &godog.Options{FS: features.FS, Paths: []string{"."}, Format: "progress", Output: io.Discard, Strict: true},
	}.Run())
}
