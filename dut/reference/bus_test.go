package reference_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// SUBSET-035 6.2.1.3, 6.5.
func TestConnectNeedsTheAnnouncedAddressAndSafetyLevel(t *testing.T) {
	for name, c := range map[string]struct {
		address  dut.Address
		sap      dut.SAP
		safety   dut.SafetyLevel
		accepted bool
	}{
		"control at SL 4":      {2, dut.SAPControl, dut.SL4, true},
		"control at SL 0":      {2, dut.SAPControl, dut.SL0, true},
		"no such safety level": {2, dut.SAPControl, 3, false},
		"TIU at SL 2":          {3, dut.SAPTIU, dut.SL2, true},
		"TIU at SL 4":          {3, dut.SAPTIU, dut.SL4, false},
		"JD at SL 2":           {6, dut.SAPJD, dut.SL2, false},
		"BIU elsewhere":        {2, dut.SAPBIU, dut.SL4, false},
		"channel 3":            {0, dut.SAPDMI3, dut.SL0, false},
		"the multicast":        {3, dut.SAPOdometer, dut.SL4, false},
	} {
		t.Run(name, func(t *testing.T) {
			r := powered(t, config)
			r.do(dut.Connect{Link: dut.Link{STM: 50, Onboard: c.address, SAP: c.sap}, Safety: c.safety})
			require.Equal(t, c.accepted, len(events[dut.Connected](r)) == 1)
			require.Equal(t, !c.accepted, len(events[dut.Disconnect](r)) == 1)
		})
	}
}

// SUBSET-035 7.1.2.
func TestVersionCheck(t *testing.T) {
	for message, c := range map[string]struct{ answered, closed bool }{
		"1 N_VERMAJOR=4 N_VERMINOR=7 15 NID_STMSTATE=1": {answered: true},
		"1 N_VERMAJOR=3 N_VERMINOR=0 15 NID_STMSTATE=1": {closed: true},
		"1 N_VERMAJOR=5 N_VERMINOR=0 15 NID_STMSTATE=1": {closed: true},
		"1 N_VERMAJOR=4 N_VERMINOR=0":                   {},
		"15 NID_STMSTATE=1 13 NID_STMSTATEREQUEST=2":    {},
	} {
		t.Run(message, func(t *testing.T) {
			for sap := range addresses {
				r := powered(t, config)
				r.do(dut.Connect{Link: link(stmX, sap)})
				r.do(r.message(stmX, sap, message))
				if c.answered {
					r.sent(stmX, sap, "1 N_VERMAJOR=4 N_VERMINOR=0")
				} else {
					require.Empty(t, r.packets(stmX, sap))
				}
				r.do(dut.Connect{Link: link(stmX, sap)})
				var want []dut.Disconnect
				if final := (dut.Disconnect{Link: link(stmX, sap), Final: true}); c.closed {
					want = append(want, final, final)
				}
				difftest.Require(t, want, events[dut.Disconnect](r))
			}
		})
	}
}

// SUBSET-035 10.1.1.4 to 10.16.1.1, 11.1.1.
func TestDataOnConnectionAndInCO(t *testing.T) {
	r := powered(t, config)
	r.configure(stmX)
	difftest.Require(t, []int{1, 2, 5, 7, 31, 30, 47, 14, 177, 178}, r.packetIDs(stmX, dut.SAPControl))
	for packet, sap := range map[string]dut.SAP{
		"2 N_ADDR_JD=6 Q_ADDR_JD=0 N_ADDR_DMI_CHANNEL1=4 Q_ADDR_DMI_CHANNEL1=1 Q_ADDR_DMI_CHANNEL3=3": dut.SAPControl,
		"2 N_ADDR_ODO=3 Q_ADDR_ODO=2 N_ADDR_TI=3 Q_ADDR_TI=1 N_ADDR_BI=3 Q_ADDR_BI=2":                 dut.SAPControl,
		"5 M_MODESTM=6": dut.SAPControl, "31 NID_DMICHANNEL=1": dut.SAPControl, "30 NID_DRV_LANG=0x656E": dut.SAPControl,
		"177 NID_OPERATIONAL_STM=0xFFFFFFFF": dut.SAPControl, "178 V_NVSTFF=8 V_NVUNFIT=20 D_NVOVTRP=200": dut.SAPControl,
		"139 M_TICAB_STATUS=3 M_TIDIR_STATUS=2 M_TITR_STATUS=1": dut.SAPTIU, "141 M_TIPANTO_CMD_AVAIL=1": dut.SAPTIU,
		"136 M_BIEB_STATUS=2 M_BISB_STATUS=2": dut.SAPBIU, "143 T_EB_MAXDELAY=13": dut.SAPBIU,
	} {
		r.sent(stmX, sap, packet)
	}

	r.do(dut.TrainInputs{Cab: dut.CabB, Direction: dut.Backward, Traction: true})
	r.sent(stmX, dut.SAPTIU, "139 M_TICAB_STATUS=2 M_TIDIR_STATUS=4 M_TITR_STATUS=2")
	r.sent(stmX, dut.SAPControl, "31 NID_DMICHANNEL=2")
	r.do(dut.Driver{Action: dut.EnterTrainNumber, Text: "4711"})
	r.sent(stmX, dut.SAPControl, "177 NID_OPERATIONAL_STM=0x4711FFFF")
}

