package course_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/course"
)

func TestACourseFollowsTheMotions(t *testing.T) {
	c := course.New()
	_, reached := c.TimeAt(1)
	assert.False(t, reached, "a train that stands")
	c.See(10*time.Second, dut.Motion{Acceleration: 1})
	c.See(20*time.Second, dut.Motion{Position: 50, Speed: 10})
	c.See(30*time.Second, dut.Motion{Position: 150, Speed: 10, Acceleration: -0.5})
	for _, want := range []struct {
		at       time.Duration
		position etcs.Distance
		speed    etcs.Speed
	}{{14 * time.Second, 8, 4}, {25 * time.Second, 100, 10}, {40 * time.Second, 225, 5}, {50 * time.Second, 250, 0}} {
		assert.Equal(t, want.position, c.PositionAt(want.at))
		assert.Equal(t, want.speed, c.SpeedAt(want.at))
		at, reached := c.TimeAt(want.position)
		assert.True(t, reached)
		assert.Equal(t, want.at, at)
	}
	assert.Equal(t, dut.Motion{Position: 250}, c.MotionAt(time.Hour), "a braked train does not reverse")
	_, reached = c.TimeAt(251)
	assert.False(t, reached)
}
