package prepare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Forecast is what a campaign would be on its bench.
type Forecast struct {
	// Duration is in real time, without the device's restarts and an operator's time.
	Duration  time.Duration
	Scenarios []Prospect
	Delays    []NeededDelay
	// Configurations are in the order in which a run in real time asks for them.
	Configurations []Configuration
	// LacksUncertainty says that the device runs in real time, and that the profile states no uncertainty.
	LacksUncertainty bool
}

// Prospect is the best verdict that the bench can give a scenario, and the reason if that is no pass.
type Prospect struct {
	ID     string         `json:"id"`
	Best   result.Verdict `json:"best"`
	Reason string         `json:"reason,omitempty"`
}

// NeededDelay is a delay that a scenario which applies needs.
type NeededDelay struct {
	// Document is the key that it stands under in the profile.
	Document string         `json:"document"`
	Name     plan.DelayName `json:"name"`
	// Declared is nil where the profile lacks it.
	Declared *result.Milliseconds `json:"declared_ms"`
}

// Configuration is one of the on-board's, with the ids of the scenarios that run on it.
type Configuration struct {
	Config    dut.Config `json:"config"`
	Scenarios []string   `json:"scenarios"`
}

// Forecast reads the equipment's greeting, and rehearses the campaign. No device is reset.
func (s *Setup) Forecast(ctx context.Context) (*Forecast, error) {
	bench, err := Equipment(ctx, s.Run.Device.DUT, s.Profile)
	if err != nil {
		return nil, err
	}
	err = s.Connect(ctx, bench)
	f := &Forecast{LacksUncertainty: errors.Is(err, errNoUncertainty)}
	if err != nil && !f.LacksUncertainty {
		return nil, err
	}
	if slices.ContainsFunc(s.Run.Device.Reported, func(info dut.Info) bool { return info.Name == adaptor.NoGreeting }) {
		return nil, fmt.Errorf("the adaptor at %s gives no greeting, so what it can do is unknown; stmtest doctor says why", s.Run.Device.DUT)
	}
	s.spareConfigurations()
	for _, rehearsal := range s.rehearse(ctx) {
		f.Duration += time.Duration(rehearsal.Simulated)
		f.Scenarios = append(f.Scenarios, prospect(&rehearsal))
	}
	f.Delays, f.Configurations = s.neededDelays(), s.configurations()
	return f, ctx.Err()
}

// prospect does not hold a failure of the reference against the bench: another device may pass.
func prospect(rehearsal *result.Scenario) Prospect {
	if rehearsal.Verdict != result.Fail {
		return Prospect{rehearsal.ID, rehearsal.Verdict, rehearsal.Reason}
	}
	for _, step := range rehearsal.Steps {
		if step.Verdict == result.Inconclusive {
			return Prospect{rehearsal.ID, result.Inconclusive, fmt.Sprintf("line %d: %s", step.Line, step.Observed)}
		}
	}
	return Prospect{ID: rehearsal.ID, Best: result.Pass}
}

// neededDelays are in the order of their documents' tables.
func (s *Setup) neededDelays() []NeededDelay {
	var documents []*plan.Document
	needed := map[NeededDelay]bool{}
	for _, scenario := range s.applicable() {
		if !slices.Contains(documents, scenario.Document) {
			documents = append(documents, scenario.Document)
		}
		for _, name := range scenario.Delays(s.Profile.STM()) {
			needed[NeededDelay{Document: scenario.Document.Key, Name: name}] = true
		}
	}
	delays := []NeededDelay{}
	for _, document := range documents {
		for _, row := range document.Delays {
			delay := NeededDelay{Document: document.Key, Name: row.Name}
			if !needed[delay] {
				continue
			}
			delete(needed, delay) // documents may share a table
			if value, declared := s.Campaign.Settings(document).Delays[row.Name]; declared {
				delay.Declared = new(result.Milliseconds(value))
			}
			delays = append(delays, delay)
		}
	}
	return delays
}

func (s *Setup) configurations() []Configuration {
	all, places := []Configuration{}, map[string]int{}
	for _, scenario := range s.applicable() {
		name := s.Campaign.Configuration(scenario)
		if name == "" {
			continue
		}
		if _, seen := places[name]; !seen {
			config, _ := harness.Configuration(scenario, s.Campaign.Settings(scenario.Document)) // It has one, since it has a name.
			places[name], all = len(all), append(all, Configuration{Config: config})
		}
		all[places[name]].Scenarios = append(all[places[name]].Scenarios, scenario.ID)
	}
	return all
}
