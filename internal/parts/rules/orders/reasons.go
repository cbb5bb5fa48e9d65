package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

// reason is a kind of cause for a command on the train interface.
type reason int

const (
	// anything is a state in which the rules cannot know the causes.
	anything reason = iota
	selfTest
	stmCommand
	stmMissing
	stmTripped
	stmFailed
	etcsTrip
	acknowledgement
	speedLimit
	runaway
	reasons
)

// acknowledgementTime is that of SUBSET-026 A.3.1.
const acknowledgementTime = 5 * time.Second

// stopping is what an on-board may command with the emergency brake.
const stopping = brakes | tractionCutOff

// permits returns the commands for which a reason may hold now.
func (v *vehicle) permits(r reason) outputs {
	when := func(holds bool, set outputs) outputs {
		if holds {
			return set
		}
		return 0
	}
	switch r {
	case anything:
		return v.unknowable()
	case selfTest:
		return when(v.mode.canBe(etcs.SB) && v.mayStand(), allOutputs)
	case stmCommand:
		return v.asked()
	case stmMissing:
		return when(v.stranded != nil || !v.knowsConfig() && v.mode.canBe(etcs.SN), stopping)
	case stmTripped:
		return when(v.tripped != nil, stopping)
	case stmFailed: // SUBSET-035 4.1.1.4, for an STM that is still active when the level is another's
		return when(v.mode.canBe(etcs.SN) && slices.ContainsFunc(v.units, func(u *unit) bool {
			return u.active && v.mayHaveFailed(u) && !v.mayBeLevelsSTM(u)
		}) || v.lingers(r) && v.mayMove(), stopping)
	case etcsTrip: // SUBSET-026 4.4.13.1.2
		return when(v.mode.canBe(etcs.TR), stopping)
	case acknowledgement: // SUBSET-026 5.10.4.2, 5.7.3.6, 5.9.3.7, 5.19.3.7
		return when(v.Now >= v.unacknowledged+acknowledgementTime-v.tolerance(acknowledgementTime) && v.mayAsk(), v.serviceBraking())
	case speedLimit:
		return v.supervised() | when(v.lingers(r) && v.mayMove(), stopping)
	case runaway: // SUBSET-026 3.14.1.5
		return when(v.runsAway() || v.lingers(r) && (v.mayMove() || v.mayAsk()), stopping)
	default:
		return 0
	}
}

// lingers says whether a brake that is on may have been commanded for a reason.
func (v *vehicle) lingers(r reason) bool {
	return v.on&brakes != 0 && (v.held[r]&brakes != 0 || v.recent(v.excused[r][0]))
}

// mayAsk says whether the driver may have something to acknowledge. One request can hide another.
func (v *vehicle) mayAsk() bool {
	return !v.SeesPart(dut.RequestPart) || v.Display.Value().Request != dut.NoRequest
}

// serviceBraking is what may be commanded for the service brake (SUBSET-026 3.14.1.2).
func (v *vehicle) serviceBraking() outputs {
	if !v.serviceBrakeFit || v.mayInputs(v.Now, func(in dut.TrainInputs) bool { return in.ServiceBrakeFailed }) {
		return stopping
	}
	return serviceBrake | tractionCutOff
}

func (v *vehicle) unknowable() outputs {
	byRadio := func(level etcs.Level) bool { return level.Kind == etcs.Level2 || level.Kind == etcs.Level3 }
	switch {
	case v.switchedOff() || v.mode.canBe(etcs.SF, etcs.IS, etcs.RV):
		return allOutputs
	case v.mode.is(etcs.SL, etcs.SN): // no track conditions are managed, but a group may be faulty in SN
		if v.mode.is(etcs.SN) && (v.mayBrake || v.missesBalise()) {
			return v.serviceBraking()
		}
		return 0
	case v.intricate || !v.Sees(dut.BaliseInterface):
		return allOutputs
	case v.mayBrake || v.missesBalise() || v.mode.canBe(etcs.FS, etcs.LS, etcs.OS) && v.level.can(byRadio) && !v.bearsSilence:
		return v.serviceBraking()
	}
	return 0
}

func (v *vehicle) asked() (set outputs) {
	for i := range v.asks {
		if v.asks[i].may {
			set |= 1 << i
		}
	}
	if a := v.asks[1]; a.may {
		const notAvailable = 1
		if status := a.by.Told[packetBrakeStatus].Value("M_BISB_STATUS"); status == notAvailable || a.backed {
			set |= v.serviceBraking()
		}
		if a.backed && v.held[stmCommand]&v.on&emergencyBrake != 0 { // no clause ends it when the service brake recovers
			set |= emergencyBrake
		}
		set |= tractionCutOff
	}
	if set&emergencyBrake != 0 {
		set |= stopping
	}
	return set
}

