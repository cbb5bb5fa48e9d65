package stmctrl_test

import (
	"flag"
	"log"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/stmctrl"
)

// TestMain seeds the properties. The flag -rapid.seed picks another seed.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "35"); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// Three installed STMs, and one that is not installed.
const x, y, z, guest etcs.STMID = 1, 2, 3, 4

const (
	// twin is a second national system that STM x serves.
	twin etcs.NTC = 11
	// version2 is a trackside to which the look-up table applies.
	version2 stmctrl.SystemVersion = 2
	// tick is the smallest step past a limit.
	tick = time.Nanosecond
)

var (
	levelX, levelY, levelZ = etcs.National(1), etcs.National(2), etcs.National(3)
	levelTwin              = etcs.National(twin)
	level0, level1         = etcs.Level{Kind: etcs.Level0}, etcs.Level{Kind: etcs.Level1}

	allStates = []etcs.State{etcs.NP, etcs.PO, etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.DA, etcs.FA}
)

// rig is an on-board around a Controller.
type rig struct {
	*stmctrl.Controller
	t      *testing.T
	now    time.Duration
	status stmctrl.Status
	result stmctrl.Result
	log    []stmctrl.Transition
}

// act is something that happens to a rig.
type act func(*rig)

// newRig is a moving train in level 1 and mode FS, with every STM in NP.
func newRig(t *testing.T, adjust ...func(*stmctrl.Config)) *rig {
	t.Helper()
	config := stmctrl.Config{Installed: []etcs.STMID{x, y, z}, LookUp: map[etcs.NTC][]etcs.STMID{twin: {x}}}
	for _, f := range adjust {
		f(&config)
	}
	c, err := stmctrl.New(config)
	require.NoError(t, err)
	r := &rig{Controller: c, t: t, status: stmctrl.Status{Mode: etcs.FS, CabActive: true}}
	r.Select(level1)
	r.step()
	return r
}

func (r *rig) step() {
	r.result = r.Step(r.now, r.status)
	r.log = append(r.log, r.result.Transitions...)
}

// run takes each act in a cycle of its own.
func (r *rig) run(acts ...act) {
	for _, a := range acts {
		a(r)
		r.step()
	}
}

// fired names the conditions that held for an STM, in order.
func (r *rig) fired(id etcs.STMID) string {
	var names []string
	for _, t := range r.log {
		if t.STM == id {
			names = append(names, string(t.Condition))
		}
	}
	return strings.Join(names, " ")
}

// reach leads an STM from NP to a state by its orders, and clears the log. HS comes
// from an announcement, or in mode SB from the driver. DA leaves the rig in mode SN.
func (r *rig) reach(id etcs.STMID, state etcs.State) {
	r.t.Helper()
	own := etcs.National(etcs.NTC(id))
	toCO := seq(connect(id, etcs.PO), dataNeed(id, false), request(id, etcs.CO), obey(id))
	toCS := seq(toCO, request(id, etcs.CS), obey(id))
	wake := announce(own)
	if r.status.Mode == etcs.SB {
		wake = choose(own)
	}
	r.run(map[etcs.State]act{
		etcs.NP: seq(),
		etcs.PO: connect(id, etcs.PO),
		etcs.CO: toCO,
		etcs.DE: seq(toCO, trainData, request(id, etcs.DE), obey(id)),
		etcs.CS: toCS,
		etcs.HS: seq(toCS, wake, obey(id)),
		etcs.DA: seq(toCS, enter(own), obey(id)),
		etcs.FA: connect(id, etcs.FA),
	}[state])
	difftest.Require(r.t, stmctrl.View{State: state, Active: state == etcs.DA}, r.STM(id), "preamble")
	r.log = nil
}

// seq is acts in successive cycles.
func seq(acts ...act) act { return func(r *rig) { r.run(acts...) } }

// together is acts in one cycle.
func together(acts ...act) act {
	return func(r *rig) {
		for _, a := range acts {
			a(r)
		}
	}
}

func reach(id etcs.STMID, s etcs.State) act   { return func(r *rig) { r.reach(id, s) } }
func connect(id etcs.STMID, s etcs.State) act { return func(r *rig) { r.Connect(id, s) } }
func report(id etcs.STMID, s etcs.State) act  { return func(r *rig) { r.Report(id, s) } }
func request(id etcs.STMID, s etcs.State) act { return func(r *rig) { r.Request(id, s) } }
func dataNeed(id etcs.STMID, needed bool) act { return func(r *rig) { r.DataNeed(id, needed) } }
func obey(id etcs.STMID) act                  { return func(r *rig) { r.Report(id, r.STM(id).Ordered.State()) } }
func lose(id etcs.STMID) act                  { return func(r *rig) { r.Disconnect(id, false) } }
func bar(id etcs.STMID) act                   { return func(r *rig) { r.Disconnect(id, true) } }
func isolate(ids ...etcs.STMID) act           { return func(r *rig) { r.SetIsolated(ids) } }
func announce(l etcs.Level) act               { return func(r *rig) { r.Announce(l, version2) } }
func cross(l etcs.Level) act                  { return func(r *rig) { r.Cross(l, version2) } }
func choose(l etcs.Level) act                 { return func(r *rig) { r.Select(l) } }
func mode(m etcs.Mode) act                    { return func(r *rig) { r.status.Mode = m } }
func wait(d time.Duration) act                { return func(r *rig) { r.now += d } }
func await(p stmctrl.Procedure) act           { return func(r *rig) { r.Await(r.now, x, p) } }
func answer(p stmctrl.Procedure) act          { return func(r *rig) { r.StopAwaiting(x, p) } }

// enter crosses into a level NTC, and so into mode SN.
func enter(l etcs.Level) act { return together(cross(l), mode(etcs.SN)) }

func trainData(r *rig)  { r.status.TrainDataValid = true }
func override(r *rig)   { r.status.Override = true }
func closeCab(r *rig)   { r.status.CabActive = false }
func standstill(r *rig) { r.status.Standstill = true }
func withdraw(r *rig)   { r.Withdraw() }
func powerOff(r *rig)   { r.PowerOff(); r.status.Mode = etcs.SB }
func trip(r *rig)       { r.NationalTrip(r.now, x) }
