// Package difftest compares plans, results, traces and decoded messages in tests.
// A failure shows only what differs, as go-cmp prints it.
package difftest

import (
	"encoding/json"
	"reflect"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
)

// T is the part of a test that a comparison needs. Rapid's T has it too.
type T interface {
	Helper()
	Errorf(format string, args ...any)
	FailNow()
}

var unexportedToo = cmp.Exporter(func(reflect.Type) bool { return true })

// Assert fails the test if got differs from want, unexported fields included, and
// reports whether they are the same. msgAndArgs is as in testify.
func Assert[V any](t T, want, got V, msgAndArgs ...any) bool {
	t.Helper()
	// On a whole trace or catalogue, this is much quicker than cmp.
	if reflect.DeepEqual(want, got) {
		return true
	}
	diff := cmp.Diff(want, got, unexportedToo)
	return diff == "" || assert.Fail(t, "Not the same (-want +got):\n"+diff, msgAndArgs...)
}

// Require is [Assert], but a difference ends the test.
func Require[V any](t T, want, got V, msgAndArgs ...any) {
	t.Helper()
	if !Assert(t, want, got, msgAndArgs...) {
		t.FailNow()
	}
}

// AssertJSON is [Assert] for two JSON texts, whatever their layout and order of keys.
func AssertJSON(t T, want, got string, msgAndArgs ...any) bool {
	t.Helper()
	var wantValue, gotValue any
	return assert.NoError(t, json.Unmarshal([]byte(want), &wantValue), msgAndArgs...) &&
		assert.NoError(t, json.Unmarshal([]byte(got), &gotValue), msgAndArgs...) &&
		Assert(t, wantValue, gotValue, msgAndArgs...)
}
