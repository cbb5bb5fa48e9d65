package sdm

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

const (
	csm = dut.CeilingMonitoring
	tsm = dut.TargetMonitoring
	rsm = dut.ReleaseMonitoring
)

// cycle is a location and a speed, and what the monitoring must make of them.
type cycle struct {
	at       etcs.Distance
	speed    etcs.Speed
	kind     dut.MonitoringKind
	status   dut.Status
	commands Commands
}

type with = []func(*Input)

func (c cycle) check(t *testing.T, m *Monitor, in *Input) {
	t.Helper()
	out := m.Step(place(in, c.at, c.speed))
	difftest.Require(t, c, cycle{c.at, c.speed, out.Kind, out.Status, out.Commands})
}

// The example's limits, in metres. For 10 m/s at 2000 m the EBD is at 2073 - V²/2;
// for the EOA it is at 2000 - V²/2, and the SBD at 2000 - V²/1.6.
//
//	      10 m/s at 2000 m              EOA at 2000 m
//	V     I     P     W     SBI   EBI   I     P     W     SBI   EBI
//	20    1513  1693  1733  1773  1833  1430  1610  1650  1690  1760
//	31    1035  1314  1376  1438  1531  903   1182  1244  1306  1458
//	31.3  1020  1301  1364  1427  1521  887   1169  1231  1294  1448
//	32    985   1273  1337  1401  1497  848   1136  1200  1264  1424
//	33    935   1232  1298  1364  1463  791   1088  1154  1220  1390
func TestTriggeringInTargetMonitoring(t *testing.T) {
	for _, c := range []struct {
		row         string
		speed       etcs.Speed
		slower, end [2]etcs.Distance // just inside both ends of the row
		status      dut.Status
		commands    Commands
	}{
		{"t3", 20, [2]etcs.Distance{1514, 1692}, [2]etcs.Distance{1431, 1609}, dut.Indication, none},
		{"t4", 20, [2]etcs.Distance{1694, 1732}, [2]etcs.Distance{1611, 1649}, dut.Overspeed, none},
		{"t6", 31, [2]etcs.Distance{1036, 1375}, [2]etcs.Distance{904, 1243}, dut.Overspeed, none},
		{"t7", 20, [2]etcs.Distance{1734, 1772}, [2]etcs.Distance{1651, 1689}, dut.Warning, tco},
		{"t9", 31.3, [2]etcs.Distance{1021, 1426}, [2]etcs.Distance{888, 1293}, dut.Warning, tco},
		{"t10", 31.3, [2]etcs.Distance{1428, 1520}, [2]etcs.Distance{1295, 1447}, dut.Intervention, sb},
		{"t12", 32, [2]etcs.Distance{986, 1496}, [2]etcs.Distance{849, 1423}, dut.Intervention, sb},
		{"t13", 32, [2]etcs.Distance{1498, 1800}, [2]etcs.Distance{1425, 1800}, dut.Intervention, eb},
		{"t15", 33, [2]etcs.Distance{936, 1800}, [2]etcs.Distance{792, 1800}, dut.Intervention, eb},
	} {
		t.Run(c.row, func(t *testing.T) {
			for i := range 2 {
				for _, change := range (with{slowDown, loa}) {
					cycle{c.slower[i], c.speed, tsm, c.status, c.commands}.check(t, new(Monitor), example(change))
				}
				for _, change := range (with{eoa, released}) {
					cycle{c.end[i], c.speed, tsm, c.status, c.commands}.check(t, new(Monitor), example(change))
				}
			}
		})
	}
}

