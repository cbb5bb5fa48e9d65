package tests

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

func TestACheckOnEverySTMShowsEachOfThem(t *testing.T) {
	told := func(e *experiment) result.Step {
		steps := e.run().Steps
		i := slices.IndexFunc(steps, func(s result.Step) bool { return strings.Contains(s.Text, "every STM receives") })
		require.GreaterOrEqual(t, i, 0)
		return steps[i]
	}
	const id = "12a.0.1.0-onboard"
	step := told(newExperiment(t, id))
	assert.Contains(t, step.Expected, "every STM receives STM-7 Q_OVR_STATUS=1 within")
	for _, stm := range []string{"1", "2"} {
		assert.Regexp(t, `STM\(`+stm+`\) receives STM-7 Q_OVR_STATUS=1 [^;]* s after T0`, step.Observed)
	}

	e := newExperiment(t, id)
	from, deaf := e.mark("T0"), e.control(2)
	e.device.hide = func(o dut.Output) bool { m, is := o.Event.(dut.Message); return is && m.Link == deaf && o.At >= from }
	step = told(e)
	assert.Equal(t, result.Fail, step.Verdict)
	assert.Regexp(t, `missing: STM-7 on control of STM\(2\); matched: .*STM\(1\) receives STM-7`, step.Observed)
}
