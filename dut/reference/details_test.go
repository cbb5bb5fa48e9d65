package reference_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
)

func entering(details *dut.TrainDetails) dut.Driver {
	data := train
	data.Details = details
	return dut.Driver{Action: dut.ValidateTrainData, Train: &data}
}

// ERA_ERTMS_015560 tables 41 and 42; SUBSET-026 7.5.1.62, 7.5.1.68, 7.5.1.82.2, 7.5.1.84.
func TestTrainDetailsReachTheSTMsAndTheRBC(t *testing.T) {
	for _, c := range []struct {
		details          *dut.TrainDetails
		fields, position string
	}{
		{nil, "NC_CDTRAIN=2 NC_TRAIN=4 M_LOADINGGAUGE=1 M_AXLELOADCAT=0 M_AIRTIGHT=1", "0"},
		{&dut.TrainDetails{Category: "TILT 7", AxleLoad: "HS17", LoadingGauge: "GC", Airtight: true}, "NC_CDTRAIN=10 NC_TRAIN=4 M_LOADINGGAUGE=4 M_AXLELOADCAT=1 M_AIRTIGHT=1", "0"},
		{&dut.TrainDetails{Category: "FP 2", AxleLoad: "E5", LoadingGauge: "GA"}, "NC_CDTRAIN=1 NC_TRAIN=1 M_LOADINGGAUGE=2 M_AXLELOADCAT=12 M_AIRTIGHT=0", "1"},
		{&dut.TrainDetails{Category: "FG 4", AxleLoad: "D4", LoadingGauge: "out of GC"}, "NC_CDTRAIN=3 NC_TRAIN=2 M_LOADINGGAUGE=0 M_AXLELOADCAT=9 M_AIRTIGHT=0", "2"},
	} {
		r := inSession(t)
		r.do(entering(c.details))
		r.sent(stmX, dut.SAPControl, "175 "+c.fields)
		r.sent(stmX, dut.SAPControl, "176 M_BRAKE_POSITION="+c.position)
		r.reported("NID_MESSAGE=129 " + c.fields)
		r.recorded("NID_MESSAGE=10 NID_MESSAGE=129 " + c.fields)
	}
}

func TestUnknownTrainDetailsAreRefused(t *testing.T) {
	for want, details := range map[string]dut.TrainDetails{
		`unknown train category ""`:      {AxleLoad: "A", LoadingGauge: "G1"},
		`unknown axle load category "F"`: {Category: "FP 1", AxleLoad: "F", LoadingGauge: "G1"},
		`unknown loading gauge "G2"`:     {Category: "FP 1", AxleLoad: "A", LoadingGauge: "G2"},
	} {
		_, err := powered(t, config).device.Send(entering(&details))
		require.ErrorContains(t, err, want)
	}
}
