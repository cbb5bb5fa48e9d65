package sdm

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// status is a supervision status, in order of precedence. Normal and Indication
// are one, since the type of monitoring decides between them
// (SUBSET-026 3.13.10.3.6, 3.13.10.4.17, 3.13.10.5.7).
type status uint8

const (
	calm status = iota
	overspeed
	warning
	intervention
)

func (s status) in(kind dut.MonitoringKind) dut.Status {
	if s == calm && kind != dut.CeilingMonitoring {
		return dut.Indication
	}
	return [...]dut.Status{dut.Normal, dut.Overspeed, dut.Warning, dut.Intervention}[s]
}

// verdict is what the tables ask for in one cycle.
type verdict struct {
	// status and commands are those triggered.
	status   status
	commands Commands
	// revoked says that r1 or r3 holds, for every target.
	revoked bool
}

// trigger takes one row of a table.
func (r *verdict) trigger(condition bool, s status, c Commands) {
	if condition {
		r.status = max(r.status, s)
		r.commands.TractionCutOff = r.commands.TractionCutOff || c.TractionCutOff
		r.commands.ServiceBrake = r.commands.ServiceBrake || c.ServiceBrake
		r.commands.EmergencyBrake = r.commands.EmergencyBrake || c.EmergencyBrake
	}
}

var (
	none = Commands{}
	tco  = Commands{TractionCutOff: true}
	sb   = Commands{ServiceBrake: true}
	eb   = Commands{EmergencyBrake: true}
)

// ceilingTables are SUBSET-026 tables 5 and 6.
func ceilingTables(v etcs.Speed, mrsp speedLimits) verdict {
	r := verdict{revoked: !exceeds(v, mrsp.p)}        // t1, r1
	r.trigger(exceeds(v, mrsp.p), overspeed, none)    // t2
	r.trigger(exceeds(v, mrsp.w), warning, none)      // t3
	r.trigger(exceeds(v, mrsp.sbi), intervention, sb) // t4
	r.trigger(exceeds(v, mrsp.ebi), intervention, eb) // t5
	return r
}

// targetTables are SUBSET-026 tables 8 to 11, over all targets (3.13.10.4.14).
func targetTables(v etcs.Speed, mrsp speedLimits, ahead []target) verdict {
	r := verdict{revoked: !exceeds(v, mrsp.p)}
	indicated := false
	for i := range ahead {
		r.targetRows(v, mrsp, ahead[i].floor, ahead[i].passed)
		indicated = indicated || ahead[i].passed.i
	}
	// The tables have no row in rear of every Indication limit, yet the ceiling
	// is supervised there too (SUBSET-026 3.13.10.4.1).
	if !indicated {
		r.targetRows(v, mrsp, mrsp, passed{i: true})
	}
	return r
}

// targetRows takes the rows for one target. Tables 9 and 11 are tables 8 and 10
// with the release speed for the floor, and a limit passed when the SvL's or the
// EOA's is. Row t3 gives the status that holds unless another is triggered.
func (r *verdict) targetRows(v etcs.Speed, mrsp, floor speedLimits, past passed) {
	in := func(above, upTo etcs.Speed) bool { return exceeds(v, above) && !exceeds(v, upTo) }
	r.trigger(in(floor.p, mrsp.p) && past.p, overspeed, none)                  // t4
	r.trigger(in(mrsp.p, mrsp.w) && past.i && !past.w, overspeed, none)        // t6
	r.trigger(in(floor.w, mrsp.w) && past.w, warning, tco)                     // t7
	r.trigger(in(mrsp.w, mrsp.sbi) && past.i && !past.sbi, warning, tco)       // t9
	r.trigger(in(floor.sbi, mrsp.sbi) && past.sbi, intervention, sb)           // t10
	r.trigger(in(mrsp.sbi, mrsp.ebi) && past.i && !past.ebi, intervention, sb) // t12
	r.trigger(in(floor.ebi, mrsp.ebi) && past.ebi, intervention, eb)           // t13
	r.trigger(exceeds(v, mrsp.ebi) && past.i, intervention, eb)                // t15

	r1, r3 := !exceeds(v, floor.p), in(floor.p, mrsp.p) && !past.p
	r.revoked = r.revoked && (r1 || r3)
}

// releaseTables are SUBSET-026 tables 13 and 14.
func releaseTables(v, release etcs.Speed) verdict {
	r := verdict{revoked: !exceeds(v, release)}      // t1, r1
	r.trigger(exceeds(v, release), intervention, eb) // t2
	return r
}
