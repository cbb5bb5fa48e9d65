package braking

import (
	"testing"

	"github.com/google/go-cmp/cmp"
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

// The build-up times by A.3.8 and A.3.9, in seconds.
func TestTheBrakePosition(t *testing.T) {
	for _, c := range []struct {
		category           dut.TrainCategory
		length             etcs.Distance
		emergency, service float64
		converts           bool
	}{
		{"PASS 1", 200, 2.3 + 0.17*16, 3 + 3 + 0.4, true},
		{"TILT 3", 1000, 2.3 + 17, 3 + 15 + 10, false},
		{"FP 2", 200, 2.3 + 0.17*16, 3 + 5.54, true},
		{"FG 2", 200, 12.2, 3 + 11.08, true},
		{"FP 1", 1000, -0.4 + 16 + 3, 10.5 + 3.2 + 18, true},
		{"FG 4", 2000, -0.4 + 32 + 12, 10.5 + 6.4 + 72, false},
	} {
		data := dut.TrainData{Length: c.length, BrakePercentage: 100, Details: &dut.TrainDetails{Category: c.category}}
		train := For(data)
		assert.InDelta(t, 11*c.emergency, float64(train.EBI(10, 0)-train.EBD(10)), 0.01, c.category)
		assert.InDelta(t, 10*c.service, float64(train.SBI(10)-train.EBI(10, 0)), 0.01, c.category)
		assert.Equal(t, c.converts, Converts(data), c.category)
	}
}

// The train of the worked example, 300 m into the 700 m to its target, with a lead of 12.5 + 12 + 5 + 15 = 44.5 m.
// With the odometer 20 m short, it is found 355.5 m to 420 m away, and at 15 ± 0.139 m/s:
//
//	V_P   = √(1.37151 × (355.5 − 15.139 × 9.522)) = 17.025 m/s, to √(1.37151 × (420 − 14.861 × 9.522)) = 19.544 m/s
//	V_SBI = √(1.37151 × (355.5 − 15.139 × 5.522)) = 19.311 m/s, to √(1.37151 × (420 − 14.861 × 5.522)) = 21.529 m/s
//
// Each gets 1 km/h = 0.278 m/s more room. 30 m further on, the lead is 46 m and the nearest is 324 m.
// At the target it may still be found 40 m away, where both speeds are √(1.37151 × 40) = 7.407 m/s.
func TestGauges(t *testing.T) {
	here, later := dut.Motion{Position: 300, Speed: 15}, dut.Motion{Position: 330, Speed: 15}
	for name, c := range map[string]struct {
		ceiling etcs.Speed
		motions []dut.Motion
		want    Gauges
	}{
		"on the curve":      {30, []dut.Motion{here}, Gauges{Range[etcs.Speed]{16.747, 19.822}, Range[etcs.Speed]{19.033, 21.807}, Range[etcs.Distance]{345.5, 430}}},
		"under the ceiling": {10, []dut.Motion{here}, Gauges{Range[etcs.Speed]{9.722, 10.278}, Range[etcs.Speed]{11.25, 11.806}, Range[etcs.Distance]{345.5, 430}}},
		"shown late":        {10, []dut.Motion{here, later}, Gauges{Range[etcs.Speed]{9.722, 10.278}, Range[etcs.Speed]{11.25, 11.806}, Range[etcs.Distance]{314, 430}}},
		"at the target":     {10, []dut.Motion{{Position: 700}}, Gauges{Range[etcs.Speed]{0, 7.685}, Range[etcs.Speed]{0, 7.685}, Range[etcs.Distance]{0, 50}}},
	} {
		target := Target{Train: For(dut.TrainData{Length: 200, BrakePercentage: 135}), Position: 700, Ceiling: c.ceiling, Overhang: UsualOverhang}
		assert.Empty(t, cmp.Diff(c.want, target.Gauges(c.motions...), near[etcs.Speed](), near[etcs.Distance]()), name)
	}
}

func near[T ~float64]() cmp.Option {
	return cmp.Comparer(func(a, b T) bool { return max(a-b, b-a) < 0.005 })
}
