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

// SUBSET-026 3.5.3.7, 3.18.3.4, 5.4.3.2.
func TestStartOfMissionWithAnRBC(t *testing.T) {
	for _, level := range []etcs.Level{level2, level3} {
		t.Run(level.String(), func(t *testing.T) {
			r := calling(t, level)
			difftest.Require(t, dut.Display{Mode: new(etcs.SB), Level: &level, Window: dut.MainWindow}, r.display)
			r.establish()
			r.reported(fmt.Sprintf("NID_MESSAGE=157 Q_STATUS=2 NID_LRBG=16777215 M_MODE=6 M_LEVEL=%d NID_OPERATIONAL=0x4711FFFF", level.Kind))
			r.reported("NID_MESSAGE=129 L_TRAIN=400 V_MAXTRAIN=32")
			r.rbc(41, "")
			r.rbc(8, "T_TRAIN=1") // not of this train data
			r.act(dut.SelectStart)
			require.Equal(t, "call 155 159 157 129", r.radioed())

			r.answer(8, "")
			r.act(dut.SelectStart)
			asked := r.reported("NID_MESSAGE=132 Q_MARQSTREASON=1")
			require.Equal(t, dut.NoRequest, r.display.Request)
			r.forget()
			r.wait(time.Minute)
			require.Equal(t, asked+time.Minute, r.reported("NID_MESSAGE=132"))
			r.rbc(2, "Q_SCALE=1 D_SR=100")
			r.act(dut.Acknowledge)
			r.requireMode(etcs.SR)
			r.wait(2 * time.Minute)
			require.Equal(t, "132 136", r.radioed())
		})
	}
}

// SUBSET-026 3.5.3 to 3.5.5, 3.6.5.1.4, 3.16.3, 5.5, 5.10.3.3, 5.10.3.15.
func TestWhatTheRBCHears(t *testing.T) {
	released, connected := dut.Radio{Event: dut.RadioReleased}, dut.Radio{Event: dut.RadioConnected}
	for name, c := range map[string]struct {
		do             func(*rig)
		events, fields string
	}{
		"nothing":           {func(r *rig) { r.wait(time.Minute) }, "", ""},
		"standstill":        {func(r *rig) { r.run(0) }, "136", "V_TRAIN=0"},
		"a linked group":    {func(r *rig) { r.pass("") }, "136", "NID_LRBG=16386 D_LRBG=6 Q_DIRLRBG=1 Q_DLRBG=1 L_DOUBTOVER=14 L_DOUBTUNDER=14 V_TRAIN=3"},
		"an unlinked group": {func(r *rig) { r.linked = false; r.pass("") }, "", ""},
		"a new mode":        {func(r *rig) { r.rbc(3, radioProceed(900)) }, "136", "M_MODE=0"},
		"acknowledgement":   {func(r *rig) { r.radio("NID_MESSAGE=24 T_TRAIN=9999 M_ACK=1 NID_LRBG=16385") }, "146", "NID_ENGINE=1 T_TRAIN=9999"},
		"an old time stamp": {func(r *rig) { r.radio("NID_MESSAGE=3 T_TRAIN=5 M_ACK=1 NID_LRBG=16385" + radioProceed(900)) }, "136", "M_MODE=2 M_ERROR=4"},
		"damaged bytes":     {func(r *rig) { r.do(dut.Radio{Event: dut.RadioMessage, Data: []byte{3}}) }, "136", "M_ERROR=3"},
		"termination":       {func(r *rig) { r.rbc(24, endSession); r.rbc(3, radioProceed(900)); r.rbc(39, "") }, "156 released", ""},
		"end of mission": {func(r *rig) {
			r.do(dut.TrainInputs{})
			r.rbc(24, endSession)
			r.rbc(39, "")
		}, "150 156 released", "NID_MESSAGE=150 M_MODE=6"},
		"nobody answers":  {func(r *rig) { r.do(dut.TrainInputs{}); r.wait(121 * time.Second) }, "150 150 150 150 156 156 156 156 released", ""},
		"connection lost": {func(r *rig) { r.do(released); r.pass(""); r.do(connected); r.run(0) }, "call 136", ""},
		"lost for good":   {func(r *rig) { r.do(released); r.wait(5 * time.Minute); r.do(connected) }, "call call 155", ""},
		"another RBC": {func(r *rig) {
			r.pass("42 Q_DIR=1 Q_RBC=1 NID_C=1 NID_RBC=8 NID_RADIO=0 Q_SLEEPSESSION=0")
			r.rbc(39, "")
		}, "156 released call", ""},
		// The min safe rear end is 400 m behind the min safe front end, and passes after 83 s.
		"leaving the level": {func(r *rig) { r.rbc(24, order(immediately, 0, level1)); r.wait(90 * time.Second) }, "136 136", "M_LEVEL=2"},
	} {
		t.Run(name, func(t *testing.T) {
			r := underRBC(t)
			c.do(r)
			require.Equal(t, c.events, r.radioed())
			if c.fields != "" {
				r.reported(c.fields)
			}
		})
	}
}

