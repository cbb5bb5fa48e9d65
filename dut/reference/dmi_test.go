package reference_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

const (
	indicator = "35 N_ITER=1 NID_INDICATOR=7 NID_INDPOS=3 NID_ICON=0 M_IND_ATTRIB=512 L_CAPTION=1 X_CAPTION=0x41 "
	textHead  = "38 NID_XMESSAGE=4 M_XATTRIBUTE=1 "
)

func shownIndicator(id etcs.STMID) []dut.Object {
	return []dut.Object{{Kind: dut.Indicator, STM: id, ID: 7, Position: 3, Text: "A"}}
}

func noObjects(d dut.Display) bool { return len(d.Objects) == 0 }

// SUBSET-035 13.4.
func TestDisplayObjects(t *testing.T) {
	r := started(t, levelX)
	for _, step := range []struct {
		packets string
		want    []dut.Object
	}{
		{indicator, shownIndicator(stmX)},
		{indicator, shownIndicator(stmX)},
		{"35 N_ITER=1 NID_INDICATOR=7 NID_INDPOS=3 NID_ICON=0 M_IND_ATTRIB=0 L_CAPTION=0", nil},
		{textHead + "Q_ACK=0 L_TEXT=2 X_TEXT=0xC3 X_TEXT=0xA9", []dut.Object{{Kind: dut.Text, STM: stmX, ID: 4, Text: "é"}}},
		{"39 NID_XMESSAGE=4", nil},
		{"46 N_ITER=1 NID_SOUND=2 Q_SOUND=2 N_ITER=0", []dut.Object{{Kind: dut.Sound, STM: stmX, ID: 2}}},
		{"46 N_ITER=1 NID_SOUND=2 Q_SOUND=0 N_ITER=0", nil},
		{"32 N_ITER=2 NID_BUTTON=1 NID_BUTPOS=5 NID_ICON=0 M_BUT_ATTRIB=513 L_CAPTION=1 X_CAPTION=0x42 " +
			"NID_BUTTON=2 NID_BUTPOS=6 NID_ICON=1 M_BUT_ATTRIB=513 L_CAPTION=0", []dut.Object{
			{Kind: dut.Button, STM: stmX, ID: 1, Position: 5, Text: "B"}, {Kind: dut.Button, STM: stmX, ID: 2, Position: 6},
		}},
	} {
		r.say(stmX, dut.SAPDMI1, step.packets)
		r.wait(2 * time.Second)
		difftest.Require(t, step.want, r.display.Objects, step.packets)
	}
}

// SUBSET-035 13.4.5.1.
func TestSoundPlaysOnce(t *testing.T) {
	r := started(t, levelX)
	r.say(stmX, dut.SAPDMI1, "46 N_ITER=1 NID_SOUND=1 Q_SOUND=1 N_ITER=2 M_FREQ=20 T_SOUND=5 M_FREQ=0 T_SOUND=7")
	r.wait(2 * time.Second)
	start := first(r, func(d dut.Display) bool { return len(d.Objects) == 1 })
	require.Equal(t, 1200*time.Millisecond, first(r, noObjects)-start)
}

// SUBSET-035 13.4.6; SUBSET-058 7.5.9.
func TestSupervisionInformation(t *testing.T) {
	modes := func(ps, rest string) string {
		return " M_COLOUR_SP=0 M_COLOUR_PS=0 Q_DISPLAY_PS=" + ps + " M_COLOUR_TS=0 Q_DISPLAY_TS=" + rest +
			" M_COLOUR_RS=0 Q_DISPLAY_RS=" + rest + " M_COLOUR_IS=0 Q_DISPLAY_IS=" + rest + " Q_DISPLAY_TD=" + rest
	}
	const known = "43 Q_SCALE=2 V_PERMIT=120 V_TARGET=8 V_RELEASE=30 V_INTERV=125 D_TARGET=70"
	const unknown = "43 Q_SCALE=1 V_PERMIT=120 V_TARGET=127 V_RELEASE=1023 V_INTERV=1023 D_TARGET=32767"
	kmh := func(v etcs.Speed) *etcs.Speed { return new(v * etcs.KMH) }
	r := started(t, levelX)
	for packet, want := range map[string]*dut.Supervision{
		known + modes("1", "2"): {STM: stmX, Gauges: dut.Gauges{
			PermittedSpeed: kmh(120), TargetSpeed: kmh(40), ReleaseSpeed: kmh(30),
			InterventionSpeed: kmh(125), TargetDistance: new(etcs.Distance(700)),
		}},
		known + modes("3", "0"):   {STM: stmX, Gauges: dut.Gauges{PermittedSpeed: kmh(120)}},
		unknown + modes("1", "1"): {STM: stmX, Gauges: dut.Gauges{PermittedSpeed: kmh(120)}},
		known + modes("0", "0"):   nil,
	} {
		r.say(stmX, dut.SAPDMI1, packet)
		difftest.Require(t, want, r.display.Supervision, packet)
	}
}

