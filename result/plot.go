package result

// Plot is speed against distance, for a scenario in which the on-board supervises the train.
type Plot struct {
	Lines []Line     `json:"lines"`
	Marks []PlotMark `json:"marks,omitempty"`
}

// LineKind says what a line of a plot stands for.
type LineKind string

// The kinds of line. A brake line is the stretch of the train's path during which that command stood.
const (
	TrainLine          LineKind = "train"     // the train's path
	LimitLine          LineKind = "limit"     // a limit as the harness calculates it
	DisplayedLine      LineKind = "displayed" // a speed as the DMI showed it
	EmergencyBrakeLine LineKind = "emergency_brake"
	ServiceBrakeLine   LineKind = "service_brake"
)

// Line is a run of points, joined in their order.
type Line struct {
	Name   string   `json:"name"`
	Kind   LineKind `json:"kind"`
	Points []Point  `json:"points"`
}

// Point is a speed at a place on the track. JSON holds only finite numbers.
type Point struct {
	Metres float64 `json:"m"`
	KMH    float64 `json:"kmh"`
}

// PlotMark is a named point, such as a balise group or the end of authority.
type PlotMark struct {
	Name string `json:"name"`
	Point
}
