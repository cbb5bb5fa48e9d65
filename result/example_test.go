package result_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/stmtest/stmtest/result"
)

func ExampleRead() {
	run, err := result.Read(strings.NewReader(`{"format": 1, "scenarios": [
		{"id": "5a.2-onboard", "case": "5a.2", "side": "onboard", "verdict": "fail", "steps": [
			{"text": "the DMI announces the level", "verdict": "fail", "measured_ms": 1742, "limit_ms": 1500}]}]}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("overall:", run.Verdict())
	for _, scenario := range run.Scenarios {
		for _, step := range scenario.Steps {
			if step.Measured != nil && step.Limit != nil {
				fmt.Printf("%s: %s after %s, limit %s\n", scenario.Case, step.Text, step.Measured, step.Limit)
			}
		}
	}
	// Output:
	// overall: fail
	// 5a.2: the DMI announces the level after 1.742 s, limit 1.500 s
}
