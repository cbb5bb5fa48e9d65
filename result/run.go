package result

import (
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Run is the outcome of one run: what was tested, with what, and each scenario
// in case order.
type Run struct {
	// Version is that of stmtest.
	Version string    `json:"stmtest"`
	Started time.Time `json:"started"`
	Device  Device    `json:"device"`
	Bench   Bench     `json:"bench,omitzero"`
	Seed    uint64    `json:"seed"`
	// Profile and Features are the paths given. They are empty for the
	// reference's own profile and for the embedded cases.
	Profile  string `json:"profile,omitempty"`
	Features string `json:"features,omitempty"`
	// ProfileSHA256 and FeaturesSHA256 are the digests of what was read, in hex.
	// A merge of runs with different profiles lists them all, with commas.
	ProfileSHA256  string `json:"profile_sha256,omitempty"`
	FeaturesSHA256 string `json:"features_sha256,omitempty"`
	// Shard is "I/N" in a run of one shard.
	Shard string `json:"shard,omitempty"`
	// Subset059 says that an excess over a limit of SUBSET-059 fails its scenario.
	Subset059 bool `json:"subset059,omitempty"`
	// Rules are those that watched the scenarios.
	Rules []Rule `json:"rules,omitempty"`
	// Available counts the scenarios there were to select from.
	Available int `json:"available"`
	// AvailableBySide divides that count. Results of the first release lack it.
	AvailableBySide map[dut.Side]int `json:"available_by_side,omitempty"`
	Scenarios       []Scenario       `json:"scenarios"`
}

// Device identifies the device under test.
type Device struct {
	// Name is what the profile calls it.
	Name string `json:"name"`
	// DUT is where it was reached, such as "reference".
	DUT string `json:"dut"`
	// Reported is what it says of itself, for each side that it has.
	Reported []dut.Info `json:"reported,omitempty"`
}

// Bench identifies the laboratory's side of a run.
type Bench struct {
	Name     string `json:"name,omitempty"`
	Operator string `json:"operator,omitempty"`
	// Uncertainty is that of its timing, in a real-time run.
	Uncertainty Milliseconds `json:"uncertainty_ms,omitempty"`
}

// Verdict is the worst of the scenarios' verdicts. It is Pass only if at least
// one scenario applied and all that applied passed.
func (r *Run) Verdict() Verdict {
	verdict := NotApplicable
	for i := range r.Scenarios {
		verdict = Worst(verdict, r.Scenarios[i].Verdict)
	}
	return verdict
}

// Count returns the number of scenarios with a verdict.
func (r *Run) Count(verdict Verdict) int {
	n := 0
	for i := range r.Scenarios {
		if r.Scenarios[i].Verdict == verdict {
			n++
		}
	}
	return n
}
