package prepare

import (
	"fmt"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
)

// spareConfigurations keeps one set of identities, and runs together the scenarios that share a configuration.
func (s *Setup) spareConfigurations() {
	s.amend(func(settings *plan.Settings) { settings.SameIdentities = true })
	s.Campaign.Configuration = func(scenario *plan.Scenario) string {
		return configurationName(scenario, s.Campaign.Settings(scenario.Document))
	}
}

// configurationName is the same for scenarios that share a configuration, and empty for one that configures nothing.
func configurationName(scenario *plan.Scenario, settings plan.Settings) string {
	if scenario.Side != dut.Onboard || settings.Onboard.Installation != nil {
		return ""
	}
	config, _ := harness.Configuration(scenario, settings) // Only an installation can be refused.
	return fmt.Sprintf("%+v", config)
}

// shardConfiguration depends on neither the seed nor the profile, so that every machine cuts the same shards.
func shardConfiguration(scenario *plan.Scenario) string {
	return configurationName(scenario, plan.Settings{SameIdentities: true})
}
