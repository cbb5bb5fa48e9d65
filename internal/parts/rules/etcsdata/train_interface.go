package etcsdata

import (
	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The values of the status variables of SUBSET-058 8.1.14, 8.1.16 and 8.1.31.
const (
	statusFailed       = 0
	statusNotAvailable = 1
	statusAvailable    = 2

	directionForward, directionNeutral, directionBackward, directionNotAvailable = 1, 2, 4, 7
)

func trainInputs(w *scene.Watch) {
	input(w, "M_TICAB_STATUS", func(in dut.TrainInputs) (string, []uint64) {
		if in.Cab == dut.NoCab {
			return "the desks are closed", []uint64{3}
		}
		return "desk " + string(in.Cab) + " is open", []uint64{1 + bit(in.Cab == dut.CabB)}
	})
	input(w, "M_TITR_STATUS", func(in dut.TrainInputs) (string, []uint64) {
		return "the traction is " + onOrOff(in.Traction), []uint64{1 + bit(in.Traction)}
	})
	input(w, "M_TIDIR_STATUS", func(in dut.TrainInputs) (string, []uint64) {
		words, values := "neutral", []uint64{directionNeutral, directionNotAvailable}
		if in.Direction != dut.Neutral {
			words, values[0] = string(in.Direction), map[dut.Direction]uint64{dut.Forward: directionForward, dut.Backward: directionBackward}[in.Direction]
		}
		if in.Cab == dut.NoCab { // only an open desk has a controller to read
			return "the desks are closed, with the direction controller in " + words, append(values, directionNeutral, statusFailed)
		}
		return "the direction controller is in " + words, values
	})
}

// input follows one variable of packet STM-139. The three are apart, as each input may be read at its own time.
func input(w *scene.Watch, name string, wanted func(dut.TrainInputs) (because string, values []uint64)) {
	f := newFact(w, plan.PacketTrainInputs, func() bool { return knows(w, dut.TrainInputsInterface) && w.Inputs.KnownAt(w.Now) }, name)
	last := ""
	scene.On(w, func(in dut.TrainInputs, _ trace.Way) {
		if because, values := wanted(in); because != last {
			if last == "" {
				f.may(has(name, because, statusFailed)) // until it has been read
			}
			last = because
			f.becomes(has(name, because, values...))
		}
	})
}

func interfaceParametersStay(w *scene.Watch) {
	newFact(w, packetTrainCommands, always)
	parameters := newFact(w, packetBrakeParameters, always)
	if configured(w) && w.Config.NoServiceBrake {
		parameters.becomes(allOf(has("T_SB_MAXDELAY", "the train has no service brake interface", 0), parameters.anyValue(forever)))
	}
}

// brakeStatus leaves the status free until the first mode after SB, as the on-board may be testing its brakes.
func brakeStatus(w *scene.Watch) {
	all := statusOf(w)
	started := func() bool { return knows(w, dut.TrainInputsInterface) && all.started != forever }
	emergency, service := newFact(w, packetBrakeStatus, started, "M_BIEB_STATUS"), newFact(w, packetBrakeStatus, started, "M_BISB_STATUS")
	fitted := []uint64{statusAvailable, statusNotAvailable}
	if configured(w) && w.Config.NoServiceBrake {
		fitted = fitted[1:]
	}
	onTold(w, func(p scene.Packet) {
		if len(fitted) > 1 {
			fitted = fitted[bit(p.Value("T_SB_MAXDELAY") == 0):][:1]
		}
	}, packetBrakeParameters)
	sound := func(p codec.Packet) string {
		return has("M_BISB_STATUS", "nothing is wrong with the service brake that the configuration and packet STM-143 describe", fitted...)(p)
	}
	failed := has("M_BISB_STATUS", "the service brake has failed", statusFailed)
	all.onAspect(modeAlone, func(_ *witness, _, now status) {
		if all.started == w.Now && now.mode != etcs.SB && started() {
			emergency.becomes(has("M_BIEB_STATUS", "nothing is wrong with the emergency brake", statusAvailable))
			if !w.Inputs.Value().ServiceBrakeFailed {
				service.becomes(sound)
			} else {
				service.may(failed)
			}
		}
	})
	// The on-board may learn of a failure, or of its end, only when it uses the brake.
	scene.On(w, func(in dut.TrainInputs, _ trace.Way) {
		if before := w.Inputs.Value().ServiceBrakeFailed; in.ServiceBrakeFailed && !before {
			service.may(failed)
		} else if before && !in.ServiceBrakeFailed {
			service.may(sound)
		}
	})
}
