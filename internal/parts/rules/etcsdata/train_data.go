package etcsdata

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// percentageUnknown is for a train that has none (SUBSET-035 10.4.1.4).
const percentageUnknown = 255

func trainDataAsEntered(w *scene.Watch) {
	d, all := driverOf(w), statusOf(w)
	// The values that the driver does not enter are the on-board's own, and the same for the same entry.
	own := map[codec.PacketID]map[*action]content{plan.PacketTrainData: {}, plan.PacketBrakeData: {}}
	void := map[*action]time.Duration{}
	all.onEntering(func() { // SUBSET-026 4.10.1.3: they are then to be revalidated
		for _, a := range d.actions {
			if _, is := void[a]; !is && a.done < w.Now-w.Reaction() {
				void[a] = w.Now
			}
		}
	}, etcs.SB, etcs.SH)
	onTold(w, func(p scene.Packet) {
		if !d.known() {
			return
		}
		why := "although the driver has validated none"
		for _, a := range d.actions {
			if a.Action != dut.ValidateTrainData || a.Train == nil {
				continue
			}
			if at, is := void[a]; is && at < w.Now-w.Reaction() {
				why = "although the train data have not been revalidated since mode SB or SH was entered"
				continue
			}
			if own[p.ID][a] == nil {
				own[p.ID][a] = allOf(entered(w, *a.Train), constant())
			}
			wrong := own[p.ID][a](p.Packet)
			if why = "with " + wrong; wrong == "" {
				w.Kept()
				return
			}
		}
		w.Broken("%v was sent packet %v %s", p.STM, packetName(p.ID), why)
	}, plan.PacketTrainData, plan.PacketBrakeData)
}

// entered wants the values of the driver's train, in whichever packet or record has them.
func entered(w *scene.Watch, train dut.TrainData) content {
	kmh := float64(train.MaxSpeed / etcs.KMH)
	percentage := fmt.Sprintf("the driver entered %d %%", train.BrakePercentage)
	contents := []content{
		has("L_TRAIN", fmt.Sprintf("the driver entered %.0f m", train.Length), rounded(float64(train.Length))...),
		has("V_MAXTRAIN", fmt.Sprintf("the driver entered %.0f km/h", kmh), rounded(kmh/5)...),
		has("M_BRAKE_PERCENTAGE_STM", percentage, uint64(train.BrakePercentage), percentageUnknown),
		has("M_BRAKE_PERCENTAGE", percentage, uint64(train.BrakePercentage)),
	}
	if details := cmp.Or(train.Details, w.Profile.Train.Details); details != nil && slices.ContainsFunc(plan.Categories, func(c plan.Category) bool { return c.Label == details.Category }) {
		category, because := plan.CategoryOf(details.Category), "the train is of category "+string(details.Category)
		contents = append(contents,
			has("NC_CDTRAIN", because, uint64(category.CantDeficiency)),
			has("NC_TRAIN", because, [...]uint64{plan.FreightP: 1, plan.FreightG: 2, plan.PassengerP: 4}[category.Position]), // SUBSET-026 7.5.1.84
			has("M_BRAKE_POSITION", because, uint64(category.Position)),
			has("M_AXLELOADCAT", "the axle load category is "+string(details.AxleLoad), uint64(slices.Index(plan.AxleLoads, details.AxleLoad))),
			has("M_LOADINGGAUGE", "the loading gauge is "+string(details.LoadingGauge), uint64(slices.Index(plan.LoadingGauges, details.LoadingGauge))),
			has("M_AIRTIGHT", "the train's airtight system is "+onOrOff(details.Airtight), bit(details.Airtight)),
			buildUpTimes(train)) // an adaptor that enters no details may pick a train type, with brake models of its own
	}
	return allOf(contents...)
}

// rounded gives the whole numbers next to a value.
func rounded(value float64) []uint64 {
	const noise = 1e-3
	return []uint64{uint64(math.Floor(value + noise)), uint64(math.Ceil(value - noise))}
}

