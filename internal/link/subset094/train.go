package subset094

import (
	"cmp"
	"math"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	flexibleEntry = 2 // SUBSET-094 8.3.3.35

	// SUBSET-027 4.2.4.2. The configurations are those of a regenerative and an eddy current brake, each active or not.
	unknownRotatingMass, lambdaTrain, brakeConfigurations = 16, 0, 4
	// SUBSET-027 4.2.4.47
	noInterface, affectsEmergency, affectsBoth = 0, 1, 3

	unknownAxles = 1023 // SUBSET-026 7.5.1.79.1
)

var (
	coldMovements = map[ColdMovement]uint32{Moved: yes, NotMoved: no, NotAvailable: unavailable, DetectorFailed: failState} // SUBSET-094 8.3.3.9
	// otherCategories are the values of NC_TRAIN (SUBSET-026 7.5.1.84).
	otherCategories = map[plan.BrakePosition]uint32{plan.FreightP: 1, plan.FreightG: 2, plan.PassengerP: 4}
)

// trainDataVariables are those of SUBSET-094 8.3.2.16 and 8.3.2.26, for a lambda train with no traction system.
func trainDataVariables(nationalSystems int) []variable {
	return slices.Concat(
		[]variable{
			{"V_MAXTRAIN", 7}, {"NC_CDTRAIN", 4}, {"NC_TRAIN", 15}, {"L_TRAIN", 12}, {"T_TRACTION_CUT_OFF", 12},
			{"M_BRAKE_POSITION", 2}, {"M_NOM_ROT_MASS", 5}, {"Q_BRAKE_CAPT_TYPE", 1}, {"M_BRAKE_PERCENTAGE", 8}, {"N_BRAKE_CONF", 4},
		},
		slices.Repeat([]variable{{"M_BRAKE_LAMBDA_CONF", 3}, {"T_BRAKE_SERVICE", 12}, {"T_BRAKE_SERVICE", 12}}, brakeConfigurations),
		[]variable{{"M_LOADINGGAUGE", 8}, {"N_AXLE", 10}, {"M_AXLELOADCAT", 7}, {"N_ITER", 5}, {"N_ITER", 5}},
		slices.Repeat([]variable{{"NID_NTC", 8}}, nationalSystems),
		[]variable{{"M_AIRTIGHT", 2}},
	)
}

// beforePowerUp is what an on-board learns once: the cold movement status (SUBSET-094 6.4.6.1.2),
// and the train's data over TIU-3 (6.4.4.1.2) and from an external source (6.4.7.1.2).
func beforePowerUp(config Config, equipment dut.Config) []Message {
	entry, data := []uint32{flexibleEntry}, trainData(config.Train, equipment.Levels)
	interfaces := []uint32{affectsBoth, affectsBoth, affectsEmergency, noInterface, 0, 1, bit(!equipment.NoServiceBrake), 0}
	return []Message{
		{ID: ColdMovementStatus, Values: []uint32{coldMovements[config.ColdMovement]}},
		{ID: EntryType, Values: entry}, {ID: TrainData, Values: data}, {ID: TrainInterfaces, Values: interfaces},
		{ID: ExternalEntryType, Values: entry}, {ID: ExternalTrainData, Values: data}, {ID: ExternalInterfaces, Values: interfaces},
	}
}

func trainData(train dut.TrainData, levels []etcs.Level) []uint32 {
	train = (&plan.Settings{Train: train}).TrainData()
	details := cmp.Or(train.Details, &plan.UsualDetails)
	category := plan.CategoryOf(details.Category)
	values := []uint32{
		uint32(math.Round(float64(train.MaxSpeed / (5 * etcs.KMH)))), uint32(category.CantDeficiency), otherCategories[category.Position],
		uint32(math.Round(float64(train.Length))), 0, uint32(category.Position), unknownRotatingMass, lambdaTrain,
		uint32(train.BrakePercentage), brakeConfigurations - 1,
	}
	toStop, toSlow := serviceBrakeTimes(train.Length, category.Position)
	for configuration := range uint32(brakeConfigurations) {
		values = append(values, configuration, uint32(math.Round(toStop*20)), uint32(math.Round(toSlow*20))) // in 0.05 s
	}
	var systems []uint32
	for _, level := range levels {
		if level == etcs.National(level.NTC) {
			systems = append(systems, uint32(level.NTC))
		}
	}
	return slices.Concat(values, []uint32{
		uint32(slices.Index(plan.LoadingGauges, details.LoadingGauge)), unknownAxles, uint32(slices.Index(plan.AxleLoads, details.AxleLoad)),
		0, uint32(len(systems)),
	}, systems, []uint32{bit(details.Airtight)})
}

// serviceBrakeTimes are the build-up times in seconds, for a target speed of zero and above (SUBSET-026 A.3.9).
func serviceBrakeTimes(length etcs.Distance, position plan.BrakePosition) (toStop, toSlow float64) {
	l, kto := float64(length)/100, 1.2
	if position == plan.FreightG {
		l, kto = max(l, 4), 1.16
	}
	switch {
	case position == plan.PassengerP:
		toStop = 3 + 1.5*l + 0.1*l*l
	case l <= 9:
		toStop = 3 + 2.77*l
	default:
		toStop = 10.5 + 0.32*l + 0.18*l*l
	}
	return toStop, kto * toStop
}

func bit(set bool) uint32 {
	if set {
		return 1
	}
	return 0
}
