package tests

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

var profiles = flag.Uint64("profiles", 300, "try `N` profiles, each on one scenario")

var namesTheCause = regexp.MustCompile(`this train|Ts\d`)

// anyProfile draws valid settings. No delay is below the reference's, so the reference keeps every limit.
func anyProfile(random *rand.Rand, s *plan.Scenario) plan.Settings {
	with := settings(s, random.Uint64())
	sometimes := func() bool { return random.IntN(2) == 0 }
	// upTo draws from the ordinary range three times in four, and else from all that is valid.
	upTo := func(ordinary, valid int) int {
		return 1 + random.IntN([]int{ordinary, ordinary, ordinary, valid}[random.IntN(4)])
	}
	if sometimes() {
		for _, delay := range s.Document.Delays {
			if sometimes() {
				with.Delays[delay.Name] += time.Duration(upTo(6000, 120_000)) * time.Millisecond
			}
		}
	}
	if sometimes() {
		with.Train = dut.TrainData{Length: etcs.Distance(upTo(900, 4095)), MaxSpeed: etcs.Speed(5*upTo(40, 120)) * etcs.KMH, BrakePercentage: uint8(upTo(250, 250))}
		if category := plan.Categories[random.IntN(len(plan.Categories))]; sometimes() {
			with.Train.Details = new(plan.UsualDetails)
			with.Train.Details.Category = category.Label
		}
	}
	if sometimes() {
		with.Onboard.AntennaOffset = new(etcs.Distance(upTo(15, 101) - 1))
	}
	if sometimes() {
		with.Country = new(uint16(random.IntN(1024)))
		with.RBC = dut.RBC{Country: uint16(random.IntN(1024)), ID: uint16(random.IntN(16383)), Phone: fmt.Sprint(random.Int64N(1e16))}
	}
	if sometimes() {
		with.STMs, with.NTCs = map[plan.Role]etcs.STMID{}, map[plan.System]etcs.NTC{}
		stms, ntcs := random.Perm(255), random.Perm(256)
		for i, stm := range s.Setup.STMs {
			with.STMs[stm.Role] = etcs.STMID(stms[i])
		}
		for i, system := range s.Setup.Systems {
			with.NTCs[system] = etcs.NTC(ntcs[i])
		}
	}
	return with
}

func TestAnyProfileGivesTheReferenceAPassOrNamesWhatLacksRoom(t *testing.T) {
	scenarios := slices.DeleteFunc(slices.Clone(catalogue(t).Scenarios), func(s *plan.Scenario) bool { return s.Exemption(&fullSTM) != "" })
	for seed := range *profiles {
		random := rand.New(rand.NewPCG(seed, 0))
		s := scenarios[random.IntN(len(scenarios))]
		with := anyProfile(random, s)
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a run that spins comes back as not run
		outcome, record := harness.Run(ctx, s, device(s.Side, fullSTM), with)
		cancel()
		record.Release()
		if outcome.Verdict == result.Pass {
			continue
		}
		about := fmt.Sprintf("profile %d, %s, train %v %v, delays %v: %s: %s",
			seed, s.ID, with.Train, with.Train.Details, with.Delays, outcome.Verdict, outcome.Reason)
		if outcome.Verdict != result.Inconclusive || !namesTheCause.MatchString(outcome.Reason) {
			t.Error(about)
		}
	}
}

func TestWhatHasNoRoomIsNamed(t *testing.T) {
	long := dut.TrainData{Length: 700, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 135}
	slow := dut.TrainData{Length: 200, MaxSpeed: 35 * etcs.KMH, BrakePercentage: 135}
	for _, c := range []struct {
		id    string
		train dut.TrainData
		delay plan.DelayName
		is    time.Duration
		want  string // in the reason; none for a pass
	}{
		{id: "3i.1-onboard", train: long},
		{id: "5080400.4-onboard-1-fs", train: long, want: "this train (700 m, 160 km/h, 135 %)"},
		{id: "3e.1-onboard", train: slow, want: "maximum speed"},
		{id: "3131020.4-onboard-1", delay: "Ts1", is: 5 * time.Second, want: "Ts1 = 5.000 s"},
		{id: "3131020.1-onboard-1-fs", delay: "Ts2", is: 2450 * ms},
		{id: "5080400.4-onboard-1-fs", delay: "Ts2", is: 12 * time.Second, want: "Ts2 = 12.000 s"},
		{id: "12a.2-onboard", delay: "Ts1", is: 3 * time.Second},
		{id: "12a.2-onboard", delay: "Ts1", is: 6 * time.Second, want: "Ts1 = 6.000 s"},
	} {
		s := scenario(t, c.id)
		with := settings(s, 1)
		if with.Train = c.train; c.delay != "" {
			with.Delays[c.delay] = c.is
		}
		outcome, _ := harness.Run(t.Context(), s, device(s.Side, fullSTM), with)
		assert.Equal(t, map[bool]result.Verdict{true: result.Pass, false: result.Inconclusive}[c.want == ""], outcome.Verdict, c.id)
		assert.Contains(t, outcome.Reason, c.want, c.id)
	}
}

// The order to FA in 5a.5 is due 10 s after T2, and nothing of the script falls into its window.
func TestAGenerousDelayExcusesNoFault(t *testing.T) {
	for _, after := range []time.Duration{9 * time.Second, 14 * time.Second} {
		e := newExperiment(t, "5a.5-onboard")
		for name := range e.settings.Delays {
			e.settings.Delays[name] = 3 * time.Second
		}
		replaceOrder("T2", after, 2, orderFA)(e)
		assert.Equal(t, result.Fail, e.run().Verdict, after)
	}
}

func TestAPreambleThatIsStuckBreaksNothing(t *testing.T) {
	for _, s := range catalogue(t).Scenarios {
		if s.Setup.Target == nil {
			continue
		}
		e := newExperiment(t, s.ID)
		e.device.hide = func(o dut.Output) bool { _, is := o.Event.(dut.Display); return is }
		assert.Equal(t, result.Inconclusive, e.run().Verdict, s.ID)
	}
}
