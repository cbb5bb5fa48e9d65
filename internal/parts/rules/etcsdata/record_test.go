package etcsdata_test

import (
	"fmt"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	applied, released = "M_BRAKE_COMMAND_STATE=1", "M_BRAKE_COMMAND_STATE=0"
	// recordLimit is the 5 s of SUBSET-027 4.1.1.4, and a second to notice the event.
	recordLimit, recordLate = 6 * s, 6*s + ms
)

// onMission is in level 1 and SR, has a recorder, and has been so for 10 s.
func onMission(t *trace) *trace {
	return records(shows(connected(t), level1, etcs.SR).Out(dut.TrainCommands{}), 1, "", "").Wait(10 * s)
}

func carries(t *trace, id uint64, own string, payload []byte) {
	t.Out(dut.Record{Data: must(codec.JuridicalRecord(append(header(id, ""), fields(own)...), payload))})
}

func generalMessage(stamp int) []byte {
	return must(codec.Radio.Encode(fields(fmt.Sprintf("NID_MESSAGE=24 T_TRAIN=%d M_ACK=0 NID_LRBG=1", stamp))))
}

// symbols records those of level 1 and SR, and one more.
func symbols(t *trace, other string) {
	var all []codec.Field
	for _, set := range []struct {
		prefix string
		count  int
	}{{"LS", 1}, {"LX", 1}, {"DR", 5}, {"TC", 37}, {"ST", 6}, {"MO", 22}, {"LE", 15}} {
		for n := set.count; n > 0; n-- {
			f := codec.Field{Name: fmt.Sprintf("%s%02d", set.prefix, n)}
			if f.Name == "LE03" || f.Name == "MO09" || f.Name == other {
				f.Value = 1
			}
			all = append(all, f)
		}
	}
	t.Out(dut.Record{Data: must(codec.Juridical.Encode(append(header(21, ""), all...)))})
}

