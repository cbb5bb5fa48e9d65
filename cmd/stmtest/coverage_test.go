package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/result"
)

// page reads a file of the manual.
func page(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("..", "..", filepath.FromSlash(name)))
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestTheCoverageTableIsWhatListPrints(t *testing.T) {
	var printed strings.Builder
	require.Equal(t, passed, execute([]string{"list", "--json"}, &printed, &printed))
	var rows []struct{ Case, Side, Document, Issue string }
	require.NoError(t, json.Unmarshal([]byte(printed.String()), &rows))

	cases, sides := map[string][]string{}, map[string]int{}
	for _, row := range rows {
		document := row.Document + " " + row.Issue
		cases[document] = slices.Compact(append(cases[document], row.Case))
		sides[document+row.Side]++
	}
	var listed, documented []string
	total := 0
	for document, names := range cases {
		listed = append(listed, fmt.Sprint(document, " ", len(names), sides[document+"onboard"], sides[document+"stm"]))
		total += len(names)
	}
	for _, row := range regexp.MustCompile(`(?m)^\| (SUBSET\S+) \| (\S+) \|[^|]+\| (\d+) \| (\d+) \| (\d+) \|$`).FindAllStringSubmatch(page(t, "docs/coverage.md"), -1) {
		documented = append(documented, strings.Join(row[1:], " "))
	}
	assert.ElementsMatch(t, listed, documented)
	assert.Contains(t, page(t, "README.md"), fmt.Sprint(total, " cases"))
}

func TestTheWholeQualificationIsCleanAndAsDocumented(t *testing.T) {
	if !slowTests {
		t.Skip("it takes minutes; set STMTEST_SLOW")
	}
	dir := t.TempDir()
	var console strings.Builder
	require.Equal(t, passed, execute([]string{"qualify", "--out", dir}, &console, &console), console.String())
	t.Log(console.String())
	text, err := os.ReadFile(filepath.Join(dir, result.QualificationFile))
	require.NoError(t, err)
	q, err := result.ReadQualification(strings.NewReader(string(text)))
	require.NoError(t, err)

	var gaps, documented []string
	for _, k := range q.KnockOuts {
		if len(k.Failing)+len(k.Blocked) == 0 {
			gaps = append(gaps, k.Condition)
		}
	}
	for _, row := range regexp.MustCompile(`(?m)^\| ([A-Z]\d+[ab]?) \|`).FindAllStringSubmatch(page(t, "docs/coverage.md"), -1) {
		documented = append(documented, row[1])
	}
	assert.ElementsMatch(t, gaps, documented)
	assert.Contains(t, page(t, "docs/qualification.md"),
		fmt.Sprintf("%d faults are seeded and caught, %d are left out, and %d variants pass", q.Faults.Seeded, len(q.Faults.LeftOut), q.Conforming.Tried))
}
