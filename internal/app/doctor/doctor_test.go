package doctor

import (
	"context"
	"errors"
	"math"
	"net"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

var testSTM = dut.STMOptions{ID: 20, Address: 90, Safety: dut.SL4, BIU: true, TIU: true, NeedsData: true}

// rig is a reference behind an adaptor on loopback, with one behaviour changed.
type rig struct {
	side   dut.Side
	behave func(*shim.Shim)
	greet  func(*dut.Info)
	// stm is the device's options, where they are not those declared.
	stm        *dut.STMOptions
	undeclared bool
	// staleEpoch marks every output with the first epoch.
	staleEpoch bool
}

type staleListener struct{ net.Listener }

func (l staleListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return staleConn{conn}, err
}

type staleConn struct{ net.Conn }

var outputEpoch = regexp.MustCompile(`("type":"output","epoch":)\d+`)

func (c staleConn) Write(lines []byte) (int, error) {
	_, err := c.Conn.Write(outputEpoch.ReplaceAll(lines, []byte("${1}1")))
	return len(lines), err
}

func moved(change func(*dut.Motion)) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnInput(s, func(m dut.Motion) { change(&m); s.Give(m) })
	}
}

// measuring has an odometer that is off by a factor, and by some metres once the train is under way.
func measuring(factor float64, slip etcs.Distance) rig {
	return rig{behave: moved(func(m *dut.Motion) {
		if m.Position *= etcs.Distance(factor); m.Position > 10 {
			m.Position += slip
		}
		m.Speed *= etcs.Speed(factor)
		m.Acceleration *= etcs.Acceleration(factor)
	})}
}

func (r rig) examine(t *testing.T, fdl bool) Report {
	t.Helper()
	server := adaptor.Server{Open: func(dut.Side) dut.Device {
		device := reference.NewOnboard()
		if r.side == dut.STM {
			options := testSTM
			if r.stm != nil {
				options = *r.stm
			}
			device = reference.NewSTM(options)
		}
		if fdl {
			device = safety.Below(device)
		}
		return shim.Around(device, r.behave, r.greet)
	}}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	if r.staleEpoch {
		listener = staleListener{listener}
	}
	done := make(chan error)
	go func() { done <- server.Listen(t.Context(), listener, func(error) {}) }()
	t.Cleanup(func() { assert.NoError(t, <-done) })
	address, err := adaptor.ParseAddress("tcp://" + listener.Addr().String())
	require.NoError(t, err)
	device := adaptor.Greet(t.Context(), address, dut.Onboard, adaptor.Timeouts{}).Device()
	defer func() { assert.NoError(t, device.Close()) }()
	settings := plan.Settings{Seed: 1}
	if !r.undeclared {
		settings.STM = &testSTM
	}
	return Examine(t.Context(), device, settings)
}

func onBothBuses(t *testing.T, name string, r rig, check func(*testing.T, Report, string)) {
	t.Helper()
	for bus, fdl := range map[string]bool{"application": false, "fdl": true} {
		t.Run(name+"/"+bus, func(t *testing.T) {
			t.Parallel()
			report := r.examine(t, fdl)
			check(t, report, strings.Join(report.Lines(), "\n"))
		})
	}
}

func inState(r Report, state State) (parts []Part) {
	for _, f := range r.Findings {
		if f.State == state {
			parts = append(parts, f.Part)
		}
	}
	return parts
}

func deaf(on Part) func(*shim.Shim) {
	return func(s *shim.Shim) {
		s.Input = func(e dut.Event) {
			if Part(dut.InterfaceOf(e)) != on {
				s.Give(e)
			}
		}
	}
}

func silent(on Part) func(*shim.Shim) {
	return func(s *shim.Shim) {
		s.Output = func(e dut.Event) {
			if Part(dut.InterfaceOf(e)) != on {
				s.Emit(e)
			}
		}
	}
}

// frozen passes on only the first outputs of a type.
func frozen[E dut.Event](after int) func(*shim.Shim) {
	return func(s *shim.Shim) {
		count := 0
		shim.OnOutput(s, func(e E) {
			if count++; count <= after {
				s.Emit(e)
			}
		})
	}
}

func ignores(action dut.Action) func(*shim.Shim) {
	return func(s *shim.Shim) {
		shim.OnInput(s, func(d dut.Driver) {
			if d.Action != action {
				s.Give(d)
			}
		})
	}
}

func lacking(interfaces ...dut.Interface) func(*dut.Info) {
	return func(info *dut.Info) { info.Lacks = interfaces }
}

