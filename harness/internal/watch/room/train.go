package room

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/harness/internal/braking"
	"github.com/stmtest/stmtest/internal/plan"
)

// misfit says why the vehicle does not suit the scenario, if it does not.
func (r *Run) misfit() string {
	if r.Scenario.Side != dut.Onboard {
		return ""
	}
	if because := cmp.Or(r.tooSlow(), r.tooWeak()); because != "" {
		return noRoomFor(r.train(), because)
	}
	if overhang := braking.Overhang(r.Settings.Onboard); overhang > braking.UsualOverhang && r.placesAhead() {
		return noRoomFor(fmt.Sprintf("this train, with its antenna %v m behind the front end", overhang),
			fmt.Sprintf("its distances allow for %v m", braking.UsualOverhang))
	}
	return ""
}

func (r *Run) train() string {
	data := r.Settings.TrainData()
	category := ""
	if data.Details != nil {
		category = string(data.Details.Category) + ", "
	}
	return fmt.Sprintf("this train (%s%.0f m, %.0f km/h, %d %%)", category, data.Length, data.MaxSpeed/etcs.KMH, data.BrakePercentage)
}

// tooSlow finds a maximum speed that the on-board would enforce, or show, in place of the case's own speeds.
func (r *Run) tooSlow() string {
	setup := &r.Scenario.Setup
	supervised := func(mode etcs.Mode) bool { return mode != etcs.SN && mode != etcs.NL && mode != etcs.SL } // SUBSET-026 4.5.2
	_, began := r.Timeline.At(plan.Instant{Mark: plan.Origin})
	if (began || setup.Speed > 0) && !supervised(setup.Mode) &&
		!slices.ContainsFunc(conditions[plan.InStatus](r.Scenario), func(c plan.InStatus) bool { return supervised(c.Mode) }) &&
		!slices.ContainsFunc(conditions[plan.ShowsStatus](r.Scenario), func(c plan.ShowsStatus) bool { return supervised(c.Mode) }) {
		return ""
	}
	needed := r.topSpeed()
	if setup.Target != nil {
		needed = setup.Target.Ceiling // which the train exceeds on purpose
	}
	if !began {
		needed = max(needed, r.Course.TopSpeed()) // the preamble has speeds of its own
	}
	for _, shown := range conditions[plan.ShowsSupervision](r.Scenario) {
		for _, reading := range shown.Readings {
			if shown.STM == 0 && reading.Gauge == plan.PermittedSpeed && reading.Shown {
				needed = max(needed, etcs.Speed(reading.Value+1)*etcs.KMH) // to tell it from the train's own
			}
		}
	}
	const rounding = 1e-9
	if r.Settings.TrainData().MaxSpeed+rounding < needed {
		return fmt.Sprintf("it needs a maximum speed of at least %.0f km/h", needed/etcs.KMH)
	}
	return ""
}

func (r *Run) topSpeed() etcs.Speed {
	top := r.Scenario.Setup.Speed
	for _, step := range r.Scenario.Steps {
		if step.Stimulus == nil {
			continue
		}
		if drive, is := step.Stimulus.Action.(plan.Drive); is {
			top = max(top, drive.Speed, -drive.Speed)
		}
	}
	return top
}

// tooWeak finds brakes for which the on-board would intervene before the case means it to.
func (r *Run) tooWeak() string {
	setup, data := &r.Scenario.Setup, r.Settings.TrainData()
	model, speed := braking.For(data), braking.Overread(setup.Speed)
	lead := func(way etcs.Distance) etcs.Distance { return braking.Lead(braking.Overhang(r.Settings.Onboard), way) }
	ahead, within := setup.AuthorityAhead, setup.Room.StopWithin
	switch stops := setup.Target != nil || ahead != 0 || within != 0 || setup.Room.FollowsTrain; {
	case stops && !braking.Converts(data):
		return "its braking curves are the supplier's own, outside the conversion model (SUBSET-026 3.13.3.2.1)"
	case ahead != 0 && model.SBI(speed)+lead(ahead) > ahead:
		return fmt.Sprintf("it may be braked for an end of authority %.0f m ahead", ahead)
	case within != 0 && model.EBI(speed, 0)+lead(within) > within:
		return fmt.Sprintf("it may be braked for a stop %.0f m ahead", within)
	case setup.Target == nil:
		return ""
	}
	limit := model.EBI(setup.Speed, 0) + lead(setup.Target.At.After.Distance)
	for _, shown := range conditions[plan.ShowsSupervision](r.Scenario) {
		for _, reading := range shown.Readings {
			if reading.Gauge == plan.TargetDistance && reading.Shown && limit > etcs.Distance(reading.UpTo) {
				return fmt.Sprintf("it may be braked more than %d m before the target", reading.UpTo)
			}
		}
	}
	return ""
}

// placesAhead says whether the front end approaches a border or an end of authority.
func (r *Run) placesAhead() bool {
	setup := &r.Scenario.Setup
	return r.topSpeed() > 0 && (setup.Announcement != nil || setup.Unbraked || slices.ContainsFunc(r.Scenario.Steps, func(step plan.Step) bool {
		if step.Stimulus == nil {
			return false
		}
		group, is := step.Stimulus.Action.(plan.BaliseGroup)
		return is && group.Announces()
	}))
}

// overrun finds a train that came up to the target before it stood, where the on-board may trip it.
func (r *Run) overrun() Lack {
	if r.Target == nil {
		return Lack{}
	}
	const leastShown = 10 // the DMI shows distances in tens of metres
	way := r.Target.Position - r.Target.Origin
	at, comes := r.Course.TimeAt(r.Target.Position - r.Target.Overhang - braking.OdometerError(way) - leastShown)
	if !comes || at > r.End {
		return Lack{}
	}
	return Lack{at, noRoomFor(r.delaysAndTrain(), "the train came up to the target before it stopped")}
}

// pastTheEBI finds a train that was to pass only the SBI speed, and braked too late to stay clear of the
// EBI limit. The emergency brake then stays until standstill (SUBSET-026 3.13.10.4).
func (r *Run) pastTheEBI() Lack {
	i := slices.IndexFunc(r.Scenario.Steps, func(step plan.Step) bool {
		if step.Stimulus == nil {
			return false
		}
		watch, is := step.Stimulus.Action.(plan.Watch)
		return is && watch.Landmark == plan.SBISpeed
	})
	if i < 0 || r.Target == nil || r.Results[i].At == nil {
		return Lack{}
	}
	const sampling = 100 * time.Millisecond
	for at := r.decidedAt(i); at < r.End; at += sampling {
		if motion := r.Course.MotionAt(at); motion.Speed > 0 && r.Target.MayBePastEBI(motion) {
			return Lack{at - sampling, noRoomFor(r.delaysAndTrain(), "the train may have passed the EBI limit before it slowed")}
		}
	}
	return Lack{}
}

func (r *Run) delaysAndTrain() string {
	if delays := r.generous(r.Scenario.Delays(nil)...); delays != "" {
		return delays + " with " + r.train()
	}
	return r.train()
}
