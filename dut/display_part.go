package dut

// DisplayPart is a member of Display that an adaptor may or may not see, by its name in the protocol.
type DisplayPart string

// The parts of the display. DataPart includes the titles.
const (
	ModePart        DisplayPart = "mode"
	LevelPart       DisplayPart = "level"
	AnnouncedPart   DisplayPart = "announced"
	WindowPart      DisplayPart = "window"
	RequestPart     DisplayPart = "request"
	BrakingPart     DisplayPart = "braking"
	OverridePart    DisplayPart = "override"
	NoticesPart     DisplayPart = "notices"
	ObjectsPart     DisplayPart = "objects"
	SupervisionPart DisplayPart = "supervision"
	OfferedPart     DisplayPart = "offered"
	DataPart        DisplayPart = "data"
	TestPart        DisplayPart = "test"
	MonitoringPart  DisplayPart = "monitoring"
)
