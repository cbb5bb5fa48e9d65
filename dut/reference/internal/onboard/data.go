package onboard

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/etcs"
)

const (
	engineID     = 1
	unknownAxles = 1023
)

// epoch is the date at time zero: a wall clock would make runs differ.
var epoch = time.Date(2020, time.January, 1, 0, 0, 0, 0, time.UTC)

// trainData adds STM-175 and STM-176. What the driver does not enter is fixed: a
// passenger train in P with 130 mm of cant deficiency, gauge G1 and axle load A,
// under 15 kV, whose brakes build up in 4 s and 3 s and whose traction ends in 1 s.
func (p *outgoing) trainData(t dut.TrainData) *outgoing {
	p.packet(fffis.TrainData).trainCategories(t).set("M_TRAINTYPE", 255).traction()
	return p.packet(fffis.TractionBrakeData).
		set("T_BRAKE_SERVICE", 80).set("T_BRAKE_EMERGENCY", 60).set("T_TRACTION_CUT_OFF", uint64(tractionCutOffTime/centisecond)).
		set("M_BRAKE_POSITION", 0).set("M_BRAKE_PERCENTAGE_STM", uint64(t.BrakePercentage))
}

// trainCategories adds the train data that STMs and the RBC are given alike.
func (p *outgoing) trainCategories(t dut.TrainData) *outgoing {
	return p.set("NC_CDTRAIN", trainCant).set("NC_TRAIN", 1<<trainCategory).
		set("L_TRAIN", uint64(math.Ceil(float64(t.Length)))).
		set("V_MAXTRAIN", steps(t.MaxSpeed)).
		set("M_LOADINGGAUGE", 1).set("M_AXLELOADCAT", 0).set("M_AIRTIGHT", 1)
}

func (p *outgoing) traction() *outgoing {
	return p.set("N_ITER", 1).set("M_VOLTAGE", 2).set("NID_CTRACTION", 0)
}

// steps returns a speed in steps of 5 km/h, rounded down from whole km/h.
func steps(speed etcs.Speed) uint64 { return kmh(speed) / 5 }

// addAdditionalData adds STM-177.
func (e *EVC) addAdditionalData(p *outgoing) *outgoing {
	p.packet(fffis.AdditionalData).set("NID_ENGINE", engineID).flag("M_ADHESION", !e.adhesion.slippery)
	return p.dateAndTime(e.now).set("NID_OPERATIONAL_STM", e.mission.codedNumber())
}

func (p *outgoing) dateAndTime(now time.Duration) *outgoing {
	const tick = 50 * time.Millisecond
	t := epoch.Add(now)
	return p.set("YEAR", uint64(t.Year()%100)).set("MONTH", uint64(t.Month())).set("DAY", uint64(t.Day())).
		set("HOUR", uint64(t.Hour())).set("MINUTES", uint64(t.Minute())).set("SECONDS", uint64(t.Second())).
		set("TTS", uint64(now%time.Second/tick))
}

// codedNumber is the train running number in left-adjusted decimal digits, filled with F (SUBSET-058 8.1.70.1).
func (m *mission) codedNumber() (number uint64) {
	for i := range trainNumberDigits {
		digit := byte(0xF)
		if i < len(m.trainNumber) {
			digit = m.trainNumber[i] - '0'
		}
		number = number<<4 | uint64(digit)
	}
	return number
}
