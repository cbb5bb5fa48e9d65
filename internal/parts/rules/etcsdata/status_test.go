package etcsdata_test

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

var statusExamples = []examples{
	edge("told-on-connection", "late brake parameters", "STM-143", limit, late, func(t *trace, wait time.Duration) {
		t.Connects(1, dut.SAPBIU, etcs.PO).Tells(1, dut.SAPBIU, usual(136, "")).Wait(wait).Tells(1, dut.SAPBIU, usual(143, ""))
	}),
	edge("told-on-connection", "no addresses", "STM-2 ", etcs.DA, etcs.PO, func(t *trace, state etcs.State) {
		status(t.Connects(1, dut.SAPControl, state).Tells(1, dut.SAPControl, plan.Usual(7, 30, 31, 47)...), 1, level1, etcs.SB)
	}),
	edge("told-in-co", "late national values", "STM-178", limit, late, func(t *trace, wait time.Duration) {
		t.Connects(1, dut.SAPControl, etcs.PO).Tells(1, dut.SAPControl, plan.StateOrder(etcs.OrderCO)).Says(1, dut.SAPControl, plan.StateReport(etcs.CO))
		tell(tell(t, 1, 177, "").Wait(wait), 1, 178, "")
	}),
	edge("addresses-stay", "another address", "N_ADDR_BI=18", "Q_ADDR_JD=3", "N_ADDR_BI=18", func(t *trace, change string) {
		tell(tell(connected(t), 1, 2, ""), 2, 2, change)
	}),
	edge("dmi-channel-told", "a change at the same desk", "NID_DMICHANNEL=2", dut.CabB, dut.CabA, func(t *trace, cab dut.Cab) {
		tell(tell(connected(t), 1, 31, "").Wait(11*s).In(dut.TrainInputs{Cab: cab}).Wait(limit), 1, 31, "NID_DMICHANNEL=2")
	}),
	edge("dmi-channel-told", "one that is not there", "not available", "Q_ADDR_DMI_CHANNEL3=3", "Q_ADDR_DMI_CHANNEL2=3", func(t *trace, lacks string) {
		tell(tell(connected(t), 1, 31, "NID_DMICHANNEL=2"), 1, 2, lacks)
	}),
	edge("status-agrees", "a late status", "STM 21 was told since is mode SB", limit, late, func(t *trace, wait time.Duration) {
		status(shows(connected(t), levelX, etcs.SB), 1, levelX, etcs.SB).Wait(10 * s)
		status(shows(t, levelX, etcs.SN).Wait(wait), 1, levelX, etcs.SN)
	}),
	edge("status-agrees", "a short mode left out", "mode TR", plan.Role(2), 1, func(t *trace, second plan.Role) {
		status(status(connected(t), 1, level1, etcs.SR), 2, level1, etcs.SR).Wait(10 * s)
		status(status(t, 1, level1, etcs.TR), second, level1, etcs.TR).Wait(s)
		status(status(t, 1, level1, etcs.PT), 2, level1, etcs.PT)
	}),
	edge("status-agrees", "another level than the DMI's", "level", []dut.DisplayPart{dut.LevelPart}, nil, func(t *trace, unseen []dut.DisplayPart) {
		t.Setting.Info.Unseen = unseen
		status(shows(connected(t), level1, etcs.SB), 1, levelX, etcs.SB)
	}),
	edge("status-agrees", "a level told only with the next mode", "mode SR in level NTC 30", s-ms, s+ms, func(t *trace, span time.Duration) { levelThenSN(t, etcs.SR, span) }),
	edge("status-agrees", "a level in SB left out", "mode SB in level NTC 30", etcs.SR, etcs.SB, func(t *trace, mode etcs.Mode) { levelThenSN(t, mode, 100*ms) }),
	edge("status-agrees", "a system failure that the DMI does not show", "mode SF", etcs.SF, etcs.SB, func(t *trace, shown etcs.Mode) {
		shows(status(shows(connected(t), level1, etcs.SB).Wait(s), 1, level1, etcs.SF).Wait(limit), level1, shown)
	}),
	edge("mode-has-cause", "SN unacknowledged", "acknowledgement in level NTC", dut.Acknowledge, dut.SelectStart, func(t *trace, action dut.Action) {
		status(does(status(connected(t), 1, levelX, etcs.SB), action, "").Wait(limit), 1, levelX, etcs.SN)
	}),
	edge("mode-has-cause", "no such transition, in a recording", "no such transition", etcs.PT, etcs.FS, func(t *trace, mode etcs.Mode) {
		t.Setting.Recording = true
		status(status(t, 1, level1, etcs.TR), 1, level1, mode)
	}),
	edge("mode-has-cause", "a first mode that is long over", "nothing that has happened", etcs.SR, etcs.SB, func(t *trace, told etcs.Mode) {
		shows(does(shows(t.In(dut.TrainInputs{Cab: dut.CabA}), level1, etcs.SB), dut.Acknowledge, ""), level1, etcs.SR).Wait(11 * s)
		status(t.Connects(1, dut.SAPControl, etcs.PO), 1, level1, told)
	}),
	edge("mode-has-cause", "a trip long after the last group", "past a limit", 6500*ms, 6501*ms, func(t *trace, wait time.Duration) {
		passes(status(does(connected(t), dut.Acknowledge, ""), 1, level1, etcs.SR).In(dut.Motion{Speed: 5}).Wait(s))
		status(t.Wait(wait), 1, level1, etcs.TR)
	}),
	edge("mode-has-cause", "shunting on the move", "standstill", 2*etcs.KMH-0.01, 3*etcs.KMH, func(t *trace, speed etcs.Speed) {
		status(connected(t).In(dut.Motion{Speed: speed}), 1, level1, etcs.SB).Wait(20 * s)
		status(does(t, dut.SelectShunting, ""), 1, level1, etcs.SH)
	}),
	edge("mode-suits", "SN with the desks closed", "desks are closed", limit, late, func(t *trace, wait time.Duration) {
		status(status(connected(t), 1, levelX, etcs.SN).Wait(10*s).In(dut.TrainInputs{}).Wait(wait), 1, levelX, etcs.SB)
	}),
	edge("mode-suits", "SN in level 1", "no such mode", limit, late, func(t *trace, wait time.Duration) {
		status(status(connected(t), 1, level1, etcs.SN).Wait(wait), 1, level1, etcs.SR)
	}),
	edge("status-agrees", "the last word to an STM that fails", "before it failed", etcs.FS, etcs.SR, func(t *trace, told etcs.Mode) {
		status(connected(shows(t, level1, etcs.FS).Wait(time.Minute)), 1, level1, told).Wait(s).Says(1, dut.SAPControl, plan.StateReport(etcs.FA)).Wait(time.Minute)
	}),
	edge("system-failure-brakes", "the brake comes", "is not commanded", limit, late, func(t *trace, wait time.Duration) {
		status(connected(t).Out(dut.TrainCommands{}), 1, level1, etcs.SF).Wait(wait).Out(dut.TrainCommands{EmergencyBrake: true}).Wait(time.Minute)
	}),
	// 1000 m less 55 m of error and 12.5 m to the front end.
	edge("level-has-cause", "before the border", "no order from the trackside", etcs.Distance(933), 932, func(t *trace, place etcs.Distance) {
		passes(status(connected(t), 1, level1, etcs.SR), plan.Written(41, "Q_DIR=1 Q_SCALE=1 D_LEVELTR=1000 M_LEVELTR=1 NID_NTC=30 L_ACKLEVELTR=0 N_ITER=0"))
		status(t.Wait(60*s).In(dut.Motion{Position: place}), 1, levelX, etcs.SN)
	}),
	edge("level-has-cause", "not the one selected", "level NTC 30", levelX, etcs.National(31), func(t *trace, selected etcs.Level) {
		status(status(connected(t), 1, level1, etcs.SB).In(dut.Driver{Action: dut.SelectLevel, Level: &selected}), 1, levelX, etcs.SB)
	}),
	edge("level-has-cause", "back to an earlier selection", "level 1 after", levelX, level1, func(t *trace, last etcs.Level) {
		status(connected(t).In(dut.Driver{Action: dut.SelectLevel, Level: &level1}), 1, level1, etcs.SB).Wait(s)
		status(status(t.In(dut.Driver{Action: dut.SelectLevel, Level: &levelX}), 1, levelX, etcs.SB), 1, last, etcs.SB)
	}),
	edge("level-has-cause", "on connecting", "has given level 1", level1, levelX, func(t *trace, told etcs.Level) {
		status(shows(t.In(dut.Driver{Action: dut.SelectLevel, Level: &level1}), level1, etcs.SB).Connects(1, dut.SAPControl, etcs.PO), 1, told, etcs.SB)
	}),
	edge("language-told", "not the one selected", "NID_DRV_LANG", "de", "fr", func(t *trace, selected string) {
		tell(does(tell(connected(t), 1, 30, ""), dut.SelectLanguage, selected), 1, 30, "NID_DRV_LANG=25701")
	}),
	edge("language-told", "one STM late, in a recording", "STM 22 had no new packet STM-30", limit, late, func(t *trace, wait time.Duration) {
		t.Setting.Recording = true
		tell(tell(t, 1, 30, ""), 2, 30, "").Wait(10 * s)
		tell(tell(t, 1, 30, "NID_DRV_LANG=25701").Wait(wait), 2, 30, "NID_DRV_LANG=25701")
	}),
	edge("override-told", "without a trigger", "has just triggered", dut.SelectOverride, dut.SelectStart, func(t *trace, action dut.Action) {
		tell(does(tell(connected(t), 1, 7, ""), action, "").Wait(limit), 1, 7, "Q_OVR_STATUS=1")
	}),
	edge("override-told", "over too soon", "no condition for the end", 60*s, 59*s, overrideFor),
	edge("override-told", "for too long", "override is over", 65*s, 67*s, overrideFor),
	edge("override-told", "the STM's activation untold", "no new packet STM-7", limit, late, func(t *trace, wait time.Duration) {
		status(tell(connected(t), 1, 7, ""), 1, levelX, etcs.SN).Tells(1, dut.SAPControl, plan.StateOrder(etcs.OrderDA)).Says(1, dut.SAPControl, plan.StateReport(etcs.DA))
		tell(says(t.Wait(s), 6, "").Wait(wait), 1, 7, "Q_OVR_STATUS=1")
	}),
	edge("antenna-told", "another antenna", "number 2", 1, 2, func(t *trace, id int) {
		t.Setting.Config.AntennaCheck = true
		tell(connected(t).In(dut.BTM{Antenna: 2}), 1, 20, fmt.Sprint("Q_CHECKNEEDED=1 Q_ANTN_BTM_ACTIVE=1 NID_ANTENNA_BTM=", id))
	}),
	edge("btm-alarm-told", "a late alarm", "alarm is on", limit, late, func(t *trace, wait time.Duration) {
		tell(connected(t), 1, 47, "").In(dut.BTM{Antenna: 1, Alarm: true}).Wait(wait).Tells(1, dut.SAPControl, plan.Written(47, "Q_BTM_ALARM=1 Q_BMM_ANNOUNCED=0"))
	}),
	edge("train-inputs-told", "a wrong direction", "controller is in neutral", "M_TIDIR_STATUS=7", "M_TIDIR_STATUS=1", func(t *trace, told string) {
		connected(t).Connects(1, dut.SAPTIU, etcs.CS).Tells(1, dut.SAPTIU, usual(139, told))
	}),
	edge("train-inputs-told", "a short change left out", "traction is on", 1500*ms, 1501*ms, func(t *trace, span time.Duration) {
		connected(t).Connects(1, dut.SAPTIU, etcs.CS).Tells(1, dut.SAPTIU, usual(139, "M_TIDIR_STATUS=2")).Wait(s)
		t.In(dut.TrainInputs{Cab: dut.CabA, Traction: true}).Wait(span).In(dut.TrainInputs{Cab: dut.CabA})
	}),
	edge("interface-parameters-stay", "a delay without the brake", "no service brake", false, true, func(t *trace, none bool) {
		t.Setting.Config.NoServiceBrake = none
		t.Connects(1, dut.SAPBIU, etcs.PO).Tells(1, dut.SAPBIU, usual(143, ""))
	}),
	edge("interface-parameters-stay", "other commands", "M_TIMS_CMD_AVAIL=0", "", "M_TIMS_CMD_AVAIL=0", func(t *trace, change string) {
		t.Tells(1, dut.SAPTIU, usual(141, "")).Tells(2, dut.SAPTIU, usual(141, change))
	}),
	edge("brake-status-told", "a failure that is none", "M_BISB_STATUS=0", true, false, func(t *trace, failed bool) {
		status(connected(t), 1, levelX, etcs.SN).Connects(1, dut.SAPBIU, etcs.CS).Tells(1, dut.SAPBIU, usual(136, "")).Wait(10 * s)
		t.In(dut.TrainInputs{Cab: dut.CabA, ServiceBrakeFailed: failed}).Tells(1, dut.SAPBIU, usual(136, "M_BISB_STATUS=0"))
	}),
	edge("brake-status-told", "no emergency brake on a mission", "M_BIEB_STATUS=1", etcs.SB, etcs.SN, func(t *trace, mode etcs.Mode) {
		status(connected(t), 1, levelX, mode).Connects(1, dut.SAPBIU, etcs.CS).Tells(1, dut.SAPBIU, usual(136, "M_BIEB_STATUS=1"))
	}),
}

// overrideFor has a standing train in SN, with the default of 60 s.
func overrideFor(t *trace, span time.Duration) {
	does(status(tell(connected(t), 1, 7, ""), 1, levelX, etcs.SN).Wait(s), dut.SelectOverride, "")
	tell(tell(t, 1, 7, "Q_OVR_STATUS=1").Wait(span), 1, 7, "")
}

// levelThenSN has the DMI show level NTC for a while before mode SN, and tells the STM only both together.
func levelThenSN(t *trace, mode etcs.Mode, span time.Duration) {
	status(shows(connected(t), level1, mode), 1, level1, mode).Wait(10 * s)
	status(shows(shows(t, levelX, mode).Wait(span), levelX, etcs.SN), 1, levelX, etcs.SN)
}
