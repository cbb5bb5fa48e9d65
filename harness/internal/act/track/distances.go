package track

import (
	"math"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/plan"
)

// Ahead is how far from the antenna to lay a place that a case puts at a distance.
// It moves back by as much as the front end overhangs more than the cases allow for.
func (t *Track) Ahead(distance etcs.Distance) etcs.Distance {
	return distance + max(0, braking.Overhang(t.line.Settings.Onboard)-braking.UsualOverhang)
}

// BorderAhead is Ahead for the announced border, which may also follow the train's brakes. Then the emergency
// brake is due no sooner than for the usual train, and the service brake not before T0.
func (t *Track) BorderAhead() etcs.Distance {
	setup := t.line.Setup
	distance := setup.Announcement.Ahead
	if setup.Room.FollowsTrain {
		train, usual, speed := braking.For(t.line.Settings.TrainData()), braking.For(new(plan.Settings).TrainData()), braking.Overread(setup.Speed)
		distance += max(0, train.EBI(speed, 0)-usual.EBI(speed, 0))
		distance = etcs.Distance(math.Ceil(float64(max(distance, train.SBI(speed)+braking.Lead(braking.UsualOverhang, distance)))))
	}
	return t.Ahead(distance)
}
