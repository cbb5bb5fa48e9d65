package sdm

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func trainData(length etcs.Distance, kmh etcs.Speed, lambda uint8) dut.TrainData {
	return dut.TrainData{Length: length, MaxSpeed: kmh * etcs.KMH, BrakePercentage: lambda}
}

func TestConvert(t *testing.T) {
	type steps = [][2]float64 // km/h, m/s²
	const k = 0.7 * 0.9
	// V_lim = 16.85 × λ^0.428. With λ = 100, AD_n = 1e6 a3 + 1e4 a2 + 100 a1 + a0.
	hundred := steps{{0, 0.75 + 0.076}, {120.948, 0.0558 - 0.0676 + 0.581 + 0.0479}, {150, 0.03 - 0.0385 + 0.552 + 0.048}, {180, 0.00323 + 0.0166 + 0.506 + 0.0559}}
	// With λ = 50, AD_n = 125000 a3 + 2500 a2 + 50 a1 + a0.
	fifty := steps{
		{0, 0.375 + 0.076}, {89.9, -0.07875 + 0.1525 + 0.236 + 0.0663}, {100, 0.034125 - 0.01135 + 0.257 + 0.13},
		{120, 0.006975 - 0.0169 + 0.2905 + 0.0479}, {150, 0.00375 - 0.009625 + 0.276 + 0.048}, {180, 0.000404 + 0.00415 + 0.253 + 0.0559},
	}
	scaled := func(s steps, factor float64) (out steps) {
		for _, step := range s {
			out = append(out, [2]float64{step[0], step[1] * factor})
		}
		return out
	}
	national := Factors{
		Kv: []KvStep{{0, 0.8, 0.6}, {50 * etcs.KMH, 0.5, 0.5}}, P12: 0.726, P23: 1.126,
		Kr: []KrStep{{0, 0.7}, {100, 1}, {200, 0.8}}, Kt: 1.5,
	}
	for name, c := range map[string]struct {
		data               dut.TrainData
		factors            Factors
		emergency, service steps
		tbe, tbs           float64
	}{
		"a short train counts as 400 m": {trainData(200, 160, 100), Factors{}, scaled(hundred, k), hundred, 1.1 * (2.3 + 0.17*16), 3 + 1.5*2 + 0.1*4},
		"a long and weak train":         {trainData(900, 200, 50), Factors{}, scaled(fifty, k), fifty, 1.1 * (2.3 + 0.17*81), 3 + 1.5*9 + 0.1*81},
		"the service brake stops at 135": {
			trainData(400, 160, 150), Factors{},
			scaled(steps{{0, 1.125 + 0.076}, {143.869, 0.955625}, {150, 0.890625}, {180, 0.863151}}, k),
			steps{{0, 1.0125 + 0.076}, {137.525, 0.846338}, {150, 0.796845}, {180, 0.777201}}, 1.1 * 5.02, 10.6,
		},
		// A_ebmax = 0.826 is a quarter of the way from A_P12 to A_P23, so Kv is 0.75. Kr is 1 up to 200 m.
		"national factors": {trainData(200, 160, 100), national, append(steps{{0, 0.826 * 0.75}, {50, 0.826 * 0.5}}, scaled(hundred[1:], 0.5)...), hundred, 1.5 * 5.02, 6.4},
	} {
		t.Run(name, func(t *testing.T) {
			train, err := Convert(c.data, c.factors)
			require.NoError(t, err)
			check := func(brake Brake, want steps, buildUp float64) {
				require.Len(t, brake.Steps, len(want))
				for i, step := range brake.Steps {
					assert.InDelta(t, want[i][0], float64(step.Above/etcs.KMH), 1e-3)
					assert.InDelta(t, want[i][1], float64(step.Deceleration), 1e-6)
				}
				assert.InDelta(t, buildUp, float64(brake.buildUp(0)), 1e-6)
				assert.InDelta(t, 1.2*buildUp, float64(brake.buildUp(10)), 1e-6)
			}
			check(train.Emergency, c.emergency, c.tbe)
			check(train.Service, c.service, c.tbs)
		})
	}
}

func TestConvertRefusesWhatTheModelDoesNotCover(t *testing.T) {
	for cause, data := range map[string]dut.TrainData{
		"for 205 km/h": trainData(200, 205, 100),
		"for 29":       trainData(200, 160, 29),
		"for 251":      trainData(200, 160, 251),
		"for 901 m":    trainData(901, 160, 100),
	} {
		_, err := Convert(data, Factors{})
		assert.ErrorContains(t, err, cause)
	}
}

func TestRestrict(t *testing.T) {
	mrsp := Restrict(nil, -endless, endless, 30)
	mrsp = Restrict(mrsp, 100, 300, 20)
	mrsp = Restrict(mrsp, 200, 400, 25)
	mrsp = Restrict(mrsp, 500, endless, 10)
	mrsp = Restrict(mrsp, 50, 40, 5)
	difftest.Assert(t, []Ceiling{{-endless, 30}, {100, 20}, {300, 25}, {400, 30}, {500, 10}}, mrsp)
}

// SUBSET-026 A.3.8.2, A.3.8.3, A.3.8.5, A.3.9.2, A.3.9.3.
func TestBuildUpOfFreightTrains(t *testing.T) {
	for _, c := range []struct {
		category      dut.TrainCategory
		length        etcs.Distance
		tbe, tbs, kto float64
	}{
		{"FP 1", 200, 2.3 + 0.17*16, 3 + 2.77*2, 1.2},
		{"FG 1", 200, 12 + 0.05*4, 3 + 2.77*4, 1.16},
		{"FG 1", 900, 12 + 0.05*81, 3 + 2.77*9, 1.16},
		{"FP 1", 1500, -0.4 + 1.6*15 + 0.03*225, 10.5 + 0.32*15 + 0.18*225, 1.2},
		{"FG 1", 1000, -0.4 + 1.6*10 + 0.03*100, 10.5 + 0.32*10 + 0.18*100, 1.16},
	} {
		data := trainData(c.length, 100, 80)
		data.Details = &dut.TrainDetails{Category: c.category, AxleLoad: "A", LoadingGauge: "G1"}
		train, err := Convert(data, Factors{Kt: 1})
		require.NoError(t, err)
		assert.InDeltaSlice(t, []float64{c.tbe, c.kto * c.tbe, c.tbs, c.kto * c.tbs}, []float64{
			train.Emergency.BuildUpToStop.Seconds(), train.Emergency.BuildUpToSpeed.Seconds(),
			train.Service.BuildUpToStop.Seconds(), train.Service.BuildUpToSpeed.Seconds(),
		}, 1e-6, "%+v", c)
	}
}
