// Package parallel shares independent pieces of work among a number of jobs.
package parallel

import (
	"sync"
	"sync/atomic"
)

// For calls work once for each index below count, with up to jobs calls at a
// time, and waits for them all. One job makes the calls in order.
func For(count, jobs int, work func(i int)) {
	var taken atomic.Int64
	job := func() {
		for i := int(taken.Add(1)); i <= count; i = int(taken.Add(1)) {
			work(i - 1)
		}
	}
	var others sync.WaitGroup
	for range min(jobs, count) - 1 {
		others.Go(job)
	}
	job()
	others.Wait()
}
