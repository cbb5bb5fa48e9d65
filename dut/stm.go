package dut

import "github.com/stmtest/stmtest/etcs"

// STMOptions is what STMs differ in. The supplier declares it in the profile.
type STMOptions struct {
	ID      etcs.STMID  `json:"id"`
	Address Address     `json:"address"`
	Safety  SafetyLevel `json:"safety"`

	// BIU, TIU, DMI and JD are the functions that it connects to.
	BIU bool `json:"biu"`
	TIU bool `json:"tiu"`
	DMI bool `json:"dmi"`
	JD  bool `json:"jd"`
	// ClosesInCS: it closes those connections in Cold Standby (SUBSET-035 8.7.1.2).
	ClosesInCS bool `json:"closes_in_cs"`
	// KeepsInCS are those that it leaves open all the same.
	KeepsInCS Functions `json:"keeps_in_cs,omitzero"`
	// Retries: it tries a failed connection again after 10 s (SUBSET-035 7.1.1.3), rather than fail.
	Retries bool `json:"retries"`
	// NeedsData: it asks for Specific NTC Data (SUBSET-035 10.7).
	NeedsData bool `json:"needs_data"`
	// MaxSpeed and SystemSpeed: it sends them in Hot Standby (SUBSET-035 8.6.1.2, 8.6.1.3).
	MaxSpeed    bool `json:"max_speed"`
	SystemSpeed bool `json:"system_speed"`
	// ShowsData: it has values for the data view (SUBSET-035 10.8.1.3).
	ShowsData bool `json:"shows_data"`
	// Tests: it has a test procedure for which it asks permission (SUBSET-035 10.9).
	Tests bool `json:"tests"`
	// TestStates are those in which it does. Without any, it does in all.
	TestStates []etcs.State `json:"test_states,omitempty"`
	// NoTrip: it has no national trip procedure (SUBSET-035 9.2.1.3).
	NoTrip bool `json:"no_trip,omitempty"`
	// Others are the other STMs at the same address (SUBSET-035 6.3.1.4), whose traffic is not judged.
	Others []etcs.STMID `json:"others,omitempty"`
	// Data are the values to enter for its Specific NTC Data, in place of those that it proposes.
	Data []DataItem `json:"data,omitempty"`
}

// Functions is a choice among the on-board functions that an STM may connect to.
type Functions struct {
	BIU bool `json:"biu,omitempty"`
	TIU bool `json:"tiu,omitempty"`
	DMI bool `json:"dmi,omitempty"`
	JD  bool `json:"jd,omitempty"`
}

// NationalEvent is something that happens in an STM's national system.
type NationalEvent string

// The national events.
const (
	TripStarts     NationalEvent = "trip_starts"
	TripEnds       NationalEvent = "trip_ends"
	OwnOverride    NationalEvent = "override"
	NewMaxSpeed    NationalEvent = "max_speed"
	NewSystemSpeed NationalEvent = "system_speed"
	// TestDue makes it want a test procedure, and Failure makes it fail by itself.
	TestDue NationalEvent = "test_due"
	Failure NationalEvent = "failure"
)

// National is a national event. It is an input to an STM.
type National struct {
	Event NationalEvent `json:"event"`
	// Speed goes with NewMaxSpeed and NewSystemSpeed, and Distance with the latter.
	Speed    etcs.Speed    `json:"speed_mps,omitempty"`
	Distance etcs.Distance `json:"distance_m,omitempty"`
}

// Kind is "national".
func (National) Kind() string { return "national" }
