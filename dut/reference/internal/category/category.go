// Package category reads the labels by which the driver describes the train
// (ERA_ERTMS_015560 tables 41 and 42) into the values of SUBSET-026 chapter 7.
package category

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// BrakePosition is a value of M_BRAKE_POSITION.
type BrakePosition uint8

// The brake positions.
const (
	PassengerP BrakePosition = iota
	FreightP
	FreightG
)

// International is the NC_DIFF of the trains in a brake position, and their bit of NC_TRAIN.
func (p BrakePosition) International() uint64 {
	return [...]uint64{FreightP: 0, FreightG: 1, PassengerP: 2}[p]
}

// Train holds the brake position, NC_CDTRAIN, M_AXLELOADCAT, M_LOADINGGAUGE and M_AIRTIGHT.
type Train struct {
	Position                     BrakePosition
	Cant, AxleLoad, LoadingGauge uint64
	Airtight                     bool
}

// unlabelled is the train of a driver who enters no details.
var unlabelled = dut.TrainDetails{Category: "PASS 2", AxleLoad: "A", LoadingGauge: "G1", Airtight: true}

// Each label stands at its variable's value. No passenger train has 100 mm of cant deficiency.
var (
	categories = [...][]dut.TrainCategory{
		PassengerP: {0: "PASS 1", 2: "PASS 2", "PASS 3", "TILT 1", "TILT 2", "TILT 3", "TILT 4", "TILT 5", "TILT 6", "TILT 7"},
		FreightP:   {"FP 1", "FP 2", "FP 3", "FP 4"},
		FreightG:   {"FG 1", "FG 2", "FG 3", "FG 4"},
	}
	axleLoads = []dut.AxleLoad{"A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5"}
	gauges    = []dut.LoadingGauge{"out of GC", "G1", "GA", "GB", "GC"}
)

// Check says which label is not on the DMI's keyboards.
func Check(data *dut.TrainData) error {
	_, err := read(data)
	return err
}

// Of describes a train whose data has passed Check. Without data or details, it is
// an airtight passenger train in P, with 130 mm of cant deficiency, axle load A and gauge G1.
func Of(data *dut.TrainData) Train {
	train, _ := read(data)
	return train
}

func read(data *dut.TrainData) (Train, error) {
	d := unlabelled
	if data != nil && data.Details != nil {
		d = *data.Details
	}
	load, gauge := slices.Index(axleLoads, d.AxleLoad), slices.Index(gauges, d.LoadingGauge)
	if load < 0 {
		return Train{}, fmt.Errorf("unknown axle load category %q", d.AxleLoad)
	}
	if gauge < 0 {
		return Train{}, fmt.Errorf("unknown loading gauge %q", d.LoadingGauge)
	}
	for position, labels := range categories {
		if cant := slices.Index(labels, d.Category); cant >= 0 && d.Category != "" {
			return Train{BrakePosition(position), uint64(cant), uint64(load), uint64(gauge), d.Airtight}, nil
		}
	}
	return Train{}, fmt.Errorf("unknown train category %q", d.Category)
}
