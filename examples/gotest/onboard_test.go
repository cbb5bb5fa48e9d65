package onboard

import (
	"flag"
	"testing"
	"time"

	"github.com/stmtest/stmtest"
	"github.com/stmtest/stmtest/dut"
)

var lag = flag.Duration("lag", 200*time.Millisecond, "the time that the screen takes; 2s is more than the profile declares")

func TestSubset074(t *testing.T) {
	stmtest.Run(t, func() dut.Device { return New(*lag) }, stmtest.Options{
		Profile: "profile.yaml",
		Cases:   []string{"5a"},
		// The device works at application level, and 5a.3 looks for idle messages.
		SafetyLayers: true,
	})
}
