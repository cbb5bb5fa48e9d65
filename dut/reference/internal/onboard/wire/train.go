package wire

import (
	"math"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
)

// What is fixed about the train.
const (
	EngineID           = 1
	TractionCutOffTime = time.Second
)

// The ranges of V_MAXTRAIN, in km/h, and of NID_OPERATIONAL_STM.
const (
	MaxTrainSpeed     = 600
	TrainNumberDigits = 8
)

// TrainCategories adds the train data that STMs and the RBC are given alike.
func (p *Draft) TrainCategories(t dut.TrainData) *Draft {
	c := category.Of(&t)
	return p.Set("NC_CDTRAIN", c.Cant).Set("NC_TRAIN", 1<<c.Position.International()).
		Set("L_TRAIN", Length(t)).
		Set("V_MAXTRAIN", Steps(t.MaxSpeed)).
		Set("M_LOADINGGAUGE", c.LoadingGauge).Set("M_AXLELOADCAT", c.AxleLoad).Flag("M_AIRTIGHT", c.Airtight)
}

// Length is the value of L_TRAIN.
func Length(t dut.TrainData) uint64 { return uint64(math.Ceil(float64(t.Length))) }

// BuildUp is a brake's build up time in the steps of SUBSET-027 4.2.4.2, rounded up.
func BuildUp(t time.Duration) uint64 {
	const step, most = 50 * time.Millisecond, 1<<12 - 1
	return uint64(min((t+step-1)/step, most))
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
