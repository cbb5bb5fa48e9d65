package sdm_test

import (
	"fmt"
	"log"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/sdm"
	"github.com/stmtest/stmtest/etcs"
)

func ExampleMonitor() {
	train, err := sdm.Convert(dut.TrainData{Length: 200, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 100}, sdm.Factors{})
	if err != nil {
		log.Fatal(err)
	}
	in := sdm.Input{
		Train:    train,
		National: sdm.National{ServiceBrakeInTSM: true},
		Track:    sdm.Track{Ceiling: []sdm.Ceiling{{Speed: 100 * etcs.KMH}}, End: sdm.End{Kind: sdm.EOA, At: 2000}},
	}
	var monitor sdm.Monitor
	for _, at := range []etcs.Distance{1000, 1200, 1400} {
		in.Odometry = sdm.Odometry{Estimated: at, MinSafe: at, MaxSafe: at, Speed: 72 * etcs.KMH}
		out := monitor.Step(&in)
		fmt.Println(out.Kind, out.Status, out.ServiceBrake)
	}
	// Output:
	// ceiling normal false
	// target indication false
	// target intervention true
}
