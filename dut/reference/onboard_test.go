package reference_test

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

func TestBadInputIsAnError(t *testing.T) {
	for want, input := range map[string]dut.Event{
		"dut.Display is not an input": dut.Display{},
		"<nil> is not an input":       nil,
		`unknown driver action "fly"`: dut.Driver{Action: "fly"},
		"without a level":             dut.Driver{Action: dut.SelectLevel},
		"without train data":          dut.Driver{Action: dut.ValidateTrainData},
		"5000 m":                      dut.Driver{Action: dut.ValidateTrainData, Train: &dut.TrainData{Length: 5000}},
		`"1A2" is not 1 to 8 digits`:  dut.Driver{Action: dut.EnterTrainNumber, Text: "1A2"},
		`unknown cab "C"`:             dut.TrainInputs{Cab: "C"},
		`unknown direction "up"`:      dut.TrainInputs{Direction: "up"},
		`radio event "call"`:          dut.Radio{Event: dut.RadioCall},
		"unknown kind of level 9":     dut.Driver{Action: dut.SelectLevel, Level: &etcs.Level{Kind: 9}},
		"RBC 1 of country 1024":       dut.Driver{Action: dut.SelectLevel, Level: &level2, RBC: &dut.RBC{Country: 1024, ID: 1}},
		"not finite":                  dut.Motion{Speed: etcs.Speed(math.NaN())},
	} {
		_, err := powered(t, config).device.Send(input)
		require.ErrorContains(t, err, want)
	}
}

func TestLifeCycle(t *testing.T) {
	d := reference.NewOnboard()
	require.Equal(t, dut.Onboard, d.Info().Side)
	_, err := d.Send(dut.Power{On: true})
	require.ErrorContains(t, err, "before Reset")
	require.ErrorContains(t, d.Reset(t.Context(), dut.Config{Installed: []dut.InstalledSTM{{ID: 1}, {ID: 1}}}), "twice")

	d = started(t, levelX).device
	require.NoError(t, d.Reset(t.Context(), config))
	at, err := d.Send(dut.Connect{Link: link(stmX, dut.SAPControl)})
	require.NoError(t, err)
	require.Zero(t, at)
	now, outputs, err := d.Advance(t.Context(), time.Hour)
	require.NoError(t, err)
	require.Equal(t, time.Hour, now)
	require.Empty(t, outputs, "without power")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err = d.Advance(ctx, 2*time.Hour)
	require.ErrorIs(t, err, context.Canceled)

	require.NoError(t, d.Close())
	_, _, err = d.Advance(t.Context(), 2*time.Hour)
	require.ErrorContains(t, err, "after Close")
}

func TestOutputsDoNotDependOnHowTimeIsCut(t *testing.T) {
	run := func(step time.Duration) []dut.Output {
		r := started(t, levelX)
		r.run(20)
		r.pass(order(100, 20, levelY))
		for range 12 * time.Second / step {
			r.wait(step)
		}
		require.True(t, inLevelY(r.display))
		return r.log
	}
	difftest.Require(t, run(12*time.Second), run(10*time.Millisecond))
}

// Whatever an STM or a balise sends, the device goes on, and sends only valid messages.
func FuzzBytes(f *testing.F) {
	r := &rig{TB: f}
	f.Add(uint8(dut.SAPControl), []byte(r.message(stmX, dut.SAPControl, "1 N_VERMAJOR=4 N_VERMINOR=0 15 NID_STMSTATE=1").Data))
	f.Add(uint8(dut.SAPControl), []byte(r.message(stmX, dut.SAPControl, "15 NID_STMSTATE=15 13 NID_STMSTATEREQUEST=9").Data))
	f.Add(uint8(dut.SAPDMI1), []byte(r.message(stmX, dut.SAPDMI1, indicator+textHead+"Q_ACK=1 L_TEXT=0").Data))
	f.Add(uint8(dut.SAPJD), []byte(r.telegram(0, 0, "41 Q_DIR=2 Q_SCALE=1 D_LEVELTR=0 M_LEVELTR=2 L_ACKLEVELTR=0 N_ITER=0").Data))
	f.Add(uint8(dut.SAPBIU), []byte{})
	f.Fuzz(func(t *testing.T, sap uint8, data []byte) {
		r := started(t, levelX)
		r.do(dut.Message{Link: link(stmX, dut.SAP(sap)), Data: data})
		r.do(dut.Balise{Data: data})
		r.act(dut.Acknowledge)
		require.NotNil(t, r.display.Mode)
	})
}

// Whatever the RBC sends, the device goes on, and sends only valid messages.
func FuzzRadio(f *testing.F) {
	r := &rig{TB: f}
	const header = " T_TRAIN=9000 M_ACK=1 NID_LRBG=16385 "
	for _, message := range []string{"3" + header + radioProceed(900) + linkAt100(1), "24" + header + endSession, "2" + header + "Q_SCALE=1 D_SR=9"} {
		f.Add(r.encode(codec.Radio, "NID_MESSAGE="+message))
	}
	f.Add([]byte{})
	f.Fuzz(func(t *testing.T, data []byte) {
		r := underRBC(t)
		r.do(dut.Radio{Event: dut.RadioMessage, Data: data})
		r.wait(time.Second)
		r.act(dut.Acknowledge)
		require.NotNil(t, r.display.Mode)
	})
}

// BenchmarkIdleSecond is ten cycles, with their odometer multicasts and their share of the general record.
func BenchmarkIdleSecond(b *testing.B) {
	national := started(b, levelX)
	national.run(40)
	supervised, _ := crawling(b, proceedFor(9000))
	supervised.run(0)
	for _, r := range []*rig{national, supervised} {
		b.Run(r.display.Mode.String(), func(b *testing.B) {
			b.ReportAllocs()
			ctx := b.Context()
			for b.Loop() {
				for until := r.now + time.Second; r.now < until; {
					var err error
					if r.now, _, err = r.device.Advance(ctx, until); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
