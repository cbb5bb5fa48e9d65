package main

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

// stalling is an adaptor for the reference. Once the file $STALL_AFTER exists,
// it makes the file "stalled" and answers no more.
func stalling() {
	in, feed := io.Pipe()
	go func() {
		for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
			if _, err := os.Stat(os.Getenv("STALL_AFTER")); err == nil {
				_ = os.WriteFile("stalled", nil, 0o666)
			} else {
				fmt.Fprintln(feed, lines.Text())
			}
		}
		_ = feed.Close()
	}()
	serve := serveCommand()
	serve.SetArgs([]string{"--stdio"})
	serve.SetIn(in)
	_ = serve.Execute()
}

// stopped SIGNAL STATUS FILE ARG... runs stmtest on the stalling adaptor, and
// signals it in the scenario after the one that wrote FILE.
func stopped(ts *testscript.TestScript, _ bool, args []string) {
	cmd := exec.Command("stmtest", args[3:]...)
	cmd.Dir, cmd.Env = ts.MkAbs("."), append(os.Environ(), "STALL_AFTER="+args[2])
	cmd.Stdout = ts.Stdout()
	ts.Check(cmd.Start())
	defer func() { _ = cmd.Process.Kill() }()
	for deadline := time.Now().Add(20 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		if _, err := os.Stat(ts.MkAbs("stalled")); err == nil {
			break
		}
		if time.Now().After(deadline) {
			ts.Fatalf("the adaptor never stalled")
		}
	}
	ts.Check(cmd.Process.Signal(map[string]os.Signal{"INT": os.Interrupt, "HUP": syscall.SIGHUP, "TERM": syscall.SIGTERM, "KILL": os.Kill}[args[0]]))
	_ = cmd.Wait()
	ts.Check(os.Remove(ts.MkAbs("stalled")))
	if got := strconv.Itoa(cmd.ProcessState.ExitCode()); got != args[1] {
		ts.Fatalf("exit status %s, want %s", got, args[1])
	}
}

// agree DIR VERDICT checks that the last command's console, and the results,
// JUnit and HTML in a folder, all have that verdict and the same counts.
func agree(ts *testscript.TestScript, _ bool, args []string) {
	run, want := readRun(ts, args[0]), args[1]
	summary := regexp.MustCompile(`(?m)^` + strings.ToUpper(want) + `: (.*) \(`).FindStringSubmatch(ts.ReadFile("stdout"))
	switch {
	case summary == nil:
		ts.Fatalf("the console has no verdict %s", want)
	case !strings.Contains(ts.ReadFile(args[0]+"/results.json"), "\n  \"verdict\": \""+want+`"`):
		ts.Fatalf("results.json has another verdict")
	case !regexp.MustCompile(`(?i)class="overall[^>]*>\s*` + want + `\s*<`).MatchString(ts.ReadFile(args[0] + "/report.html")):
		ts.Fatalf("report.html has another verdict")
	}
	var junit struct {
		Cases []struct {
			Name     string `xml:"name,attr"`
			Children []struct {
				XMLName xml.Name
				Type    string `xml:"type,attr"`
			} `xml:",any"`
		} `xml:"testsuite>testcase"`
	}
	ts.Check(xml.Unmarshal([]byte(ts.ReadFile(args[0]+"/junit.xml")), &junit))
	inJUnit := map[string]string{}
	for _, c := range junit.Cases {
		inJUnit[c.Name] = "pass"
		for _, child := range c.Children {
			if slices.Contains([]string{"failure", "error", "skipped"}, child.XMLName.Local) {
				inJUnit[c.Name] = child.Type
			}
		}
	}
	for _, s := range run.Scenarios {
		if inJUnit[s.ID] != string(s.Verdict) || len(junit.Cases) != len(run.Scenarios) {
			ts.Fatalf("%s is %s, but %q among JUnit's %d", s.ID, s.Verdict, inJUnit[s.ID], len(junit.Cases))
		}
		if count := fmt.Sprint(run.Count(s.Verdict), " ", s.Verdict); !slices.Contains(strings.Split(summary[1], ", "), count) {
			ts.Fatalf("the console does not count %s", count)
		}
	}
}

// attempts DIR ID VERDICT... compares a scenario's earlier attempts and then its
// own verdict. Each must have a whole trace of its own.
func attempts(ts *testscript.TestScript, _ bool, args []string) {
	scenarios := readRun(ts, args[0]).Scenarios
	s := scenarios[slices.IndexFunc(scenarios, func(s result.Scenario) bool { return s.ID == args[1] })]
	var got, traces []string
	for _, attempt := range append(s.Attempts, s) {
		_, err := trace.Read(strings.NewReader(ts.ReadFile(filepath.Join(args[0], attempt.Trace))), attempt.Trace)
		ts.Check(err)
		if slices.Contains(traces, attempt.Trace) {
			ts.Fatalf("two attempts share %s", attempt.Trace)
		}
		got, traces = append(got, string(attempt.Verdict)), append(traces, attempt.Trace)
	}
	if !slices.Equal(got, args[2:]) {
		ts.Fatalf("the attempts are %v", got)
	}
}

// earlier sets $EARLIER to the folder that the last command moved a run to.
func earlier(ts *testscript.TestScript, _ bool, _ []string) {
	match := regexp.MustCompile(`Moved the earlier run to (\S+)`).FindStringSubmatch(ts.ReadFile("stdout"))
	if match == nil {
		ts.Fatalf("no run was moved")
	}
	ts.Setenv("EARLIER", match[1])
}
