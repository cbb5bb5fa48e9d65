package sdm

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/stmtest/stmtest/etcs"
)

func TestCeilingLimits(t *testing.T) {
	for _, want := range [][4]etcs.Speed{
		{40, 44, 45.5, 47.5}, {110, 114, 115.5, 117.5}, {125, 129.5, 131.175, 133.625}, {160, 165, 167.75, 171.25}, {300, 305, 310, 315},
	} {
		got := ceilingLimits(want[0] * etcs.KMH)
		for i, v := range []etcs.Speed{got.p, got.w, got.sbi, got.ebi} {
			assert.InDelta(t, float64(want[i]), float64(v/etcs.KMH), 1e-9)
		}
	}
}

// The example train runs at 20 m/s towards a stop at 2000 m, unless a row says otherwise.
func TestWorkedExamples(t *testing.T) {
	const fall, rise = 9.81 * 10 / 1020, 9.81 * 10 / 1150
	const atTarget = 10 + 7.5/3.6
	gradients := func(profile ...Gradient) func(*Input) { return func(in *Input) { in.Track.Gradients = profile } }
	twoSteps := func(in *Input) { in.Train.Emergency.Steps = []Step{{0, 1}, {10, 0.5}} }
	for name, c := range map[string]struct {
		change func(*Input)
		ebi    float64
	}{
		"flat":    {func(*Input) {}, 2000 - 400/2 - 20*2},
		"falling": {gradients(Gradient{0, -10}), 2000 - 400/(2*(1-fall)) - 40},
		"rising":  {gradients(Gradient{0, 10}), 2000 - 400/(2*(1+rise)) - 40},
		"a known rotating mass": {func(in *Input) {
			in.Track.Gradients, in.Train.RotatingMass = []Gradient{{0, 10}}, 9
		}, 2000 - 400/(2*(1+9.81*10/1090)) - 40},
		// The last 50 m are level for the whole train, and take 100 m²/s² of the 400.
		"a fall counts until the rear has left it": {gradients(Gradient{0, -10}, Gradient{1850, 0}), 1950 - 300/(2*(1-fall)) - 40},
		"a rise counts once the rear is on it":     {gradients(Gradient{1850, 10}), 1950 - (400-100*(1+rise))/2 - 40},
		// From 1800 to 1950 m the train gains speed under the full brake.
		"a fall too steep for the brake": {gradients(Gradient{1800, -110}, Gradient{1850, 0}), 1800 - (400-(100+300*(1-11*fall)))/2 - 40},
		"two deceleration steps":         {twoSteps, 2000 - 100/2 - (400-100)/(2*0.5) - 40},
		// 10 m/s at 1950 m, 100 + 50 m²/s² at 1900 m.
		"two steps and a fall": {func(in *Input) {
			twoSteps(in)
			gradients(Gradient{0, -10}, Gradient{1800, 0})(in)
		}, 1900 - (400-150)/(2*(0.5-fall)) - 40},
		"a limit of authority": {loa, 2000 - (400-atTarget*atTarget)/2 - 40},
		"an overlap":           {func(in *Input) { in.Track.End = End{Kind: EOA, At: 2000, SvL: 2200} }, 2200 - 200 - 40},
		"V_ura":                {func(in *Input) { in.Odometry.UnderReading = 1 }, 2000 - 21*21/2.0 - 21*2},
		"V_ura inhibited":      {func(in *Input) { in.Odometry.UnderReading, in.National.InhibitCompensation = 1, true }, 1760},
		"slowing down":         {func(in *Input) { in.Odometry.Acceleration = -1 }, 1760},
		// T_traction = 5.5 - (2 + 3) = 0.5 s at 1 m/s², then T_berem = 1.5 s at 0.4 m/s².
		"gathering speed": {func(in *Input) {
			in.Odometry.Acceleration, in.Train.TractionCutOff = 1, 5500*time.Millisecond
		}, 2000 - 21.1*21.1/2 - 20.25*0.5 - 20.8*1.5},
		// T_traction = 3 s outlasts T_be.
		"no traction cut-off command": {func(in *Input) {
			in.Odometry.Acceleration, in.Train.TractionCutOff, in.Train.CutsTraction = 1, 3*time.Second, false
		}, 2000 - 23*23/2.0 - 21.5*3},
	} {
		t.Run(name, func(t *testing.T) {
			in := place(example(srDistance, c.change), 0, 20)
			assertLimits(t, [4]float64{c.ebi - 20*(3+4+9), c.ebi - 20*(3+4), c.ebi - 20*(3+2), c.ebi - 20*3}, lastTarget(in).fromEBD(measured(in)))
			assert.InDelta(t, c.ebi, float64(lastTarget(in).fromEBD(measured(in)).ebi), 1e-6)
		})
	}
}