// SUBSET-026 3.5.3.7, 5.4.3.2 A39, 5.4.3.2.2.
func TestStartOfMissionWithoutASession(t *testing.T) {
	for want, do := range map[string]func(*rig){
		"call call call": func(r *rig) {
			for range 5 {
				r.do(dut.Radio{Event: dut.RadioReleased})
			}
		},
		"call released":            func(r *rig) { r.do(dut.TrainInputs{}) },
		"call 155 154 156":         func(r *rig) { r.do(dut.Radio{Event: dut.RadioConnected}); r.rbc(32, "M_VERSION=48") },
		"call 155 159 157 129 156": func(r *rig) { r.establish().rbc(40, "") },
	} {
		r := calling(t, level2)
		do(r)
		require.Equal(t, want, r.radioed())
	}
}

// SUBSET-026 4.11.1.1; 5.4.3.2 D2, A24, A34, A35.
func TestPositionAfterALossOfPower(t *testing.T) {
	for answer, lrbg := range map[int]string{43: "16385", 41: "16777215"} {
		r := underRBC(t)
		r.run(0)
		r.do(dut.Power{})
		r.do(dut.Power{On: true})
		r.enterLevel(level2)
		r.establish().reported("NID_MESSAGE=157 Q_STATUS=0 NID_LRBG=16385")
		r.rbc(answer, "")
		r.act(dut.SelectShunting)
		r.reported("NID_MESSAGE=130 NID_LRBG=" + lrbg)
	}
}

// SUBSET-026 3.6.3.1.3, 4.8.3, 4.8.4, 4.8.5, 5.11.2.
func TestWhichAuthorityIsAccepted(t *testing.T) {
	grant := func(r *rig) { r.rbc(3, radioProceed(900)) }
	trip := func(r *rig) { r.pass(stopIfInSR); r.run(0); r.act(dut.Acknowledge) }
	for name, c := range map[string]struct {
		do   func(*rig)
		mode etcs.Mode
	}{
		"by radio":              {grant, etcs.FS},
		"by balise":             {func(r *rig) { r.pass(proceedFor(900)) }, etcs.SR},
		"on sight":              {func(r *rig) { r.rbc(3, radioProceed(900)+modeArea(etcs.OS, 0, nationalLimit)) }, etcs.OS},
		"the other direction":   {func(r *rig) { r.rbc(3, strings.ReplaceAll(radioProceed(900), "Q_DIR=1", "Q_DIR=0")) }, etcs.SR},
		"no LRBG":               {func(r *rig) { r.linked = false; r.rbc(3, strings.ReplaceAll(radioProceed(900), "Q_DIR=1", "Q_DIR=2")) }, etcs.SR},
		"train data unanswered": {func(r *rig) { r.run(0); r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train}); grant(r) }, etcs.SR},
		"in level 1":            {func(r *rig) { r.pass(order(immediately, 0, level1)); grant(r) }, etcs.SR},
		"kept for the border": {func(r *rig) {
			r.pass(order(immediately, 0, level1))
			r.pass(order(30, 0, level3))
			grant(r)
			r.requireMode(etcs.SR)
			r.wait(6 * time.Second)
		}, etcs.FS},
		"in PT":             {func(r *rig) { trip(r); grant(r) }, etcs.PT},
		"in PT, recognised": {func(r *rig) { trip(r); r.rbc(6, ""); grant(r) }, etcs.FS},
		"in PT, on sight": {func(r *rig) {
			trip(r)
			r.rbc(6, "")
			r.rbc(3, radioProceed(900)+modeArea(etcs.OS, 0, nationalLimit))
			r.requireMode(etcs.PT)
			r.act(dut.Acknowledge)
		}, etcs.OS},
	} {
		t.Run(name, func(t *testing.T) {
			r := underRBC(t)
			c.do(r)
			r.requireMode(c.mode)
		})
	}
}

// SUBSET-026 4.6.3 [6], [52]; 5.6.2; 3.6.3.1.3.1: the position is unknown.
func TestShuntingWithAnRBC(t *testing.T) {
	for name, c := range map[string]struct {
		answer  int
		packets string
		mode    etcs.Mode
	}{
		"refused":             {27, "", etcs.SB},
		"no list":             {28, "", etcs.SH},
		"in the list":         {28, "49 Q_DIR=2 N_ITER=1 Q_NEWCOUNTRY=1 NID_C=1 NID_BG=1", etcs.SH},
		"another country":     {28, "49 Q_DIR=2 N_ITER=1 Q_NEWCOUNTRY=1 NID_C=2 NID_BG=1", etcs.TR},
		"empty list":          {28, "49 Q_DIR=2 N_ITER=0", etcs.TR},
		"a list for only one": {28, "49 Q_DIR=1 N_ITER=0", etcs.SH},
	} {
		t.Run(name, func(t *testing.T) {
			r := inSession(t)
			r.act(dut.SelectShunting)
			require.Equal(t, "130", r.radioed())
			r.requireMode(etcs.SB)
			r.answer(c.answer, c.packets)
			r.pass("")
			r.requireMode(c.mode)
		})
	}
}

// SUBSET-026 4.6.3 [39], [45].
func TestLevel2WithoutASession(t *testing.T) {
	for action, mode := range map[dut.Action]etcs.Mode{dut.SelectOverride: etcs.SR, dut.Acknowledge: etcs.TR} {
		r := preparedWith(t, radioConfig, level0).start()
		r.act(action)
		r.pass(order(immediately, 0, level2, level0))
		require.Equal(t, level2, *r.display.Level)
		r.requireMode(mode)
		require.Empty(t, r.radioed())
	}
}
