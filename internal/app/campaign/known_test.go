package campaign_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

var (
	someRules = []result.Rule{{Name: "order-has-cause", Side: dut.Onboard}, {Name: "odometer-cycle", Side: dut.Onboard}, {Name: "state-follows-order", Side: dut.STM}}
	listed    = &plan.Scenario{ID: "5a.1-onboard", Case: "5a.1", Side: dut.Onboard, Document: &plan.Document{}, Steps: []plan.Step{
		{Number: "1", Check: &plan.Check{}}, {Number: "2", Check: &plan.Check{}}, {Check: &plan.Check{Timing: plan.AtEnd}},
	}}
)

func TestAWaiverCoversNothingElse(t *testing.T) {
	const pass, fail, open, unrun = result.Pass, result.Fail, result.Inconclusive, result.NotRun
	for name, c := range map[string]struct {
		list    string
		steps   [3]result.Verdict
		broken  string
		partial bool
		want    result.Verdict
	}{
		"a scenario covers all":         {"5a.1 why", [3]result.Verdict{fail, fail, fail}, "order-has-cause", false, pass},
		"a reason that names a step":    {"5a.1 step 2 is late", [3]result.Verdict{fail, pass, pass}, "", false, pass},
		"a step":                        {"5a.1 step:1 why", [3]result.Verdict{fail, unrun, unrun}, "", false, pass},
		"not another step":              {"5a.1 step:1 why", [3]result.Verdict{fail, fail, pass}, "", false, fail},
		"not an open one":               {"5a.1 step:1 why", [3]result.Verdict{fail, open, pass}, "", false, open},
		"several":                       {"5a.1 Steps:1,end why", [3]result.Verdict{fail, pass, fail}, "", false, pass},
		"one of several that passed":    {"5a.1 step:1,2 why", [3]result.Verdict{fail, pass, pass}, "", false, fail},
		"all steps are no rule":         {"5a.1 step:all why", [3]result.Verdict{fail, fail, fail}, "odometer-cycle", false, fail},
		"a rule":                        {"5a rule:odometer-cycle why", [3]result.Verdict{pass, pass, pass}, "odometer-cycle", false, pass},
		"a rule everywhere":             {"odometer-cycle why", [3]result.Verdict{pass, pass, pass}, "odometer-cycle", false, pass},
		"not another rule":              {"rule:odometer-cycle why", [3]result.Verdict{pass, pass, pass}, "order-has-cause", true, fail},
		"a rule is no step":             {"rule:odometer-cycle why", [3]result.Verdict{fail, pass, pass}, "odometer-cycle", false, fail},
		"nor a preamble that got stuck": {"rule:odometer-cycle why", [3]result.Verdict{unrun, unrun, unrun}, "odometer-cycle", false, open},
		"a rule that was kept":          {"5a.1 rule:odometer-cycle", [3]result.Verdict{pass, pass, pass}, "", true, fail},
		"kept in a whole campaign":      {"odometer-cycle", [3]result.Verdict{pass, pass, pass}, "", false, fail},
		"kept in a selection":           {"odometer-cycle", [3]result.Verdict{pass, pass, pass}, "", true, pass},
	} {
		known, err := campaign.KnownFailing(c.list, "known.txt", []*plan.Scenario{listed}, someRules)
		require.NoError(t, err, name)
		s := listed.NotRun()
		s.KnownFailing, s.Waivers, s.Verdict = known.Reasons[s.ID], known.Waivers[s.ID], pass
		for i, verdict := range c.steps {
			s.Steps[i].Verdict, s.Verdict = verdict, result.Worst(s.Verdict, verdict)
		}
		if c.broken != "" {
			s.Steps, s.Verdict = append(s.Steps, result.Step{Kind: result.Breach, Rule: c.broken, Verdict: fail}), fail
		}
		run := &result.Run{Available: 1, Scenarios: []result.Scenario{s}}
		if c.partial {
			run.Available++
		}
		assert.Equal(t, c.want, campaign.Standing(run), name)
	}
}

func TestABadWaiverIsRefusedWithItsLine(t *testing.T) {
	for line, cause := range map[string]string{
		"odometer-cicle why":            "did you mean odometer-cycle?",
		"rule:nothing":                  `"nothing" names no rule`,
		"5a.1 rule:state-follows-order": "is for the stm side",
		"5a.1 step:7":                   `has a check in step "7"`,
		"5a.1 step:1,":                  `has a check in step ""`,
	} {
		_, err := campaign.KnownFailing("# first\n"+line, "known.txt", []*plan.Scenario{listed}, someRules)
		require.ErrorContains(t, err, cause)
		assert.ErrorContains(t, err, "known.txt:2: ")
	}
}

func FuzzKnownFailing(f *testing.F) {
	f.Add("5a.1 step:1,end why\nrule:odometer-cycle\n5a rule: x")
	f.Fuzz(func(t *testing.T, list string) {
		if _, err := campaign.KnownFailing(list, "known.txt", []*plan.Scenario{listed}, someRules); err != nil {
			require.Regexp(t, `^known\.txt:\d+: `, err.Error())
		}
	})
}
