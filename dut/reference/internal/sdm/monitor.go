package sdm

// Monitor holds the type of monitoring, the status and the commands from one
// cycle to the next. The zero value is ready for use.
type Monitor struct{}

// Reset makes the monitoring inactive: it drops its commands, and the next Step is a first one.
func (m *Monitor) Reset() { *m = Monitor{} }

// Step runs one cycle. It does not supervise yet.
func (m *Monitor) Step(in *Input) Output { return Output{} }
