package script

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// How far a conforming on-board's view may lie from the bench's.
const (
	// creeping is a speed that may be taken for standstill (SUBSET-041 5.3.1.2).
	creeping = 2 * etcs.KMH
	// uptake is how long an on-board may take over a new target (SUBSET-041 5.2.1.3, 5.2.1.4).
	uptake = 1500 * time.Millisecond
)

const (
	// sampling is how often the train is compared with a landmark.
	sampling     = 20 * time.Millisecond
	longestWatch = 5 * time.Minute
)

// lookout is a step that waits for a landmark.
type lookout struct {
	plan.Watch
	done plan.Mark
	step *result.Step
	// next is on a fixed grid from began, so that no mark depends on when the device speaks.
	began, next time.Duration
}

// reached says whether the train is at a landmark, or why the case cannot be judged.
func (s *script) reached(w plan.Watch) (reached bool, flaw string) {
	speed, here := s.Train.Speed(), s.Train.Position()
	if w.Landmark == plan.Standstill {
		return speed == 0 || !w.Surely && max(speed, -speed) <= creeping, ""
	}
	stop := s.watchers.Target()
	if stop == nil {
		return false, ""
	}
	model, origin, target, ceiling := stop.Train, stop.Origin, stop.Position, stop.Ceiling
	// The two ends of what an on-board may believe: near and fast, or far and slow.
	near, fast := stop.Nearest(here), speed+braking.SpeedTolerance
	far, slow := target-here, max(0, speed-braking.SpeedTolerance)
	if fast > model.FirstStep {
		return false, "this train is faster than the first step of its deceleration, which is all that the harness calculates"
	}
	mayBePastEBI := stop.MayBePastEBI(dut.Motion{Position: here, Speed: speed, Acceleration: s.Train.Acceleration()})
	either := func(surely, maybe bool) bool { return surely || maybe && !w.Surely }
	switch w.Landmark {
	case plan.IndicationLimit:
		reached = either(far <= model.Indication(ceiling), near <= model.Indication(ceiling))
	case plan.SBISpeed:
		reached = either(slow > ceiling+braking.SBIMargin, fast > ceiling+braking.SBIMargin)
		if mayBePastEBI {
			flaw = "with this train data, the train may be past the EBI limit before it is above the SBI speed"
		}
	case plan.EBILimit:
		reached = either(far <= model.EBI(slow, 0), mayBePastEBI)
		if reached && s.justGiven(origin) {
			flaw = "with this train data, the train may be past the EBI limit as soon as it has the target"
		}
	default:
		reached = speed > creeping && either(fast <= ceiling && near >= model.Permitted(fast), slow <= ceiling && far >= model.Permitted(slow))
	}
	return reached, flaw
}

// justGiven says that the on-board may not yet supervise the target, which counts from a place.
func (s *script) justGiven(origin etcs.Distance) bool {
	start, _ := s.timeline.At(plan.Instant{Mark: plan.Origin})
	given, _ := s.Train.TimeAt(origin)
	return s.Pace.Now() < max(start, given)+uptake
}

// look ends one lookout whose landmark has come, if there is one.
func (s *script) look() bool {
	now := s.Pace.Now()
	for i := range s.lookouts {
		w := s.lookouts[i]
		if now < w.next {
			continue
		}
		s.lookouts[i].next = now + sampling - (now-w.began)%sampling
		reached, flaw := s.reached(w.Watch)
		if !reached && now > w.began+longestWatch {
			flaw = "with this train data, the train is never " + string(w.Landmark)
		}
		if flaw != "" {
			s.abandon(w.step, flaw, "")
			return true
		}
		if reached {
			if !w.Surely {
				now = max(now-sampling, w.began) // it came since the last sample
			}
			s.lookouts = slices.Delete(s.lookouts, i, i+1)
			w.step.Verdict, w.step.At = result.Pass, new(result.Milliseconds(now))
			s.timeline.Set(w.done, now)
			return true
		}
	}
	return false
}
