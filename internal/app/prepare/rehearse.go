package prepare

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/base/parallel"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// Rehearse returns how long the scenarios that apply would take in real time. It
// runs them on the reference devices, and involves neither equipment nor operator.
func (s *Setup) Rehearse(ctx context.Context) (total time.Duration) {
	for _, rehearsal := range s.rehearse(ctx) {
		total += time.Duration(rehearsal.Simulated)
	}
	return total
}

// rehearse runs the campaign on reference devices that have only what the bench has. Its results are in case order.
func (s *Setup) rehearse(ctx context.Context) []result.Scenario {
	scenarios, results := s.Campaign.Scenarios, s.Campaign.Planned()
	lenient := s.Profile.ForRehearsal(scenarios)
	parallel.For(len(scenarios), runtime.GOMAXPROCS(0), func(i int) {
		scenario := scenarios[i]
		if results[i].Verdict == result.NotApplicable {
			return
		}
		device, settings := s.understudy(scenario.Side), lenient.Settings(scenario.Document, s.Run.Seed)
		settings.SameIdentities = s.Campaign.Settings(scenario.Document).SameIdentities
		if manual := s.Profile.Bench.Manual; manual != nil {
			// An input that the reference refuses has no effect, and the scenario's verdict shows that.
			settings.Operator = &plan.Operator{Interfaces: manual, Ask: agree, Does: func(input dut.Event) { _, _ = device.Send(input) }}
		}
		outcome, record := harness.Run(ctx, scenario, device, settings)
		record.Release()
		results[i] = outcome
	})
	return results
}

// agree is an operator who does everything at once, and sees all that is asked for.
func agree(context.Context, string, bool) <-chan bool {
	answer := make(chan bool, 1)
	answer <- true
	return answer
}

// understudy is the reference of a side, dressed as the bench's device, but on the virtual clock.
func (s *Setup) understudy(side dut.Side) dut.Device {
	device := ReferenceDevice(s.Profile, side)
	i := slices.IndexFunc(s.Run.Device.Reported, func(info dut.Info) bool { return info.Side == side })
	if i < 0 {
		return safety.Below(device)
	}
	info := s.Run.Device.Reported[i]
	if info.Bus == dut.FDL {
		device = safety.Below(device)
	}
	own := device.Info()
	info.Clock, info.ConfirmsActions = own.Clock, info.ConfirmsActions && own.ConfirmsActions
	return dressed{device, info}
}

// dressed is a device with another's greeting. It keeps to itself the outputs that the other does not have.
type dressed struct {
	dut.Device
	info dut.Info
}

func (d dressed) Info() dut.Info { return d.info }

func (d dressed) Advance(ctx context.Context, until time.Duration) (time.Duration, []dut.Output, error) {
	for {
		now, outputs, err := d.Device.Advance(ctx, until)
		if outputs = slices.DeleteFunc(outputs, d.hides); len(outputs) > 0 || now >= until || err != nil {
			return now, outputs, err
		}
	}
}

func (d dressed) hides(output dut.Output) bool {
	if _, confirms := output.Event.(dut.DriverDone); confirms {
		return !d.info.ConfirmsActions
	}
	return slices.Contains(d.info.Lacks, dut.InterfaceOf(output.Event))
}
