package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/difftest"
)

var (
	codeBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	pageLink  = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]+))?\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)$`)
	// builds are the commands that make stmtest itself, which .ci/run runs.
	builds = regexp.MustCompile(`^(make|go|git|bash \.ci/run|tar|sha256sum)\b`)
)

func manual(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	for i, path := range pages {
		pages[i] = "docs/" + filepath.Base(path)
	}
	return append(pages, "README.md")
}

// reader follows one page in a folder of its own.
type reader struct {
	*testing.T
	dir string
	// ports maps the port that the page names to the one that the server got.
	ports *strings.Replacer
}

func (r *reader) shell(line string) *exec.Cmd {
	cmd := exec.CommandContext(r.Context(), "sh", "-ec", r.ports.Replace(line))
	cmd.Dir = r.dir
	return cmd
}

func (r *reader) run(line string) string {
	output, err := r.shell(line).CombinedOutput()
	require.NoError(r, err, "%s\n%s", line, output)
	return string(output)
}

// serve starts a server on a free port, in place of the one in its line.
func (r *reader) serve(line string) {
	port := regexp.MustCompile(`:\d+`)
	server := r.shell("exec " + port.ReplaceAllString(line, ":0"))
	out, err := server.StdoutPipe()
	require.NoError(r, err)
	require.NoError(r, server.Start())
	r.Cleanup(func() { _ = server.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(r, err)
	r.ports = strings.NewReplacer(port.FindString(line), port.FindString(url))
}

func (r *reader) follow(language, code string) {
	switch language {
	case "sh":
		for line := range strings.Lines(code) {
			if command, background := strings.CutSuffix(line, " &\n"); background {
				r.serve(command)
			} else if !builds.MatchString(line) {
				r.run(line)
			}
		}
	case "console":
		for _, exchange := range strings.Split("\n"+code, "\n$ ")[1:] {
			command, shown, _ := strings.Cut(exchange, "\n")
			assert.Contains(r, r.run(command), strings.TrimSpace(shown), command)
		}
	case "gherkin":
		require.NoError(r, os.MkdirAll(filepath.Join(r.dir, "mine"), 0o777))
		require.NoError(r, os.WriteFile(filepath.Join(r.dir, "mine", "shown.feature"), []byte(code), 0o666))
	case "":
		assert.NotRegexp(r, `(?m)^(\$ )?stmtest `, code, "a command belongs in a block marked sh or console")
	}
}

func TestTheManualsCommandsWork(t *testing.T) {
	for _, tool := range []string{"sh", "python3"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("the manual's commands need " + tool)
		}
	}
	for _, name := range manual(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			r := &reader{T: t, dir: t.TempDir(), ports: strings.NewReplacer()}
			require.NoError(t, os.CopyFS(filepath.Join(r.dir, "examples", "adaptor"), os.DirFS("../../examples/adaptor")))
			for _, block := range codeBlock.FindAllStringSubmatch(page(t, name), -1) {
				r.follow(block[1], block[2])
			}
		})
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	for _, name := range manual(t) {
		for _, link := range pageLink.FindAllStringSubmatch(page(t, name), -1) {
			target := name
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(name), link[1])
			}
			_, err := os.Stat(filepath.Join("..", "..", target))
			if !assert.NoError(t, err, name) || link[2] == "" {
				continue
			}
			var anchors []string
			for _, title := range heading.FindAllStringSubmatch(page(t, target), -1) {
				anchors = append(anchors, strings.NewReplacer(" ", "-", "`", "", ".", "", ",", "").Replace(strings.ToLower(title[1])))
			}
			assert.Contains(t, anchors, link[2], name)
		}
	}
}

// The step reference is made by: stmtest steps > docs/steps.txt
func TestTheStepReferenceIsWhatStepsPrints(t *testing.T) {
	var printed strings.Builder
	require.Equal(t, passed, execute([]string{"steps"}, &printed, &printed))
	difftest.Assert(t, printed.String(), page(t, "docs/steps.txt"))
}
