package prepare_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/internal/app/campaign"
	"github.com/stmtest/stmtest/internal/app/inputs"
	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/link/adaptor"
	"github.com/stmtest/stmtest/result"
)

const (
	identity  = "format: 1\ndevice: {name: EVC}\n"
	delays    = "delays: {fi005: {Ts3: 1s}}\n"
	uncertain = "bench: {uncertainty: 20ms}\n"
)

// read prepares case 5a.2, which needs Ts3, for two jobs.
func read(t *testing.T, profile string) *prepare.Setup {
	t.Helper()
	path := filepath.Join(t.TempDir(), "profile.yaml")
	require.NoError(t, os.WriteFile(path, []byte(profile), 0o666))
	setup, err := prepare.Read(prepare.Request{Paths: inputs.Paths{Profile: path}, Cases: []string{"5a.2"}, Seed: 1, Jobs: 2})
	require.NoError(t, err)
	return setup
}

// posing is the reference on-board under another name and clock.
type posing struct {
	dut.Device
	name  string
	clock dut.Clock
}

func (p posing) Info() dut.Info { return dut.Info{Name: p.name, Side: dut.Onboard, Clock: p.clock} }

func (p posing) open() dut.Device {
	p.Device = reference.NewOnboard()
	return p
}

func (p posing) bench() campaign.Bench {
	return campaign.Bench{Open: map[dut.Side]campaign.Opener{
		dut.Onboard: func(context.Context) (dut.Device, error) { return p.open(), nil },
	}}
}

// pace is what a device's clock decides.
type pace struct {
	jobs             int
	judged, reported time.Duration
}

var (
	lockStep = pace{jobs: 2}
	realTime = pace{1, 20 * time.Millisecond, 20 * time.Millisecond}
)

func paceOf(s *prepare.Setup) pace {
	c := s.Campaign
	return pace{c.Jobs, c.Settings(c.Scenarios[0].Document).Uncertainty, time.Duration(s.Run.Bench.Uncertainty)}
}

func TestReadNamesEveryBadInput(t *testing.T) {
	_, err := prepare.Read(prepare.Request{Paths: inputs.Paths{Profile: "no.yaml"}, Cases: []string{"5f"}, KnownFailing: "no.txt"})
	require.Error(t, err)
	assert.Regexp(t, `^"5f" selects no scenario.*\nno.yaml: cannot read the profile.*\nno.txt: cannot read the known-failing list`, err.Error())
}

func TestDelaysAreCheckedWithoutADevice(t *testing.T) {
	assert.ErrorContains(t, read(t, identity).CheckDelays(), "delays.fi005.Ts3 is not declared")
	assert.NoError(t, read(t, identity+delays).CheckDelays())
}

func TestConnectAndPlugFollowTheClockAlike(t *testing.T) {
	for way, take := range map[string]func(*prepare.Setup, posing) error{
		"connect": func(s *prepare.Setup, p posing) error { return s.Connect(t.Context(), p.bench()) },
		"plug":    func(s *prepare.Setup, p posing) error { return s.Plug(t.Context(), p.open, false) },
	} {
		for name, tc := range map[string]struct {
			clock   dut.Clock
			bench   string
			want    pace
			refused bool
		}{
			"lock-step":                      {clock: dut.LockStep, want: lockStep},
			"lock-step with an uncertainty":  {clock: dut.LockStep, bench: uncertain, want: lockStep},
			"real time":                      {clock: dut.RealTime, bench: uncertain, want: realTime},
			"real time, with no uncertainty": {clock: dut.RealTime, refused: true},
		} {
			t.Run(way+"/"+name, func(t *testing.T) {
				setup := read(t, identity+delays+tc.bench)
				err := take(setup, posing{name: "EVC", clock: tc.clock})
				if tc.refused {
					assert.ErrorContains(t, err, "the device runs in real time, so the profile must state")
					return
				}
				require.NoError(t, err)
				difftest.Assert(t, tc.want, paceOf(setup))
			})
		}
	}
}

func TestResumeKeepsRealTimeWithoutAGreeting(t *testing.T) {
	first, second := read(t, identity+delays+uncertain), read(t, identity+delays+uncertain)
	require.NoError(t, first.Connect(t.Context(), posing{name: "EVC", clock: dut.RealTime}.bench()))
	require.Equal(t, result.NotRun, first.Run.Scenarios[0].Verdict)
	require.NoError(t, second.Connect(t.Context(), posing{name: adaptor.NoGreeting}.bench()))
	difftest.Assert(t, lockStep, paceOf(second))

	require.NoError(t, second.Resume(campaign.Stored{Run: first.Run}))
	difftest.Assert(t, realTime, paceOf(second))
}
