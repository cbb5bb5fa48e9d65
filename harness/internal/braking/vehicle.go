package braking

import (
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	// UsualOverhang is the most that the cases allow for, from the balise antenna to the front end.
	UsualOverhang etcs.Distance = 12.5
	// locationAccuracy is the default Q_NVLOCACC (A.3.2).
	locationAccuracy etcs.Distance = 12
)

// Overhang is the most by which the front end is ahead of the antenna.
func Overhang(onboard plan.Onboard) etcs.Distance {
	if onboard.AntennaOffset == nil {
		return UsualOverhang
	}
	return *onboard.AntennaOffset
}

// OdometerError is the most by which a measured distance may be off (SUBSET-041 5.3.1.1).
func OdometerError(way etcs.Distance) etcs.Distance { return 5 + 0.05*way }

// Lead is the most by which the max safe front end is ahead of the antenna, some way after a balise group.
func Lead(overhang, way etcs.Distance) etcs.Distance {
	return overhang + locationAccuracy + OdometerError(way)
}
