package safety_test

import (
	"bytes"
	"encoding/json"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/shared"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/trace"
)

// request is an SL 0 Connect Request (SUBSET-057 5.2.1.3), and garbled one that is cut short.
var (
	request = []byte{7, 0xC0, 7, 0, 0, 0, 0x88, 0x13, 3, 0, 0, 0, 3, 0, 0, 100, 0, 0, 0, 0, 0, 0, 0}
	garbled = request[:9]
)

// replay has a powered device put frames on the bus. It returns all that the
// harness's end makes of them, and how many of them it traces and answers.
func replay(t *testing.T, side dut.Side, frames ...dut.Frame) (events []dut.Event, traced, answers int) {
	t.Helper()
	device := &puppet{side: side}
	end := safety.Above(device, safety.Bench{Tap: func(_ time.Duration, way trace.Way, f dut.Frame) {
		if way == trace.Out {
			traced++
		} else if f.To != dut.MulticastAddress {
			answers++
		}
	}})
	_, err := end.Send(dut.Power{On: true})
	require.NoError(t, err)
	for _, f := range frames {
		device.give(f)
	}
	for now := time.Duration(0); now < 20*sec; {
		var outputs []dut.Output
		now, outputs, err = end.Advance(t.Context(), 20*sec)
		require.NoError(t, err)
		for _, o := range outputs {
			events = append(events, o.Event)
		}
	}
	return events, traced, answers
}

// SUBSET-035 6.4.1.1, 6.5.1.5
func TestOtherTrafficIsOnlyTraced(t *testing.T) {
	ways := [][3]uint8{
		{70, 2, 8}, {70, 2, 31}, {70, 5, 40}, {5, 70, 47}, {2, 127, 16}, {70, 127, 44}, {2, 127, 63}, // by their SAP
		{3, 2, 33}, {19, 0, 4}, {70, 71, 33}, {50, 126, 38}, // within the on-board, and among STMs
		{20, 2, 33}, {49, 2, 33}, {70, 20, 33}, {70, 49, 2}, {30, 127, 50}, // unused addresses
	}
	for _, side := range sides {
		for _, way := range ways {
			var frames []dut.Frame
			for _, data := range [][]byte{request, garbled, nil, {1, 0xC6}, make([]byte, 246)} {
				frames = append(frames, dut.Frame{From: dut.Address(way[0]), To: dut.Address(way[1]), SAP: dut.SAP(way[2]), Data: data})
			}
			events, traced, answers := replay(t, side, frames...)
			assert.Empty(t, events, "%s, %v", side, way)
			assert.Equal(t, len(frames), traced)
			assert.Zero(t, answers)
		}
	}
}

func TestTheTrafficBesideItIsJudged(t *testing.T) {
	for _, c := range []struct {
		side     dut.Side
		from, to dut.Address
		sap      dut.SAP
		cause    string
	}{
		{dut.STM, 70, 2, 7, "too short"}, {dut.STM, 70, 2, 34, "too short"}, {dut.STM, 70, 2, 48, "too short"}, {dut.STM, 70, 2, 62, "too short"},
		{dut.STM, 50, 19, 33, "too short"}, {dut.STM, 126, 0, 4, "too short"},
		{dut.Onboard, 19, 127, 39, "incorrect multicast"}, {dut.Onboard, 2, 127, 48, "incorrect multicast"},
		{dut.STM, 70, 127, 32, "address 70 multicasts"}, {dut.Onboard, 20, 127, 39, "address 20 multicasts"}, // SUBSET-035 6.5.1.6, 6.5.1.7
		{dut.STM, 127, 2, 44, "above 126"},
	} {
		events, _, _ := replay(t, c.side, dut.Frame{From: c.from, To: c.to, SAP: c.sap, Data: garbled})
		require.Len(t, events, 1, "%+v", c)
		assert.Contains(t, events[0].(trace.LinkFault).Cause, c.cause)
	}
}

// SUBSET-035 6.5.1.7
func TestASecondOdometerIsAFault(t *testing.T) {
	b := connected(t, dut.Onboard, dut.SL4)
	b.say(dut.Onboard, dut.Message{Link: odometer, Data: []byte{1}})
	assert.Empty(t, b.faults())
	b.say(dut.Onboard, dut.Message{Link: dut.Link{STM: dut.MulticastAddress, Onboard: 3, SAP: dut.SAPOdometer}, Data: []byte{2}})
	require.NotEmpty(t, b.faults())
	assert.Contains(t, b.faults()[0], "address 3 multicasts")
}

// The capture holds single frames of many connections. None is a fault, and those
// of the real STM on SAP 44 give nothing at all.
func TestCapturedFramesBreakNoRule(t *testing.T) {
	text, err := os.ReadFile(shared.Path(t, "vectors/frames-captured.jsonl"))
	require.NoError(t, err)
	own := 0
	for line := range bytes.Lines(text) {
		var v struct {
			Hex              dut.Bytes
			Sender, Receiver dut.Address
			DSAP             dut.SAP
			Kind             string
		}
		require.NoError(t, json.Unmarshal(line, &v))
		if v.Kind == "connect_request" {
			continue // alone, it is a set-up that breaks off
		}
		side := dut.Onboard
		if v.Sender >= 50 {
			side = dut.STM
		}
		events, traced, _ := replay(t, side, dut.Frame{From: v.Sender, To: v.Receiver, SAP: v.DSAP, Data: v.Hex})
		assert.Equal(t, 1, traced)
		for _, e := range events {
			assert.NotEqual(t, "link_fault", e.Kind(), "%s: %v", line, e)
		}
		if v.DSAP == 44 {
			own++
			assert.Empty(t, events)
		}
	}
	assert.Equal(t, 3, own)
}