// SUBSET-035 13.2.1.1, 13.2.1.2, 13.2.1.5, 13.2.1.6, 13.3.1.2.
func TestPreliminaryRequests(t *testing.T) {
	announce := func(r *rig) { r.pass(order(9000, 0, levelY)) }
	for name, c := range map[string]struct {
		script func(*rig)
		want   []dut.Object
	}{
		"from HS": {func(r *rig) { announce(r); r.say(stmY, dut.SAPDMI1, indicator) }, shownIndicator(stmY)},
		"from CS": {func(r *rig) { r.say(stmY, dut.SAPDMI1, indicator); announce(r) }, nil},
		"on an inactive channel": {func(r *rig) {
			announce(r)
			r.open(stmY, dut.SAPDMI2)
			r.say(stmY, dut.SAPDMI2, indicator)
		}, nil},
		"from HS, then back in CS": {func(r *rig) {
			announce(r)
			r.say(stmY, dut.SAPDMI1, indicator)
			r.pass(order(9000, 0, level0))
			announce(r)
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.say(stmX, dut.SAPDMI1, indicator)
			c.script(r)
			difftest.Require(t, shownIndicator(stmX), r.display.Objects)
			r.deaf[stmY] = true
			r.pass(order(immediately, 0, levelY))
			r.wait(time.Second)
			r.ordered(stmY, etcs.OrderDA)
			require.Empty(t, r.display.Objects)
			r.do(r.message(stmY, dut.SAPControl, report(etcs.DA)))
			difftest.Require(t, c.want, r.display.Objects)
		})
	}
}

// SUBSET-035 13.2.1.2 to 13.2.1.4.
func TestObjectsAreDeleted(t *testing.T) {
	lost := dut.Disconnect{Link: link(stmX, dut.SAPDMI1)}
	for name, c := range map[string]struct {
		cause func(*rig)
		after time.Duration
	}{
		"failure":       {func(r *rig) { r.do(r.message(stmX, dut.SAPControl, report(etcs.FA))) }, 0},
		"disconnection": {func(r *rig) { r.do(lost) }, 2 * time.Second},
		"reconnection":  {func(r *rig) { r.do(lost); r.open(stmX, dut.SAPDMI1) }, 2 * reaction},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, levelX)
			r.say(stmX, dut.SAPDMI1, indicator)
			start := r.now
			c.cause(r)
			r.wait(3 * time.Second)
			r.soonAfter(start+c.after, first(r, noObjects))
		})
	}
}

// SUBSET-035 13.4.2.2, 13.4.2.3.1.
func TestTextAcknowledgement(t *testing.T) {
	r := started(t, levelX)
	r.send(r.message(stmX, dut.SAPDMI1, report(etcs.DA)+textHead+"Q_ACK=1 L_TEXT=0"))
	r.wait(110 * time.Millisecond)
	require.Equal(t, dut.NoRequest, r.display.Request)
	r.act(dut.Acknowledge) // before the driver could see it
	require.Equal(t, dut.AckSTMText, r.display.Request)
	r.act(dut.Acknowledge)
	difftest.Require(t, []int{40}, r.packetIDs(stmX, dut.SAPDMI1))
	r.sent(stmX, dut.SAPDMI1, "40 NID_XMESSAGE=4")
	require.Equal(t, dut.NoRequest, r.display.Request)
	require.Len(t, r.display.Objects, 1)
}

// ERA_ERTMS_015560 5.4.1.7 to 5.4.1.10; SUBSET-035 10.3.3.4 to 10.3.3.8.
func TestRequestsComeOneAtATime(t *testing.T) {
	r := started(t, levelX)
	r.do(r.message(stmX, dut.SAPControl, report(etcs.FA)))
	r.pass(order(9000, 9000, level0))
	r.do(r.message(stmY, dut.SAPControl, report(etcs.FA)))
	for _, want := range []struct {
		request dut.Request
		notices []dut.Notice
	}{
		{dut.AckSTMFailed, []dut.Notice{{Kind: dut.STMFailed, STM: stmX}}},
		{dut.AckLevel, nil},
		{dut.AckSTMFailed, []dut.Notice{{Kind: dut.STMFailed, STM: stmY}}},
		{dut.NoRequest, []dut.Notice{{Kind: dut.STMNotAvailable, STM: stmX}}},
	} {
		require.Equal(t, want.request, r.display.Request)
		difftest.Require(t, want.notices, r.display.Notices)
		r.act(dut.Acknowledge)
		r.wait(time.Second - reaction)
		require.Equal(t, dut.NoRequest, r.display.Request)
		r.wait(reaction)
	}
	require.True(t, r.commands.EmergencyBrake && r.display.Braking)
	r.do(dut.TrainInputs{Cab: dut.CabA, Isolated: []dut.InstalledSTM{{ID: stmX}}})
	require.Zero(t, r.commands)
	require.Empty(t, r.display.Notices)
}

// SUBSET-035 10.7.3.4, 10.7.3.5.
func TestDataNeed(t *testing.T) {
	r := started(t, levelX)
	r.say(stmY, dut.SAPControl, "181 Q_DATAENTRY=1")
	difftest.Require(t, []dut.Notice{{Kind: dut.STMNeedsData, STM: stmY}}, r.display.Notices)
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	require.Empty(t, r.display.Notices)
}
