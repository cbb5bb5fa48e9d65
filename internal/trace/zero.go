package trace

import "github.com/stmtest/stmtest/dut"

// Zero returns the empty event of a kind, or nil if there is no such kind.
func Zero(name string) dut.Event {
	k, known := kinds[name]
	if !known {
		return nil
	}
	event, _ := k.decode([]byte("null"))
	return event
}
