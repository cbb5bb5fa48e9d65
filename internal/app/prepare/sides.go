package prepare

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

func bySide(scenarios []*plan.Scenario) map[dut.Side]int {
	counts := map[dut.Side]int{}
	for _, s := range scenarios {
		counts[s.Side]++
	}
	return counts
}
