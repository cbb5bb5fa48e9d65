package reports

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/internal/parts/precision"
	"github.com/stmtest/stmtest/result"
)

type junitCounts struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Time     string `xml:"time,attr"`
}

type junitSuites struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	junitCounts
	Skipped    int             `xml:"skipped,attr"`
	Timestamp  string          `xml:"timestamp,attr"`
	Version    string          `xml:"version,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Cases      []junitCase     `xml:"testcase"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Skipped *junitProblem `xml:"skipped"`
	// Out gives the title, file and line, for which the schema has no attributes.
	Out string `xml:"system-out"`
}

type junitProblem struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// JUnit writes the run as JUnit XML: a suite a document and a test case a
// scenario, named by its id. Times are simulated times.
func JUnit(run *result.Run, w io.Writer) error {
	run = precision.Run(run)
	var properties []junitProperty
	for _, f := range identity(run) {
		properties = append(properties, junitProperty{f.Key, f.Text})
	}
	properties = append(properties, junitProperty{"scope", scope(run, len(run.Scenarios))})

	root := junitSuites{junitCounts: countsOf("stmtest", run)}
	for _, d := range byDocument(run) {
		suite := junitSuite{
			junitCounts: countsOf(d.Name, &d.Run), Skipped: d.Count(result.NotApplicable),
			Timestamp: run.Started.UTC().Format(time.RFC3339), Version: Printable(d.Issue), Properties: properties,
		}
		for i := range d.Scenarios {
			suite.Cases = append(suite.Cases, caseOf(&d.Scenarios[i]))
		}
		root.Suites = append(root.Suites, suite)
	}
	data, err := xml.MarshalIndent(root, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, data)
	return err
}

func countsOf(name string, run *result.Run) junitCounts {
	tests, failures := len(run.Scenarios), run.Count(result.Fail)
	return junitCounts{
		Name: Printable(name), Tests: tests, Failures: failures, Time: seconds(simulated(run.Scenarios)),
		Errors: tests - failures - run.Count(result.Pass) - run.Count(result.NotApplicable),
	}
}

func caseOf(s *result.Scenario) junitCase {
	c := junitCase{
		Name: Printable(s.ID), Class: Printable(s.Document), Time: seconds(time.Duration(s.Simulated)),
		Out: Printable(fmt.Sprintf("%s (%s:%d)", s.Name, s.File, s.Line)),
	}
	for i := range s.Attempts {
		c.Out += "\n" + Printable(strings.TrimSpace(fmt.Sprintf("earlier attempt %d: %s %s", i+1, s.Attempts[i].Verdict, s.Attempts[i].Reason)))
	}
	if s.Verdict == result.Pass {
		return c
	}
	problem := &junitProblem{Type: Printable(string(s.Verdict)), Message: Printable(s.Reason), Text: explain(s)}
	switch s.Verdict {
	case result.Fail:
		c.Failure = problem
	case result.NotApplicable:
		c.Skipped = problem
	default:
		c.Error = problem
	}
	return c
}

func seconds(d time.Duration) string { return strconv.FormatFloat(d.Seconds(), 'f', 3, 64) }
