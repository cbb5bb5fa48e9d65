package prepare

import (
	"context"
	"errors"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/link/route"
)

// routeSubset094 puts the profile's SUBSET-094 test adaptor beside the on-board's
// adaptor. It refuses a device that cannot be routed before the run starts.
func routeSubset094(ctx context.Context, sides map[dut.Side]campaign.Opener, declared *profile.Profile) error {
	open := sides[dut.Onboard]
	if declared.Subset094 == nil || open == nil {
		return nil
	}
	config := *declared.Subset094
	config.Train = declared.Train()
	routed := func(ctx context.Context) (dut.Device, error) {
		rest, err := open(ctx)
		if err != nil {
			return nil, err
		}
		device, err := route.New(rest, config)
		if err != nil {
			return nil, errors.Join(err, rest.Close())
		}
		return device, nil
	}
	sides[dut.Onboard] = routed
	device, err := routed(ctx)
	if err != nil {
		return err
	}
	return device.Close()
}
