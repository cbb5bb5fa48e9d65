package reports_test

import (
	"fmt"
	"os"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/reports"
	"github.com/stmtest/stmtest/result"
)

func ExampleConsole() {
	run := &result.Run{
		Device: result.Device{Name: "EVC 7", DUT: "reference"}, Seed: 1, Available: 31,
		Scenarios: []result.Scenario{{
			ID: "5a.4-onboard", Case: "5a.4", Side: dut.Onboard, Name: "Neither STM obeys its order",
			File: "features/074-2-05/announcement.feature", Verdict: result.Fail, Simulated: result.Milliseconds(time.Minute),
			Steps: []result.Step{{
				Kind: result.Check, Number: "2", Line: 71, Verdict: result.Fail,
				Expected:     "STM(3) ordered to FA between 10.000 s and 10.300 s after T1 (10 s + Ts15)",
				Observed:     "ordered to FA 10.742 s after T1: 442 ms late",
				Requirements: []string{"SUBSET-035 10.3.2.4 C16"},
			}},
		}},
	}
	console := reports.NewConsole(os.Stdout)
	console.Begin(run, len(run.Scenarios))
	console.Scenario(&run.Scenarios[0])
	console.Summary(run)
	// Output:
	// Running 1 of 31 scenarios on EVC 7 (dut: reference), seed 1
	//
	// [1/1] FAIL  5a.4-onboard    Neither STM obeys its order
	//
	// FAIL 5a.4-onboard, step 2 (features/074-2-05/announcement.feature:71)
	//   expected  STM(3) ordered to FA between 10.000 s and 10.300 s after T1 (10 s + Ts15)
	//   observed  ordered to FA 10.742 s after T1: 442 ms late
	//   requires  SUBSET-035 10.3.2.4 C16
	//
	// FAIL: 1 fail (1 of 31 scenarios, 1m0s simulated)
	//   fail: 5a.4-onboard
}

func ExamplePrintable() {
	fmt.Println(reports.Printable("Zürich \"7\"\x1b[2J\n\xff\u202e"))
	// Output: Zürich "7"\x1b[2J\n\xff\u202e
}
