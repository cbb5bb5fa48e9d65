package result

import (
	"encoding/json"
	"fmt"
	"io"
)

// QualificationFile is the name of a qualification in its folder.
const QualificationFile = "qualification.json"

const qualificationFormat = 1

// Qualification is the evidence that the checks can fail and that conforming
// devices pass, as qualification.json stores it.
type Qualification struct {
	Format int `json:"format"`
	// FeaturesSHA256 ties it to the cases that it is about.
	FeaturesSHA256 string `json:"features_sha256"`
	Seed           uint64 `json:"seed"`
	Scenarios      int    `json:"scenarios"`

	Faults struct {
		FaultCount
		ByKind    []FaultCount `json:"by_kind"`
		Survivors []Trial      `json:"survivors"`
		// LeftOut are faults that cannot be detected, each with its reason.
		LeftOut []Trial `json:"left_out"`
	} `json:"faults"`

	// Blind is nil in a qualification of a release that had no blind faults.
	Blind *BlindFaults `json:"blind,omitempty"`

	Conforming struct {
		VariantCount
		ByKind   []VariantCount `json:"by_kind"`
		Rejected []Trial        `json:"rejected"`
	} `json:"conforming"`

	KnockOuts []KnockOut `json:"knock_outs"`
}

// BlindFaults are those that were made from a scenario's trace, with no look at its steps.
type BlindFaults struct {
	// The counts and the survivors are of the faults that must fail their scenario.
	FaultCount
	ByKind    []FaultCount `json:"by_kind"`
	Survivors []Trial      `json:"survivors"`
	// Allowed are faults of those kinds whose result the standards allow. They are not among the seeded ones.
	Allowed []Allowance `json:"allowed"`
	// Others are the faults in all other outputs, which a scenario need not catch.
	Others []FaultCount `json:"others"`
	// Variables is nil unless all the embedded cases were qualified.
	Variables *Variables `json:"variables,omitempty"`
}

// Allowance counts the blind faults that one clause allows.
type Allowance struct {
	Reason string `json:"reason"`
	Clause string `json:"clause"`
	Count  int    `json:"count"`
}

// Variables says which packet variables, DMI members and train commands some scenario notices to be wrong.
type Variables struct {
	Noticed []Variable `json:"noticed"`
	// Listed ones are noticed by none, for a known reason.
	Listed []Variable `json:"listed"`
	// Unexplained ones are neither noticed nor listed, or both.
	Unexplained []Variable `json:"unexplained"`
}

// Variable is one of them, with a scenario that notices it or the reason why none does.
type Variable struct {
	Name     string `json:"name"`
	Scenario string `json:"scenario,omitempty"`
	Reason   string `json:"reason,omitempty"`
}

// FaultCount counts the faults of one kind, or of all.
type FaultCount struct {
	Kind   string `json:"kind,omitempty"`
	Seeded int    `json:"seeded"`
	Caught int    `json:"caught"`
}

// VariantCount counts the conforming variants of one kind, or of all.
type VariantCount struct {
	Kind   string `json:"kind,omitempty"`
	Tried  int    `json:"tried"`
	Passed int    `json:"passed"`
}

// Trial is one fault or variant in one scenario.
type Trial struct {
	Scenario string `json:"scenario"`
	// Step and Line are those of the check that a fault is aimed at.
	Step   string `json:"step,omitempty"`
	Line   int    `json:"line,omitempty"`
	Kind   string `json:"kind"`
	Detail string `json:"detail,omitempty"`
	// Reason is what came of it, or why it was left out.
	Reason string `json:"reason"`
}

// KnockOut is what happens to the cases without one condition of SUBSET-035
// 10.3.2.4. With neither list, the condition is a gap of the cases.
type KnockOut struct {
	Condition string `json:"condition"`
	// Failing cases fail. Blocked ones no longer reach their starting conditions.
	Failing []string `json:"failing"`
	Blocked []string `json:"blocked"`
}

// Clean says that every fault was caught, every variant passed, and no variable is unexplained.
func (q *Qualification) Clean() bool {
	if b := q.Blind; b != nil && (b.Caught != b.Seeded || b.Variables != nil && len(b.Variables.Unexplained) > 0) {
		return false
	}
	return q.Faults.Caught == q.Faults.Seeded && q.Conforming.Passed == q.Conforming.Tried
}

// Write writes the qualification as qualification.json.
func (q *Qualification) Write(w io.Writer) error {
	stored := *q
	stored.Format = qualificationFormat
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(stored)
}

// ReadQualification reads a qualification.json, and refuses another format.
func ReadQualification(r io.Reader) (*Qualification, error) {
	var q Qualification
	if err := json.NewDecoder(r).Decode(&q); err != nil {
		return nil, fmt.Errorf("not a qualification: %w", err)
	}
	if q.Format != qualificationFormat {
		return nil, fmt.Errorf("the qualification has format %d, and this stmtest reads format %d", q.Format, qualificationFormat)
	}
	return &q, nil
}
