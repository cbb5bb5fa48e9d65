package prepare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/link/safety"
)

// Plug gives the campaign a device written in Go, with stmtest's safety layers
// below it if asked. It checks the delays itself, because only the device tells
// which of the profile's sides is tested.
func (s *Setup) Plug(ctx context.Context, newDevice func() dut.Device, safetyLayers bool) error {
	open := func(context.Context) (dut.Device, error) {
		if device := newDevice(); device != nil {
			return device, nil
		}
		return nil, errors.New("newDevice returned nil")
	}
	info, err := identify(ctx, open)
	if err != nil {
		return err
	}
	if err := s.suits(info); err != nil {
		return fmt.Errorf("%s: %w", s.Run.Profile, err)
	}
	if safetyLayers {
		open = withSafetyLayers(open)
	}
	bench := campaign.Bench{Open: map[dut.Side]campaign.Opener{info.Side: open}, STM: s.Profile.STM()}
	switch err := s.take(bench, []dut.Info{info}); {
	case errors.Is(err, errNoUncertainty):
		return fmt.Errorf("%s: the device runs in real time, so the profile must state bench.uncertainty", s.Run.Profile)
	case err != nil:
		return err
	case safetyLayers && info.Bus != dut.Application:
		return errors.New("SafetyLayers is for a device at application level, and this one has layers of its own")
	case len(s.applicable()) == 0:
		return fmt.Errorf("no selected scenario applies to this device, whose side is %s", info.Side)
	}
	return s.CheckDelays()
}

// suits says why the profile cannot be used for a device under go test.
func (s *Setup) suits(info dut.Info) error {
	switch declared := s.Profile; {
	case !slices.Contains(declared.Sides, info.Side):
		return fmt.Errorf("the device's side is %q, and the profile describes only %v", info.Side, declared.Sides)
	case declared.Subset094 != nil || declared.Bench.Manual != nil:
		return errors.New("an operator or a SUBSET-094 test adaptor needs the stmtest command")
	}
	return nil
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
