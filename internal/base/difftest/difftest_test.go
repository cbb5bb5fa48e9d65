package difftest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/base/difftest"
)

type recorder struct {
	said  string
	ended bool
}

func (*recorder) Helper()                             {}
func (r *recorder) Errorf(format string, args ...any) { r.said += fmt.Sprintf(format, args...) }
func (r *recorder) FailNow()                          { r.ended = true }

func TestAFailureShowsTheDifference(t *testing.T) {
	type step struct{ line int }
	for name, c := range map[string]struct {
		compare func(difftest.T)
		says    string
		ends    bool
	}{
		"the same":            {func(r difftest.T) { difftest.Require(r, &step{1}, &step{1}) }, `^$`, false},
		"an unexported field": {func(r difftest.T) { difftest.Assert(r, step{1}, step{2}, "step %d", 7) }, `(?s)-\W+line: 1,.*\+\W+line: 2,.*step 7`, false},
		"nil is not empty":    {func(r difftest.T) { difftest.Require(r, nil, []int{}) }, `-want \+got`, true},
		"JSON laid out anew":  {func(r difftest.T) { difftest.AssertJSON(r, `{"a":1,"b":2}`, `{"b": 2, "a": 1}`) }, `^$`, false},
		"JSON without a key":  {func(r difftest.T) { difftest.AssertJSON(r, `{"a":1,"b":2}`, `{"a":1}`) }, `-\W+"b"`, false},
		"no JSON":             {func(r difftest.T) { difftest.AssertJSON(r, `{`, `{`) }, `unexpected end`, false},
	} {
		var r recorder
		c.compare(&r)
		assert.Regexp(t, c.says, r.said, name)
		assert.Equal(t, c.ends, r.ended, name)
	}
}