func TestRuns(t *testing.T) {
	const normal, indication, over, warn, brake = dut.Normal, dut.Indication, dut.Overspeed, dut.Warning, dut.Intervention
	tcoSB, tcoEB := Commands{true, true, false}, Commands{true, false, true}
	all := Commands{true, true, true}
	for name, c := range map[string]struct {
		with   with
		cycles []cycle
	}{
		"table 5 t1 to t4, table 6 r1": {nil, []cycle{
			{0, 30, csm, normal, none}, {0, 31.1, csm, over, none}, {0, 31.12, csm, warn, none}, {0, 31.52, csm, warn, none}, {0, 30.1, csm, warn, none},
			{0, 31.53, csm, brake, sb}, {0, 32.08, csm, brake, sb}, {0, 30.1, csm, brake, sb}, {0, 30, csm, normal, none},
		}},
		"table 5 t5, table 6 r0":     {nil, []cycle{{0, 32.09, csm, brake, Commands{false, true, true}}, {0, 1, csm, brake, eb}, {0, 0, csm, normal, none}}},
		"table 6 r1 with Q_NVEMRRLS": {with{earlyRelease, noServiceBrake}, []cycle{{0, 33, csm, brake, eb}, {0, 30.1, csm, brake, eb}, {0, 30, csm, normal, none}}},
		"table 10 r3": {with{slowDown}, []cycle{
			{1512, 20, csm, normal, none}, {1774, 20, tsm, brake, tcoSB},
			{1800, 17, tsm, brake, tcoSB}, {1800, 16, tsm, indication, none}, // P is at 1775 m and 1801 m
			{1801, 5, tsm, indication, none}, {2001, 5, csm, normal, none},
		}},
		"table 10 r1": {with{loa}, []cycle{{1990, 11.6, tsm, brake, tcoSB}, {1995, 10.1, tsm, brake, tcoSB}, {1999, 10, tsm, indication, none}}},
		"table 8 margins of the target speed": {with{loa}, []cycle{
			{1999, 11.1, tsm, over, none}, {1999, 11.5, tsm, warn, tco}, {1999, 12, tsm, brake, tcoSB}, {1999, 12.1, tsm, brake, all},
		}},
		"table 10 r0":              {with{slowDown}, []cycle{{1834, 20, tsm, brake, all}, {1900, 5, tsm, brake, eb}, {1910, 0, tsm, indication, none}}},
		"table 10 with Q_NVEMRRLS": {with{slowDown, earlyRelease}, []cycle{{1834, 20, tsm, brake, all}, {1850, 12, tsm, indication, none}}},
		"table 11 r3 and r0": {with{eoa}, []cycle{
			{1429, 20, csm, normal, none}, {1691, 20, tsm, brake, tcoSB}, {1755, 15, tsm, brake, tcoSB}, {1755, 14, tsm, indication, none}, // P is at 1754 m and 1780 m
			{1761, 20, tsm, brake, all}, {1800, 5, tsm, brake, eb}, {1810, 0, tsm, indication, none},
		}},
		// At 11 m/s SBI2 is at 2000 - 60.5 - 22 - 33 = 1884.5 m.
		"table 11 r1": {with{released}, []cycle{{1885, 11, tsm, brake, tcoSB}, {1887, 10.1, tsm, brake, tcoSB}, {1890, 10, tsm, indication, none}}},
		// SBI2 is 1700 m, and the EBI 1760 m.
		"the end of the SR distance": {with{srDistance}, []cycle{{1699, 20, tsm, warn, tco}, {1701, 20, tsm, brake, tcoSB}, {1761, 20, tsm, brake, all}}},
		// f41(36 km/h) is 0.591 m/s: the start is at 2000 - 10.591²/2 - 10.591 × 2 - 10 × 3 = 1892.7 m.
		"tables 13 and 14": {with{released, earlyRelease}, []cycle{
			{1892, 9, csm, normal, none}, {1893, 10, rsm, indication, none}, {1900, 10.1, rsm, brake, eb}, {1910, 1, rsm, brake, eb}, {1911, 0, rsm, indication, none},
		}},
		"release monitoring drops service brake and cut-off": {with{released}, []cycle{{1885, 11, tsm, brake, tcoSB}, {1893, 10.5, rsm, brake, eb}}},
		"a release speed does not hide a lower target": {with{slowDown, func(in *Input) { in.Track.End = End{Kind: EOA, At: 9000, Release: 25} }}, []cycle{
			{1514, 20, tsm, indication, none},
		}},
		"revocation needs every target":                       {with{slowDown, eoa}, []cycle{{1774, 20, tsm, brake, all}, {1900, 10, tsm, brake, all}, {1900, 5, tsm, brake, eb}}},
		"the ceiling holds in rear of every Indication limit": {with{eoa}, []cycle{{1431, 20, tsm, indication, none}, {100, 32, tsm, brake, sb}}},
		"no traction cut-off command":                         {with{eoa, func(in *Input) { in.Train.CutsTraction = false }}, []cycle{{1651, 20, tsm, warn, none}}},

		"substitute at the ceiling":          {with{noServiceBrake}, []cycle{{0, 32, csm, brake, eb}, {0, 30.1, csm, brake, eb}, {0, 30, csm, normal, none}}},
		"the EBI prevails over a substitute": {with{noServiceBrake}, []cycle{{0, 32, csm, brake, eb}, {0, 33, csm, brake, eb}, {0, 30, csm, brake, eb}, {0, 0, csm, normal, none}}},
		"Q_NVSBTSMPERM leaves the ceiling":   {with{notInTSM}, []cycle{{0, 32, csm, brake, sb}}},
		// With T_bs1 = 0, SBI1 is at 1750 m.
		"substitute at SBI1": {with{eoa, notInTSM}, []cycle{{1749, 20, tsm, warn, tco}, {1751, 20, tsm, brake, tcoEB}, {1770, 15, tsm, indication, none}}},
		"substitute by t12":  {with{slowDown, noServiceBrake}, []cycle{{1100, 32, tsm, brake, eb}, {1150, 30, tsm, indication, none}}},
		"SBI2 is the EBI":    {with{slowDown, notInTSM}, []cycle{{1832, 20, tsm, warn, tco}, {1834, 20, tsm, brake, tcoEB}, {1900, 5, tsm, brake, eb}}},
		"the service brake outlasts ceiling monitoring": {with{slowDown, notInTSM}, []cycle{
			{1000, 32, csm, brake, sb}, {1200, 31, tsm, brake, sb}, {1250, 30, tsm, indication, none},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			var m Monitor
			in := example(c.with...)
			for _, step := range c.cycles {
				step.check(t, &m, in)
			}
		})
	}
}

