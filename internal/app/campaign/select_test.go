package campaign_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
)

// scenarios makes one for each id of the form CASE-SIDE[-ROW].
func scenarios(ids string) []*plan.Scenario {
	var all []*plan.Scenario
	for id := range strings.FieldsSeq(ids) {
		parts := strings.Split(id, "-")
		all = append(all, &plan.Scenario{ID: id, Case: parts[0], Side: dut.Side(parts[1]), Document: &plan.Document{}})
	}
	return all
}

const catalogue = "2a.8-onboard-1 2a.8-onboard-10 5a.1-onboard 5c.1-onboard 5c.1-stm 5c.10-onboard 12c.0-onboard 12c.0.1-onboard 5080400.3-onboard"

func TestSelect(t *testing.T) {
	for _, tc := range []struct {
		names string
		side  dut.Side
		want  string
	}{
		{"", "", catalogue},
		{"", dut.STM, "5c.1-stm"},
		{"5c.1", "", "5c.1-onboard 5c.1-stm"},
		{"5C.1", dut.Onboard, "5c.1-onboard"},
		{"5c", "", "5c.1-onboard 5c.1-stm 5c.10-onboard"},
		{"5", dut.Onboard, "5a.1-onboard 5c.1-onboard 5c.10-onboard"},
		{"5080400", "", "5080400.3-onboard"},
		{"12c.0", "", "12c.0-onboard"},
		{"5c.1-stm", "", "5c.1-stm"},
		{"2a.8-onboard", "", "2a.8-onboard-1 2a.8-onboard-10"},
		{"2a.8-onboard-1", "", "2a.8-onboard-1"},
		{"5c.10 5a 5a.1", "", "5a.1-onboard 5c.10-onboard"},
	} {
		got, err := campaign.Select(scenarios(catalogue), strings.Fields(tc.names), tc.side)
		require.NoError(t, err, tc.names)
		difftest.Assert(t, scenarios(tc.want), got, tc.names)
	}
}

func TestSelectRefusesEachNameThatSelectsNothing(t *testing.T) {
	for _, name := range []string{"", "1", "50", "5b", "5c.", "5c.2", "5c.1-o", "onboard"} {
		_, err := campaign.Select(scenarios(catalogue), []string{"5a", name, "9"}, "")
		assert.EqualError(t, err, `"`+name+`" selects no scenario; stmtest list shows them all`+"\n"+
			`"9" selects no scenario; stmtest list shows them all`)
	}
	_, err := campaign.Select(scenarios(catalogue), []string{"5c", "5a"}, dut.STM)
	assert.ErrorContains(t, err, `"5a" selects no scenario with --side stm`)
	_, err = campaign.Select(nil, nil, "")
	assert.EqualError(t, err, "there is no scenario to select")
}
