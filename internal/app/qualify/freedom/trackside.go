package freedom

import (
	"math"
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// trackside holds the freedoms of an on-board towards its train, the balises and the RBC.
var trackside = []Freedom{
	{Name: "a long train", Clause: "SUBSET-026 3.18.3.2", Side: dut.Onboard, Apart: true, Declare: func(s *plan.Settings) {
		s.Train = dut.TrainData{Length: 550, MaxSpeed: 160 * etcs.KMH, BrakePercentage: 150}
	}},
	{Name: "generous delays", Clause: "SUBSET-074 2, delay tables", Side: dut.Onboard, Apart: true, Declare: func(s *plan.Settings) {
		for name, declared := range s.Delays {
			s.Delays[name] = max(declared, 2*time.Second)
		}
	}},
	{
		Name: "a slow supervision status", Clause: "SUBSET-026 3.13.10.4", Side: dut.Onboard, Apart: true, Application: slowStatus,
		Declare: func(s *plan.Settings) {
			if _, declared := s.Delays["Ts2"]; declared {
				s.Delays["Ts2"] += statusLag
			}
		},
	},
	{Name: "an odometer that reads long", Clause: "SUBSET-041 5.3.1.1", Side: dut.Onboard, Application: misreading(+1)},
	{Name: "an odometer that reads short", Clause: "SUBSET-041 5.3.1.1", Side: dut.Onboard, Apart: true, Application: misreading(-1)},
	{Name: "an odometer about to wrap", Clause: "SUBSET-035 12.3.1.8", Side: dut.Onboard, Application: wrappingOdometer},
	{Name: "no direction without a position", Clause: "SUBSET-026 3.6.3.1.3.1", Side: dut.Onboard, Airgap: true, Application: unoriented},
	{Name: "the country of the LRBG", Clause: "SUBSET-026 7.5.1.121", Side: dut.Onboard, Airgap: true, Application: countryOfTheLRBG},
	{Name: "a valid stored position", Clause: "SUBSET-026 5.4.3.2 A33", Side: dut.Onboard, Apart: true, Airgap: true, Application: storedPosition(true)},
	{Name: "an invalid stored position", Clause: "SUBSET-026 5.4.3.2 A34", Side: dut.Onboard, Airgap: true, Application: storedPosition(false)},
	{Name: "late and repeated position reports", Clause: "SUBSET-026 3.6.5.1.4", Side: dut.Onboard, Airgap: true, Application: lateReports},
	{Name: "a late call", Clause: "SUBSET-041 5.2.1.2", Side: dut.Onboard, Application: lateCall},
	{Name: "a radio clock about to wrap", Clause: "SUBSET-026 3.16.3.2", Side: dut.Onboard, Airgap: true, Application: wrappingClock},
}

const statusLag = time.Second

// slowStatus shows each change of status within target speed monitoring later.
func slowStatus(s *shim.Shim, _ plan.Settings) {
	var shown, latest dut.Status
	inTarget := func(d dut.Display) bool { return d.Monitoring != nil && d.Monitoring.Kind == "target" }
	show := func(d dut.Display) {
		if inTarget(d) {
			d.Monitoring = new(*d.Monitoring)
			d.Monitoring.Status = shown
		}
		s.Emit(d)
	}
	shim.OnOutput(s, func(d dut.Display) {
		switch {
		case !inTarget(d):
			latest = ""
		case latest == "":
			shown, latest = d.Monitoring.Status, d.Monitoring.Status
		case d.Monitoring.Status != latest:
			latest = d.Monitoring.Status
			s.After(statusLag, func() { shown = d.Monitoring.Status; show(s.Shown) })
		}
		show(d)
	})
}

// misreading is an odometer whose distances are off by 4.5 %, and its speeds by 0.6 %. Its multicast's intervals hold the truth.
func misreading(sign float64) func(*shim.Shim, plan.Settings) {
	const distanceError, speedError, cycle = 0.045, 0.006, 200 * time.Millisecond
	return func(s *shim.Shim, _ plan.Settings) {
		changes := 0
		shim.OnInput(s, func(m dut.Motion) {
			changes++
			change, since := changes, s.Now()
			var sense func()
			sense = func() {
				t := (s.Now() - since).Seconds()
				speed := float64(m.Speed) + float64(m.Acceleration)*t
				if changes != change || speed*float64(m.Speed) < 0 {
					return
				}
				s.Give(dut.Motion{
					Position:     etcs.Distance((float64(m.Position) + (float64(m.Speed)+speed)/2*t) * (1 + sign*distanceError)),
					Speed:        etcs.Speed(speed * (1 + sign*speedError)),
					Acceleration: m.Acceleration * etcs.Acceleration(1+sign*speedError),
				})
				if m.Speed != 0 || m.Acceleration != 0 {
					s.After(cycle, sense)
				}
			}
			sense()
		})
		changeOdometry(s, func(f *codec.Field) {
			distance, speed := float64(int32(f.Value)), float64(int16(f.Value))
			switch side := map[string]float64{"MAX": 1, "MIN": -1}[f.Name[2:]]; f.Name {
			case "D_MAX", "D_MIN":
				f.Value = uint64(uint32(int32(distance + side*math.Ceil(0.05*math.Abs(distance)))))
			case "V_MAX", "V_MIN":
				f.Value = uint64(uint16(int16(speed + side*math.Ceil(0.01*math.Abs(speed)))))
			}
		})
	}
}

// wrappingOdometer starts 300 m short of the largest reading, so that each of the three distances wraps by itself.
func wrappingOdometer(s *shim.Shim, _ plan.Settings) {
	const origin = math.MaxInt32 - 30_000
	changeOdometry(s, func(f *codec.Field) {
		switch f.Name {
		case "D_MAX", "D_EST", "D_MIN", "D_ESTODO_BG":
			f.Value = uint64(uint32(f.Value) + origin)
		}
	})
}

// changeOdometry changes the variables of the packets that have odometer readings.
func changeOdometry(s *shim.Shim, change func(*codec.Field)) {
	const airgapData = 45
	shim.OnOutput(s, func(message dut.Message) {
		letter := shim.Open(message)
		for _, packet := range letter.Packets {
			if packet.ID != plan.PacketOdometer && packet.ID != airgapData {
				continue
			}
			for i := range packet.Fields {
				change(&packet.Fields[i])
			}
			message = letter.Message()
		}
		s.Emit(message)
	})
}

// unoriented rejects the packets for one direction, until it has passed a group that is marked as linked.
func unoriented(s *shim.Shim, _ plan.Settings) {
	const bothDirections = 2
	located := false
	shim.OnInput(s, func(balise dut.Balise) {
		telegram, err := codec.Balise.Decode(balise.Data)
		if linked, _ := telegram.Get("Q_LINK"); err != nil || located || linked == 1 {
			located = true
			s.Give(balise)
			return
		}
		fields := slices.Clone(telegram.Fields[:slices.IndexFunc(telegram.Fields, named("NID_PACKET"))])
		for _, packet := range telegram.Packets {
			if direction, has := packet.Get("Q_DIR"); !has || direction == bothDirections {
				fields = append(fields, packet.Fields...)
			}
		}
		s.Give(dut.Balise{Data: encoded(codec.Balise, fields)})
	})
}

func named(name string) func(codec.Field) bool {
	return func(f codec.Field) bool { return f.Name == name }
}

// encoded computes the lengths anew. It panics if the fields cannot be encoded.
func encoded(format codec.Format, fields []codec.Field) []byte {
	data, err := format.Encode(slices.DeleteFunc(slices.Clone(fields), func(f codec.Field) bool { return f.Name == "L_PACKET" || f.Name == "L_MESSAGE" }))
	if err != nil {
		panic(err)
	}
	return data
}
