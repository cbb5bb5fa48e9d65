// Package result is the outcome of a run, as results.json stores it.
package result

import (
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Scenario is the outcome of one case on one side, or of one row of its outline.
type Scenario struct {
	ID       string   `json:"id"`
	Case     string   `json:"case"`
	Side     dut.Side `json:"side"`
	Name     string   `json:"name"`
	Document string   `json:"document"`
	Issue    string   `json:"issue"`
	File     string   `json:"file"`
	Line     int      `json:"line"`
	// Requirements are clauses such as "SUBSET-035 10.3.2.4 C16".
	Requirements []string  `json:"requirements"`
	Errata       []Erratum `json:"errata,omitempty"`

	Verdict Verdict `json:"verdict"`
	// Reason explains, in one line, any verdict but pass.
	Reason    string       `json:"reason,omitempty"`
	Simulated Milliseconds `json:"simulated_ms"`
	// Lateness is, in real time, the most by which the runner was late with a stimulus.
	Lateness *Milliseconds `json:"lateness_ms,omitempty"`
	// Values are the identities that stood for the case's symbols.
	Values []Value `json:"values,omitempty"`
	Steps  []Step  `json:"steps"`
	// Applied counts, by the name of each rule, the occasions on which it was kept or broken.
	Applied map[string]int `json:"rules_applied,omitempty"`
	// Performance holds its worst value for each limit of SUBSET-059 that it could measure.
	Performance []Measurement `json:"performance,omitempty"`
	// Trace is the trace file, relative to results.json and with forward slashes.
	Trace string `json:"trace,omitempty"`
	// Plot is speed against distance, where the scenario is about supervision.
	Plot *Plot `json:"plot,omitempty"`

	// Index is its place among all the scenarios there were, from 1.
	Index int `json:"index,omitempty"`
	// ProfileSHA256 is that of its profile, in a merge of runs with several.
	ProfileSHA256 string `json:"profile_sha256,omitempty"`
	// Started is the start of the run that gave this verdict, where that is not
	// the run which holds it: after a merge, or before a resumption.
	Started time.Time `json:"started,omitzero"`
	// Attempts are the earlier attempts, oldest first, each with its own trace.
	Attempts []Scenario `json:"attempts,omitempty"`
	// KnownFailing is why a deviation is accepted here. It changes no verdict.
	KnownFailing string `json:"known_failing,omitempty"`
	// Waivers accept deviations in parts of it.
	Waivers []Waiver `json:"waivers,omitempty"`
}

// Erratum records a departure from the printed document.
type Erratum struct {
	ID      string `json:"id"`
	Printed string `json:"printed"`
	Instead string `json:"instead"`
	Why     string `json:"why"`
}

// Value is the number chosen for a symbol such as "STM(1)" or "NTC X".
type Value struct {
	Symbol string `json:"symbol"`
	Number uint64 `json:"number"`
}

// StepKind is a step's part in its scenario.
type StepKind string

// The kinds of step. Every scenario that ran ends with the monitor's step, and one
// for each rule that was broken. These are not written in its feature file.
const (
	Start    StepKind = "start"
	Stimulus StepKind = "stimulus"
	Check    StepKind = "check"
	End      StepKind = "end"
	Monitor  StepKind = "monitor"
	Breach   StepKind = "rule"
)

// Step is the outcome of one step.
type Step struct {
	Text string `json:"text"`
	// Table holds the rows of the step's data table.
	Table [][]string `json:"table,omitempty"`
	Kind  StepKind   `json:"kind"`
	// Rule is the name of the rule, in a breach.
	Rule string `json:"rule,omitempty"`
	// Number is the step's number in the document, where it has one.
	Number string `json:"number,omitempty"`
	Line   int    `json:"line,omitempty"`
	// Requirements narrows the scenario's clauses to this step's, where the feature does.
	Requirements []string `json:"requirements,omitempty"`

	Verdict  Verdict `json:"verdict"`
	Expected string  `json:"expected,omitempty"`
	Observed string  `json:"observed,omitempty"`
	// ByOperator says that a person did or observed it.
	ByOperator bool `json:"by_operator,omitempty"`
	// At is when the stimulus was applied or the output seen, from the device's reset.
	At *Milliseconds `json:"at_ms,omitempty"`

	// Earliest, Measured and Limit count from the time that the limit names.
	// Measured is absent where the output never came, and in a watch that held.
	Earliest *Milliseconds `json:"earliest_ms,omitempty"`
	Measured *Milliseconds `json:"measured_ms,omitempty"`
	Limit    *Milliseconds `json:"limit_ms,omitempty"`
	// Delay is the supplier's delay inside Limit, if there is one.
	Delay *Delay `json:"delay,omitempty"`
}

// Delay is a supplier's delay as one step used it.
type Delay struct {
	Name     string       `json:"name"`
	Declared Milliseconds `json:"declared_ms"`
	// Measured is the step's measured time less the fixed part of its limit.
	Measured *Milliseconds `json:"measured_ms,omitempty"`
}
