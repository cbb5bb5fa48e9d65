package orders

import (
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// vehicle is what the on-board may command on the train interface, and what it has to.
type vehicle struct {
	*model
	on   outputs
	asks [len(signals)]ask
	// excused is when each reason last held for each signal.
	excused [reasons][len(signals)]time.Duration
	// held is the signals for which each reason held at the last look.
	held    [reasons]outputs
	demands []demand

	// stranded is the STM whose absence may hold the brake (SUBSET-035 10.3.3.4), and missed the one whose absence has to.
	stranded, missed *unit
	// tripped is the STM whose trip may hold the brake (10.3.3.3), and tripSure says that it has to.
	tripped  *unit
	tripSure bool
	// unacknowledged is the earliest time at which the driver may have had to acknowledge a level or mode, or never.
	unacknowledged time.Duration
	// speedNews is when an STM last sent a speed limit, and dataOpened when the driver last opened a data entry.
	speedNews, dataOpened time.Duration
	// serviceBrakeFit says that the on-board has told an STM of a service brake that works.
	serviceBrakeFit bool
	// bearsSilence says that its national values have no service brake for a silent RBC (SUBSET-026 3.16.3.4).
	bearsSilence bool
	// orphaned is when each signal was last taken back with no reason for it known.
	orphaned [len(signals)]time.Duration
}

// vehicleOf returns nil if the trace does not show the train interface's commands.
func vehicleOf(w *scene.Watch) *vehicle {
	if w.Recording || !w.Sees(dut.TrainCommandsInterface) {
		return nil
	}
	return scene.Shared(w, newVehicle)
}

func newVehicle(w *scene.Watch) *vehicle {
	v := &vehicle{model: modelOf(w), unacknowledged: never, speedNews: longAgo, dataOpened: longAgo}
	for i := range signals {
		v.orphaned[i] = longAgo
		for reason := range reasons {
			v.excused[reason][i] = longAgo
		}
	}
	v.demands = v.listDemands()
	w.OnPacket(v.takeCommand, packetBrakes, packetSpecialBrakes, packetTrainCommands)
	w.OnPacket(func(scene.Packet) { v.speedNews = v.Now }, packetMaxSpeed, packetSystemSpeed)
	w.OnPacket(func(p scene.Packet) { v.serviceBrakeFit = p.Value("M_BISB_STATUS") == 2 }, packetBrakeStatus)
	scene.On(w, func(action dut.Driver, _ trace.Way) {
		if action.Action == dut.OpenTrainData || action.Action == dut.ValidateTrainData {
			v.dataOpened = v.Now
		}
	})
	w.OnPacket(func(p scene.Packet) { v.bearsSilence = p.Value("M_NVCONTACT") != 1 }, plan.PacketNationalValues)
	scene.On(w, func(commands dut.TrainCommands, _ trace.Way) {
		v.weigh()
		for i := range signals {
			if (v.on &^ outputsOf(commands)).has(i) && !v.explains(i, v.Now) {
				v.orphaned[i] = v.Now
			}
		}
	})
	v.level.onChange = append(v.level.onChange, func(_ reading[etcs.Level], to etcs.Level) {
		v.unacknowledged = min(v.unacknowledged, v.crossed(to))
	})
	v.mode.onChange = append(v.mode.onChange, func(_ reading[etcs.Mode], to etcs.Mode) {
		if to == etcs.OS || to == etcs.LS || to == etcs.SH {
			v.unacknowledged = min(v.unacknowledged, v.Now-v.lag)
		}
	})
	v.look(v.weigh)
	return v
}

// weigh brings the reasons and the demands up to date.
func (v *vehicle) weigh() {
	v.on = outputsOf(v.Commands.Value())
	v.reviewAsks()
	v.reviewStranded()
	v.reviewTripped()
	for reason := range reasons {
		now := v.permits(reason)
		// What held at the last look has held until this one.
		if both := now | v.held[reason]; both != 0 {
			for i := range signals {
				if both.has(i) {
					v.excused[reason][i] = v.Now
				}
			}
		}
		v.held[reason] = now
	}
	for i := range v.demands {
		v.demands[i].review(v)
	}
}

func (v *vehicle) permitted() (set outputs) {
	for _, held := range v.held {
		set |= held
	}
	return set
}

// reviewStranded follows 10.3.3.4 to 10.3.3.6.
func (v *vehicle) reviewStranded() {
	if u := v.stranded; u != nil {
		back := u.resumed && u.state == etcs.DA && v.surelyAvailable(u)
		if back || v.surelyIsolated(u) || !v.mode.canBe(etcs.SN) || !v.mayBeLevelsSTM(u) ||
			v.on&emergencyBrake == 0 && v.stayedAvailable(u) {
			v.stranded = nil
		}
	}
	if v.stranded == nil && v.mode.canBe(etcs.SN) {
		for _, u := range v.units {
			if !v.surelyAvailable(u) && !v.surelyIsolated(u) && v.mayBeLevelsSTM(u) {
				v.stranded = u
			}
		}
	}
	missed := v.missed
	if v.missed = nil; v.mode.is(etcs.SN) {
		if u := v.levelsSTM(); u != nil && u.installed && !v.mayBeIsolated(u, v.Now) &&
			(!u.available() || u == missed && u.state != etcs.DA && v.on&emergencyBrake != 0) {
			v.missed = u
		}
	}
}

// reviewTripped follows 10.3.3.3.
func (v *vehicle) reviewTripped() {
	if u := v.tripped; u != nil {
		pending := u.awaits(etcs.OrderCCS)
		if u.state == etcs.CS || (u.failed() || !pending) && !v.mayMove() {
			v.tripped = nil
		}
		level, sure := v.level.sure()
		// 10.3.3.6 may be read as releasing this brake too.
		released := !v.mode.is(etcs.SN) || sure && level.Kind != etcs.LevelNTC || v.mayBeIsolated(u, v.Now) || v.level.since > u.orderedAt+v.lag && pending
		stopped := (v.mayHaveFailed(u) || !pending) && v.mayStand()
		v.tripSure = v.tripSure && v.tripped != nil && !released && !stopped
		return
	}
	for _, u := range v.units {
		if age := v.Now - u.trip; u.awaits(etcs.OrderCCS) && u.state == etcs.DA && age <= tripTime+v.lag && !u.lost {
			v.tripped, v.tripSure = u, age < tripTime-v.tolerance(tripTime) && v.mode.is(etcs.SN)
		}
	}
}