func TestNamesTheBrokenInterface(t *testing.T) {
	page, err := os.ReadFile("../../../docs/adaptor-protocol.md")
	require.NoError(t, err)
	for name, c := range map[string]struct {
		rig
		blamed Part
		says   string
	}{
		"deaf power":            {rig{behave: deaf(Power)}, Power, "does not reach"},
		"always on":             {rig{behave: func(s *shim.Shim) { s.Give(dut.Power{On: true}) }}, Power, "silence"},
		"deaf bus":              {rig{behave: deaf(Bus)}, Bus, "STM-1"},
		"silent bus":            {rig{behave: silent(Bus)}, Bus, "nothing on the bus"},
		"deaf train inputs":     {rig{behave: deaf(TrainInputs)}, TrainInputs, "desk A open"},
		"silent commands":       {rig{behave: silent(TrainCommands)}, TrainCommands, "after power-up"},
		"frozen commands":       {rig{behave: frozen[dut.TrainCommands](1)}, TrainCommands, "emergency"},
		"silent DMI":            {rig{behave: silent(DMI)}, DMI, "came: nothing"},
		"frozen DMI":            {rig{behave: frozen[dut.Display](2)}, DMI, "display"},
		"deaf driver":           {rig{behave: deaf(Driver)}, Driver, "enter_driver_id"},
		"no train data":         {rig{behave: ignores(dut.ValidateTrainData)}, Driver, "train data"},
		"no Start":              {rig{behave: ignores(dut.SelectStart)}, Driver, "select_start"},
		"no acknowledgement":    {rig{behave: ignores(dut.Acknowledge)}, Driver, "acknowledge"},
		"no driver_done":        {rig{greet: func(i *dut.Info) { i.ConfirmsActions = true }}, Driver, "driver_done"},
		"deaf odometry":         {rig{behave: deaf(Odometry)}, Odometry, "V_EST = 0"},
		"deaf balise":           {rig{behave: deaf(Balise)}, Balise, "packet 41"},
		"deaf radio":            {rig{behave: deaf(Radio)}, Radio, "message 155"},
		"silent radio":          {rig{behave: silent(Radio)}, Radio, "event call"},
		"silent records":        {rig{behave: silent(Juridical)}, Juridical, "came: nothing"},
		"unlisted output":       {rig{greet: lacking(dut.JuridicalInterface)}, Greeting, "does not list"},
		"STM with a frozen bus": {rig{side: dut.STM, behave: func(s *shim.Shim) { frozen[dut.Message](0)(s); frozen[dut.Frame](1)(s) }}, Bus, "control connection"},
		"STM deaf to its track": {rig{side: dut.STM, behave: deaf(National)}, National, "STM-18"},
		"another STM":           {rig{side: dut.STM, stm: &dut.STMOptions{ID: 9, Address: 79, Safety: dut.SL4}}, Bus, "address 79"},
		"speed in km/h": {rig{behave: func(s *shim.Shim) {
			shim.OnInput(s, func(m dut.Motion) { m.Speed /= 3.6; m.Acceleration /= 3.6; m.Position /= 3.6; s.Give(m) })
		}}, Odometry, "V_EST = 13"},
		"position in cm":    {rig{behave: moved(func(m *dut.Motion) { m.Position *= 100 })}, Odometry, "D_EST"},
		"position always 0": {rig{behave: moved(func(m *dut.Motion) { m.Position = 0 })}, Odometry, "D_EST"},
		"stale epoch":       {rig{staleEpoch: true}, Link, "wrong epoch"},
		"desk A as B": {rig{behave: func(s *shim.Shim) {
			shim.OnInput(s, func(in dut.TrainInputs) {
				if in.Cab == dut.CabA {
					in.Cab = dut.CabB
				}
				s.Give(in)
			})
		}}, TrainInputs, "cab B active"},
		"cut records": {rig{behave: func(s *shim.Shim) {
			shim.OnOutput(s, func(r dut.Record) { s.Emit(dut.Record{Data: r.Data[:20]}) })
		}}, Juridical, "L_MESSAGE"},
		"crash over a balise": {rig{behave: func(s *shim.Shim) {
			shim.OnInput(s, func(dut.Balise) { panic(errors.New("no antenna")) })
		}}, Balise, "no antenna"},
	} {
		onBothBuses(t, name, c.rig, func(t *testing.T, report Report, text string) {
			t.Helper()
			assert.Empty(t, cmp.Diff([]Part{c.blamed}, inState(report, Fails)), text)
			assert.Contains(t, text, c.says)
			assert.False(t, report.Sound())
			assert.Contains(t, string(page), "# "+heading(c.blamed, dut.Info{})+"\n")
		})
	}
}

func TestASilentSTMMayLackPowerOrBus(t *testing.T) {
	for name, behave := range map[string]func(*shim.Shim){"power": deaf(Power), "bus": silent(Bus)} {
		onBothBuses(t, name, rig{side: dut.STM, behave: behave}, func(t *testing.T, report Report, text string) {
			t.Helper()
			assert.Empty(t, cmp.Diff([]Part{Power, Bus}, inState(report, Fails)), text)
		})
	}
}

// forgetful takes no configuration, or has power after every reset but the first.
type forgetful struct {
	dut.Device
	unconfigured bool
	resets       int
}

