package tests

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

func TestTheOperatorSwitchesThePower(t *testing.T) {
	for _, willing := range []bool{true, false} {
		s := scenario(t, "5a.1-onboard")
		onboard, given := device(dut.Onboard, fullSTM), settings(s, 1)
		var prompts []string
		given.Operator = person(func(prompt string) bool {
			prompts = append(prompts, prompt)
			if strings.HasSuffix(prompt, " off.") {
				return willing
			}
			_, err := onboard.Send(dut.Power{On: true})
			return err == nil
		}, dut.PowerInterface)
		outcome, record := harness.Run(t.Context(), s, onboard, given)
		traced := slices.ContainsFunc(record.Entries, func(e trace.Entry) bool { return e.Way == trace.In && e.Event.Kind() == "power" })
		assert.Equal(t, willing, traced)
		if willing {
			assert.Equal(t, result.Pass, outcome.Verdict, outcome.Reason)
			difftest.Assert(t, []string{"5a.1-onboard: Switch the device off.", "5a.1-onboard: Switch the device on."}, prompts)
		} else {
			assert.Equal(t, result.Inconclusive, outcome.Verdict)
			assert.Contains(t, outcome.Reason, "could not do this: Switch the device off.")
		}
	}
}
