package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/shared"
)

// vector is a line of any of the files of outside vectors.
type vector struct {
	Hex       string
	Fields    [][2]json.RawMessage
	UserHex   string `json:"user_hex"`
	ShapedHex string `json:"shaped_hex"`
}

// currentNames replaces the Baseline 2 names of the SUBSET-076 sequences.
var currentNames = strings.NewReplacer("V_LOA", "V_EMA", "T_LOA", "T_EMA", "Q_NVSRBKTRG", "Q_NVSBTSMPERM")

// script is the commands that take a vector both ways.
func (v vector) script(kind string, paddedWithOnes bool) string {
	if kind == "shaped" {
		return fmt.Sprintf(`decode shaped --json %[1]s
stdout '"user_hex": "%[2]s"'
encode shaped %[2]s
stdout ^%[1]s$
`, v.ShapedHex, v.UserHex)
	}
	var fields []string
	for _, f := range v.Fields {
		fields = append(fields, fmt.Sprintf(`"name": %s,\s+"value": %s,`, currentNames.Replace(string(f[0])), f[1]))
	}
	const restOfField = `(?:\s+"(?:offset|width|meaning|spare)".*)+\s+\}`
	script := fmt.Sprintf(`decode %[1]s --json %[2]s
stdout '"fields": \[\s+\{\s+%[3]s\s+\]'
cp stdout fields.json
encode %[1]s < fields.json
`, kind, v.Hex, strings.Join(fields, restOfField+`,\s+\{\s+`)+restOfField)
	if !paddedWithOnes {
		return script + "stdout ^" + v.Hex + "$\n"
	}
	return script + fmt.Sprintf(`stdout ^%s..$
decode %s --json < stdout
cmp stdout fields.json
`, v.Hex[:len(v.Hex)-2], kind)
}

// inProcess runs a command, with "< FILE" as its input, without the cost of a process for each vector.
func inProcess(command func() *cobra.Command) func(*testscript.TestScript, bool, []string) {
	return func(ts *testscript.TestScript, _ bool, args []string) {
		cmd := command()
		if last := len(args) - 1; args[last-1] == "<" {
			cmd.SetIn(strings.NewReader(ts.ReadFile(args[last])))
			args = args[:last-1]
		}
		cmd.SetArgs(args)
		cmd.SetOut(ts.Stdout())
		ts.Check(cmd.Execute())
	}
}

func TestVectorsThroughTheCommands(t *testing.T) {
	dir := t.TempDir()
	for name, kind := range map[string]string{
		"stm-captured": "stm", "stm-peer": "stm", "balise-076": "balise", "balise-peer": "balise", "shaped": "shaped",
	} {
		data, err := os.ReadFile(shared.Path(t, "vectors/"+name+".jsonl"))
		require.NoError(t, err)
		require.NotEmpty(t, data)
		var script []byte
		for i, line := range bytes.Split(bytes.TrimSpace(data), []byte("\n")) {
			var v vector
			require.NoError(t, json.Unmarshal(line, &v))
			script = fmt.Appendf(script, "# line %d\n%s", i+1, v.script(kind, name == "stm-captured"))
		}
		require.NoError(t, os.WriteFile(filepath.Join(dir, name+".txtar"), script, 0o666))
	}
	testscript.Run(t, testscript.Params{Dir: dir, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"decode": inProcess(decodeCommand), "encode": inProcess(encodeCommand),
	}})
}
