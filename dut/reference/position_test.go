package reference_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// linkAt100 announces group 2 at 100 m with an accuracy of 2 m, to be passed in its nominal direction.
func linkAt100(reaction int) string {
	return fmt.Sprintf(" 5 Q_DIR=1 Q_SCALE=1 D_LINK=100 Q_NEWCOUNTRY=0 NID_BG=2 Q_LINKORIENTATION=1 Q_LINKREACTION=%d Q_LOCACC=2 N_ITER=0 ", reaction)
}

// afterLRBG returns a device in level 1 that crawls past a linked group, and where that lies.
func afterLRBG(tb testing.TB, packets string) (*rig, float64) {
	tb.Helper()
	r := started(tb, level1)
	r.linked = true
	r.run(crawl)
	return r, r.positionAt(r.pass(packets))
}

// SUBSET-026 3.4.4.4, 3.16.2.3. The window of a group at 100 ± 2 m opens at (98 - 13) / 1.02 = 83.3 m,
// and closes at (102 + 13) / 0.98 = 117.3 m. The group's own signal is at danger, to show whether it counts.
func TestExpectationWindow(t *testing.T) {
	const trip, brake, none = 0, 1, 2
	for name, c := range map[string]struct {
		announced string
		at        float64
		skipped   int
		want      dut.TrainCommands
	}{
		"early":             {linkAt100(brake), 83, 0, dut.TrainCommands{ServiceBrake: true}},
		"first place":       {linkAt100(brake), 84, 0, dut.TrainCommands{EmergencyBrake: true}},
		"last place":        {linkAt100(brake), 117, 0, dut.TrainCommands{EmergencyBrake: true}},
		"early, no matter":  {linkAt100(none), 83, 0, dut.TrainCommands{}},
		"not announced":     {linkAt100(trip), 100, 1, dut.TrainCommands{}},
		"after the linking": {linkAt100(none), 119, 1, dut.TrainCommands{EmergencyBrake: true}},
	} {
		t.Run(name, func(t *testing.T) {
			r, origin := afterLRBG(t, proceedFor(900)+c.announced)
			r.runTo(origin + c.at)
			r.groups += c.skipped
			r.pass(signalAspect(0, 0))
			difftest.Require(t, c.want, r.commands)
		})
	}
	t.Run("[17] missed", func(t *testing.T) {
		r, origin := afterLRBG(t, proceedFor(900)+linkAt100(trip))
		r.runTo(origin + 120)
		require.InDelta(t, 117.3+0.35, r.positionAt(r.enteredAt(etcs.TR))-origin, 0.3)
	})
	t.Run("[66] the wrong way", func(t *testing.T) {
		r, origin := afterLRBG(t, proceedFor(900)+strings.Replace(linkAt100(none), "ORIENTATION=1", "ORIENTATION=0", 1))
		r.runTo(origin + 100)
		r.pass("")
		r.requireMode(etcs.TR)
	})
}

// SUBSET-026 3.6.4.2.3, 3.6.4.3, 3.6.4.7, 4.6.3 [12]. The EOA is at 200 m, and a second group is met at 90 m.
func TestRelocation(t *testing.T) {
	for name, c := range map[string]struct {
		linking, second string
		linked          bool
		trip            float64
	}{
		"by the linking distance":  {linkAt100(0), "", true, 90 + (100+2+1)/0.98},
		"by the measured distance": {"", "", true, 90 + (110+12+1)/0.98},
		"with a national accuracy": {"", valuesWith("Q_NVLOCACC=12", "Q_NVLOCACC=5"), true, 90 + (110+5+1)/0.98},
		"not by an unlinked group": {"", "", false, (200 + 12 + 1) / 0.98},
		"an unlinked group's own":  {"", proceedFor(110), false, 90 + (110+12+1)/0.98},
	} {
		t.Run(name, func(t *testing.T) {
			r, origin := afterLRBG(t, proceedFor(200)+c.linking)
			r.runTo(origin + 90)
			r.linked = c.linked
			r.pass(c.second)
			r.wait(30 * time.Second)
			require.InDelta(t, c.trip+0.35, r.positionAt(r.enteredAt(etcs.TR))-origin, 0.3) // up to a cycle later
		})
	}
}

