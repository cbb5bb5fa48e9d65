package reference_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// nationalData is packet 44 for NTC 9, with one byte and one bit of its own: 49 bits in all.
const nationalData = "44 Q_DIR=1 NID_XUSER=102 NID_NTC=9 RAW_BYTE=0xAB RAW_BIT=1"

// forwarded is its bits, 00101100 01 0000000110001 001100110 00001001 10101011 1, after their count.
const forwarded = ":7:44:64:98:102:9:171:128"

// SUBSET-035 10.6, 10.9, 10.11, 10.15, 10.16; SUBSET-027 4.2.4.14. STM Y is a KER STM in CS, and STM X is none.
func TestWhatSTMsAreTold(t *testing.T) {
	gives := func(events ...dut.Event) func(*rig) {
		return func(r *rig) {
			for _, event := range events {
				r.do(event)
			}
		}
	}
	passes := func(packets string) func(*rig) { return func(r *rig) { r.run(10); r.pass(packets) } }
	test := func(r *rig) { r.say(stmY, dut.SAPControl, "21 NID_TEST=3") }
	for name, c := range map[string]struct {
		do           func(*rig)
		x, y, record string
	}{
		"language":       {gives(dut.Driver{Action: dut.SelectLanguage, Text: "de"}), "30:25701", "30:25701", "M_DRIVERACTIONS=29"},
		"same language":  {gives(dut.Driver{Action: dut.SelectLanguage, Text: "en"}), "", "", ""},
		"antenna":        {gives(dut.BTM{Antenna: 3}, dut.BTM{}), "", "20:1:1:2 20:1:0", "NID_STMX=9 NID_STMPACKET=20 NID_ANTENNA_BTM=2"},
		"alarm":          {gives(dut.BTM{Antenna: 1, Alarm: true}, dut.BTM{Antenna: 1}), "47:1:0 47:0", "47:1:0 47:0", "NID_STMX=20 NID_STMPACKET=47"},
		"test":           {test, "", "22", "NID_STMPACKET=21 NID_TEST=3"},
		"test, moving":   {func(r *rig) { r.run(10); test(r) }, "", "", ""},
		"test, stopped":  {func(r *rig) { r.run(10); test(r); r.run(0) }, "", "22", "NID_STMPACKET=22"},
		"airgap":         {passes(nationalData), "", "45:300" + forwarded, ""},
		"other way":      {passes(strings.Replace(nationalData, "Q_DIR=1", "Q_DIR=0", 1)), "", "", ""},
		"single balise":  {func(r *rig) { r.run(10); r.do(r.telegram(0, 0, nationalData)) }, "", "45:300" + forwarded, ""}, // SUBSET-026 3.6.3.1.4.1
		"other user":     {passes("44 Q_DIR=1 NID_XUSER=5 RAW_BYTE=9"), "", "", ""},
		"infill":         {passes("136 Q_DIR=1 Q_NEWCOUNTRY=0 NID_BG=5 " + nationalData), "", "", ""},
		"adhesion, kept": {gives(dut.Driver{Action: dut.SelectSlippery}), "", "", ""},
		"isolation":      {gives(dut.TrainInputs{Cab: dut.CabA, Isolated: []dut.InstalledSTM{{ID: stmY}}}), "", "", "NID_NTC=9 M_NATIONAL_SYSTEM_ISOLATION=0"},
		"disconnection":  {gives(dut.Disconnect{Link: link(stmY, dut.SAPControl)}), "", "", "NID_STMX=9 NID_STMEVENT=0 M_DISCSENDER=0 M_DISCTYPE=1"},
		"airgap missed": {func(r *rig) { r.do(dut.Disconnect{Link: link(stmY, dut.SAPControl)}); passes(nationalData)(r) },
			"", "", "NID_STMX=9 NID_STMEVENT=1 NTC_FAILED=1"},
	} {
		t.Run(name, func(t *testing.T) {
			ker := config
			ker.KER, ker.AntennaCheck = []etcs.STMID{stmY}, true
			r := preparedWith(t, ker, levelX)
			r.sent(stmY, dut.SAPControl, "20 Q_CHECKNEEDED=1 NID_ANTENNA_BTM=0")
			c.do(r.start())
			require.Equal(t, c.x, r.told(stmX, dut.SAPControl))
			require.Equal(t, c.y, r.told(stmY, dut.SAPControl))
			if c.record != "" {
				r.recorded(c.record)
			}
		})
	}
}

