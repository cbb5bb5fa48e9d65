package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/tests/schematest"
)

// withTextKeys makes YAML's values fit for JSON, whose keys are never numbers.
func withTextKeys(node *yaml.Node) {
	for i, child := range node.Content {
		if withTextKeys(child); node.Kind == yaml.MappingNode && i%2 == 0 {
			child.Tag = "!!str"
		}
	}
}

func asJSON(t *testing.T, text string) []byte {
	t.Helper()
	var node yaml.Node
	require.NoError(t, yaml.Unmarshal([]byte(text), &node))
	withTextKeys(&node)
	var value any
	require.NoError(t, node.Decode(&value))
	data, err := json.Marshal(value)
	require.NoError(t, err)
	return data
}

func TestProfilesFitTheirSchema(t *testing.T) {
	schema := schematest.Load(t, "../..", "profile", "")
	profiles := map[string]string{"the manual's": regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(page(t, "docs/profile.md"))[1]}
	for _, name := range []string{"examples/adaptor/profile.yaml", "examples/gotest/profile.yaml"} {
		profiles[name] = page(t, name)
	}
	for _, command := range []string{"init", "init --side stm", "init --side onboard"} {
		var text strings.Builder
		require.Equal(t, passed, execute(strings.Fields(command), &text, &text))
		profiles[command] = text.String()
	}
	profiles["init, with every option"] = regexp.MustCompile(`(?m)^( *)# ( *[a-z0-9_]+:( |$))`).ReplaceAllString(profiles["init"], "$1$2")
	for name, text := range profiles {
		assert.NoError(t, schema.Check(asJSON(t, text)), name)
	}

	const head = "format: 1\ndevice: {name: EVC}\n"
	require.NoError(t, schema.Check(asJSON(t, head)))
	for _, bad := range []string{"benhc: {}", "delays: {fi005: {Ts3: 15}}", "stm: {id: 20}", "identities: {stms: {9: 1}}", "rbc: {country: 1024}"} {
		assert.Error(t, schema.Check(asJSON(t, head+bad)), bad)
		path := filepath.Join(t.TempDir(), "profile.yaml")
		require.NoError(t, os.WriteFile(path, []byte(head+bad), 0o666))
		var said strings.Builder
		execute([]string{"check", "--profile", path}, &said, &said)
		assert.Contains(t, said.String(), "profile.yaml:3:", bad)
	}
}

func TestResultsAndLinesFitTheirSchemas(t *testing.T) {
	results, lines := schematest.Load(t, "../..", "results", ""), schematest.Load(t, "../..", "adaptor", "")
	for bus, cases := range map[string][]string{"fdl": {"2a.3"}, "application": {"5a.2", "5b.2-onboard", "12a.0.1.0"}} {
		if slowTests && bus == "application" {
			cases = nil
		}
		dir, said := overheard(t, bus, cases...)
		data, err := os.ReadFile(filepath.Join(dir, "results.json"))
		require.NoError(t, err)
		assert.NoError(t, results.Check(data))
		assert.Error(t, results.Check([]byte(strings.Replace(string(data), `"pass"`, `"fine"`, 1))))

		// Lines that differ only in their digits are alike to the schema, and there are very many.
		digits, seen := regexp.MustCompile(`"hex":"\w*"|[\d.]+`), map[string]bool{}
		for _, line := range said {
			if shape := digits.ReplaceAllString(line, ""); !seen[shape] {
				seen[shape] = true
				require.NoError(t, lines.Check([]byte(line[2:])), line)
			}
		}
		assert.Greater(t, len(seen), 10)
	}
	shown := regexp.MustCompile(`(?m)^[<>] (\{.*)$`).FindAllStringSubmatch(page(t, "docs/adaptor-protocol.md"), -1)
	require.NotEmpty(t, shown)
	for i, line := range shown {
		assert.NoError(t, lines.Check([]byte(line[1])), fmt.Sprint("the manual's line ", i+1))
	}
}
