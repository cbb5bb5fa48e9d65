package prepare

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

var errNoUncertainty = errors.New("the device runs in real time, so the profile must state the bench's timing uncertainty, as in\n" +
	"bench:\n  uncertainty: 20ms")

// Connect gives the campaign its equipment, and notes in the run what that is.
func (s *Setup) Connect(ctx context.Context, bench campaign.Bench) error {
	devices, err := bench.Identify(ctx)
	if err != nil {
		return err
	}
	return s.take(bench, devices)
}

// take puts the devices on the campaign's bench.
func (s *Setup) take(bench campaign.Bench, devices []dut.Info) error {
	s.Campaign.Bench, s.Run.Device.Reported = bench, devices
	return s.followClock()
}

// Resume makes a stored run the connected setup's own, and leaves in the campaign
// what that run has not settled. A run that began in real time goes on so, even
// if its adaptor gives no greeting this time.
func (s *Setup) Resume(stored campaign.Stored) error {
	return s.adopt(s.Campaign.Resume(stored, s.Run))
}

// Rerun is as Resume, but leaves in the campaign all that applies and did not pass.
func (s *Setup) Rerun(stored campaign.Stored) error {
	return s.adopt(s.Campaign.Rerun(stored, s.Run))
}

func (s *Setup) adopt(whole *result.Run, err error) error {
	if err != nil {
		return err
	}
	s.Run = whole
	return s.followClock()
}

// followClock holds the rule for real time: scenarios run one at a time, and are
// judged with the bench's uncertainty, which the profile must state. The bench's time is spared.
// In lock-step there is no uncertainty, whatever the profile says.
func (s *Setup) followClock() error {
	if !s.RealTime() {
		return nil
	}
	uncertainty := s.Profile.Bench.Uncertainty
	if uncertainty == 0 {
		return errNoUncertainty
	}
	s.spareConfigurations()
	s.Campaign.StopWhenStuck = true
	s.Campaign.Jobs, s.Run.Bench.Uncertainty = 1, result.Milliseconds(uncertainty)
	s.amend(func(settings *plan.Settings) {
		settings.Uncertainty, settings.Unnoticed = uncertainty, s.Profile.Timeouts.Unnoticed()
	})
	return nil
}

// RealTime says whether any of the run's devices runs in real time.
func (s *Setup) RealTime() bool {
	return slices.ContainsFunc(s.Run.Device.Reported, func(info dut.Info) bool { return info.Clock == dut.RealTime })
}

// Attend gives the campaign an operator, who follows one scenario at a time.
func (s *Setup) Attend(operator *plan.Operator) {
	s.Campaign.Jobs = 1
	s.amend(func(settings *plan.Settings) { settings.Operator = operator })
	if operator.Handles(dut.ConfigurationInterface) {
		s.spareConfigurations()
	}
}

// OnAwait has each scenario tell what it waits for, and for how long at most.
func (s *Setup) OnAwait(tell func(scenario, what string, left time.Duration)) {
	s.amend(func(settings *plan.Settings) { settings.Awaiting = tell })
}

// amend changes the settings of every scenario.
func (s *Setup) amend(change func(*plan.Settings)) {
	before := s.Campaign.Settings
	s.Campaign.Settings = func(document *plan.Document) plan.Settings {
		settings := before(document)
		change(&settings)
		return settings
	}
}
