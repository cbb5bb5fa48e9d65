package prepare

import (
	"context"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/link/safety"
)

// Equipment reaches what stands at a device's address.
func Equipment(ctx context.Context, url string, declared *profile.Profile) (campaign.Bench, error) {
	bench := campaign.Bench{STM: declared.STM()}
	if url == profile.ReferenceDUT {
		bench.Open = referenceSides(declared)
	} else {
		address, err := adaptor.ParseAddress(url)
		if err != nil {
			return bench, err
		}
		var greeted bool
		if bench.Open, greeted = adaptorSides(ctx, address, declared); !greeted {
			return bench, nil // Its clock is unknown, and its scenarios will name the cause.
		}
	}
	return bench, routeSubset094(ctx, bench.Open, declared)
}

// referenceSides are the embedded devices, reached through the safety layers.
func referenceSides(declared *profile.Profile) map[dut.Side]campaign.Opener {
	sides := map[dut.Side]campaign.Opener{}
	for _, side := range declared.Sides {
		sides[side] = func(context.Context) (dut.Device, error) { return safety.Below(ReferenceDevice(declared, side)), nil }
	}
	return sides
}

// ReferenceDevice returns the embedded device of a side, at application level.
func ReferenceDevice(declared *profile.Profile, side dut.Side) dut.Device {
	if side == dut.STM {
		return reference.NewSTM(*declared.STM())
	}
	return reference.NewOnboard()
}

// adaptorSides are those of the profile that the adaptor has too. An adaptor that
// gives no greeting keeps them, so that their scenarios are reported in error, with the cause.
func adaptorSides(ctx context.Context, address adaptor.Address, declared *profile.Profile) (sides map[dut.Side]campaign.Opener, greeted bool) {
	sides = map[dut.Side]campaign.Opener{}
	var last adaptor.Remote
	for _, side := range declared.Sides {
		if last.Err() == nil {
			last = adaptor.Greet(ctx, address, side, declared.Timeouts)
			greeted = greeted || last.Err() == nil
		} else {
			last = last.As(side)
		}
		if remote := last; remote.Info().Side == side {
			sides[side] = func(context.Context) (dut.Device, error) { return remote.Device(), nil }
		}
	}
	return sides, greeted
}
