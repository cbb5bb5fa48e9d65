package bus

import (
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/fffis"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
)

// OdometerAddress is that of the Odometer Function.
const OdometerAddress dut.Address = 3

// endpoint is an on-board function that STMs connect to. It speaks every safety
// protocol up to its own (6.2.1.3).
type endpoint struct {
	address dut.Address
	safety  dut.SafetyLevel
}

var endpoints = map[dut.SAP]endpoint{
	dut.SAPControl: {dut.ControlAddress, dut.SL4},
	dut.SAPBIU:     {3, dut.SL4},
	dut.SAPTIU:     {3, dut.SL2},
	dut.SAPDMI1:    {4, dut.SL2},
	dut.SAPDMI2:    {5, dut.SL2},
	dut.SAPJD:      {6, dut.SL0},
}

// safetyCodes are the values of the Q_ADDR variables.
var safetyCodes = map[dut.SafetyLevel]uint64{dut.SL0: 0, dut.SL2: 1, dut.SL4: 2}

// AddAddresses adds STM-2 (10.1.1.4).
func AddAddresses(p *wire.Draft) {
	const notAvailable = 3
	announce := func(name string, sap dut.SAP) {
		f, fitted := endpoints[sap]
		code := safetyCodes[f.safety]
		if !fitted {
			code = notAvailable
		}
		p.Set("N_ADDR_"+name, uint64(f.address)).Set("Q_ADDR_"+name, code)
	}
	p.Packet(fffis.FunctionAddresses)
	announce("JD", dut.SAPJD)
	announce("DMI_CHANNEL1", dut.SAPDMI1)
	announce("DMI_CHANNEL2", dut.SAPDMI2)
	announce("DMI_CHANNEL3", dut.SAPDMI3)
	announce("DMI_CHANNEL4", dut.SAPDMI4)
	p.Set("N_ADDR_ODO", uint64(OdometerAddress)).Set("Q_ADDR_ODO", safetyCodes[dut.SL4])
	announce("TI", dut.SAPTIU)
	announce("BI", dut.SAPBIU)
}
