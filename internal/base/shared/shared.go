// Package shared lets tests find the reference material (vectors, the JUnit
// schema) that lives beside the repository and may not be committed to it.
package shared

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// requireVariable names the environment variable that turns a skip into a failure.
const requireVariable = "STMTEST_REQUIRE_SHARED"

// Path returns the location of a file under ../shared, such as
// "vectors/shaped.jsonl". Where the file is absent it skips the test, or fails
// it if STMTEST_REQUIRE_SHARED is set.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	_, here, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(here), "..", "..", "..", "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		if os.Getenv(requireVariable) != "" {
			tb.Fatalf("%s is set, but ../shared/%s is missing", requireVariable, name)
		}
		tb.Skipf("../shared/%s is absent", name)
	}
	return path
}
