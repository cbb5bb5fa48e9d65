package stmtest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
)

// prepare finds every error in the options before a scenario runs.
func prepare(ctx context.Context, newDevice func() dut.Device, o Options) (*campaign.Campaign, error) {
	selected, declared, err := o.load()
	if err != nil {
		return nil, err
	}
	open := func(context.Context) (dut.Device, error) {
		if device := newDevice(); device != nil {
			return device, nil
		}
		return nil, errors.New("newDevice returned nil")
	}
	info, err := identify(ctx, open)
	if err != nil {
		return nil, err
	}
	if err := suits(declared, info); err != nil {
		return nil, fmt.Errorf("%s: %w", o.Profile, err)
	}
	if o.SafetyLayers {
		if info.Bus != dut.Application {
			return nil, errors.New("SafetyLayers is for a device at application level, and this one has layers of its own")
		}
		open = withSafetyLayers(open)
	}
	bench := campaign.Bench{Open: map[dut.Side]campaign.Opener{info.Side: open}, STM: declared.STM()}
	applicable := bench.Applicable(selected)
	if len(applicable) == 0 {
		return nil, fmt.Errorf("no selected scenario applies to this device, whose side is %s", info.Side)
	}
	if err := declared.CheckDelays(applicable); err != nil {
		return nil, err
	}
	return &campaign.Campaign{
		Scenarios: selected, Bench: bench, Judge: harness.Run,
		Settings: func(document *plan.Document) plan.Settings {
			settings := declared.Settings(document, cmp.Or(o.Seed, 1))
			if info.Clock == dut.RealTime {
				settings.Uncertainty = declared.Bench.Uncertainty
			}
			return settings
		},
	}, nil
}

// load returns the selected scenarios and the profile.
func (o Options) load() ([]*plan.Scenario, *profile.Profile, error) {
	if o.Profile == "" {
		return nil, nil, errors.New("the options name no Profile; stmtest init prints one to start from")
	}
	paths := inputs.Paths{Features: o.Features, Profile: o.Profile}
	catalogue, err := paths.LoadCatalogue(1)
	if err != nil {
		return nil, nil, err
	}
	selected, selectErr := campaign.Select(catalogue.Scenarios, o.Cases, "")
	declared, _, profileErr := paths.LoadProfile(catalogue)
	return selected, declared, errors.Join(selectErr, profileErr, catalogue.Complete(selected))
}

func withSafetyLayers(open campaign.Opener) campaign.Opener {
	return func(ctx context.Context) (dut.Device, error) {
		device, err := open(ctx)
		if err != nil {
			return nil, err
		}
		return safety.Below(device), nil
	}
}

func identify(ctx context.Context, open campaign.Opener) (dut.Info, error) {
	device, err := open(ctx)
	if err != nil {
		return dut.Info{}, err
	}
	info := device.Info()
	if err := device.Close(); err != nil {
		return info, fmt.Errorf("the device could not be closed: %w", err)
	}
	return info, nil
}

// suits says why a profile cannot be used for a device under go test.
func suits(declared *profile.Profile, info dut.Info) error {
	switch {
	case !slices.Contains(declared.Sides, info.Side):
		return fmt.Errorf("the device's side is %q, and the profile describes only %v", info.Side, declared.Sides)
	case declared.Subset094 != nil || declared.Bench.Manual != nil:
		return errors.New("an operator or a SUBSET-094 test adaptor needs the stmtest command")
	case info.Clock == dut.RealTime && declared.Bench.Uncertainty == 0:
		return errors.New("the device runs in real time, so the profile must state bench.uncertainty")
	}
	return nil
}
