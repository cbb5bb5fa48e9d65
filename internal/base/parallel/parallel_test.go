package parallel_test

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/base/parallel"
)

func TestFor(t *testing.T) {
	for _, tc := range []struct{ count, jobs, rounds int }{{0, 2, 0}, {5, 0, 5}, {5, 1, 5}, {5, 2, 3}, {5, 100, 1}} {
		synctest.Test(t, func(t *testing.T) {
			calls, start := make([]int, tc.count), time.Now()
			parallel.For(tc.count, tc.jobs, func(i int) {
				time.Sleep(time.Second)
				calls[i]++
			})
			assert.Equal(t, slices.Repeat([]int{1}, tc.count), calls, "%+v", tc)
			assert.Equal(t, time.Duration(tc.rounds)*time.Second, time.Since(start), "%+v", tc)
		})
	}
}
