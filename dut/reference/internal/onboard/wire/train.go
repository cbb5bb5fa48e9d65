package wire

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
)

// What is fixed about the train.
const (
	EngineID           = 1
	TractionCutOffTime = time.Second
)

// The train's categories, as NC_CDDIFF and NC_DIFF code them: 130 mm of cant
// deficiency, and passenger train.
const (
	TrainCant     = 2
	TrainCategory = 2
)

// The ranges of V_MAXTRAIN, in km/h, and of NID_OPERATIONAL_STM.
const (
	MaxTrainSpeed     = 600
	TrainNumberDigits = 8
)

// TrainCategories adds the train data that STMs and the RBC are given alike.
func (p *Draft) TrainCategories(t dut.TrainData) *Draft {
	return p.Set("NC_CDTRAIN", TrainCant).Set("NC_TRAIN", 1<<TrainCategory).
		Set("L_TRAIN", uint64(math.Ceil(float64(t.Length)))).
		Set("V_MAXTRAIN", Steps(t.MaxSpeed)).
		Set("M_LOADINGGAUGE", 1).Set("M_AXLELOADCAT", 0).Set("M_AIRTIGHT", 1)
}

// Traction adds the one traction system, 15 kV.
func (p *Draft) Traction() *Draft {
	return p.Set("N_ITER", 1).Set("M_VOLTAGE", 2).Set("NID_CTRACTION", 0)
}

// TrainNumber is the train running number in left-adjusted decimal digits, filled with F (SUBSET-058 8.1.70.1).
func TrainNumber(digits string) (number uint64) {
	for i := range TrainNumberDigits {
		digit := byte(0xF)
		if i < len(digits) {
			digit = digits[i] - '0'
		}
		number = number<<4 | uint64(digit)
	}
	return number
}