// SUBSET-035 6.3.1.4.
func TestSTMsShareAnAddress(t *testing.T) {
	r := powered(t, config)
	shared := dut.Link{STM: 55, Onboard: 2, SAP: dut.SAPControl}
	r.do(dut.Connect{Link: shared})
	for _, id := range []etcs.STMID{stmX, stmY} {
		r.do(dut.Message{Link: shared, Data: r.message(id, dut.SAPControl, "1 N_VERMAJOR=4 N_VERMINOR=0 15 NID_STMSTATE=1").Data})
	}
	r.forget()
	r.enterLevel(levelY)
	for _, id := range []etcs.STMID{stmX, stmY} {
		r.sent(id, dut.SAPControl, "5 M_LEVEL=1 NID_NTC=9")
	}
	for _, m := range events[dut.Message](r) {
		require.True(t, m.Link == shared || m.STM == dut.MulticastAddress)
	}
}

// SUBSET-035 10.7.4.
func TestSpecificDataEntry(t *testing.T) {
	const request = "179 Q_FOLLOWING=0 N_ITER=1 NID_DATA=1 L_CAPTION=0 L_VALUE=0 N_ITER=0"
	for name, c := range map[string]struct {
		then func(*rig)
		want []int
	}{
		"ended":   {func(r *rig) { r.say(stmX, dut.SAPControl, "179 Q_FOLLOWING=0 N_ITER=0") }, []int{184}},
		"asked":   {func(r *rig) { r.say(stmX, dut.SAPControl, request) }, nil},
		"aborted": {func(r *rig) { r.do(dut.TrainInputs{}) }, []int{184}},
		"skipped": {func(r *rig) {
			r.say(stmX, dut.SAPControl, request)
			r.act(dut.Acknowledge) // that STM Y has failed
			r.do(dut.Driver{Action: dut.EnterTrainNumber, Text: "1"})
		}, []int{184, 177}},
		"unanswered": {func(*rig) {}, []int{184, 14}},
	} {
		t.Run(name, func(t *testing.T) {
			r := powered(t, config)
			r.configure(stmX)
			r.enterLevel(level0)
			r.forget()
			r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
			difftest.Require(t, []int{184, 175, 176}, r.packetIDs(stmX, dut.SAPControl))
			r.sent(stmX, dut.SAPControl, "184 M_DATAENTRYFLAG=1")
			r.sent(stmX, dut.SAPControl, "176 M_BRAKE_PERCENTAGE_STM=135")
			start := r.sent(stmX, dut.SAPControl, "175 L_TRAIN=400 V_MAXTRAIN=32")
			difftest.Require(t, []dut.Notice{{Kind: dut.STMFailed, STM: stmY}}, r.display.Notices, "10.14.1.2")

			r.forget()
			c.then(r)
			r.wait(15 * time.Second)
			difftest.Require(t, c.want, r.packetIDs(stmX, dut.SAPControl))
			if c.want != nil {
				r.sent(stmX, dut.SAPControl, "184 M_DATAENTRYFLAG=0")
			}
			if name == "unanswered" {
				r.soonAfter(start+10*time.Second, r.ordered(stmX, etcs.OrderFA))
			}
		})
	}
}

// SUBSET-035 10.3.2.4 P16.
func TestSTMThatMissesTrainDataFails(t *testing.T) {
	r := started(t, levelX)
	r.do(dut.Disconnect{Link: link(stmY, dut.SAPControl)})
	require.Empty(t, r.display.Notices)
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	difftest.Require(t, []dut.Notice{{Kind: dut.STMFailed, STM: stmY}}, r.display.Notices)

	r.open(stmY, dut.SAPControl) // 10.3.3.7
	difftest.Require(t, []dut.Disconnect{{Link: link(stmY, dut.SAPControl)}}, events[dut.Disconnect](r))
	r.configure(stmY)
	r.ordered(stmY, etcs.OrderCO)
}