// buildUpTimes wants those of the conversion model, for a train that is braked by its percentage and within the model's limits
// (SUBSET-026 3.13.2.2.5, 3.13.3.2). Either target speed's time passes, and the service brake's is only a maximum (A.3.9.6).
func buildUpTimes(train dut.TrainData) content {
	const step = 0.05
	return func(p codec.Packet) string {
		position := plan.BrakePosition(value(p, "M_BRAKE_POSITION"))
		longest := etcs.Distance(1500)
		if position == plan.PassengerP {
			longest = 900
		}
		if p.ID != plan.PacketBrakeData || value(p, "M_BRAKE_PERCENTAGE_STM") == percentageUnknown ||
			train.BrakePercentage < 30 || train.MaxSpeed > 200.5*etcs.KMH || train.Length > longest {
			return ""
		}
		emergency, service, toTarget := conversionModel(position, float64(train.Length))
		if told := step * float64(value(p, "T_BRAKE_EMERGENCY")); math.Abs(told-emergency) > 2*step && math.Abs(told-toTarget*emergency) > 2*step {
			return fmt.Sprintf("T_BRAKE_EMERGENCY of %.2f s, but the conversion model gives %.2f s, or %.2f s for a target speed above zero", told, emergency, toTarget*emergency)
		}
		if told := step * float64(value(p, "T_BRAKE_SERVICE")); told > toTarget*service+2*step {
			return fmt.Sprintf("T_BRAKE_SERVICE of %.2f s, but the conversion model gives at most %.2f s", told, toTarget*service)
		}
		return ""
	}
}

// conversionModel gives the basic build-up times in seconds, and the factor kto (SUBSET-026 A.3.8, A.3.9).
func conversionModel(position plan.BrakePosition, length float64) (emergency, service, kto float64) {
	curve := func(a, b, c, length float64) float64 { return a + b*length/100 + c*length*length/1e4 }
	atLeast400 := max(400, length)
	if kto = 1.2; position == plan.FreightG {
		kto = 1.16
	}
	switch {
	case position == plan.PassengerP:
		return curve(2.3, 0, 0.17, atLeast400), curve(3, 1.5, 0.1, length), kto
	case length > 900:
		return curve(-0.4, 1.6, 0.03, length), curve(10.5, 0.32, 0.18, length), kto
	case position == plan.FreightP:
		return curve(2.3, 0, 0.17, atLeast400), curve(3, 2.77, 0, length), kto
	}
	return curve(12, 0, 0.05, length), curve(3, 2.77, 0, atLeast400), kto
}

// inStateAt says that the on-board knew an STM to be in one of some states when an action began, and that it has stayed so.
func inStateAt(w *scene.Watch, stm *scene.STM, a *action, states func(etcs.State) bool) bool {
	from := a.at - time.Second - w.Profile.Uncertainty // a report and a key that close together may be taken in either order
	if answer, told := stm.Told[plan.PacketNationalValues]; told && answer.At <= a.at && answer.At > from {
		from = answer.At
	}
	return stm.Reported.Stayed(from, states) && listening(w, stm, dut.SAPControl, from)
}

var takesEntry = oneOf(etcs.CO, etcs.DE, etcs.CS, etcs.HS, etcs.DA)

func trainDataWhenValidated(w *scene.Watch) {
	d := driverOf(w)
	statusOf(w).onAspect(modeAlone, func(_ *witness, before, now status) {
		if before.hasMode && before.mode == etcs.SB && oneOf(etcs.SN, etcs.UN, etcs.SR)(now.mode) && d.last(0, dut.ValidateTrainData) == d.firstSince(0, dut.ValidateTrainData) {
			d.took(dut.ValidateTrainData)
		}
	})
	d.onTaken(dut.ValidateTrainData, func(a *action) {
		w.After(w.Reaction(), func() {
			for _, stm := range w.STMs {
				if inStateAt(w, stm, a, takesEntry) {
					judge(w, entryOf(w).of(stm).started >= a.at, "%v was not sent the START flag within %v of the validation of the train data", stm, w.Reaction())
				}
			}
		})
	})
	entryOf(w)
	// The flag and the two packets belong together, whichever of them shows that they are due.
	follow := func(p scene.Packet, from, within time.Duration, after string, ids ...codec.PacketID) {
		w.After(within, func() {
			for _, id := range ids {
				if listening(w, p.STM, dut.SAPControl, p.At) {
					judge(w, toldSince(p.STM, id, from), "%v was not sent packet %v within %v of %s", p.STM, packetName(id), within, after)
				}
			}
		})
	}
	onTold(w, func(p scene.Packet) {
		switch {
		case w.Recording && p.At < p.STM.Connections[p.Link.SAP].Since+w.Reaction():
		case p.ID == plan.PacketTrainData:
			follow(p, p.At-w.Reaction(), w.Reaction(), "the rest of the train data", plan.PacketBrakeData)
		case p.ID == plan.PacketBrakeData:
			follow(p, p.At-w.Reaction(), w.Reaction(), "the rest of the train data", plan.PacketTrainData)
		case p.Value("M_DATAENTRYFLAG") == flagStart:
			d.took(dut.ValidateTrainData)
			follow(p, p.At, promptly(w), "the START flag", plan.PacketTrainData, plan.PacketBrakeData) // 10.7.4.2: immediately
		}
	}, plan.PacketDataFlag, plan.PacketTrainData, plan.PacketBrakeData)
}