func TestChangesOfTrackData(t *testing.T) {
	var m Monitor
	in := example(released)
	cycle{1950, 5, rsm, dut.Indication, none}.check(t, &m, in)
	in.Track.End.At = 2200 // I is at 1630 m for 20 m/s
	cycle{1800, 20, tsm, dut.Indication, none}.check(t, &m, in)
	cycle{1851, 20, tsm, dut.Warning, tco}.check(t, &m, in)
	in.Track.End.At, in.Track.Ceiling[0].Speed = 9000, 19.9
	cycle{1852, 20, csm, dut.Warning, none}.check(t, &m, in)
	slowDown(in)
	cycle{1853, 10, tsm, dut.Indication, none}.check(t, &m, in)
	in.Track.Ceiling[1].From = 5000
	cycle{1854, 10, csm, dut.Normal, none}.check(t, &m, in)
	m.Step(place(in, 1855, 40))
	m.Reset()
	cycle{1856, 10, csm, dut.Normal, none}.check(t, &m, in)
}

func TestConfidenceInterval(t *testing.T) {
	step := func(in *Input, at etcs.Distance) Output {
		in.Odometry = Odometry{Estimated: at, MinSafe: at - 50, MaxSafe: at + 50, Speed: 20}
		return new(Monitor).Step(in)
	}
	assert.True(t, step(example(eoa), 1711).EmergencyBrake, "the EBI goes by the max safe front end")
	overlap := example(func(in *Input) { in.Track.End = End{Kind: EOA, At: 2000, SvL: 2500} })
	assert.False(t, step(overlap, 1689).ServiceBrake, "SBI1 goes by the estimated one")
	rising := example(func(in *Input) { in.Track.Ceiling = []Ceiling{{0, 25}, {1000, 30}} })
	assert.Equal(t, etcs.Speed(25), step(rising, 1049).Permitted)
	assert.Equal(t, etcs.Speed(30), step(rising, 1051).Permitted)
}