// SUBSET-035 chapter 12; SUBSET-059 5.2.11.4.
func TestOdometerMulticast(t *testing.T) {
	r := powered(t, config)
	start := r.now
	r.forget()
	r.do(dut.Motion{Position: 5000, Speed: -10, Acceleration: 2}) // stops after 5 s and 25 m
	r.wait(10 * time.Second)
	last := map[int]time.Duration{8: start, 9: start, 1: start}
	for _, p := range r.packets(255, dut.SAPOdometer) {
		id := int(p.ID)
		require.LessOrEqual(t, p.at-last[id], map[int]time.Duration{8: time.Second / 2, 9: 5 * time.Second, 1: 5 * time.Second}[id])
		if last[id] = p.at; id != 8 {
			continue
		}
		v := map[string]float64{}
		for _, f := range p.Fields {
			v[f.Name] = float64(f.Signed())
		}
		s := min(v["T_ODO"]/1000-start.Seconds(), 5)
		require.InDelta(t, 100*(-10+2*s), v["V_EST"], 1)
		require.InDelta(t, 100*(-10*s+s*s), v["D_EST"], 1)
		require.True(t, v["V_MIN"] <= v["V_EST"] && v["V_EST"] <= v["V_MAX"])
	}
	for id, at := range last {
		require.Greater(t, at, r.now-5*time.Second, "STM-%d", id)
	}
}

// SUBSET-035 14.1.1.1.
func TestJuridicalData(t *testing.T) {
	r := started(t, levelX)
	const record = "161 T_JD=5 N_LITER=2 M_DATA=0xCA M_DATA=0xFE"
	r.say(stmY, dut.SAPJD, record)
	r.say(stmY, dut.SAPTIU, record)
	difftest.Require(t, []int{14}, r.records())
	r.recorded("NID_STMX=9 NID_STMEVENT=2 NID_STMPACKET=161 T_JD=5 M_DATA=0xCA M_DATA=0xFE")
}

// SUBSET-035 5.3.1.1.
func TestTrainAndBrakeCommands(t *testing.T) {
	tiu := dut.TrainCommands{LowerPantograph: true, TractionCutOff: true, InhibitMagneticShoeBrake: true}
	all := tiu
	all.EmergencyBrake, all.ServiceBrake = true, true
	for name, c := range map[string]struct {
		mode etcs.Mode
		from etcs.STMID
		want dut.TrainCommands
	}{
		"active in SN": {etcs.SN, stmX, all},
		"active in NL": {etcs.NL, stmX, tiu},
		"active in SL": {etcs.SL, stmX, tiu},
		"in CS":        {etcs.SN, stmY, dut.TrainCommands{}},
		"in HS":        {etcs.SB, stmX, dut.TrainCommands{}},
	} {
		t.Run(name, func(t *testing.T) {
			r := inMode(t, c.mode)
			r.say(c.from, dut.SAPTIU, "130 M_TIPANTO_CMD=2 M_TIFLAP_CMD=1 M_TIMS_CMD=3 M_TITR_C_CMD=1 "+
				"129 M_TIRB_CMD=1 M_TIMSH_CMD=2 M_TIEDCBEB_CMD=3 M_TIEDCBSB_CMD=3")
			r.say(c.from, dut.SAPBIU, "128 M_BIEB_CMD=1 M_BISB_CMD=0")
			r.say(c.from, dut.SAPBIU, "128 M_BIEB_CMD=3 M_BISB_CMD=3")
			difftest.Require(t, c.want, r.commands)
			r.say(c.from, dut.SAPBIU, "128 M_BIEB_CMD=3 M_BISB_CMD=2")
			require.False(t, r.commands.ServiceBrake)

			r.pass(order(immediately, 0, levelY))
			r.wait(time.Second)
			require.Zero(t, r.commands, "they end with the STM's activity")
		})
	}
}

// SUBSET-035 10.3.2.4 B16.
func TestUnknownSTMMustStartInPO(t *testing.T) {
	for _, state := range []etcs.State{etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.DA} {
		r := powered(t, config)
		r.states[stmX] = state
		r.open(stmX, dut.SAPControl)
		r.ordered(stmX, etcs.OrderFA)
	}
}

// SUBSET-058 8.1.74: NID_STMSTATE has no state 0, 5 or 9 to 15.
func TestSpareStateGetsNoAnswer(t *testing.T) {
	for _, spare := range []etcs.State{0, 5, 9, 15} {
		r := powered(t, config)
		r.states[stmX] = spare
		r.open(stmX, dut.SAPControl)
		require.Empty(t, r.packetIDs(stmX, dut.SAPControl))
		require.Empty(t, events[dut.Disconnect](r))
		r.do(r.message(stmX, dut.SAPControl, "1 N_VERMAJOR=4 N_VERMINOR=0 "+report(etcs.PO)))
		r.sent(stmX, dut.SAPControl, "1 N_VERMAJOR=4")
	}
}
