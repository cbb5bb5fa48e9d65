package supervision

import (
	"fmt"
	"math"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/cycle"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/track"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/stmctrl"
)

// Clause numbers in this file are those of SUBSET-026.

// The modes with speed monitoring, and those of them with braking curves (4.5.2).
var (
	monitoredModes = modes.OnMission | modes.Of(etcs.SH, etcs.RV)
	curveModes     = modes.UnderETCS | modes.Of(etcs.UN)
)

// Track reads the stored track data.
type Track interface {
	Authority() track.Authority
	Speeds() track.Profile[track.StaticSpeed]
	Gradients() track.Profile[track.Gradient]
	Areas() []track.Area
	RequiredArea() opt.Value[track.Area]
	SafeFronts() position.Stretch
	ReversingSpeed() etcs.Speed
	ReversingLeft() opt.Value[etcs.Distance]
}

// Limits is what the other parts give the monitoring in a cycle.
type Limits struct {
	Override      bool
	ShuntingSpeed opt.Value[etcs.Speed]
	Border        opt.Value[etcs.Distance]
	STM           stmctrl.Limits
}

// StaffResponsible tells where the distance to run in SR ends.
type StaffResponsible interface{ End() etcs.Distance }

// Monitoring is the speed and distance monitoring (3.13), with what it was last given.
type Monitoring struct {
	view           state.View
	cycle          cycle.Output
	position       position.Locator
	track          Track
	sr             StaffResponsible
	values         national.Values
	noServiceBrake bool

	monitor sdm.Monitor
	input   sdm.Input
	output  opt.Value[sdm.Output]
	basis   opt.Value[restrictions] // of the input; absent once stored data has changed
	// limitsShown is the driver's request to see the gauges.
	limitsShown bool
}

// NewMonitoring returns a monitoring that is not active.
func NewMonitoring(view state.View, out cycle.Output, train position.Locator, data Track, sr StaffResponsible, values national.Values, noServiceBrake bool) *Monitoring {
	return &Monitoring{view: view, cycle: out, position: train, track: data, sr: sr, values: values, noServiceBrake: noServiceBrake}
}

// Outdate has the input built anew, as stored track data or national values have changed.
func (m *Monitoring) Outdate() { m.basis.Present = false }

// EnterMode follows a change of mode.
func (m *Monitoring) EnterMode() {
	m.limitsShown = false
	m.Outdate()
}

// restrictions is what the MRSP depends on, apart from stored track data and national values.
type restrictions struct {
	Limits
	mode      etcs.Mode
	train     *dut.TrainData
	areaSpeed opt.Value[etcs.Speed]
}

// Step runs a cycle of the speed and distance monitoring.
func (m *Monitoring) Step(limits Limits) sdm.Commands {
	idle := m.view.Mode() == etcs.SN && limits.STM.Ceiling == stmctrl.NoLimit && m.output.Value.Commands == sdm.Commands{}
	if idle || !monitoredModes.Has(m.view.Mode()) {
		if m.output.Present {
			m.monitor.Reset()
			m.output = opt.Value[sdm.Output]{}
		}
		return sdm.Commands{}
	}
	limits.Override = limits.Override && m.view.Level().Kind != etcs.LevelNTC // 5.8.3.6
	r := restrictions{limits, m.view.Mode(), m.view.TrainData(), m.track.RequiredArea().Value.Speed}
	if m.basis != opt.Some(r) {
		m.basis = opt.Some(r)
		m.describeTrain(&m.input)
		m.describeTrack(&m.input.Track, r)
	}
	safe := m.track.SafeFronts()
	m.input.Track.End = m.end()
	m.input.Odometry = sdm.Odometry{
		Estimated: m.position.Front(), MinSafe: safe.From, MaxSafe: safe.To, Speed: m.view.Speed(), Acceleration: m.view.Gain(),
	}
	m.output = opt.Some(m.monitor.Step(&m.input))
	return m.output.Value.Commands
}

// describeTrain gives the lambda train. Beyond the limits of the conversion models, its
// pre-programmed brakes are those of the nearest train within them (3.13.3.2.2).
func (m *Monitoring) describeTrain(in *sdm.Input) {
	const fastest, weakest = 200 * etcs.KMH, 30
	in.Train = sdm.Train{}
	if t := m.view.TrainData(); t != nil {
		position := category.Of(t).Position
		nearest := dut.TrainData{
			Length: min(t.Length, sdm.Longest(position)), MaxSpeed: min(max(t.MaxSpeed, 0), fastest),
			BrakePercentage: max(t.BrakePercentage, weakest), Details: t.Details,
		}
		train, err := sdm.Convert(nearest, readFactors(m.values.Holder("Q_NVKINT"), position))
		if err != nil {
			m.cycle.Fail(fmt.Errorf("cannot model its brakes: %w", err))
		}
		in.Train = train
		in.Train.Length = t.Length
	}
	in.Train.TractionCutOff, in.Train.CutsTraction = wire.TractionCutOffTime, true
	in.Train.NoServiceBrake = m.noServiceBrake || m.view.Mode() == etcs.RV // 4.4.18.1.6
	in.National = sdm.National{
		ServiceBrakeInTSM:   m.values.Raw("Q_NVSBTSMPERM") == 1,
		EarlyRelease:        m.values.Raw("Q_NVEMRRLS") == 1,
		InhibitCompensation: m.values.Raw("Q_NVINHSMICPERM") == 1,
	}
}

