package position

import (
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// GroupID is NID_C and NID_BG, as NID_LRBG holds them.
type GroupID uint32

const (
	groupBits            = 14
	unknownGroup GroupID = 1<<24 - 1
)

// Identify returns the identity of a group in a country.
func Identify(country, group uint64) GroupID { return GroupID(country<<groupBits | group) }

// Country is NID_C.
func (id GroupID) Country() uint64 { return uint64(id >> groupBits) }

// Landmark is a balise group that was passed.
type Landmark struct {
	ID       GroupID
	Place    etcs.Distance
	Run      etcs.Distance            // the odometer's total there
	Reading  etcs.Distance            // its position there, which no relocation changes
	Nominal  opt.Value[Heading]       // 3.4.2.2, 3.4.2.3
	Accuracy opt.Value[etcs.Distance] // from linking, in place of Q_NVLOCACC (3.6.4.2.3)
}

// The values of Q_DIR, and of the directions in a position report.
const (
	ReverseDirection = iota
	NominalDirection
	EitherDirection // or unknown
)

// Direction says how a heading relates to the group's orientation.
func (l Landmark) Direction(h Heading) uint64 {
	switch {
	case !l.Nominal.Present:
		return EitherDirection
	case l.Nominal.Value == h:
		return NominalDirection
	}
	return ReverseDirection
}
