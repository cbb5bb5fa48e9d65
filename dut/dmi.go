package dut

import "github.com/stmtest/stmtest/etcs"

// Action is something the driver does on the DMI. An action includes the key
// presses that lead to it, such as opening its window and confirming.
type Action string

// The driver's actions.
const (
	EnterDriverID     Action = "enter_driver_id"
	OpenLevelWindow   Action = "open_level_window"
	SelectLevel       Action = "select_level"
	ValidateTrainData Action = "validate_train_data"
	EnterTrainNumber  Action = "enter_train_number"
	SelectStart       Action = "select_start"
	SelectNonLeading  Action = "select_non_leading"
	SelectOverride    Action = "select_override"
	SelectShunting    Action = "select_shunting"
	MaintainShunting  Action = "maintain_shunting"
	ExitShunting      Action = "exit_shunting"
	SelectLanguage    Action = "select_language"
	SelectSlippery    Action = "select_slippery_rail"
	SelectNonSlippery Action = "select_non_slippery_rail"
	// OpenTrainData starts the entry of train data. ValidateTrainData does so too, if it has not begun.
	OpenTrainData Action = "open_train_data"
	// SelectNTCData opens an STM's data window from the selection window, and ValidateNTCData enters its values.
	SelectNTCData   Action = "select_ntc_data"
	ValidateNTCData Action = "validate_ntc_data"
	OpenDataView    Action = "open_data_view"
	// EndDataEntry is the selection window's button that skips the data of all STMs that are left.
	EndDataEntry Action = "end_data_entry"
	// CloseWindow closes the window on top. In the selection window, it skips that data too.
	CloseWindow Action = "close_window"
	// PrepareTest is whatever the supplier needs done for the on-board to permit an STM's test (SUBSET-035 10.9.1.2.1).
	PrepareTest Action = "prepare_test"
	// ShowLimits turns the gauges on in OS, SR and SH, until the mode changes.
	ShowLimits Action = "show_limits"
	// Acknowledge answers the one request that the DMI shows.
	Acknowledge Action = "acknowledge"
)

// Driver is one action of the driver. It is an input. A device ignores an
// action that its DMI does not offer at that moment.
type Driver struct {
	Action Action `json:"action"`
	// Level goes with SelectLevel.
	Level *etcs.Level `json:"level,omitempty"`
	// RBC goes with SelectLevel for level 2 or 3.
	RBC *RBC `json:"rbc,omitempty"`
	// Text is the driver's identity, the train running number, or a language's two letters.
	Text string `json:"text,omitempty"`
	// Train goes with ValidateTrainData.
	Train *TrainData `json:"train,omitempty"`
	// STM goes with SelectNTCData and PrepareTest.
	STM *etcs.STMID `json:"stm,omitempty"`
	// Values go with ValidateNTCData. An item that is left out keeps the value that the window proposes.
	Values []DataItem `json:"values,omitempty"`
}

// DriverDone says that the last key of an action has acted, or that the DMI did not
// offer the action. It is an output of a device whose Info says that it confirms actions.
type DriverDone struct {
	Action Action `json:"action"`
}

// RBC is what the driver enters about the RBC: NID_C, NID_RBC and its phone number.
type RBC struct {
	Country uint16 `json:"country"`
	ID      uint16 `json:"id"`
	Phone   string `json:"phone"`
}

// TrainData is what the driver enters about the train. Without details it is a passenger train in brake position P.
type TrainData struct {
	Length          etcs.Distance `json:"length_m"`
	MaxSpeed        etcs.Speed    `json:"max_speed_mps"`
	BrakePercentage uint8         `json:"brake_percentage"`
	// Details go only to a device whose Info asks for them.
	Details *TrainDetails `json:"details,omitempty"`
}

// Window is the window that lies over the DMI's default window.
type Window string

// The windows.
const (
	NoWindow        Window = ""
	DriverIDWindow  Window = "driver_id"
	LevelWindow     Window = "level"
	MainWindow      Window = "main"
	TrainDataWindow Window = "train_data"
	// TrainNumberWindow follows the train data, unless the number is valid (SUBSET-026 5.4.3.2 S13).
	TrainNumberWindow Window = "train_number"
	// NTCSelectionWindow lies between the train data and the STMs' data windows.
	NTCSelectionWindow Window = "ntc_data_selection"
	NTCDataWindow      Window = "ntc_data"
	DataViewWindow     Window = "data_view"
)

// Request says what the driver is asked to acknowledge. The DMI shows one
// request at a time.
type Request string

