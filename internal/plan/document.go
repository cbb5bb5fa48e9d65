package plan

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// Document is a test specification: the folder of features that transcribe it.
type Document struct {
	Name  string // "SUBSET-074-2-05"
	Issue string
	Title string
	// Key is where a profile declares the document's delays: "fi005".
	Key    string
	Delays []Delay
	Errata []result.Erratum
}

// DelayName is a supplier's delay, such as "Ts3". It has a meaning only
// together with its document.
type DelayName string

// Delay is a row of a document's delay table.
type Delay struct {
	Name DelayName
	// Side is whose supplier declares it.
	Side dut.Side
	// Meaning says from what to what it is measured.
	Meaning string
	// Unprompted says that it is no reaction, but a start-up time or a period.
	Unprompted bool
	// Reference is the value declared for the reference devices.
	Reference time.Duration
}

// Catalogue is a set of documents and their scenarios, in case order.
type Catalogue struct {
	Documents []*Document
	Scenarios []*Scenario
}
