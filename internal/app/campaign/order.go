package campaign

import (
	"slices"

	"github.com/stmtest/stmtest/internal/plan"
)

// Configuration names the equipment configuration that a scenario needs. It is empty if the scenario needs none.
type Configuration func(*plan.Scenario) string

// groups returns the places of the scenarios that share each configuration, in the order
// of the first of each, and the places of those that need none.
func (c Configuration) groups(scenarios []*plan.Scenario) (groups [][]int, free []int) {
	places := map[string]int{}
	for i, s := range scenarios {
		name := c(s)
		if name == "" {
			free = append(free, i)
			continue
		}
		if _, seen := places[name]; !seen {
			places[name], groups = len(groups), append(groups, nil)
		}
		groups[places[name]] = append(groups[places[name]], i)
	}
	return groups, free
}

// order lists the scenarios' places in the order of running, in which each configuration comes once.
func (c *Campaign) order() []int {
	configuration := c.Configuration
	if configuration == nil {
		configuration = func(*plan.Scenario) string { return "" }
	}
	groups, free := configuration.groups(c.Scenarios)
	return append(slices.Concat(groups...), free...)
}
