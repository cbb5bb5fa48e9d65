package observe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// givenData holds the last packets STM-175 and STM-176 that an STM was given.
type givenData struct{ train, brakes *codec.Packet }

func (g *givenData) see(p *Packet) {
	switch p.ID {
	case plan.PacketTrainData:
		g.train = new(p.Packet)
	case plan.PacketBrakeData:
		g.brakes = new(p.Packet)
	}
}

// unknownPercentage is for a train to which no brake percentage applies (SUBSET-035 10.4.1.4, SUBSET-058 8.1.17).
const unknownPercentage = 255

// otherCategory is NC_TRAIN for each brake position (SUBSET-026 7.5.1.84, ERA_ERTMS_015560 table 41).
var otherCategory = map[plan.BrakePosition]uint64{plan.FreightP: 0b001, plan.FreightG: 0b010, plan.PassengerP: 0b100}

// enteredValues gives the variables that follow from what the driver entered. An
// adaptor that is not given the details of the train may have entered any.
func (v *View) enteredValues() map[string]uint64 {
	const speedStep = 5 * etcs.KMH
	values := map[string]uint64{
		"L_TRAIN":                uint64(math.Round(float64(v.Entered.Length))),
		"V_MAXTRAIN":             uint64(math.Round(float64(v.Entered.MaxSpeed / speedStep))),
		"M_BRAKE_PERCENTAGE_STM": uint64(v.Entered.BrakePercentage),
	}
	if !v.info.TakesTrainDetails {
		return values
	}
	details := cmp.Or(v.Entered.Details, &plan.UsualDetails)
	category := plan.CategoryOf(details.Category)
	values["NC_CDTRAIN"], values["NC_TRAIN"] = uint64(category.CantDeficiency), otherCategory[category.Position]
	values["M_BRAKE_POSITION"] = uint64(category.Position)
	values["M_AXLELOADCAT"] = uint64(slices.Index(plan.AxleLoads, details.AxleLoad))
	values["M_LOADINGGAUGE"] = uint64(slices.Index(plan.LoadingGauges, details.LoadingGauge))
	if values["M_AIRTIGHT"] = 0; details.Airtight {
		values["M_AIRTIGHT"] = 1
	}
	return values
}

// hasEnteredData compares what an STM was given with what the driver entered (SUBSET-035 10.4.1.1, 10.4.1.4).
func (v *View) hasEnteredData(c plan.HasEnteredData) Finding {
	given, entered := v.stms[c.STM].given, v.enteredValues()
	for _, packet := range []*codec.Packet{given.train, given.brakes} {
		if packet == nil {
			continue
		}
		for _, f := range packet.Fields {
			want, compared := entered[f.Name]
			if compared && f.Value != want && (f.Name != "M_BRAKE_PERCENTAGE_STM" || f.Value != unknownPercentage) {
				return found(false, fmt.Sprintf("%v was given %s=%d, where the driver's entry is %d", c.STM, f.Name, f.Value, want))
			}
		}
	}
	switch {
	case given.train == nil:
		return found(c.OrNone, c.STM.String()+" was given no packet STM-175")
	case given.brakes == nil:
		return found(c.OrNone, c.STM.String()+" was given no packet STM-176")
	}
	return found(true, c.STM.String()+" was given the values that the driver entered")
}
