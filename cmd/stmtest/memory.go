package main

import (
	"os"
	"runtime/debug"
	"sync"
)

// ballast counts as live for the collector. It is never touched, so it takes no memory.
var ballast []byte

// paceCollector has the heap grow by 32 MiB and half of what is live between
// collections, unless GOGC is set. Left alone it would double, which means
// constant collection in a small run and too much memory in a large one.
var paceCollector = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		ballast = make([]byte, 64<<20)
		debug.SetGCPercent(50)
	}
})