func (f *forgetful) Reset(ctx context.Context, config dut.Config) error {
	if f.unconfigured {
		return f.Device.Reset(ctx, dut.Config{})
	}
	err := f.Device.Reset(ctx, config)
	if f.resets++; f.resets > 1 && err == nil {
		_, err = f.Send(dut.Power{On: true})
	}
	return err
}

func TestNamesAFaultyReset(t *testing.T) {
	// A level that cannot be selected may be the fault of either interface.
	for unconfigured, blamed := range map[bool][]Part{true: {Driver, Configuration}, false: {Reset}} {
		report := Examine(t.Context(), &forgetful{Device: reference.NewOnboard(), unconfigured: unconfigured}, plan.Settings{})
		assert.Empty(t, cmp.Diff(blamed, inState(report, Fails)), strings.Join(report.Lines(), "\n"))
	}
}

func TestWhatNeedsABrokenInterfaceIsUntried(t *testing.T) {
	report := rig{behave: deaf(Driver)}.examine(t, false)
	assert.Empty(t, cmp.Diff([]Part{Configuration, Odometry, Balise, Radio}, inState(report, Untried)))
}

func TestPassesSoundAdaptors(t *testing.T) {
	without := func(parts ...Part) rig {
		var lacks []dut.Interface
		for _, p := range parts {
			lacks = append(lacks, dut.Interface(p))
		}
		return rig{greet: lacking(lacks...), behave: func(s *shim.Shim) {
			s.Output = func(e dut.Event) {
				if !slices.Contains(lacks, dut.InterfaceOf(e)) {
					s.Emit(e)
				}
			}
		}}
	}
	for name, c := range map[string]struct {
		rig
		unlisted int
	}{
		"on-board":             {},
		"STM":                  {rig: rig{side: dut.STM}},
		"undeclared STM":       {rig: rig{side: dut.STM, undeclared: true, stm: &dut.STMOptions{ID: 200, Address: 55, Safety: dut.SL2}}},
		"no DMI":               {without(DMI), 1},
		"no train commands":    {without(TrainCommands), 1},
		"no trackside":         {without(Balise, Radio, Juridical), 3},
		"bus and power":        {without(TrainInputs, TrainCommands, DMI, Driver, Configuration, Odometry, Balise, Radio, Juridical), 9},
		"up to the DMI":        {without(Driver, Configuration, Odometry, Balise, Radio, Juridical), 6},
		"odometer reads long":  {rig: measuring(1.05, 5)},
		"odometer reads short": {rig: measuring(0.95, -5)},
		"slow start": {rig: rig{behave: func(s *shim.Shim) {
			shim.OnInput(s, func(p dut.Power) { s.After(100*time.Second, func() { s.Give(p) }) })
		}}},
		"slow keys": {rig: rig{greet: func(i *dut.Info) { i.ConfirmsActions = true }, behave: func(s *shim.Shim) {
			shim.OnInput(s, func(d dut.Driver) {
				s.After(8*time.Second, func() { s.Give(d); s.Emit(dut.DriverDone{Action: d.Action}) })
			})
		}}},
	} {
		onBothBuses(t, name, c.rig, func(t *testing.T, report Report, text string) {
			t.Helper()
			assert.True(t, report.Sound(), text)
			assert.Len(t, inState(report, NotListed), c.unlisted)
		})
	}
}

func TestADistanceMayWrapAndBeLate(t *testing.T) {
	// At 5 m/s, with a multicast each second that is 1 s old.
	for perSecond, want := range map[uint32]bool{500: false, 250: true} {
		run := events{{Entry: trace.Entry{Way: trace.In, Event: dut.Motion{Position: 700, Speed: 5}}}}
		for i := range uint32(15) {
			reading := math.MaxInt32 - 1000 + (max(i, 1)-1)*perSecond
			run = append(run, event{Entry: trace.Entry{At: time.Duration(i) * time.Second, Way: trace.Out}, packets: []codec.Packet{
				{ID: plan.PacketOdometer, Fields: []codec.Field{{Name: "D_EST", Value: uint64(reading)}}},
			}})
		}
		_, misread := run.misread(0)
		assert.Equal(t, want, misread, perSecond)
	}
}

func TestProposesAnUncertainty(t *testing.T) {
	const ms = time.Millisecond
	assert.Nil(t, delayOf(nil, 0))
	for _, c := range []struct {
		trips []time.Duration
		want  Delay
	}{
		{[]time.Duration{ms}, Delay{Pings: 1, Median: ms, Longest: ms, Proposed: 20 * ms}},
		{[]time.Duration{31 * ms, 2 * ms, 5 * ms}, Delay{Pings: 3, Median: 5 * ms, Longest: 31 * ms, Proposed: 70 * ms}},
		{[]time.Duration{40 * ms}, Delay{Pings: 1, Median: 40 * ms, Longest: 40 * ms, Proposed: 80 * ms}},
	} {
		assert.Empty(t, cmp.Diff(&c.want, delayOf(c.trips, 0)))
	}
}
