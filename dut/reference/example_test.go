package reference_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
)

// Power the on-board with a desk open, and watch its DMI for a second.
func ExampleNewOnboard() {
	ctx := context.Background()
	device := reference.NewOnboard()
	if err := device.Reset(ctx, dut.Config{}); err != nil {
		log.Fatal(err)
	}
	for _, input := range []dut.Event{dut.Power{On: true}, dut.TrainInputs{Cab: dut.CabA}} {
		if _, err := device.Send(input); err != nil {
			log.Fatal(err)
		}
	}
	for now := time.Duration(0); now < time.Second; {
		reached, outputs, err := device.Advance(ctx, time.Second)
		if err != nil {
			log.Fatal(err)
		}
		for _, output := range outputs {
			if display, ok := output.Event.(dut.Display); ok {
				fmt.Println(output.At, display.Mode, display.Window)
			}
		}
		now = reached
	}
	// Output: 180ms SB driver_id
}
