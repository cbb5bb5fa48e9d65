package tagexpr_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/tagexpr"
)

func TestTruthTables(t *testing.T) {
	for text, want := range map[string]func(a, b, c bool) bool{
		"@a":                      func(a, _, _ bool) bool { return a },
		"not not @a":              func(a, _, _ bool) bool { return a },
		"@a or @b and @c":         func(a, b, c bool) bool { return a || (b && c) },
		"@a and @b or @c":         func(a, b, c bool) bool { return (a && b) || c },
		"(@a or @b)and(@c)":       func(a, b, c bool) bool { return (a || b) && c },
		"not @a and @b":           func(a, b, _ bool) bool { return !a && b },
		"NOT (@A And\u00a0@b)":    func(a, b, _ bool) bool { return !a || !b },
		"@a and @b and not @c":    func(a, b, c bool) bool { return a && b && !c },
		`@x\(1\)\ \\ and not @ab`: func(_, _, _ bool) bool { return true },
	} {
		expr, err := tagexpr.Parse(text)
		require.NoError(t, err, text)
		for bits := range 8 {
			tags := []string{`@x(1) \`}
			for i, tag := range []string{"@a", "@b", "@c"} {
				if bits>>i&1 == 1 {
					tags = append(tags, tag)
				}
			}
			assert.Equal(t, want(bits&1 != 0, bits&2 != 0, bits&4 != 0), expr(tags), "%s with %v", text, tags)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		" ":                       "expected a tag such as @onboard at the end",
		"@a and":                  "expected a tag such as @onboard at the end",
		"@a or stm":               `column 7: expected a tag such as @onboard, not "stm"`,
		"@a @b":                   `column 4: expected "and" or "or", not "@b"`,
		"@a)":                     `column 3: expected "and" or "or", not ")"`,
		"(@a":                     `or ")" at the end`,
		"()":                      "column 2: expected a tag",
		`@a\b`:                    "column 3: a backslash",
		`\(@a)`:                   "column 1: a backslash",
		`@a\`:                     "ends in a backslash",
		strings.Repeat("(", 9000): "longer than 8192 bytes",
	} {
		_, err := tagexpr.Parse(text)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`@a and not (@b or @c\))`, "@a")
	f.Add("not (", "")
	f.Fuzz(func(t *testing.T, text, tag string) {
		expr, err := tagexpr.Parse(text)
		if err != nil || len(text) > 8000 {
			return
		}
		opposite, err := tagexpr.Parse("not (" + text + ")")
		require.NoError(t, err)
		assert.NotEqual(t, expr([]string{tag}), opposite([]string{tag}))
	})
}
