package freedom

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

var onboardValues = []Freedom{
	{Name: "its own identity, date and brake delays", Clause: "SUBSET-035 10.4.1", Airgap: true, Application: ownParameters},
	{
		Name: "a fixed train formation", Clause: "ERA_ERTMS_015560 11.7.3 S3-1", Application: fixedFormation,
		Greet: func(info *dut.Info) { info.TakesTrainDetails = false },
	},
	{Name: "the display listed in another order", Clause: "SUBSET-035 13.4", Application: reversedLists},
}

func ownParameters(s *shim.Shim, _ plan.Settings) {
	own := map[string]uint64{"NID_ENGINE": 1<<24 - 2, "YEAR": 99, "MONTH": 12, "DAY": 31}
	rewrite(s, plan.PacketAdditionalData, setting(own))
	rewriteHeaders(s, own)
	shim.OnOutput(s, messages(s.Emit, func(m radioMessage) { m.set("NID_ENGINE", own["NID_ENGINE"]); s.Emit(m.event()) }))
	rewrite(s, packetBrakeParameters, setting(map[string]uint64{"T_EB_MAXDELAY": 99}))
	rewrite(s, plan.PacketBrakeData, setting(map[string]uint64{"T_BRAKE_SERVICE": 20, "T_TRACTION_CUT_OFF": 0})) // SUBSET-026 A.3.9.6
}

// fixedFormation has the driver choose a train type, which stands for a tilting train without a brake percentage.
func fixedFormation(s *shim.Shim, _ plan.Settings) {
	shim.OnInput(s, func(input dut.Driver) {
		if input.Train != nil {
			input.Train = new(*input.Train)
			input.Train.Details = &dut.TrainDetails{Category: "TILT 5", AxleLoad: "HS17", LoadingGauge: "GC"}
		}
		s.Give(input)
	})
	rewrite(s, plan.PacketTrainData, setting(map[string]uint64{"M_TRAINTYPE": 3}))
	rewrite(s, plan.PacketBrakeData, setting(map[string]uint64{"M_BRAKE_PERCENTAGE_STM": 255}))
}

func reversedLists(s *shim.Shim, _ plan.Settings) {
	shim.OnOutput(s, func(d dut.Display) {
		d.Objects, d.Notices, d.Offered = reversed(d.Objects), reversed(d.Notices), reversed(d.Offered)
		// The STMs' pages of the data view come in any order (ERA_ERTMS_015560 12.5.1.6.1).
		d.Data, d.Titles = slices.Clone(d.Data), reversed(d.Titles)
		if len(d.Data) > 0 {
			first := d.Data[0].STM
			if i := slices.IndexFunc(d.Data, func(item dut.DataItem) bool { return item.STM != first }); i > 0 {
				d.Data = slices.Concat(d.Data[i:], d.Data[:i])
			}
		}
		s.Emit(d)
	})
}

func reversed[T any](list []T) []T {
	list = slices.Clone(list)
	slices.Reverse(list)
	return list
}
