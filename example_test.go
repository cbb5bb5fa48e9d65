package stmtest_test

import (
	"testing"

	"github.com/stmtest/stmtest"
	"github.com/stmtest/stmtest/dut/reference"
)

// The module in examples/gotest does this with a device of its own.
func ExampleRun() {
	var t *testing.T // that of the enclosing test
	stmtest.Run(t, reference.NewOnboard, stmtest.Options{
		Profile:      "profile.yaml",
		Cases:        []string{"5a"},
		SafetyLayers: true,
	})
}
