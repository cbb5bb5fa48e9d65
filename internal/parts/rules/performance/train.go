package performance

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// statuses are the variables of packet STM-139, with the value that the inputs call for.
var statuses = []struct {
	name  string
	value func(dut.TrainInputs) uint64
}{
	{"M_TICAB_STATUS", func(in dut.TrainInputs) uint64 { return cabCodes[in.Cab] }},
	{"M_TIDIR_STATUS", func(in dut.TrainInputs) uint64 { return directionCodes[in.Direction] }},
	{"M_TITR_STATUS", func(in dut.TrainInputs) uint64 { return tractionCodes[in.Traction] }},
}

// SUBSET-058 8.1.30, 8.1.31 and 8.1.48.
var (
	cabCodes       = map[dut.Cab]uint64{dut.CabA: 1, dut.CabB: 2, dut.NoCab: 3}
	directionCodes = map[dut.Direction]uint64{dut.Forward: 1, dut.Neutral: 2, dut.Backward: 4}
	tractionCodes  = map[bool]uint64{false: 1, true: 2}
)

// commands are the variables that an STM commands with, and those of their values that set an
// output. A release is not measured, as the on-board may hold the output for a cause of its own.
var commands = []struct {
	name   string
	limit  *Limit
	values []uint64
	output func(dut.TrainCommands) bool
}{
	{"M_BIEB_CMD", emergencyBrake, []uint64{1}, func(c dut.TrainCommands) bool { return c.EmergencyBrake }},
	{"M_BISB_CMD", serviceBrake, []uint64{0, 1}, func(c dut.TrainCommands) bool { return c.ServiceBrake }},
	{"M_TIRB_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.InhibitRegenerativeBrake }},
	{"M_TIMSH_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.InhibitMagneticShoeBrake }},
	{"M_TIEDCBEB_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.InhibitEddyCurrentEmergency }},
	{"M_TIEDCBSB_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.InhibitEddyCurrentService }},
	{"M_TIPANTO_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.LowerPantograph }},
	{"M_TIFLAP_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.CloseAirFlaps }},
	{"M_TIMS_CMD", trainCommand, []uint64{2}, func(c dut.TrainCommands) bool { return c.OpenMainSwitch }},
	{"M_TITR_C_CMD", trainCommand, []uint64{1}, func(c dut.TrainCommands) bool { return c.TractionCutOff }},
}

func followTrain(m *Meter) {
	if m.Sees(dut.TrainInputsInterface) {
		followStatuses(m)
	}
	said(m.Watch, func(p scene.Packet) {
		const noChange = 3
		mode := m.facts.mode
		allowed := mode == etcs.SN || p.ID != packetBrakes && (mode == etcs.SL || mode == etcs.NL) // SUBSET-035 5.3.1.1
		due := func() bool { return active(p.STM) && m.facts.mode == mode && p.STM.Established(p.Link.SAP) }
		for i, command := range commands {
			switch value, given := p.Get(command.name); {
			case !given || value == noChange || !allowed || !active(p.STM) || !m.seesCommands():
			case slices.Contains(command.values, value):
				m.start(command.limit, i, due, func() bool { return command.output(m.Commands.Value()) })
			default:
				m.cancel(command.limit, i)
			}
		}
	}, packetBrakes, packetSpecialBrakes, packetCommands)
}

func (m *Meter) seesCommands() bool {
	return m.Sees(dut.TrainCommandsInterface) && m.Commands.KnownAt(m.Now)
}

func followStatuses(m *Meter) {
	changed := make([]time.Duration, len(statuses))
	on(m.Watch, func(now dut.TrainInputs) {
		for i, status := range statuses {
			// Another cab brings its own controller.
			if was := m.Inputs.Value(); status.value(was) != status.value(now) || was.Cab != now.Cab {
				changed[i] = m.Now
			}
		}
	})
	told(m.Watch, func(p scene.Packet) {
		for i, status := range statuses {
			if changes(p, status.name) && p.Value(status.name) == status.value(m.Inputs.Value()) && changed[i] > 0 && connectedAt(p, changed[i]) {
				m.since(trainStatus, changed[i])
			}
		}
	}, plan.PacketTrainInputs)
}

// followSafeAction counts from the events of SUBSET-035 10.3.3.3 and 10.3.3.4 that cross the bus.
func followSafeAction(m *Meter) {
	brake := func(stm *scene.STM, lasts func() bool) {
		if !active(stm) || m.facts.mode != etcs.SN || !m.seesCommands() {
			return
		}
		status := max(m.facts.levelChanged, m.facts.modeChanged)
		m.start(safeAction, int(stm.ID), func() bool {
			isolated := slices.Contains(m.Inputs.Value().Isolated, dut.InstalledSTM{ID: stm.ID})
			shown := m.Display.Value().Mode
			return lasts() && !isolated && (shown == nil || *shown == etcs.SN) && (stm.Ordered.Value() == etcs.OrderCCS && active(stm) || status == max(m.facts.levelChanged, m.facts.modeChanged))
		}, func() bool { return m.Commands.Value().EmergencyBrake })
	}
	// After a conditional order the STM is no longer that of the level.
	lost := func(stm *scene.STM) {
		if stm.Ordered.Value() == etcs.OrderDA {
			brake(stm, func() bool { return !active(stm) })
		}
	}
	said(m.Watch, func(p scene.Packet) {
		if p.Link.SAP == dut.SAPControl && etcs.State(p.Value("NID_STMSTATE")) == etcs.FA {
			lost(p.STM)
		}
	}, plan.PacketStateReport)
	told(m.Watch, func(p scene.Packet) {
		const tripLasts = 10 * time.Second // SUBSET-035 10.13.1.1
		switch trip, tripped := p.STM.Said[plan.PacketTrip]; etcs.Order(p.Value("NID_STMSTATEORDER")) {
		case etcs.OrderFA:
			lost(p.STM)
		case etcs.OrderCCS:
			if tripped && p.At+safeAction.Most < trip.At+tripLasts {
				brake(p.STM, func() bool { return active(p.STM) })
			}
		}
	}, plan.PacketStateOrder)
	on(m.Watch, func(closing dut.Disconnect) {
		for _, stm := range m.STMs {
			if c := stm.Connections[dut.SAPControl]; c != nil && c.Link == closing.Link {
				lost(stm)
			}
		}
	})
}
