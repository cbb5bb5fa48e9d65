package route_test

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

// input is the event that a test adaptor makes of a message, or nil.
func input(m subset094.Message) dut.Event {
	v := m.Values
	switch m.ID {
	case subset094.PowerUp:
		return dut.Power{On: v[1] == 1}
	case subset094.TrainStatus:
		return dut.TrainInputs{Cab: map[uint32]dut.Cab{2: dut.CabA, 3: dut.CabB}[v[3]]}
	case subset094.Odometry: // forward and not braking
		return dut.Motion{Position: etcs.Distance(v[2]) / 100, Speed: etcs.Speed(v[4]) / 1000, Acceleration: etcs.Acceleration(v[6]) / 1000}
	default:
		return nil
	}
}

// rack puts the reference on-board behind a SUBSET-094 peer and an adaptor.
func rack(t *testing.T, config dut.Config) dut.Device {
	t.Helper()
	var mu sync.Mutex
	evc := reference.NewOnboard()
	require.NoError(t, evc.Reset(t.Context(), config))
	p := (&peer{apply: func(m subset094.Message) {
		mu.Lock()
		defer mu.Unlock()
		if event := input(m); event != nil {
			_, _ = evc.Send(event) // a refused input shows as a missing output
		}
	}}).listen(t)
	a := newAdaptor(dut.PowerInterface, dut.TrainInputsInterface, dut.TrainCommandsInterface, dut.OdometryInterface)
	var reached time.Duration
	a.outputs = func(now time.Duration) (rest []dut.Output) {
		mu.Lock()
		defer mu.Unlock()
		for _, event := range a.sent {
			require.IsType(t, dut.Driver{}, event)
			_, err := evc.Send(event)
			require.NoError(t, err)
		}
		for a.sent = nil; reached < now; {
			at, outputs, err := evc.Advance(t.Context(), now)
			require.NoError(t, err)
			reached, rest = at, append(rest, outputs...)
		}
		return slices.DeleteFunc(rest, func(o dut.Output) bool {
			commands, ok := o.Event.(dut.TrainCommands)
			if ok {
				_, err := p.conn(t, subset094.TIU2, 0).Write(map[bool][]byte{false: released, true: emergency}[commands.EmergencyBrake])
				assert.NoError(t, err)
			}
			return ok
		})
	}
	return started(t, a, p)
}

// odometerSpeed is V_EST of an STM-8, in cm/s, or zero.
func odometerSpeed(event dut.Event) uint64 {
	message, _ := event.(dut.Message)
	decoded, err := codec.STM.Decode(message.Data)
	if err != nil {
		return 0
	}
	for _, field := range decoded.Fields {
		if field.Name == "V_EST" {
			return field.Value
		}
	}
	return 0
}

func TestTheReferenceOnboardIsDrivenThroughSubset094(t *testing.T) {
	t.Parallel()
	level := etcs.National(20)
	device := rack(t, dut.Config{Installed: []dut.InstalledSTM{{ID: 20}}, Levels: []etcs.Level{level}})
	require.Empty(t, device.Info().Lacks)
	shows := func(wanted func(dut.Display) bool) []dut.Event {
		return await(t, device, func(e dut.Event) bool { d, ok := e.(dut.Display); return ok && wanted(d) })
	}

	send(t, device, powerOn, dut.TrainInputs{Cab: dut.CabA})
	events := shows(func(d dut.Display) bool { return d.Window == dut.DriverIDWindow })
	send(t, device,
		dut.Driver{Action: dut.EnterDriverID, Text: "1"},
		dut.Driver{Action: dut.SelectLevel, Level: &level},
		dut.Driver{Action: dut.ValidateTrainData, Train: &dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135}})
	events = append(events, shows(func(d dut.Display) bool { return d.Request == dut.AckSTMFailed })...)
	send(t, device, dut.Driver{Action: dut.Acknowledge}, dut.Driver{Action: dut.EnterTrainNumber, Text: "1"}, dut.Driver{Action: dut.SelectStart})
	events = append(events, shows(func(d dut.Display) bool { return d.Request == dut.AckMode })...)
	require.Contains(t, events, dut.TrainCommands{})
	require.NotContains(t, events, dut.TrainCommands{EmergencyBrake: true})

	// SUBSET-035 10.3.3.4: SN without the level's STM applies the emergency brake.
	send(t, device, dut.Driver{Action: dut.Acknowledge})
	await(t, device, func(e dut.Event) bool { return is[dut.TrainCommands](e) && e.(dut.TrainCommands).EmergencyBrake })

	// At 2 m/s², 3 m/s is 1.5 s away, and ODO-1 comes every 100 ms meanwhile.
	send(t, device, dut.Motion{Acceleration: 2})
	await(t, device, func(e dut.Event) bool { return odometerSpeed(e) >= 300 })
}