// The requests for acknowledgement.
const (
	NoRequest    Request = ""
	AckLevel     Request = "level"
	AckMode      Request = "mode"
	AckBrake     Request = "brake"
	AckSTMFailed Request = "stm_failed"
	AckSTMText   Request = "stm_text"
)

// NoticeKind is a kind of system status message about an STM.
type NoticeKind string

// The system status messages.
const (
	STMFailed       NoticeKind = "failed"        // SUBSET-035 10.14
	STMNotAvailable NoticeKind = "not_available" // SUBSET-035 10.3.3.8
	STMNeedsData    NoticeKind = "needs_data"    // SUBSET-035 10.7.3.4
)

// Notice is a system status message that the driver can see.
type Notice struct {
	Kind NoticeKind `json:"kind"`
	STM  etcs.STMID `json:"stm"`
}

// ObjectKind is a kind of STM display object (SUBSET-035 13.4).
type ObjectKind string

// The display objects that have an identity.
const (
	Button    ObjectKind = "button"
	Indicator ObjectKind = "indicator"
	Text      ObjectKind = "text"
	Sound     ObjectKind = "sound"
)

// Object is an STM's button, indicator, text message or sound that the driver
// can see or hear.
type Object struct {
	Kind ObjectKind `json:"kind"`
	STM  etcs.STMID `json:"stm"`
	ID   uint8      `json:"id"`
	// Position is NID_BUTPOS or NID_INDPOS.
	Position uint8  `json:"position,omitempty"`
	Text     string `json:"text,omitempty"`
}

// Supervision is an STM's speed and distance information.
type Supervision struct {
	STM etcs.STMID `json:"stm"`
	Gauges
}

// MonitoringKind is a type of speed and distance monitoring (SUBSET-026 3.13.10.1).
type MonitoringKind string

// The types of monitoring.
const (
	CeilingMonitoring MonitoringKind = "ceiling"
	TargetMonitoring  MonitoringKind = "target"
	ReleaseMonitoring MonitoringKind = "release"
)

// Status is a supervision status (SUBSET-026 3.13.10.1).
type Status string

// The supervision statuses.
const (
	Normal       Status = "normal"
	Indication   Status = "indication"
	Overspeed    Status = "overspeed"
	Warning      Status = "warning"
	Intervention Status = "intervention"
)

// Monitoring is the on-board's own speed and distance information.
type Monitoring struct {
	Kind   MonitoringKind `json:"kind"`
	Status Status         `json:"status"`
	Gauges
}

// Gauges are the values of speed and distance information. One that the DMI does not show is nil.
type Gauges struct {
	PermittedSpeed    *etcs.Speed    `json:"permitted_speed_mps,omitempty"`
	TargetSpeed       *etcs.Speed    `json:"target_speed_mps,omitempty"`
	ReleaseSpeed      *etcs.Speed    `json:"release_speed_mps,omitempty"`
	InterventionSpeed *etcs.Speed    `json:"intervention_speed_mps,omitempty"`
	TargetDistance    *etcs.Distance `json:"target_distance_m,omitempty"`
}

// Display is all that the DMI shows. The device gives it after power-up and
// whenever it changes. With no desk open it is the zero value.
type Display struct {
	Mode  *etcs.Mode  `json:"mode,omitempty"`
	Level *etcs.Level `json:"level,omitempty"`
	// Announced is the level of a transition that is announced or awaits acknowledgement.
	Announced *etcs.Level `json:"announced,omitempty"`
	Window    Window      `json:"window,omitempty"`
	Request   Request     `json:"request,omitempty"`
	// Braking is the symbol for a service or emergency brake intervention.
	Braking bool `json:"braking,omitempty"`
	// Override is the symbol for an active override.
	Override    bool         `json:"override,omitempty"`
	Notices     []Notice     `json:"notices,omitempty"`
	Objects     []Object     `json:"objects,omitempty"`
	Supervision *Supervision `json:"supervision,omitempty"`
	// Offered are the STMs whose button in the selection window is enabled.
	Offered []etcs.STMID `json:"offered,omitempty"`
	// Data is what an STM's data window holds, or all pages of the data view, and Titles are their configured titles.
	Data   []DataItem `json:"data,omitempty"`
	Titles []string   `json:"titles,omitempty"`
	// Test is the latest result of a test procedure, for as long as it is shown.
	Test *TestResult `json:"test,omitempty"`
	// Monitoring is nil in a mode without speed monitoring.
	Monitoring *Monitoring `json:"monitoring,omitempty"`
}

// Kind is "driver".
func (Driver) Kind() string { return "driver" }

// Kind is "driver_done".
func (DriverDone) Kind() string { return "driver_done" }

// Kind is "display".
func (Display) Kind() string { return "display" }
