package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// BrakePosition is the value of M_BRAKE_POSITION in packet STM-176.
type BrakePosition uint8

// The brake positions.
const (
	PassengerP BrakePosition = iota
	FreightP
	FreightG
)

// Category is a row of ERA_ERTMS_015560 table 41.
type Category struct {
	Label dut.TrainCategory
	// CantDeficiency is the value of NC_CDTRAIN.
	CantDeficiency uint8
	Position       BrakePosition
}

// Categories are all that a driver can enter.
var Categories = []Category{
	{"PASS 1", 0, PassengerP}, {"PASS 2", 2, PassengerP}, {"PASS 3", 3, PassengerP},
	{"TILT 1", 4, PassengerP}, {"TILT 2", 5, PassengerP}, {"TILT 3", 6, PassengerP}, {"TILT 4", 7, PassengerP},
	{"TILT 5", 8, PassengerP}, {"TILT 6", 9, PassengerP}, {"TILT 7", 10, PassengerP},
	{"FP 1", 0, FreightP}, {"FP 2", 1, FreightP}, {"FP 3", 2, FreightP}, {"FP 4", 3, FreightP},
	{"FG 1", 0, FreightG}, {"FG 2", 1, FreightG}, {"FG 3", 2, FreightG}, {"FG 4", 3, FreightG},
}

// CategoryOf returns the row with a label of Categories.
func CategoryOf(label dut.TrainCategory) Category {
	return Categories[slices.IndexFunc(Categories, func(c Category) bool { return c.Label == label })]
}

// AxleLoads and LoadingGauges are in the order of M_AXLELOADCAT and M_LOADINGGAUGE.
var (
	AxleLoads     = []dut.AxleLoad{"A", "HS17", "B1", "B2", "C2", "C3", "C4", "D2", "D3", "D4", "D4XL", "E4", "E5"}
	LoadingGauges = []dut.LoadingGauge{"out of GC", "G1", "GA", "GB", "GC"}
)

// UsualDetails are those of a train of which the profile does not say otherwise.
var UsualDetails = dut.TrainDetails{Category: "PASS 2", AxleLoad: "A", LoadingGauge: "G1", Airtight: true}
