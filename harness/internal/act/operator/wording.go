package operator

import (
	"fmt"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

func instruction(event dut.Event) string {
	switch e := event.(type) {
	case dut.Power:
		return "Switch the device " + map[bool]string{true: "on.", false: "off."}[e.On]
	case dut.National:
		task := "In the STM's national system, cause: " + strings.ReplaceAll(string(e.Event), "_", " ")
		if e.Speed != 0 {
			task += fmt.Sprintf(", %.0f km/h", e.Speed/etcs.KMH)
		}
		if e.Distance != 0 {
			task += fmt.Sprintf(", over %.0f m", e.Distance)
		}
		return task + "."
	case dut.Driver:
		task := "On the DMI, " + strings.ReplaceAll(string(e.Action), "_", " ")
		switch {
		case e.RBC != nil:
			task += fmt.Sprintf(" %v, and the RBC: NID_C %d, NID_RBC %d, phone number %s", e.Level, e.RBC.Country, e.RBC.ID, e.RBC.Phone)
		case e.Level != nil:
			task += " " + e.Level.String()
		case e.Train != nil:
			task += fmt.Sprintf(": %.0f m, %.0f km/h, brake percentage %d", e.Train.Length, e.Train.MaxSpeed/etcs.KMH, e.Train.BrakePercentage)
			if d := e.Train.Details; d != nil {
				task += fmt.Sprintf(", category %s, axle load %s, loading gauge %s, airtight: %t", d.Category, d.AxleLoad, d.LoadingGauge, d.Airtight)
			}
		case e.STM != nil:
			task += fmt.Sprint(" of NID_STM ", *e.STM)
		case e.Values != nil:
			for _, item := range e.Values {
				task += fmt.Sprintf(", item %d %q", item.ID, item.Value)
			}
		case e.Text != "":
			task += " " + e.Text
		}
		return task + "."
	}
	return fmt.Sprintf("Apply %+v.", event)
}
