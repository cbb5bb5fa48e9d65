package main

import (
	"os"
	"runtime/debug"
)

// paceCollector sets how far the heap may grow between collections, unless GOGC
// does. What is live grows with the number of scenarios: with few, collecting
// often wastes time, and with thousands, collecting seldom wastes memory.
func paceCollector(scenarios int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(min(max(160_000/scenarios-12, 20), 400))
	}
}