var recordExamples = []examples{
	edge("record-length", "cut short", "38 bytes", 39, 38, func(t *trace, length int) {
		t.Out(dut.Record{Data: must(codec.Juridical.Encode(header(1, "")))[:length]})
	}),
	edge("record-status", "an old mode", "gave mode SR", recordLimit, recordLate, func(t *trace, wait time.Duration) {
		records(shows(onMission(t), level1, etcs.TR).Wait(wait), 1, "", "")
	}),
	edge("record-status", "another level", "gave level NTC", "M_LEVEL=2", "M_LEVEL=1", func(t *trace, level string) { records(onMission(t), 1, level, "") }),
	edge("record-motion", "another speed", "speed of 22 km/h", "V_TRAIN=20", "V_TRAIN=22", func(t *trace, speed string) {
		records(t.In(dut.Motion{Speed: 5}).Wait(10*s), 1, speed, "")
	}),
	// 100 m, with 10 m of error, 12.5 m to the front end and a step of 1 m. NID_LRBG is 353 x 16384 + 7.
	edge("record-motion", "another distance", "distance of 124 m", "D_LRBG=123", "D_LRBG=124", func(t *trace, way string) {
		records(passes(t).Wait(s).In(dut.Motion{Position: 100}).Wait(10*s), 1, "NID_LRBG=5783559 "+way, "")
	}),
	edge("record-motion", "another group", "group 8 of country 353", "NID_LRBG=5783559", "NID_LRBG=5783560", func(t *trace, group string) {
		records(passes(t).Wait(10*s), 1, group, "")
	}),
	edge("record-driver", "another driver", `entered "8"`, "7", "8", func(t *trace, id string) { records(does(t, dut.EnterDriverID, id), 1, "", "") }),
	edge("record-general", "a gap", "no general message for", 11*s-ms, 11*s+ms, func(t *trace, gap time.Duration) { off(records(records(t, 1, "", "").Wait(gap), 1, "", "")) }),
	edge("record-general", "a mode left out", "mode TR", "M_MODE=7", "M_MODE=2", func(t *trace, mode string) {
		off(records(shows(onMission(t), level1, etcs.TR), 1, mode, "").Wait(7 * s))
	}),
	edge("record-entries", "another length", "entered 200 m", 200, 15, func(t *trace, length int) {
		records(validates(t), 2, "", fmt.Sprintf(`V_MAXTRAIN=32 NC_CDTRAIN=2 NC_TRAIN=4 L_TRAIN=%d T_TRACTION_CUT_OFF=1 M_BRAKE_POSITION=0 M_NOM_ROT_MASS=16
			Q_BRAKE_CAPT_TYPE=0 M_BRAKE_PERCENTAGE=135 N_BRAKE_CONF=0 M_BRAKE_LAMBDA_CONF=0 T_BRAKE_SERVICE=1 T_BRAKE_SERVICE=1
			M_LOADINGGAUGE=1 N_AXLE=4 M_AXLELOADCAT=0 N_ITER=0 N_ITER=0 M_AIRTIGHT=1`, length))
	}),
	edge("record-entries", "another number", "entered 567", "5678", "567", func(t *trace, number string) {
		records(does(t, dut.EnterTrainNumber, number), 49, "", "NID_OPERATIONAL=1450770431")
	}),
	edge("record-brakes", "a release before it happens", "as released", 1500*ms, 1501*ms, func(t *trace, lead time.Duration) {
		records(onMission(t).Out(dut.TrainCommands{EmergencyBrake: true}), 3, "", applied).Wait(s)
		records(t, 3, "", released).Wait(lead).Out(dut.TrainCommands{})
	}),
	edge("record-brakes", "a late record", "no record 4", recordLimit, recordLate, func(t *trace, wait time.Duration) {
		records(onMission(t).Out(dut.TrainCommands{ServiceBrake: true}).Wait(wait), 4, "", applied)
	}),
	edge("record-telegrams", "another group", "group 8", uint16(7), 8, func(t *trace, group uint16) {
		passes(onMission(t)).Wait(limit)
		for _, telegram := range telegrams(t, group) {
			carries(t, 6, "", telegram)
		}
	}),
	edge("record-telegrams", "one left out", "balise 2 of group 7", 2, 1, func(t *trace, count int) {
		passes(onMission(t)).Wait(recordLimit)
		for _, telegram := range telegrams(t, 7)[:count] {
			carries(t, 6, "", telegram)
		}
	}),
	edge("record-radio", "another message", "message 24", 1, 2, func(t *trace, stamp int) {
		carries(onMission(t).In(dut.Radio{Event: dut.RadioMessage, Data: generalMessage(1)}).Wait(limit), 9, "NID_C=1 NID_RBC=1", generalMessage(stamp))
	}),
	edge("record-actions", "one not taken", "M_DRIVERACTIONS=14", dut.SelectOverride, dut.SelectStart, func(t *trace, action dut.Action) {
		records(does(onMission(t), action, "").Wait(recordLimit), 11, "", "M_DRIVERACTIONS=14")
	}),
	edge("record-actions", "a late record", "select_non_leading", recordLimit, recordLate, func(t *trace, wait time.Duration) {
		records(shows(does(onMission(t), dut.SelectNonLeading, ""), level1, etcs.NL).Wait(wait), 11, "", "M_DRIVERACTIONS=12")
	}),
	edge("record-stm", "another order", "STM-14", 6, 7, func(t *trace, order int) {
		onMission(t).Tells(1, dut.SAPControl, plan.StateOrder(etcs.OrderHS)).Tells(2, dut.SAPControl, plan.StateOrder(etcs.OrderHS))
		records(t.Wait(recordLimit), 14, "", fmt.Sprint("NID_STMX=255 NID_STMEVENT=2 NID_STMPACKET=14 NID_STMSTATEORDER=", order))
	}),
	edge("record-stm", "juridical data not passed on", "STM-161", recordLimit, recordLate, func(t *trace, wait time.Duration) {
		const data = "T_JD=1 N_LITER=1 M_DATA=9"
		onMission(t).Connects(1, dut.SAPJD, etcs.CS).Says(1, dut.SAPJD, plan.Written(161, data))
		records(t.Wait(wait), 14, "", "NID_STMX=21 NID_STMEVENT=2 NID_STMPACKET=161 "+data)
	}),
	edge("record-symbols", "an override that is not shown", "override symbol as on", "ST03", "MO03", func(t *trace, symbol string) { symbols(onMission(t), symbol) }),
	edge("record-symbols", "two modes", "SR", "MO10", "MO11", func(t *trace, symbol string) { symbols(onMission(t), symbol) }),
	edge("record-inputs", "a late record", "traction has been on", recordLimit, recordLate, func(t *trace, wait time.Duration) {
		records(onMission(t), 38, "", "M_CAB_A_STATUS=1 Q_CAB_B=0")
		records(t.In(dut.TrainInputs{Cab: dut.CabA, Traction: true}).Wait(wait), 40, "", "M_TRACTION_STATUS=1")
	}),
	edge("record-inputs", "an adaptor that passes on none of them", "traction has been on", false, true, func(t *trace, whole bool) {
		if records(onMission(t), 3, "", released); whole {
			records(t, 38, "", "M_CAB_A_STATUS=1 Q_CAB_B=0")
		}
		off(t.In(dut.TrainInputs{Cab: dut.CabA, Traction: true}).Wait(recordLate + s))
	}),
	edge("record-inputs", "the other desk", "desk as B", "M_CAB_A_STATUS=1 Q_CAB_B=0", "M_CAB_A_STATUS=0 Q_CAB_B=1 M_CAB_B_STATUS=1", func(t *trace, cabs string) {
		records(onMission(t), 38, "", cabs)
	}),
}
