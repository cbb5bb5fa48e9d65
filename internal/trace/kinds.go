package trace

import (
	"encoding/json"

	"github.com/stmtest/stmtest/dut"
)

// kinds holds every event that a trace can contain. A new one needs only a line here.
var kinds = kindTable(
	kindOf[dut.Power](),
	kindOf[dut.Connect](),
	kindOf[dut.Connected](),
	kindOf[dut.Disconnect](),
	kindOf[dut.Message](),
	kindOf[dut.Motion](),
	kindOf[dut.Balise](),
	kindOf[dut.BTM](),
	kindOf[dut.TrainInputs](),
	kindOf[dut.TrainCommands](),
	kindOf[dut.Driver](),
	kindOf[dut.DriverDone](),
	kindOf[dut.Display](),
	kindOf[dut.Frame](),
	kindOf[dut.National](),
	kindOf[dut.Radio](),
	kindOf[dut.Record](),
	kindOf[Idle](),
	kindOf[ReferenceTime](),
	kindOf[LinkFault](),
	kindOf[Prompt](),
	kindOf[Mark](),
)

type kind struct {
	name   string
	decode func(data []byte) (dut.Event, error)
}

func kindOf[E dut.Event]() kind {
	var zero E
	return kind{zero.Kind(), func(data []byte) (dut.Event, error) {
		var event E
		err := json.Unmarshal(data, &event)
		return event, err
	}}
}

func kindTable(all ...kind) map[string]kind {
	table := make(map[string]kind, len(all))
	for _, k := range all {
		table[k.name] = k
	}
	return table
}
