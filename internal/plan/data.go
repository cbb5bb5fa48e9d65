package plan

import "github.com/stmtest/stmtest/dut"

// DataEntry is the on-board's configuration for an STM's data.
type DataEntry struct {
	Title  string
	Ranges []dut.DataRange
}

// AnswerData has the simulated on-board answer the STM's requests for data with
// the profile's values or their own: the one that is open, and all later ones.
type AnswerData struct{}

// OffersData says whether the selection window lets the driver choose an STM.
type OffersData struct {
	STM     Role
	Offered bool
}

// ShowsData is the whole of an STM's data on the DMI, under its configured title
// if it has one. With no items, it is their absence.
type ShowsData struct {
	STM   Role
	Title string
	Items []dut.DataItem
}

// ShowsTest is the result of an STM's test procedure on the DMI.
type ShowsTest struct {
	STM    Role
	Passed bool
	Text   string
}

// AirgapReading says that the last airgap data for an STM came with the odometer
// reading of the last balise group (SUBSET-035 10.11.1.3).
type AirgapReading struct{ STM Role }

func (AnswerData) action()       {}
func (OffersData) condition()    {}
func (ShowsData) condition()     {}
func (ShowsTest) condition()     {}
func (AirgapReading) condition() {}
