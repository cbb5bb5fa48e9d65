package route_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/subset094"
)

// shared is a test adaptor with one socket for several ports, so that its messages have an order.
func shared(t *testing.T, others ...subset094.Port) *peer {
	t.Helper()
	p := (&peer{answer: func(m subset094.Message) []byte {
		if m.ID > subset094.PowerUp {
			return nil
		}
		return acknowledge(m)
	}}).listen(t, subset094.SIM)
	for _, port := range others {
		p.config.Addresses[port] = p.config.Addresses[subset094.SIM]
	}
	return p
}

// SUBSET-094 6.4.4.1.2, 6.4.6.1.2, 6.4.7.1.2
func TestAllInputsPrecedePowerUp(t *testing.T) {
	p := shared(t, subset094.TIU1, subset094.TIU2, subset094.TIU3, subset094.CMD, subset094.TDA)
	p.config.ColdMovement = subset094.NotMoved
	p.config.Train = dut.TrainData{
		Length: 300, MaxSpeed: 100 * etcs.KMH, BrakePercentage: 80,
		Details: &dut.TrainDetails{Category: "FG 2", AxleLoad: "C2", LoadingGauge: "GB"},
	}
	device := join(t, newAdaptor(), p)
	require.NoError(t, device.Reset(t.Context(), dut.Config{NoServiceBrake: true, Levels: []etcs.Level{{}, etcs.National(20), etcs.National(9)}}))
	send(t, device, powerOn)

	// SUBSET-026 A.3.9.3: 3 + 2.77 × 4 = 14.08 s, and 1.16 times that, in steps of 0.05 s.
	data := []uint32{20, 1, 2, 300, 0, 2, 16, 0, 80, 3, 0, 282, 327, 1, 282, 327, 2, 282, 327, 3, 282, 327, 3, 1023, 4, 0, 2, 20, 9, 0}
	interfaces := []uint32{3, 3, 1, 0, 0, 1, 0, 0}
	got := map[subset094.ID][]uint32{}
	heard := p.messages(2, 10, 12, 20, 21, 30, 31, 32, 70, 80, 81, 82)
	for _, m := range heard[1 : len(heard)-1] { // between power down and up
		got[m.ID] = m.Values
	}
	difftest.Require(t, map[subset094.ID][]uint32{
		10: {2, 2, 2, 1, 1, 2, 2}, 12: {2, 1023}, 20: {1, 1, 1, 2, 2}, 21: {50}, 70: {2},
		30: {2}, 31: data, 32: interfaces, 80: {2}, 81: data, 82: interfaces,
	}, got)
	require.Equal(t, subset094.PowerUp, heard[len(heard)-1].ID)
}

// SUBSET-094 6.4.4.1.3 to 6.4.4.1.5
func TestDependentInputsFollowTheCommands(t *testing.T) {
	before := map[subset094.ID][]uint32{10: {2, 2, 2, 1, 1, 2, 1}, 20: {1, 1, 1, 2, 2}, 21: {50}}
	after := map[subset094.ID][]uint32{10: {2, 2, 2, 1, 1, 2, 2}, 20: {2, 1, 2, 2, 2}, 21: {0}}
	for name, c := range map[string]struct {
		reaction time.Duration
		never    bool
		want     map[subset094.ID][]uint32
	}{"at once": {want: after}, "not yet": {reaction: time.Hour, want: before}, "never": {never: true, want: before}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := shared(t, subset094.TIU1, subset094.TIU2, subset094.TIU4, subset094.ODO)
			p.config.Reaction, p.config.NoReaction = c.reaction, c.never
			device := started(t, newAdaptor(), p, powerOn, dut.TrainInputs{Traction: true})
			// Inhibit the regenerative and the magnetic shoe brake, and the eddy current one in service; cut off the traction.
			_, _ = p.conn(t, subset094.SIM, 0).Write(slices.Concat([]byte{0x17, 0x00, 0x44, 0xBF, 0x28, 0x00, 0x4A, 0x9F}, emergency))
			await(t, device, is[dut.TrainCommands])
			send(t, device, powerOn) // its acknowledgement follows all that was sent before
			cycles := len(p.messages(subset094.Odometry))
			require.Eventually(t, func() bool { return len(p.messages(subset094.Odometry)) >= cycles+2 }, patience, time.Millisecond)
			got := map[subset094.ID][]uint32{}
			for _, m := range p.messages(10, 20, 21) {
				got[m.ID] = m.Values
			}
			difftest.Require(t, c.want, got)
			require.Len(t, p.messages(subset094.SetSpeed), 1, "what has not changed is not sent again")
		})
	}
}

// SUBSET-094 8.3.4.3.3
func TestOutputsOfInterfacesNotInUseAreIgnored(t *testing.T) {
	p := shared(t, subset094.TIU2)
	device := started(t, newAdaptor(), p, powerOn)
	var stream []byte
	for _, m := range []subset094.Message{
		{ID: 50, Values: []uint32{0, 9}}, {ID: 50, Values: []uint32{1, 3, 9}}, {ID: 51, Values: []uint32{1, 1, 2, 3}}, {ID: 52, Values: []uint32{5, 2}},
		{ID: 11, Values: []uint32{2}}, {ID: 41, Values: []uint32{3, 0, 0}}, {ID: 40, Values: []uint32{1, 1, 1, 1}}, {ID: 90, Record: []byte{1}},
	} {
		data, err := m.Encode()
		require.NoError(t, err)
		stream = append(stream, data...)
	}
	_, _ = p.conn(t, subset094.SIM, 0).Write(append(stream, emergency...))
	difftest.Require(t, []dut.Event{dut.TrainCommands{EmergencyBrake: true}}, await(t, device, is[dut.TrainCommands]))
}
