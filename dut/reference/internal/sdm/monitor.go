package sdm

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
)

// Monitor holds the type of monitoring, the status and the commands from one
// cycle to the next. The zero value is ready for use.
type Monitor struct {
	targets targets
	kind    dut.MonitoringKind
	status  status
	// commands has the emergency brake only where an EBI limit triggered it.
	commands Commands
	// substitute is the emergency brake in place of the service brake (SUBSET-026 3.13.10.2.3).
	substitute bool
	// mrdt is the most relevant displayed target. displayed are all that have
	// been so since ceiling speed monitoring was left.
	mrdt      identity
	displayed []identity
}

// Reset makes the monitoring inactive: it drops its commands, and the next Step is a first one.
func (m *Monitor) Reset() { *m = Monitor{} }

// Step runs one cycle. It computes curves only when Train, National or Track have changed.
func (m *Monitor) Step(in *Input) Output {
	now := measured(in)
	mrdt := m.transit(in, now)
	// SUBSET-026 3.13.10.2.8
	mrsp := ceilingLimits(lowest(in.Track.Ceiling, in.Odometry.MinSafe, in.Odometry.MaxSafe))
	switch m.kind {
	case dut.TargetMonitoring:
		m.apply(in, targetTables(now.speed, mrsp, m.targets.ahead))
	case dut.ReleaseMonitoring:
		m.apply(in, releaseTables(now.speed, mrdt.floor.p))
	default:
		m.apply(in, ceilingTables(now.speed, mrsp))
	}

	out := Output{Kind: m.kind, Status: m.status.in(m.kind), Commands: m.commands, Permitted: mrsp.p, Intervention: mrsp.sbi}
	out.EmergencyBrake = out.EmergencyBrake || m.substitute
	if mrdt == nil {
		return out
	}
	// SUBSET-026 3.13.10.4.3, 3.13.10.4.4
	for i := range m.targets.ahead {
		p, sbi := m.targets.ahead[i].displayed(now, &in.Odometry)
		out.Permitted, out.Intervention = min(out.Permitted, p), min(out.Intervention, sbi)
	}
	out.TargetSpeed, out.TargetDistance = mrdt.speed, mrdt.distance(in)
	if mrdt.end.Kind == EOA { // SUBSET-026 3.13.10.4.6
		out.Release = mrdt.floor.p
	}
	return out
}

// transit sets the type of monitoring (SUBSET-026 table 16), and gives the most
// relevant displayed target, which is nil in ceiling speed monitoring.
func (m *Monitor) transit(in *Input, now motion) *target {
	updated := m.targets.update(in)
	indicated, releasing := m.targets.locate(in, now)
	var mrdt *target
	if len(m.displayed) > 0 {
		mrdt = m.targets.find(m.mrdt)
	}
	switch {
	case releasing: // [2], [5]
		m.enter(dut.ReleaseMonitoring)
		return m.display(&m.targets.ahead[len(m.targets.ahead)-1])
	case indicated && (updated || m.kind != dut.ReleaseMonitoring): // [1], [4]
		m.enter(dut.TargetMonitoring)
		// SUBSET-026 3.13.10.4.5
		selected := m.targets.mostRelevant(in, now)
		if selected != nil && (mrdt == nil || !slices.Contains(m.displayed, selected.identity)) {
			return m.display(selected)
		}
	}
	if mrdt == nil { // [3]
		m.enter(dut.CeilingMonitoring)
		m.displayed = m.displayed[:0]
	}
	return mrdt
}

func (m *Monitor) display(t *target) *target {
	m.mrdt = t.identity
	if !slices.Contains(m.displayed, t.identity) {
		m.displayed = append(m.displayed, t.identity)
	}
	return t
}

// enter keeps the brake commands (SUBSET-026 3.13.10.6.2), with two exceptions.
func (m *Monitor) enter(kind dut.MonitoringKind) {
	if kind != dut.TargetMonitoring { // SUBSET-026 3.13.10.6.3
		m.commands.TractionCutOff = false
	}
	if m.kind == dut.TargetMonitoring && kind == dut.ReleaseMonitoring { // SUBSET-026 3.13.10.6.4, 3.13.10.2.4
		m.commands.ServiceBrake, m.substitute = false, false
	}
	m.kind = kind
}

// apply revokes and triggers commands and statuses (SUBSET-026 tables 7, 12 and 15).
func (m *Monitor) apply(in *Input, r verdict) {
	c := &m.commands
	switch {
	case in.Odometry.Speed == 0: // r0, and r1 with it
		*c, m.substitute = none, false
	case r.revoked && m.kind != dut.ReleaseMonitoring: // r1, r3
		// SUBSET-026 3.13.10.2.4: the substitute goes as the service brake would.
		*c, m.substitute = Commands{EmergencyBrake: c.EmergencyBrake && !in.National.EarlyRelease}, false
	}
	if r.revoked && !c.ServiceBrake && !c.EmergencyBrake && !m.substitute { // SUBSET-026 3.13.10.2.5
		m.status = calm
	}

	m.status = max(m.status, r.status)
	c.TractionCutOff = c.TractionCutOff || r.commands.TractionCutOff && in.Train.CutsTraction
	c.EmergencyBrake = c.EmergencyBrake || r.commands.EmergencyBrake
	if r.commands.ServiceBrake { // SUBSET-026 3.13.10.2.3
		if in.Train.NoServiceBrake || m.kind == dut.TargetMonitoring && !in.serviceBrakeInTSM() {
			m.substitute = true
		} else {
			c.ServiceBrake = true
		}
	}
}
