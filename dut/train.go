package dut

import "github.com/stmtest/stmtest/etcs"

// Motion is the train's movement from now on. It is an input, sent whenever the
// acceleration changes (standstill after braking included); in between, the
// device extrapolates. Positive is forward from cab A, and Position is that of
// the balise antenna.
type Motion struct {
	Position     etcs.Distance     `json:"position_m"`
	Speed        etcs.Speed        `json:"speed_mps"`
	Acceleration etcs.Acceleration `json:"acceleration_mps2"`
}

// Balise is the telegram of the balise under the antenna now. It is an input.
type Balise struct {
	// Data holds the user bits, 830 or 210, padded with zeros to a byte.
	Data Bytes `json:"hex"`
}

// BTM is the state of the balise transmission module. It is an input. After a
// reset the first antenna is active, and there is no alarm.
type BTM struct {
	// Antenna is the active one, from 1 to 4, or 0 for none.
	Antenna uint8 `json:"antenna"`
	Alarm   bool  `json:"alarm,omitempty"`
}

// Cab says which desk is open.
type Cab string

// The cab states.
const (
	NoCab Cab = ""
	CabA  Cab = "A"
	CabB  Cab = "B"
)

// Direction is the position of the direction controller.
type Direction string

// The controller's positions.
const (
	Neutral  Direction = ""
	Forward  Direction = "forward"
	Backward Direction = "backward"
)

// TrainInputs is the whole state of the train interface's inputs (SUBSET-034),
// sent whenever one of them changes.
type TrainInputs struct {
	Cab             Cab       `json:"cab,omitempty"`
	Direction       Direction `json:"direction,omitempty"`
	Traction        bool      `json:"traction,omitempty"`
	Sleeping        bool      `json:"sleeping,omitempty"`
	NonLeading      bool      `json:"non_leading,omitempty"`
	PassiveShunting bool      `json:"passive_shunting,omitempty"`
	// ServiceBrakeFailed says that the service brake no longer follows its command.
	ServiceBrakeFailed bool `json:"service_brake_failed,omitempty"`
	// Isolated lists the STMs whose isolation input is set.
	Isolated []InstalledSTM `json:"isolated,omitempty"`
}

// TrainCommands is the whole state of the train interface's outputs. The device
// gives it after power-up and whenever a command changes.
type TrainCommands struct {
	EmergencyBrake bool `json:"emergency_brake,omitempty"`
	ServiceBrake   bool `json:"service_brake,omitempty"`
	TractionCutOff bool `json:"traction_cut_off,omitempty"`

	InhibitRegenerativeBrake    bool `json:"inhibit_regenerative_brake,omitempty"`
	InhibitMagneticShoeBrake    bool `json:"inhibit_magnetic_shoe_brake,omitempty"`
	InhibitEddyCurrentService   bool `json:"inhibit_eddy_current_service,omitempty"`
	InhibitEddyCurrentEmergency bool `json:"inhibit_eddy_current_emergency,omitempty"`

	LowerPantograph bool `json:"lower_pantograph,omitempty"`
	CloseAirFlaps   bool `json:"close_air_flaps,omitempty"`
	OpenMainSwitch  bool `json:"open_main_switch,omitempty"`
}

// Kind is "motion".
func (Motion) Kind() string { return "motion" }

// Kind is "balise".
func (Balise) Kind() string { return "balise" }

// Kind is "train_inputs".
func (TrainInputs) Kind() string { return "train_inputs" }

// Kind is "train_commands".
func (TrainCommands) Kind() string { return "train_commands" }

// Kind is "btm".
func (BTM) Kind() string { return "btm" }
