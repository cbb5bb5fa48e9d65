package rbc

// groupID is a value of NID_LRBG.
type groupID uint32

const (
	groupBits           = 14
	unknownLRBG groupID = 1<<24 - 1
)

// position chooses the LRBG of the RBC's messages (SUBSET-026 3.6.2.2.2).
type position struct {
	lrbg groupID
	// disowned is a stored position that the on-board reported as invalid.
	disowned groupID
	// passed is the last linked group of the track, and reported says that the on-board has named it since.
	passed   groupID
	reported bool
}

func nowhere() position {
	return position{lrbg: unknownLRBG, disowned: unknownLRBG, passed: unknownLRBG}
}

func (p *position) pass(group groupID) {
	if p.passed, p.reported = group, false; p.disowned == group {
		p.disowned = unknownLRBG
	}
}

// hear takes the LRBG of a report. One that was made before the last group, and comes after its report, changes nothing.
func (p *position) hear(lrbg groupID) {
	switch {
	case lrbg == unknownLRBG || lrbg == p.disowned:
		p.forget()
	case lrbg == p.passed || !p.reported:
		p.lrbg, p.reported = lrbg, lrbg == p.passed
	}
}

// disown is for an invalid position, which this RBC never confirms (SUBSET-026 3.6.2.2.2.2).
func (p *position) disown(lrbg groupID) {
	p.disowned = lrbg
	p.forget()
}

func (p *position) forget() { p.lrbg, p.reported = unknownLRBG, false }
