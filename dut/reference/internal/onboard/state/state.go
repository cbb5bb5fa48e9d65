// Package state holds the few facts that nearly every part of the on-board reads:
// mode, level, the train's inputs and movement, and what the driver has entered.
// Only the EVC has the State. The parts get a View, through which nothing can be changed.
package state

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/odometry"
	"github.com/stmtest/stmtest/etcs"
)

// State is what a View shows.
type State struct {
	Mode     etcs.Mode
	Level    etcs.Level
	Inputs   dut.TrainInputs
	BTM      dut.BTM
	Odometer odometry.Odometer
	Language Language
	Driver   string // empty while unknown
	Mission  Mission
	// TripExitRecognised is set by the RBC, once PT was entered.
	TripExitRecognised bool
}

// PowerUp deletes what does not outlast a loss of power, and enters SB (SUBSET-026 4.6.3 [4]).
func (s *State) PowerUp() {
	s.Mode, s.Driver, s.Mission, s.TripExitRecognised = etcs.SB, "", Mission{}, false
}

// Mission is what the driver has entered since SB was entered (SUBSET-026 5.4).
type Mission struct {
	Identified  bool
	LevelValid  bool
	Train       *dut.TrainData
	TrainNumber string
}

// Ready says whether the driver's identity and the level are valid.
func (m Mission) Ready() bool { return m.Identified && m.LevelValid }

// Complete says whether the train data and the train running number are there.
func (m Mission) Complete() bool { return m.Train != nil && m.TrainNumber != "" }

// Status is the mode with the level.
type Status struct {
	Mode  etcs.Mode
	Level etcs.Level
}

// Language is a value of NID_DRV_LANG: two small letters.
type Language uint16

// English is the language until the driver selects another.
const English Language = 'e'<<8 | 'n'