// supervised is what the supervision of speed may command. In the ETCS modes the rules go by the status on the DMI.
func (v *vehicle) supervised() outputs {
	if v.mode.canBe(etcs.SN) && v.mayExceedSTMSpeed() {
		return stopping
	}
	if !v.mode.can(supervising.has) {
		return 0
	}
	switch gauges := v.Display.Value().Monitoring; {
	case gauges == nil || !v.SeesPart(dut.MonitoringPart):
		if v.mayMove() {
			return stopping
		}
	case gauges.Status == dut.Intervention:
		return stopping
	case gauges.Status == dut.Warning:
		return tractionCutOff
	}
	return 0
}

// mayExceedSTMSpeed says whether the train may be faster than the STM of the next level, or of one just entered, allows (SUBSET-035 10.12).
func (v *vehicle) mayExceedSTMSpeed() bool {
	const step, none = 5 * etcs.KMH, 127
	return v.mayMove() && slices.ContainsFunc(v.units, func(u *unit) bool {
		limit, sent := u.Said[packetMaxSpeed]
		tooFast := sent && limit.Value("V_STMMAX") != none &&
			(etcs.Speed(limit.Value("V_STMMAX"))*step < max(v.speed(), -v.speed())*1.05+speedError || !v.Sees(dut.OdometryInterface))
		if !tooFast && v.surelyAvailable(u) {
			return false
		}
		return v.mayBeAnnounced(v.Now, func(level etcs.Level) bool { return v.mayServe(u, level, v.Now) }) ||
			u.state != etcs.DA && !u.failed() && v.mayBeLevelsSTM(u) && (tooFast || v.recent(v.level.since))
	})
}

// runsAway says whether the train may be moving where it must not (SUBSET-026 3.14.2 to 3.14.4, 3.18.3.3.1).
func (v *vehicle) runsAway() bool {
	if !v.mayMove() {
		return false
	}
	window := v.Display.Value().Window
	entering := window == dut.TrainDataWindow || window == dut.NTCSelectionWindow || window == dut.NTCDataWindow ||
		v.recent(v.dataOpened) && !v.recent(v.mode.since) || !v.SeesPart(dut.WindowPart) && v.dataOpened > v.mode.since ||
		!v.Sees(dut.DriverInterface)
	return entering || v.mode.canBe(etcs.SB, etcs.PT) || v.mode.can(supervising.has) && (!v.Sees(dut.OdometryInterface) ||
		v.mayInputs(v.Now, func(in dut.TrainInputs) bool {
			return in.Direction != dut.Forward || (v.speed() > 0) != (in.Cab == dut.CabA)
		}))
}

// mayLearnOfCause says whether the cause of a command may be something that the on-board has yet to tell or show.
func (v *vehicle) mayLearnOfCause() bool {
	if !v.settled() || v.recent(v.level.since) && !v.level.is(v.selected.value) ||
		slices.ContainsFunc(v.units, func(u *unit) bool { return u.active && v.Now-u.trip <= tripTime+v.lag && v.recent(v.level.since) }) {
		return true
	}
	if !v.mode.can(supervising.has) || !v.mayMove() {
		return false
	}
	gauges := v.Display.Value().Monitoring
	calm := gauges != nil && gauges.Kind == dut.CeilingMonitoring && gauges.PermittedSpeed != nil && v.speed() > 0 && v.speed() <= *gauges.PermittedSpeed
	return !calm || v.recent(v.news) || v.recent(v.speedNews) || v.recent(v.mode.since) || v.mode.canBe(etcs.SR, etcs.SH) ||
		slices.ContainsFunc(v.units, func(u *unit) bool { return v.recent(u.availableUntil) || v.recent(u.doubted) })
}

// explains says whether a signal has had a reason for being commanded at a time. A self-test is no
// reaction to anything, so it gets only the time that a command takes (SUBSET-059 5.2.5).
func (v *vehicle) explains(signal int, at time.Duration) bool {
	for r := range reasons {
		lag := v.lag
		if r == selfTest {
			lag = time.Second + v.Profile.Uncertainty
		}
		if v.excused[r][signal] >= at-lag {
			return true
		}
	}
	return false
}

// commandHasCause watches some signals for being switched on.
func commandHasCause(watched outputs) func(*scene.Watch) {
	return func(w *scene.Watch) {
		v := vehicleOf(w)
		if v == nil {
			return
		}
		scene.On(w, func(commands dut.TrainCommands, _ trace.Way) {
			risen, at := outputsOf(commands)&^v.on&watched, v.Now
			for i := range signals {
				if risen.has(i) {
					v.judge(w, func() bool { return v.explains(i, at) }, v.mayLearnOfCause(), func() string {
						return fmt.Sprintf("%s was commanded in %s, though no STM with access had asked for it and the on-board had no cause of its own",
							signals[i].name, v.situation())
					})
				}
			}
		})
	}
}

func commandEnds(w *scene.Watch) {
	v := vehicleOf(w)
	if v == nil {
		return
	}
	var waiting [len(signals)]patience
	v.look(func() {
		idle := v.on &^ v.permitted()
		for i := range signals {
			if waiting[i].over(v.model, w, idle.has(i)) {
				w.Broken("%s was still commanded in %s, though it had had no cause for %v", signals[i].name, v.situation(), w.Now-waiting[i].since)
			}
		}
	})
}
