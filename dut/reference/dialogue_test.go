package reference_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of the DMI specification, ERA_ERTMS_015560 3.6.0.

func failY(r *rig) { r.say(stmY, dut.SAPControl, "13 NID_STMSTATEREQUEST=2") }

// 11.2.1.4, 11.2.2.4, 11.2.4.4. An action that is taken makes record 11, or opens its window.
func TestMenusAreDeadWhileAnAcknowledgementIsDue(t *testing.T) {
	for _, action := range []dut.Driver{
		{Action: dut.SelectStart}, {Action: dut.OpenTrainData}, {Action: dut.ValidateTrainData, Train: &train},
		{Action: dut.OpenLevelWindow}, {Action: dut.SelectLevel, Level: &level1}, {Action: dut.SelectShunting},
		{Action: dut.EnterTrainNumber, Text: "2"}, {Action: dut.SelectLanguage, Text: "de"},
	} {
		t.Run(string(action.Action), func(t *testing.T) {
			r := prepared(t, level0)
			reacts := func() bool {
				r.forget()
				r.do(action)
				return len(r.records()) > 0 || len(events[dut.Display](r)) > 0 || len(r.packets(stmX, dut.SAPControl)) > 0
			}
			failY(r)
			require.Equal(t, dut.AckSTMFailed, r.display.Request)
			require.False(t, reacts())
			r.act(dut.Acknowledge)
			require.True(t, reacts())
		})
	}
}

// 11.7.1.8, 11.7.1.9.
func TestRequestWaitsForTheStartUpAndEndsALaterEntry(t *testing.T) {
	r := powered(t, config)
	r.configure(stmY)
	r.do(dut.TrainInputs{Cab: dut.CabA})
	failY(r)
	r.wait(5 * time.Second)
	require.Equal(t, dut.NoRequest, r.display.Request)
	r.enterLevel(level0)
	require.Equal(t, dut.NoRequest, r.display.Request)
	r.wait(time.Second)
	require.Equal(t, dut.AckSTMFailed, r.display.Request)

	r = prepared(t, level0)
	r.act(dut.OpenLevelWindow)
	failY(r)
	require.Equal(t, dut.MainWindow, r.display.Window)
	require.Equal(t, dut.NoRequest, r.display.Request)
	r.wait(time.Second)
	require.Equal(t, dut.AckSTMFailed, r.display.Request)
}

// 11.7.2 A31, 11.7.3 S9.
func TestMainWindowIsDeadWhileTheRBCIsAwaited(t *testing.T) {
	r := calling(t, level2)
	for _, next := range []func(){func() { r.establish() }, func() { r.answer(8, "") }} {
		r.act(dut.OpenTrainData)
		require.Equal(t, dut.MainWindow, r.display.Window)
		next()
	}
	r.act(dut.OpenTrainData)
	require.Equal(t, dut.TrainDataWindow, r.display.Window)
}

// 12.7.2 S1, S2, 12.7.2.2, 12.7.2.3, 11.7.3 D6.
func TestLeavingTheSelectionWindow(t *testing.T) {
	for name, c := range map[string]struct {
		answer string
		action dut.Action
		window dut.Window
		told   string
	}{
		"closed in S1": {"", dut.CloseWindow, dut.NTCSelectionWindow, ""},
		"ended in S1":  {"", dut.EndDataEntry, dut.TrainNumberWindow, "184:0"},
		"closed in S2": {askWeight, dut.CloseWindow, dut.MainWindow, "184:0"},
		"ended in S2":  {askWeight, dut.EndDataEntry, dut.TrainNumberWindow, "184:0"},
	} {
		t.Run(name, func(t *testing.T) {
			r := powered(t, dut.Config{Levels: config.Levels})
			r.configure(stmX)
			r.say(stmX, dut.SAPControl, "181 Q_DATAENTRY=1")
			r.enterLevel(level0)
			r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
			r.say(stmX, dut.SAPControl, c.answer)
			r.forget()
			r.act(c.action)
			require.Equal(t, c.window, r.display.Window)
			require.Equal(t, c.told, r.told(stmX, dut.SAPControl))
		})
	}
}

// SUBSET-026 4.10.1.3: the level outlasts a loss of power, and the train running number does not.
func TestWhatOutlastsALossOfPower(t *testing.T) {
	r := started(t, levelX)
	r.do(dut.Power{})
	r.do(dut.Power{On: true})
	r.forget()
	r.configure(stmX)
	r.sent(stmX, dut.SAPControl, "5 M_LEVEL=1 NID_NTC=20")
	r.act(dut.EnterDriverID)
	require.Equal(t, dut.LevelWindow, r.display.Window, "it has to be validated anew")
	r.do(dut.Driver{Action: dut.SelectLevel, Level: &etcs.Level{Kind: etcs.Level0}})
	r.configure(stmY)
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	require.Equal(t, dut.TrainNumberWindow, r.display.Window)
}
