package plan

import "github.com/stmtest/stmtest/etcs"

// Target is the place where a case has the on-board stop the train.
type Target struct {
	// At is a mark and the distance from there.
	At      Instant
	Ceiling etcs.Speed
}

// Landmark is a point of the train's run that the harness calculates (SUBSET-026 3.13.9).
type Landmark string

// The landmarks, in the words of their steps.
const (
	IndicationLimit Landmark = "past the indication limit"
	SBISpeed        Landmark = "above the SBI speed"
	EBILimit        Landmark = "past the EBI limit"
	PermittedLimit  Landmark = "back within the permitted limit"
	Standstill      Landmark = "at standstill"
)

// Watch is done when the train reaches a landmark. It does nothing to the device.
type Watch struct {
	Landmark Landmark
	// Surely waits until every conforming on-board sees it so, and not until the first may.
	Surely bool
}

// Drive changes the train's speed. Without a rate it brakes as hard as its brake percentage gives.
type Drive struct {
	Speed etcs.Speed
	Rate  etcs.Acceleration
}