// SUBSET-035 10.11.1.2: the LRBG is at 1.5 m.
func TestAirgapDataFromTheRBC(t *testing.T) {
	r := underRBC(t)
	r.wait(5 * time.Second)
	r.rbc(24, nationalData)
	require.Equal(t, "45:150"+forwarded, r.told(stmY, dut.SAPControl))
}

// SUBSET-035 10.9.1.3.
func TestResultOfATestIsShown(t *testing.T) {
	r := started(t, levelX)
	r.say(stmY, dut.SAPControl, "23 M_TESTOK=0"+spelled("TEXT", "Valve"))
	difftest.Require(t, &dut.TestResult{STM: stmY, Text: "Valve"}, r.display.Test)
	r.wait(30 * time.Second)
	require.Nil(t, r.display.Test)
}

// SUBSET-035 10.16.1.1; SUBSET-026 3.12.1.2.1.2.
func TestAlarmInABigMetalMass(t *testing.T) {
	r := started(t, levelX)
	r.run(crawl)
	at := r.pass("67 Q_DIR=1 Q_SCALE=1 D_TRACKCOND=100 L_TRACKCOND=50 N_ITER=0")
	r.do(dut.BTM{Antenna: 1, Alarm: true})
	r.wait(time.Minute)
	require.Equal(t, "47:1:0 47:1:1 47:1:0", r.told(stmX, dut.SAPControl))
	sent := r.packets(stmX, dut.SAPControl)
	r.soonAfter(at+timeFor((100-13)/1.02, crawl), sent[1].at)
	r.soonAfter(at+crawledPast(150), sent[2].at)
}

// SUBSET-035 10.4.1.8; SUBSET-026 3.18.4.6.
func TestAdhesion(t *testing.T) {
	permit := func(r *rig, allowed int) {
		r.pass(fmt.Sprintf("3 Q_DIR=1 Q_SCALE=1 D_VALIDNV=0 NID_C=1 N_ITER=0 %s", strings.NewReplacer(
			"178 Q_SCALE=0", "", "Q_NVDRIVER_ADHES=0", fmt.Sprint("Q_NVDRIVER_ADHES=", allowed), "V_NVSTFF=0", "V_NVSTFF=8", "D_NVSTFF=0", "D_NVSTFF=32767",
		).Replace(zeroed(t, 178))))
	}
	for name, c := range map[string]struct {
		do   func(*rig)
		want []uint64
	}{
		"driver":            {func(r *rig) { permit(r, 1); r.act(dut.SelectSlippery); r.act(dut.SelectNonSlippery) }, []uint64{0, 1}},
		"no more permitted": {func(r *rig) { permit(r, 1); r.act(dut.SelectSlippery); permit(r, 0) }, []uint64{0, 1}},
		"trackside": {func(r *rig) {
			r.run(crawl)
			r.pass("71 Q_DIR=1 Q_SCALE=1 D_ADHESION=50 L_ADHESION=10 M_ADHESION=0")
			r.runTo(500)
		}, []uint64{0, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			r := started(t, level1)
			c.do(r)
			var got []uint64
			for _, p := range r.packets(stmX, dut.SAPControl) {
				if v, has := p.Get("M_ADHESION"); has {
					got = append(got, v)
				}
			}
			difftest.Require(t, c.want, got)
		})
	}
}