func TestTheValuesForTheDisplay(t *testing.T) {
	const hidden, atTarget, accuracy = -1, 10 + 7.5/3.6, (2 + 6*10.0/470) / 3.6
	// P for the target speed: the EBD at 10 m/s + f41, less 2 s at that speed and 7 s at 10 m/s.
	const foot = 2000 + (atTarget*atTarget-(10+accuracy)*(10+accuracy))/2 - 2*(10+accuracy) - 70
	ebd := func(d float64) float64 { return math.Sqrt(atTarget*atTarget + 2*(2000-d)) }
	sbd := func(d float64) float64 { return math.Sqrt(1.6 * (2000 - d)) }
	for name, c := range map[string]struct {
		in   *Input
		want []float64 // permitted, SBI, target and release speed; target distance
	}{
		"ceiling":                      {place(example(), 0, 20), []float64{30, hidden, hidden, hidden, hidden}},
		"no ceiling":                   {place(&Input{}, 0, 20), []float64{float64(Unlimited), hidden, hidden, hidden, hidden}},
		"above the ceiling":            {place(example(), 0, 31), []float64{30, 30 + 5.5/3.6, hidden, hidden, hidden}},
		"a speed decrease":             {place(example(slowDown), 1700, 20), []float64{ebd(1700 + 140 + 40), ebd(1700 + 60 + 40), 10, hidden, foot - 1700}},
		"at the decrease":              {place(example(slowDown), 1990, 11), []float64{10, 10 + 5.5/3.6, 10, hidden, 0}},
		"an EOA":                       {place(example(released), 1620, 20), []float64{sbd(1620 + 140), sbd(1620 + 60), 0, 10, 380}},
		"release":                      {place(example(released), 1990, 5), []float64{0, hidden, hidden, 10, 10}},
		"release speed under the MRSP": {place(example(released, func(in *Input) { in.Track.Ceiling[0].Speed = 8 }), 1990, 5), []float64{0, hidden, hidden, 8, 10}},
		// The decrease has the lower P, but at 10 m/s the EOA's I is at 2110 - 62.5 - 160 = 1887.5 m, in rear of the foot.
		"a masked EOA": {place(example(slowDown, func(in *Input) { in.Track.End = End{Kind: EOA, At: 2110} }), 1600, 20), []float64{ebd(1600 + 180), hidden, 0, hidden, 510}},
	} {
		t.Run(name, func(t *testing.T) {
			out := new(Monitor).Step(c.in)
			got := []float64{float64(out.Permitted), float64(out.Intervention), float64(out.TargetSpeed), float64(out.Release), float64(out.TargetDistance)}
			for i, want := range c.want {
				if want != hidden {
					assert.InDelta(t, want, got[i], 1e-6, "value %d", i)
				}
			}
		})
	}
}

func TestStepDoesNotAllocate(t *testing.T) {
	for _, at := range []etcs.Distance{0, 1700, 1950} {
		var m Monitor
		in := place(example(slowDown, released), at, 20)
		assert.Zero(t, testing.AllocsPerRun(10, func() { m.Step(in) }))
	}
}

func BenchmarkStep(b *testing.B) {
	for _, at := range []etcs.Distance{0, 1500, 1950} {
		var m Monitor
		in := place(example(released), at, 20)
		var err error
		in.Train, err = Convert(trainData(200, 160, 100), Factors{})
		require.NoError(b, err)
		b.Run(string(m.Step(in).Kind), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m.Step(in)
			}
		})
	}
}
