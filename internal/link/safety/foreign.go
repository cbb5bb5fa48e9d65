package safety

import "github.com/stmtest/stmtest/dut"

// The ranges of SUBSET-035 6.4.1.1.
const (
	lastOnboardAddress dut.Address = 19
	firstSTMAddress    dut.Address = 50
)

const broadcastSAP dut.SAP = 63

// implementers says whether SUBSET-035 6.5.1.5 leaves a SAP to the implementers, or to PROFIBUS.
// Those that it reserves for the FFFIS are not among them.
func implementers(sap dut.SAP) bool {
	return 8 <= sap && sap <= 31 || 40 <= sap && sap <= 47 || sap == broadcastSAP
}

// singleSource says whether only one station may send on a SAP (SUBSET-035 6.5.1.6, 6.5.1.7).
func singleSource(sap dut.SAP) bool { return sap == dut.SAPReferenceTime || sap == dut.SAPOdometer }

// Foreign says whether a frame is other traffic than that between an STM and
// the on-board (SUBSET-035 6.1.1.3.2). It may then have any format.
func Foreign(f dut.Frame) bool {
	switch {
	case implementers(f.SAP):
		return true
	case f.To == dut.MulticastAddress:
		return f.From > lastOnboardAddress && !singleSource(f.SAP)
	}
	return min(f.From, f.To) > lastOnboardAddress || max(f.From, f.To) < firstSTMAddress
}
