package main

import (
	"encoding/json"
	"flag"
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

var updateFigures = flag.Bool("update-figures", false, "write the counts of the whole qualification into its page")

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

	require.NotNil(t, q.Blind.Variables)
	allowed := 0
	for _, a := range q.Blind.Allowed {
		allowed += a.Count
	}
	const name = "docs/qualification.md"
	measured := page(t, name)
	for figure, count := range map[string]int{
		"Derived faults caught": q.Faults.Caught, "Derived faults left out": len(q.Faults.LeftOut),
		"Blind faults caught": q.Blind.Caught, "Blind faults allowed": allowed,
		"Variables noticed": len(q.Blind.Variables.Noticed), "Variables listed": len(q.Blind.Variables.Listed),
		"Variants passed": q.Conforming.Passed,
	} {
		row := regexp.MustCompile(`(?m)^\| ` + figure + ` \| \d+ \|`)
		require.Regexp(t, row, measured)
		measured = row.ReplaceAllString(measured, fmt.Sprintf("| %s | %d |", figure, count))
	}
	if *updateFigures {
		require.NoError(t, os.WriteFile(filepath.Join("..", "..", name), []byte(measured), 0o600))
	}
	assert.Equal(t, measured, page(t, name), "run this test with -update-figures")
}