func assertLimits(t *testing.T, want [4]float64, got limits) {
	t.Helper()
	assert.InDeltaSlice(t, want[:], []float64{float64(got.i), float64(got.p), float64(got.w), float64(got.sbi)}, 1e-6, "I, P, W, SBI")
}

func TestLimitsFromTheSBD(t *testing.T) {
	// At 20 m/s the SBD is at 2000 - 400/1.6 = 1750 m.
	assertLimits(t, [4]float64{1430, 1610, 1650, 1690}, lastTarget(example(eoa)).fromSBD(20))
	assertLimits(t, [4]float64{1490, 1670, 1710, 1750}, lastTarget(example(eoa, noServiceBrake)).fromSBD(20))
	assertLimits(t, [4]float64{1490, 1670, 1710, 1750}, lastTarget(example(eoa, notInTSM)).fromSBD(20))
}

func TestLimitsOfAConvertedTrain(t *testing.T) {
	in := place(example(eoa), 0, 20)
	var err error
	in.Train, err = Convert(trainData(200, 160, 100), Factors{})
	require.NoError(t, err)
	// A_safe = 0.826 × 0.7 × 0.9, T_be = 5.522 s, T_bs = 6.4 s, T_indication = 5.12 + 4 s.
	for sbi, got := range map[float64]limits{
		2000 - 400/(2*0.52038) - 20*(5.522+6.4): lastTarget(in).fromEBD(measured(in)),
		2000 - 400/(2*0.826) - 20*6.4:           lastTarget(in).fromSBD(20),
	} {
		assertLimits(t, [4]float64{sbi - 20*(4+9.12), sbi - 80, sbi - 40, sbi}, got)
	}
}

func TestEBDGoesOnToItsFoot(t *testing.T) {
	const atTarget, fall = 10 + 7.5/3.6, 9.81 * 10 / 1020
	in := example(loa)
	in.Train.Emergency.Steps = []Step{{0, 0.5}, {11, 1}}
	in.Track.Gradients = []Gradient{{2020, -10}}
	eleven := 2000 + (atTarget*atTarget-121)/2
	foot := 2020 + (121-2*0.5*(2020-eleven)-100)/(2*(0.5-fall))
	assert.InDelta(t, foot, float64(lastTarget(in).ebd.locationOf(10)), 1e-6)
}

func TestLimitsAreOrdered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string, from, to float64) float64 { return rapid.Float64Range(from, to).Draw(t, name) }
		in := example(rapid.SampledFrom([]func(*Input){slowDown, loa, eoa, srDistance}).Draw(t, "target"))
		var err error
		in.Train, err = Convert(trainData(etcs.Distance(draw("length", 0, 900)), 200, uint8(draw("lambda", 30, 250))), Factors{})
		require.NoError(t, err)
		in.Train.NoServiceBrake = rapid.Bool().Draw(t, "no service brake")
		for from := etcs.Distance(0); from < 2500; from += etcs.Distance(draw("run", 50, 900)) {
			in.Track.Gradients = append(in.Track.Gradients, Gradient{from, draw("gradient", -40, 40)})
		}
		in.Odometry = Odometry{Speed: etcs.Speed(draw("speed", 1, 60)), UnderReading: etcs.Speed(draw("V_ura", 0, 2)), Acceleration: etcs.Acceleration(draw("A_est", -1, 1))}
		target, m := lastTarget(in), measured(in)
		l := target.fromEBD(m)
		require.True(t, l.i < l.p && l.p < l.w && l.w < l.sbi && l.sbi <= l.ebi, "%+v", l)
		require.False(t, math.IsInf(float64(l.i), 0))

		// At the P limit, the permitted speed on the DMI is the train's, unless a steep fall cut the curve short.
		if m.speed > target.speed && target.end.Kind != EOA && target.ebd[len(target.ebd)-1].speed == target.speed {
			p, sbi := target.displayed(m, &place(in, l.p, m.speed).Odometry)
			require.InDelta(t, float64(m.speed), float64(p), 1e-5)
			require.GreaterOrEqual(t, sbi, p)
		}
		m.speed++
		require.Less(t, target.fromEBD(m).i, l.i, "a faster train is told earlier")
	})
}
