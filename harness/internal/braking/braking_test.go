package braking

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// A train of 200 m and 135 % at 20 m/s:
//
//	AD_0 = 0.0075 × 135 + 0.076 = 1.0885, and A_safe = 0.7 × 0.9 × 1.0885 = 0.685755 m/s²
//	T_be = 1.1 × (2.3 + 0.17 × 4²) = 5.522 s
//	EBD  = 20² / (2 × 0.685755) = 291.65 m, and EBI = 291.65 + 20 × 5.522 = 402.09 m
//
// At 0.25 m/s² it gains 1.3805 m/s: EBI = 21.3805² / 1.37151 + 20.69025 × 5.522 = 333.30 + 114.25 m.
func TestWorkedExample(t *testing.T) {
	train := For(dut.TrainData{Length: 200, BrakePercentage: 135})
	for name, limit := range map[string][2]etcs.Distance{
		"EBD": {291.65, train.EBD(20)}, "EBI": {402.09, train.EBI(20, 0)}, "EBI, braking": {402.09, train.EBI(20, -1)},
		"EBI, speeding up": {447.55, train.EBI(20, 0.25)},
		"W":                {402.09 + 40, train.Warning(20)}, "P": {402.09 + 80, train.Permitted(20)}, "I": {402.09 + 80 + 180, train.Indication(20)},
	} {
		assert.InDelta(t, float64(limit[0]), float64(limit[1]), 0.01, name)
	}
	// T_be = 1.1 × (2.3 + 0.17 × 6²) = 9.262 s, and V_lim = 16.85 × 100^0.428 = 120.95 km/h.
	long := For(dut.TrainData{Length: 600, BrakePercentage: 100})
	assert.InDelta(t, 92.62, float64(long.EBI(10, 0)-long.EBD(10)), 0.01)
	assert.InDelta(t, 120.95, float64(long.FirstStep/etcs.KMH), 0.01)
}
