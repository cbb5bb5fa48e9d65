package stmtest

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
)

const (
	onboardProfile = "examples/gotest/profile.yaml"
	stmProfile     = "examples/adaptor/profile.yaml"
	// deviceVariable names the device that TestChild runs on.
	deviceVariable = "STMTEST_TEST_DEVICE"
)

// altered is the reference on-board with something wrong.
type altered struct {
	dut.Device
	info  func(*dut.Info)
	reset func() error
	// stuck says that it cannot be closed once it has been reset.
	stuck, used bool
}

func (a altered) open() dut.Device {
	a.Device = reference.NewOnboard()
	return &a
}

func (a *altered) Info() dut.Info {
	info := a.Device.Info()
	if a.info != nil {
		a.info(&info)
	}
	return info
}

func (a *altered) Reset(ctx context.Context, config dut.Config) error {
	if a.used = true; a.reset != nil {
		return a.reset()
	}
	return a.Device.Reset(ctx, config)
}

func (a *altered) Close() error {
	if a.stuck && a.used {
		return errors.New("the relay sticks")
	}
	return a.Device.Close()
}

var outcomes = map[string]struct {
	device altered
	// options default to case 5a.2 and the example's profile.
	options Options
	passes  bool
	traced  bool
	output  []string
}{
	"sound": {passes: true, output: []string{
		`--- PASS: TestChild/5a\.2-onboard`, `: the device has no stm side\n`, `--- SKIP: TestChild/5a\.2-stm`,
	}},
	"own features": {options: Options{Features: "cmd/stmtest/testdata/mine", Cases: []string{"5z"}}, passes: true, output: []string{
		`--- PASS: TestChild/5z\.1-onboard`,
	}},
	"safety layers": {options: Options{Cases: []string{"5a.3"}, SafetyLayers: true}, passes: true, output: []string{
		`--- PASS: TestChild/5a\.3-onboard`,
	}},
	"failure": {options: Options{Profile: "testdata/hasty.yaml"}, traced: true, output: []string{
		`--- FAIL: TestChild/5a\.2-onboard`, `FAIL 5a\.2-onboard, step \d \(features/074-2-05/.*:\d+\)\n +expected .*\n +observed .* late`,
	}},
	"inconclusive": {options: Options{Cases: []string{"5a.3"}}, traced: true, output: []string{
		`--- FAIL: TestChild/5a\.3-onboard`, `INCONCLUSIVE 5a\.3`, `cannot observe the safety layers`,
	}},
	"error": {device: altered{reset: func() error { return errors.New("no \x1b[2J supply") }}, traced: true, output: []string{
		`--- FAIL: TestChild/5a\.2-onboard`, `ERROR 5a\.2`, `no [^\x1b]+ supply`,
	}},
	"panic": {device: altered{reset: func() error { panic("smoke") }}, traced: true, output: []string{
		`--- FAIL: TestChild/5a\.2-onboard`, `panicked: smoke`, `--- SKIP: TestChild/5a\.2-stm`,
	}},
	"stuck": {device: altered{stuck: true}, output: []string{
		`--- FAIL: TestChild/5a\.2-onboard`, `could not be closed: the relay sticks`,
	}},
	"bad options": {options: Options{Cases: []string{"5f"}}, output: []string{`"5f" selects no scenario.*\n(.*\n)*--- FAIL: TestChild \(`}},
}

// TestChild is the test whose outcome TestVerdictsBecomeOutcomes reads, in a process of its own.
func TestChild(t *testing.T) {
	tc, ok := outcomes[os.Getenv(deviceVariable)]
	if !ok {
		t.Skip("TestVerdictsBecomeOutcomes starts it")
	}
	if tc.options.Cases == nil {
		tc.options.Cases = []string{"5a.2"}
	}
	if tc.options.Profile == "" {
		tc.options.Profile = onboardProfile
	}
	Run(t, tc.device.open, tc.options)
}

func TestVerdictsBecomeOutcomes(t *testing.T) {
	for name, tc := range outcomes {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChild$", "-test.v", "-test.artifacts", "-test.outputdir="+dir)
			child.Env = append(os.Environ(), deviceVariable+"="+name)
			output, err := child.CombinedOutput()
			assert.Equal(t, tc.passes, err == nil, "%v\n%s", err, output)
			for _, pattern := range tc.output {
				assert.Regexp(t, pattern, string(output))
			}
			kept := regexp.MustCompile(`=== ARTIFACTS \S+ (.*)`).FindSubmatch(output)
			require.Equal(t, tc.traced, kept != nil, "%s", output)
			if tc.traced {
				data, err := os.ReadFile(filepath.Join(string(kept[1]), "trace.jsonl"))
				require.NoError(t, err)
				assert.Contains(t, string(data), "-onboard")
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	sound := reference.NewOnboard
	for want, tc := range map[string]struct {
		device  func() dut.Device
		options Options
	}{
		"name no Profile":              {sound, Options{}},
		"cannot read the profile":      {sound, Options{Profile: "nowhere.yaml"}},
		"go.mod:":                      {sound, Options{Profile: "go.mod"}},
		"nowhere: ":                    {sound, Options{Profile: onboardProfile, Features: "nowhere"}},
		"Ts15":                         {sound, Options{Profile: "testdata/hasty.yaml", Cases: []string{"5a.4"}}},
		"no selected scenario applies": {sound, Options{Profile: onboardProfile, Cases: []string{"5a.2-stm"}}},
		"describes only [stm]":         {sound, Options{Profile: stmProfile}},
		"needs the stmtest command":    {sound, Options{Profile: "testdata/attended.yaml"}},
		"newDevice returned nil":       {func() dut.Device { return nil }, Options{Profile: onboardProfile}},
		"layers of its own":            {altered{info: func(i *dut.Info) { i.Bus = dut.FDL }}.open, Options{Profile: onboardProfile, SafetyLayers: true}},
		"must state bench.uncertainty": {altered{info: func(i *dut.Info) { i.Clock = dut.RealTime }}.open, Options{Profile: onboardProfile}},
	} {
		_, err := tc.options.campaign(t.Context(), tc.device)
		assert.ErrorContains(t, err, want)
	}
}

func TestSettings(t *testing.T) {
	for _, tc := range []struct {
		clock           dut.Clock
		seed, wantSeed  uint64
		wantUncertainty time.Duration
	}{
		{dut.LockStep, 0, 1, 0},
		{dut.RealTime, 7, 7, 20 * time.Millisecond},
	} {
		device := altered{info: func(i *dut.Info) { i.Clock = tc.clock }}
		c, err := Options{Profile: "testdata/hasty.yaml", Cases: []string{"5a.2"}, Seed: tc.seed}.campaign(t.Context(), device.open)
		require.NoError(t, err)
		settings := c.Settings(c.Scenarios[0].Document)
		assert.Equal(t, tc.wantSeed, settings.Seed)
		assert.Equal(t, tc.wantUncertainty, settings.Uncertainty)
	}
}