// readFactors reads the integrated correction factors for a brake position (7.4.2.1.1).
func readFactors(p codec.Packet, position category.BrakePosition) sdm.Factors {
	const passenger, kvUnit, unit = 1, 0.02, 0.05
	f := sdm.Factors{Kt: float64(wire.Value(p, "M_NVKTINT")) * unit}
	for _, set := range wire.Items(p, "Q_NVKVINTSET") {
		if (wire.Value(set, "Q_NVKVINTSET") == passenger) != (position == category.PassengerP) {
			continue
		}
		f.P12, f.P23 = etcs.Acceleration(wire.Value(set, "A_NVP12"))*unit, etcs.Acceleration(wire.Value(set, "A_NVP23"))*unit
		f.Kv = nil
		for _, step := range wire.Items(set, "V_NVKVINT") {
			k := wire.Octets(step, "M_NVKVINT") // a freight train has one for both
			f.Kv = append(f.Kv, sdm.KvStep{
				Above: etcs.Speed(wire.Value(step, "V_NVKVINT")) * wire.SpeedStep, A: float64(k[0]) * kvUnit, B: float64(k[len(k)-1]) * kvUnit,
			})
		}
	}
	for _, step := range wire.Items(p, "L_NVKRINT") {
		f.Kr = append(f.Kr, sdm.KrStep{Above: lengthStep(wire.Value(step, "L_NVKRINT")), Factor: float64(wire.Value(step, "M_NVKRINT")) * unit})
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
func (m *Monitoring) describeTrack(t *sdm.Track, r restrictions) {
	t.Ceiling, t.Gradients = []sdm.Ceiling{{Speed: unlimited(m.generalLimit(r))}}, nil
	if !curveModes.Has(m.view.Mode()) {
		return
	}
	for _, s := range m.track.Speeds() {
		if s.Value.WholeTrain {
			s.To += r.train.Length // 3.11.3.1.3
		}
		t.Ceiling = sdm.Restrict(t.Ceiling, s.From, s.To, s.Value.Limit)
	}
	if border := r.Border.Value; r.Border.Present { // SUBSET-035 10.12.1.1, 10.12.1.4
		t.Ceiling = sdm.Restrict(t.Ceiling, border, etcs.Distance(math.Inf(1)), unlimited(r.STM.Border))
		t.Ceiling = sdm.Restrict(t.Ceiling, border-r.STM.SystemDistance, border, unlimited(r.STM.System))
	}
	for _, s := range m.track.Gradients() {
		t.Gradients = append(t.Gradients, sdm.Gradient{From: s.From, PerMille: float64(s.Value)})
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
func (m *Monitoring) generalLimit(r restrictions) etcs.Speed {
	limit := stmctrl.NoLimit
	if r.Override {
		limit = m.values.Speed("V_NVSUPOVTRP") // 3.11.10
	}
	switch m.view.Mode() {
	case etcs.SN:
		return r.STM.Ceiling
	case etcs.SH:
		return min(limit, track.ModeSpeed(m.values, etcs.SH, r.ShuntingSpeed))
	case etcs.RV:
		return min(m.track.ReversingSpeed(), r.train.MaxSpeed)
	}
	limit = min(limit, r.STM.Ceiling, r.train.MaxSpeed) // 3.11.8
	if m.view.Mode() != etcs.FS {
		limit = min(limit, track.ModeSpeed(m.values, m.view.Mode(), r.areaSpeed)) // 3.11.7
	}
	if modes.WithAuthority.Has(m.view.Mode()) {
		limit = min(limit, m.track.Authority().Signalled) // 3.11.6
	}
	return limit
}

// end is the target that ends the authority to move (3.13.8.2.1).
func (m *Monitoring) end() sdm.End {
	if m.view.Mode() == etcs.SR {
		if end := m.sr.End(); end < position.Endless {
			return sdm.End{Kind: sdm.SRDistance, At: end}
		}
	}
	if !modes.WithAuthority.Has(m.view.Mode()) {
		return sdm.End{}
	}
	a := m.track.Authority()
	for _, area := range m.track.Areas() { // 5.7.3.4, 5.9.3.5, 5.19.3.5
		if area.Mode != m.view.Mode() && area.From <= a.End && area.From > m.track.SafeFronts().To {
			if area.Supervised {
				return sdm.End{Kind: sdm.EOA, At: area.From, SvL: area.From}
			}
			return sdm.End{Kind: sdm.EOA, At: area.From, SvL: a.Supervised}
		}
	}
	if a.Target > 0 {
		return sdm.End{Kind: sdm.LOA, At: a.End, Speed: a.Target}
	}
	return sdm.End{Kind: sdm.EOA, At: a.End, SvL: a.Supervised, Release: m.releaseSpeed(a.Release)}
}

// releaseSpeed follows 3.13.9.4.3. One that the on-board is to calculate counts as none.
func (m *Monitoring) releaseSpeed(raw opt.Value[uint64]) etcs.Speed {
	const calculated, nationalValue = 126, 127
	switch raw.Value {
	case calculated:
		return 0
	case nationalValue:
		return m.values.Speed("V_NVREL")
	}
	return etcs.Speed(raw.Value) * wire.SpeedStep
}