// SUBSET-035 11.1.1.3, 11.1.1.4.
func TestFailedServiceBrake(t *testing.T) {
	for command, backedUp := range []bool{true, false, false} {
		r := started(t, levelX)
		r.say(stmX, dut.SAPBIU, fmt.Sprint("128 M_BIEB_CMD=3 M_BISB_CMD=", command))
		require.False(t, r.commands.EmergencyBrake)
		require.Equal(t, command < 2, r.display.Braking)
		r.do(dut.TrainInputs{Cab: dut.CabA, ServiceBrakeFailed: true})
		difftest.Require(t, dut.TrainCommands{EmergencyBrake: backedUp, ServiceBrake: command < 2}, r.commands)
		r.do(dut.TrainInputs{Cab: dut.CabA})
		require.Equal(t, "136:2:0 136:2:2", r.told(stmY, dut.SAPBIU))
	}
}

// SUBSET-035 12.1.1.5.
func TestOdometerBackwardInSleeping(t *testing.T) {
	r := inMode(t, etcs.SL)
	from := r.now
	r.run(-2)
	r.wait(5 * time.Second)
	reports := r.packets(255, dut.SAPOdometer)
	got := map[string]int64{}
	for _, f := range reports[len(reports)-1].Fields {
		got[f.Name] = f.Signed()
	}
	require.EqualValues(t, -200, got["V_EST"])
	require.Equal(t, -(got["T_ODO"]-from.Milliseconds())/5, got["D_EST"])
	require.False(t, r.commands.EmergencyBrake)
}

// SUBSET-026 3.6.5.1.5. In 21 s the train runs 105 m, and then passes a group.
func TestPositionReportParameters(t *testing.T) {
	for parameters, reports := range map[string]int{
		"T_CYCLOC=255 D_CYCLOC=32767 M_LOC=0 N_ITER=0":                                         1,
		"T_CYCLOC=255 D_CYCLOC=32767 M_LOC=1 N_ITER=0":                                         1,
		"T_CYCLOC=255 D_CYCLOC=32767 M_LOC=2 N_ITER=0":                                         0,
		"T_CYCLOC=5 D_CYCLOC=32767 M_LOC=2 N_ITER=0":                                           4,
		"T_CYCLOC=255 D_CYCLOC=30 M_LOC=2 N_ITER=0":                                            3,
		"T_CYCLOC=255 D_CYCLOC=32767 M_LOC=2 N_ITER=2 D_LOC=50 Q_LGTLOC=1 D_LOC=10 Q_LGTLOC=0": 1,
	} {
		r := underRBC(t)
		r.rbc(24, "58 Q_DIR=1 Q_SCALE=1 "+parameters)
		r.wait(21 * time.Second)
		r.pass("")
		require.Equal(t, reports, strings.Count(r.radioed(), "136"), parameters)
	}
}

// SUBSET-035 9.2.1.2 condition 17, 10.9.1.1, 10.9.1.3.
func TestSTMTestsAndFails(t *testing.T) {
	r := stmIn(t, dut.STMOptions{}, etcs.CS)
	r.do(dut.National{Event: dut.TestDue})
	r.expect()
	r = stmIn(t, dut.STMOptions{Tests: true}, etcs.CS)
	r.say("22")
	r.do(dut.National{Event: dut.TestDue})
	r.wait(5 * time.Second)
	r.expect("control CS 21:1")
	r.say("22")
	r.after(time.Second, "control CS 23:1:Test passed")
	r.do(dut.National{Event: dut.Failure})
	r.do(dut.National{Event: dut.TestDue})
	r.expect("control FA")
}

func TestBadServiceInputs(t *testing.T) {
	for cause, input := range map[string]dut.Event{
		"antenna 5":         dut.BTM{Antenna: 5},
		"two small letters": dut.Driver{Action: dut.SelectLanguage, Text: "EN"},
		"without an STM":    dut.Driver{Action: dut.SelectNTCData},
	} {
		_, err := powered(t, config).device.Send(input)
		require.ErrorContains(t, err, cause)
	}
}
