package reference_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
)

// records lists the types of the logged records, but for the general one.
func (r *rig) records() (ids []int) {
	for _, e := range events[dut.Record](r) {
		if e.Data[0] != 1 {
			ids = append(ids, int(e.Data[0]))
		}
	}
	return ids
}

// recorded returns the time of the first record with the given fields, and fails without one.
func (r *rig) recorded(fields string) time.Duration {
	r.Helper()
	return first(r, func(e dut.Record) bool { return r.holds(codec.Juridical, e.Data, fields) })
}

// SUBSET-027 4.2.4, 4.3.1.1. The train starts in SR and level 2, at 18 km/h.
func TestWhatIsRecorded(t *testing.T) {
	override := func(r *rig) { r.act(dut.SelectOverride) }
	for name, c := range map[string]struct {
		speed  etcs.Speed
		do     func(*rig)
		ids    []int
		fields []string
	}{
		"telegrams": {crawl, func(r *rig) { r.pass("") }, []int{6, 6, 10}, []string{
			"NID_MESSAGE=6 NID_LRBG=16385 V_TRAIN=18 DRIVER_ID=49 DRIVER_ID=32 M_VERSION=33 M_LEVEL=3 M_MODE=2 N_PIG=0 NID_BG=2",
			"NID_MESSAGE=10 NID_LRBG=16386 NID_C=1 NID_RBC=7 NID_MESSAGE=136",
		}},
		"authority": {crawl, func(r *rig) { r.rbc(3, radioProceed(9000)) }, []int{9, 10, 20, 21}, []string{
			"NID_MESSAGE=9 M_MODE=2 NID_RBC=7 NID_MESSAGE=3 L_ENDSECTION=9000", "NID_MESSAGE=1 M_MODE=0",
			"NID_MESSAGE=20 M_SDMTYPE=0 M_SDMSUPSTAT=0 V_PERM=100 V_SBI=1023 V_TARGET=1023 D_TARGET=32767 V_RELEASE=1023",
			"NID_MESSAGE=21 ST03=1 MO11=1 MO09=0 LE04=1",
		}},
		"override":         {0, override, []int{11, 21}, []string{"V_TRAIN=1023 M_DRIVERACTIONS=14", "MO09=1 MO03=1"}},
		"override refused": {crawl, override, nil, nil},
		"limits":           {crawl, func(r *rig) { r.act(dut.ShowLimits) }, []int{11, 20}, []string{"M_DRIVERACTIONS=27", "V_PERM=40"}},
		"service brake": {crawl, func(r *rig) { r.run(46 * etcs.KMH) }, []int{4, 20, 21}, []string{
			"NID_MESSAGE=4 M_BRAKE_COMMAND_STATE=1", "M_SDMSUPSTAT=4 V_PERM=1023", "ST01=1",
		}},
		"trip": {0, func(r *rig) { r.linked = false; r.pass(stopIfInSR) }, []int{6, 6, 10, 3, 21}, []string{
			"NID_MESSAGE=3 M_MODE=7 M_BRAKE_COMMAND_STATE=1", "ST01=1 MO05=1 MO04=1",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			r := underRBC(t)
			r.run(c.speed)
			r.forget()
			at := r.now
			c.do(r)
			difftest.Require(t, c.ids, r.records())
			for _, fields := range c.fields {
				require.Greater(t, r.recorded(fields), at, fields)
			}
		})
	}
}

// SUBSET-027 4.3.1.1.
func TestGeneralRecordEveryFiveSeconds(t *testing.T) {
	r, _ := crawling(t, proceedFor(9000))
	r.forget()
	r.wait(20 * time.Second)
	times := slices.DeleteFunc(r.log, func(o dut.Output) bool { return o.Event.Kind() != "record" })
	require.Len(t, times, 4)
	for i, o := range times {
		require.EqualValues(t, 1, o.Event.(dut.Record).Data[0])
		require.Equal(t, times[0].At+time.Duration(i)*5*time.Second, o.At)
	}
}

// SUBSET-027 4.2.4.14; SUBSET-035 10.3.3.8, 10.14.1.2.
func TestNoticesOfAnSTMThatNeverConnectedAreRecorded(t *testing.T) {
	r := powered(t, dut.Config{Installed: []dut.InstalledSTM{{ID: stmX}}, Levels: config.Levels})
	r.enterLevel(levelX)
	r.do(dut.Driver{Action: dut.ValidateTrainData, Train: &train})
	r.recorded("NID_MESSAGE=14 NID_STMX=20 NID_STMEVENT=1 NTC_FAILED=1")
	r.act(dut.Acknowledge)
	r.do(dut.Driver{Action: dut.EnterTrainNumber, Text: "1"})
	r.act(dut.SelectStart)
	r.act(dut.Acknowledge)
	r.wait(6 * time.Second)
	difftest.Require(t, []dut.Notice{{Kind: dut.STMNotAvailable, STM: stmX}}, r.display.Notices)
	r.recorded("NID_MESSAGE=14 NID_STMX=20 NID_STMEVENT=1 NTC_IS_NOT_AVAILABLE=1")
}

// SUBSET-027 4.2.4.30 to 4.2.4.40.
func TestTrainInputsAreRecorded(t *testing.T) {
	r, _ := crawling(t, proceedFor(9000))
	r.forget()
	r.send(dut.TrainInputs{Cab: dut.CabB, Direction: dut.Backward, Traction: true, Sleeping: true, NonLeading: true, PassiveShunting: true})
	r.wait(time.Second)
	for _, fields := range []string{
		"NID_MESSAGE=30 M_SLEEPING=1", "NID_MESSAGE=31 M_PASSIVE_SHUNTING=1", "NID_MESSAGE=32 M_NON_LEADING=1",
		"NID_MESSAGE=38 M_CAB_A_STATUS=0 M_CAB_B_STATUS=1", "NID_MESSAGE=39 M_DIRECTION_CONTROLLER=1", "NID_MESSAGE=40 M_TRACTION_STATUS=1",
	} {
		r.recorded(fields)
	}
}