// SUBSET-026 4.6.3 [16], [42]; 4.4.11.1.3.1 b).
func TestEndsThatTheRBCGives(t *testing.T) {
	r := underRBC(t)
	r.rbc(3, radioProceed(100))
	r.wait(30 * time.Second)
	r.soonAfter(r.moved+reaction+minFrontAt(100, crawl), r.enteredAt(etcs.TR))

	r = underRBC(t)
	r.wait(10 * time.Second)
	at := r.now
	r.rbc(2, "Q_SCALE=2 D_SR=10")
	r.wait(30 * time.Second)
	r.soonAfter(at+20*time.Second, r.enteredAt(etcs.TR))
}

// SUBSET-026 3.6.4.3: the group announced at 100 m is met at 90 m, and the EOA is at 200 m.
func TestRelocationOfOtherReferences(t *testing.T) {
	t.Run("an unlinked group keeps the measured distance", func(t *testing.T) {
		r, origin := afterLRBG(t, proceedFor(900)+strings.Replace(linkAt100(0), "NID_BG=2", "NID_BG=3", 1))
		r.runTo(origin + 50)
		r.linked = false
		r.pass(proceedFor(150))
		r.runTo(origin + 90)
		r.linked = true
		r.pass("")
		r.wait(30 * time.Second)
		require.InDelta(t, 90+(110+2+1)/0.98+0.35, r.positionAt(r.enteredAt(etcs.TR))-origin, 0.3)
	})
	t.Run("an earlier LRBG takes the linking distance", func(t *testing.T) {
		r := underRBC(t)
		r.runTo(1.5 + 90)
		r.pass("")
		r.groups--
		r.rbc(3, radioProceed(200)+linkAt100(0))
		r.wait(30 * time.Second)
		require.InDelta(t, 90+(100-5+2+1)/0.98+0.35, r.positionAt(r.enteredAt(etcs.TR))-1.5, 0.3)
	})
}

// SUBSET-026 3.16.2.4.1, 3.16.2.6.2: the authority then ends at the train.
func TestLinkedGroupWithABaliseMissing(t *testing.T) {
	r, origin := afterLRBG(t, proceedFor(900)+linkAt100(1))
	r.runTo(origin + 100)
	r.groups++
	r.do(r.telegram(0, 1, ""))
	r.wait(3 * time.Second)
	difftest.Require(t, dut.TrainCommands{ServiceBrake: true}, r.commands)
	r.run(0)
	require.Zero(t, r.commands)
	r.run(crawl)
	r.wait(5 * time.Second)
	r.requireMode(etcs.TR)
}

// SUBSET-026 5.4.3.2 S0, D2, D3.
func TestStartOfMissionWithAValidPosition(t *testing.T) {
	r := underRBC(t)
	r.run(0)
	r.do(dut.TrainInputs{})
	r.do(dut.TrainInputs{Cab: dut.CabA})
	require.Equal(t, dut.MainWindow, r.display.Window, "while the old session lasts")
	r.rbc(24, endSession)
	r.rbc(39, "")
	r.act(dut.EnterDriverID)
	require.Equal(t, dut.MainWindow, r.display.Window)
	r.establish().reported("NID_MESSAGE=157 Q_STATUS=1 NID_LRBG=16385")
}

// SUBSET-026 3.6.4.2. The train stops after 1000 m, 88 m beyond a group. The next motion
// has it back at its start: the interval stays Q_NVLOCACC, 1 m and 2 % of some 90 m.
func TestConfidenceIntervalNeverShrinksWhenTheTrainReverses(t *testing.T) {
	r := started(t, level0)
	r.linked = true
	r.do(dut.Motion{})
	r.do(dut.Motion{Speed: 20, Acceleration: -0.2})
	r.wait(70 * time.Second)
	r.pass("")
	r.wait(30 * time.Second)
	r.forget()
	r.do(dut.Motion{Speed: -1})
	r.wait(5 * time.Second)
	r.recorded("NID_MESSAGE=1 L_DOUBTOVER=15")
}
