package onboard

import (
	"fmt"
	"math"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

const tractionCutOffTime = time.Second

// The modes with speed monitoring, and those of them with braking curves (4.5.2).
var (
	monitoredModes = onMission | modes(etcs.SH, etcs.RV)
	curveModes     = underETCS | modes(etcs.UN)
)

// monitoring is the speed and distance monitoring (3.13), with what it was last given.
type monitoring struct {
	monitor sdm.Monitor
	input   sdm.Input
	output  optional[sdm.Output]
	basis   optional[restrictions] // of the input; absent once stored data has changed
	// limitsShown is the driver's request to see the gauges.
	limitsShown bool
}

// outdate has the input built anew.
func (m *monitoring) outdate() { m.basis.present = false }

// restrictions is what the MRSP depends on, apart from stored track data and national values.
type restrictions struct {
	mode      etcs.Mode
	train     *dut.TrainData
	override  bool
	areaSpeed optional[etcs.Speed]
	border    optional[etcs.Distance]
	stm       stmctrl.Limits
}

// monitor runs a cycle of the speed and distance monitoring.
func (e *EVC) monitor(stm stmctrl.Limits) sdm.Commands {
	m := &e.monitoring
	idle := e.mode == etcs.SN && stm.Ceiling == stmctrl.NoLimit && m.output.value.Commands == sdm.Commands{}
	if idle || !monitoredModes.has(e.mode) {
		if m.output.present {
			m.monitor.Reset()
			m.output = optional[sdm.Output]{}
		}
		return sdm.Commands{}
	}
	r := restrictions{
		mode: e.mode, train: e.mission.train, stm: stm, areaSpeed: e.requiredArea().value.speed,
		override: e.override.active && e.level.Kind != etcs.LevelNTC, // 5.8.3.6
	}
	if e.order != nil {
		r.border = some(e.orientation().beyond(e.order.border, 0))
	}
	if m.basis != some(r) {
		m.basis = some(r)
		e.describeTrain(&m.input)
		e.describeTrack(&m.input.Track, r)
	}
	safe := e.safeFronts()
	m.input.Track.End = e.end()
	m.input.Odometry = sdm.Odometry{
		Estimated: e.front(), MinSafe: safe.from, MaxSafe: safe.to, Speed: e.speed(), Acceleration: e.odometer.gain(e.now),
	}
	m.output = some(m.monitor.Step(&m.input))
	return m.output.value.Commands
}

// describeTrain gives the lambda train. Beyond the limits of the conversion models, its
// pre-programmed brakes are those of the nearest train within them (3.13.3.2.2).
func (e *EVC) describeTrain(in *sdm.Input) {
	const longest, fastest, weakest = 900, 200 * etcs.KMH, 30
	in.Train = sdm.Train{}
	if t := e.mission.train; t != nil {
		nearest := dut.TrainData{
			Length: min(t.Length, longest), MaxSpeed: min(max(t.MaxSpeed, 0), fastest), BrakePercentage: max(t.BrakePercentage, weakest),
		}
		train, err := sdm.Convert(nearest, readFactors(e.national.holder("Q_NVKINT")))
		if err != nil {
			e.err = fmt.Errorf("cannot model its brakes: %w", err)
		}
		in.Train = train
		in.Train.Length = t.Length
	}
	in.Train.TractionCutOff, in.Train.CutsTraction = tractionCutOffTime, true
	in.Train.NoServiceBrake = e.noServiceBrake || e.mode == etcs.RV // 4.4.18.1.6
	in.National = sdm.National{
		ServiceBrakeInTSM:   e.national.raw("Q_NVSBTSMPERM") == 1,
		EarlyRelease:        e.national.raw("Q_NVEMRRLS") == 1,
		InhibitCompensation: e.national.raw("Q_NVINHSMICPERM") == 1,
	}
}

// readFactors reads the integrated correction factors for a passenger train (7.4.2.1.1).
func readFactors(p codec.Packet) sdm.Factors {
	const passenger, kvUnit, unit = 1, 0.02, 0.05
	f := sdm.Factors{Kt: float64(value(p, "M_NVKTINT")) * unit}
	for _, set := range items(p, "Q_NVKVINTSET") {
		if value(set, "Q_NVKVINTSET") != passenger {
			continue
		}
		f.P12, f.P23 = etcs.Acceleration(value(set, "A_NVP12"))*unit, etcs.Acceleration(value(set, "A_NVP23"))*unit
		f.Kv = nil
		for _, step := range items(set, "V_NVKVINT") {
			k := octets(step, "M_NVKVINT")
			f.Kv = append(f.Kv, sdm.KvStep{
				Above: etcs.Speed(value(step, "V_NVKVINT")) * speedStep, A: float64(k[0]) * kvUnit, B: float64(k[1]) * kvUnit,
			})
		}
	}
	for _, step := range items(p, "L_NVKRINT") {
		f.Kr = append(f.Kr, sdm.KrStep{Above: lengthStep(value(step, "L_NVKRINT")), Factor: float64(value(step, "M_NVKRINT")) * unit})
	}
	return f
}

// lengthStep reads L_NVKRINT (7.5.1.48.1).
func lengthStep(raw uint64) etcs.Distance {
	if short := [...]etcs.Distance{0, 25, 50, 75, 100, 150}; raw < uint64(len(short)) {
		return short[raw]
	}
	return etcs.Distance(raw-4) * 100
}

// describeTrack gives the MRSP (3.13.7) and the gradients.
func (e *EVC) describeTrack(t *sdm.Track, r restrictions) {
	t.Ceiling, t.Gradients = []sdm.Ceiling{{Speed: unlimited(e.generalLimit(r))}}, nil
	if !curveModes.has(e.mode) {
		return
	}
	for _, s := range e.track.speeds {
		if s.value.wholeTrain {
			s.to += r.train.Length // 3.11.3.1.3
		}
		t.Ceiling = sdm.Restrict(t.Ceiling, s.from, s.to, s.value.limit)
	}
	if border := r.border.value; r.border.present { // SUBSET-035 10.12.1.1, 10.12.1.4
		t.Ceiling = sdm.Restrict(t.Ceiling, border, etcs.Distance(math.Inf(1)), unlimited(r.stm.Border))
		t.Ceiling = sdm.Restrict(t.Ceiling, border-r.stm.SystemDistance, border, unlimited(r.stm.System))
	}
	for _, s := range e.track.gradients {
		t.Gradients = append(t.Gradients, sdm.Gradient{From: s.from, PerMille: float64(s.value)})
	}
}

func unlimited(speed etcs.Speed) etcs.Speed {
	if speed == stmctrl.NoLimit {
		return sdm.Unlimited
	}
	return speed
}

// generalLimit is the lowest of the restrictions that hold everywhere. In SN the
// national system supervises all but the STM max speed (4.5.2).
func (e *EVC) generalLimit(r restrictions) etcs.Speed {
	limit := stmctrl.NoLimit
	if r.override {
		limit = e.national.speed("V_NVSUPOVTRP") // 3.11.10
	}
	switch e.mode {
	case etcs.SN:
		return r.stm.Ceiling
	case etcs.SH:
		return min(limit, e.modeSpeed(etcs.SH, e.shunting.speed))
	case etcs.RV:
		return min(e.track.reversing.speed.value, r.train.MaxSpeed)
	}
	limit = min(limit, r.stm.Ceiling, r.train.MaxSpeed) // 3.11.8
	if e.mode != etcs.FS {
		limit = min(limit, e.modeSpeed(e.mode, r.areaSpeed)) // 3.11.7
	}
	if withAuthority.has(e.mode) {
		limit = min(limit, e.track.authority.signalled) // 3.11.6
	}
	return limit
}

// end is the target that ends the authority to move (3.13.8.2.1).
func (e *EVC) end() sdm.End {
	if e.mode == etcs.SR {
		if end := e.srEnd(); end < endless {
			return sdm.End{Kind: sdm.SRDistance, At: end}
		}
	}
	if !withAuthority.has(e.mode) {
		return sdm.End{}
	}
	a := e.track.authority
	for _, area := range e.track.areas { // 5.7.3.4, 5.9.3.5, 5.19.3.5
		if area.mode != e.mode && area.from <= a.end && area.from > e.safeFronts().to {
			if area.supervised {
				return sdm.End{Kind: sdm.EOA, At: area.from, SvL: area.from}
			}
			return sdm.End{Kind: sdm.EOA, At: area.from, SvL: a.supervised}
		}
	}
	if a.target > 0 {
		return sdm.End{Kind: sdm.LOA, At: a.end, Speed: a.target}
	}
	return sdm.End{Kind: sdm.EOA, At: a.end, SvL: a.supervised, Release: e.releaseSpeed(a.release)}
}

// releaseSpeed follows 3.13.9.4.3. One that the on-board is to calculate counts as none.
func (e *EVC) releaseSpeed(raw optional[uint64]) etcs.Speed {
	const calculated, national = 126, 127
	switch raw.value {
	case calculated:
		return 0
	case national:
		return e.national.speed("V_NVREL")
	}
	return etcs.Speed(raw.value) * speedStep
}
