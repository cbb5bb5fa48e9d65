package plan

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// Setup is a scenario's starting conditions. The harness reaches them by a preamble.
type Setup struct {
	Level Level
	Mode  etcs.Mode
	Speed etcs.Speed
	// NoTrainData leaves the start of mission before the train data.
	NoTrainData bool
	// LevelWindow leaves the DMI's level window open.
	LevelWindow bool
	// NoHabit keeps the driver from acknowledging level transitions without a step.
	NoHabit bool
	// NumberedAsSTMs gives each national system the number of its first STM.
	NumberedAsSTMs bool
	// NoLookUp leaves the look-up table empty.
	NoLookUp bool
	// AntennaCheck says that the on-board cannot guarantee the antenna of interface K.
	AntennaCheck bool
	// Beforehand are actions at the end of the preamble.
	Beforehand []Action
	// Scripted are the connections, besides control, that the simulated on-board leaves to the steps.
	Scripted []Connection
	// STMs are those installed, the highest look-up priority first, or the one under test.
	STMs []STM
	// Systems are all the national systems that the scenario names.
	Systems []System
	// Passed are balise groups that the train has passed, before any announcement.
	Passed []BaliseGroup
	// Sent are the RBC's messages after those.
	Sent []RadioMessage

	// Of these three, which each fix the place of T0, a scenario has at most one.
	Announcement   *Announcement
	AuthorityAhead etcs.Distance
	Linking        bool

	// RadioLevels says that the scenario names level 2 or 3.
	RadioLevels    bool
	NoServiceBrake bool
	// ShuntingList gives mode SH a list of balise groups.
	ShuntingList bool
	// Unbraked keeps the brake commands from acting on the train after T0.
	Unbraked bool
	Target   *Target
	Room     Room
}

// STM is an installed STM and its starting conditions.
type STM struct {
	Role   Role
	Serves []System
	State  etcs.State
	// Connections are those open besides the one to the STM Control Function.
	Connections []Connection
	// Safety and Address are those of a simulated STM. Without an address it has the default one.
	Safety   dut.SafetyLevel
	Address  dut.Address
	Isolated bool
	// NeedsData makes it say so in PO.
	NeedsData bool
	// KER puts it on interface K.
	KER       bool
	DataEntry *DataEntry
	// AbsentAtSelection disconnects it while the driver selects the level.
	AbsentAtSelection bool
	// Displays gives it a button, an indicator and a text on the DMI.
	Displays bool
	// Tripped puts it in its national trip procedure, commanding the emergency brake.
	Tripped bool
}

// STM returns the installed STM with that role, or nil.
func (s *Setup) STM(role Role) *STM {
	for i := range s.STMs {
		if s.STMs[i].Role == role {
			return &s.STMs[i]
		}
	}
	return nil
}

// Levels are those that the on-board is configured for.
func (s *Setup) Levels() []Level {
	levels := []Level{{Kind: etcs.Level0}, {Kind: etcs.Level1}}
	if s.RadioLevels {
		levels = append(levels, Level{Kind: etcs.Level2}, Level{Kind: etcs.Level3})
	}
	for _, system := range s.Systems {
		levels = append(levels, Level{Kind: etcs.LevelNTC, System: system})
	}
	return levels
}

// InDataEntry says whether an STM starts in state DE.
func (s *Setup) InDataEntry() bool {
	return slices.ContainsFunc(s.STMs, func(stm STM) bool { return stm.State == etcs.DE })
}

// Announcement is a level transition that is stored when the case starts.
type Announcement struct {
	Level Level
	// Ahead is the distance left to the border at T0.
	Ahead        etcs.Distance
	Acknowledged bool
}
