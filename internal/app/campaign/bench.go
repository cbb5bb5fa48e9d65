package campaign

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

// Opener opens a device. Each job opens its own.
type Opener func(context.Context) (dut.Device, error)

// Bench is the equipment under test.
type Bench struct {
	// Open has an entry for each side that the equipment has.
	Open map[dut.Side]Opener
	// STM holds the options of its STM.
	STM *dut.STMOptions
}

// Applicable returns the scenarios that the equipment can be tested with.
func (b Bench) Applicable(scenarios []*plan.Scenario) []*plan.Scenario {
	return filter(scenarios, func(s *plan.Scenario) bool { return b.whyNot(s) == "" })
}

// whyNot gives the reason that a scenario does not apply, or "" if it does.
func (b Bench) whyNot(s *plan.Scenario) string {
	if b.Open[s.Side] == nil {
		return fmt.Sprintf("the device has no %s side", s.Side)
	}
	return s.Exemption(b.STM)
}

// Identify opens each side's device and asks what it is.
func (b Bench) Identify(ctx context.Context) ([]dut.Info, error) {
	var infos []dut.Info
	for _, side := range slices.Sorted(maps.Keys(b.Open)) {
		device, err := b.Open[side](ctx)
		if err != nil {
			return nil, err
		}
		infos = append(infos, device.Info())
		if err := device.Close(); err != nil {
			return nil, err
		}
	}
	return infos, nil
}

// devices are those that one job has open.
type devices map[dut.Side]dut.Device

func (d devices) open(ctx context.Context, bench Bench, side dut.Side) (dut.Device, error) {
	if d[side] == nil {
		device, err := bench.Open[side](ctx)
		if err != nil {
			return nil, err
		}
		d[side] = device
	}
	return d[side], nil
}

func (d devices) close() error {
	var err error
	for _, device := range d {
		err = errors.Join(err, device.Close())
	}
	return err
}
