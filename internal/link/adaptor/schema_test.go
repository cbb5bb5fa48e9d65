package adaptor

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/tests/schematest"
)

func schema(t *testing.T, def string) schematest.Schema {
	t.Helper()
	return schematest.Load(t, "../../..", "adaptor", def)
}

// declared finds words in Go source, since a program cannot list its constants or types.
func declared(t *testing.T, files, pattern string) (words []any) {
	t.Helper()
	paths, err := filepath.Glob(files)
	require.NoError(t, err)
	for _, path := range paths {
		source, err := os.ReadFile(path)
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(pattern).FindAllSubmatch(source, -1) {
			words = append(words, string(match[1]))
		}
	}
	return words
}

const portSource = "../../../dut/*.go"

func TestTheSchemaHasTheMembersOfLinesAndEvents(t *testing.T) {
	lines := schema(t, "")
	difftest.Assert(t, schematest.KeysOf(reflect.TypeFor[line]()), lines.Keys())
	assert.ElementsMatch(t, declared(t, "line.go", `lineType = "(\w+)"`), lines.Properties["type"].Enum.Values)

	kinds := declared(t, portSource, `Kind\(\) string +\{ return "(\w+)"`)
	require.ElementsMatch(t, kinds, lines.Properties["kind"].Enum.Values)
	for _, word := range kinds {
		kind := word.(string)
		difftest.Assert(t, schematest.KeysOf(reflect.TypeOf(trace.Zero(kind))), schema(t, kind).Keys(), kind)
		assert.ErrorContains(t, lines.Check([]byte(`{"type":"output","epoch":1,"kind":"`+kind+`","event":{"misspelt":1}}`)), "misspelt", kind)
	}
}

func TestTheSchemaHasThePortsWords(t *testing.T) {
	for _, name := range []string{
		"Side", "Interface", "DisplayPart", "Action", "NoticeKind", "ObjectKind", "MonitoringKind", "Status", "RadioEvent", "NationalEvent", "Cab", "Direction",
	} {
		assert.ElementsMatch(t, declared(t, portSource, `\w +`+name+` += "(\w*)"`), schema(t, name).Enum.Values, name)
	}
}

func TestTheSchemaTakesListsOfSTMsAsTheyAreWritten(t *testing.T) {
	reset, err := json.Marshal(line{Type: resetLine, Epoch: 1, Config: &dut.Config{KER: []etcs.STMID{20}}})
	require.NoError(t, err)
	assert.NoError(t, schema(t, "").Check(reset))
	assert.NoError(t, schema(t, "display").Check([]byte(`{"offered":[20]}`)))
}

func TestTheSchemaRefusesBadLines(t *testing.T) {
	lines := schema(t, "")
	require.NoError(t, lines.Check([]byte(`{"type":"pong","epoch":1,"mine":true}`)))
	for _, bad := range []string{
		`{"epoch":1}`,
		`{"type":"reached","epoch":1}`,
		`{"type":"greeting","protocol":1,"device":{"name":"A","side":"stm","bus":"fdl","interfaces":["bus"]}}`,
		`{"type":"output","epoch":1,"kind":"record","event":{"hex":"abc"}}`,
		`{"type":"output","epoch":1,"kind":"display","event":{"level":1}}`,
	} {
		assert.Error(t, lines.Check([]byte(bad)), bad)
	}
}
