package plan

import "github.com/stmtest/stmtest/dut"

// Function is an on-board function that an STM connects to.
type Function struct {
	On  Connection
	SAP dut.SAP
	// Name ends the names of its variables in packet STM-2.
	Name string
	// Channel is the NID_DMICHANNEL of a DMI channel.
	Channel uint64
}

// Functions are those of SUBSET-035 6.5.1.5 whose addresses packet STM-2 gives.
var Functions = []Function{
	{BIU, dut.SAPBIU, "BI", 0}, {TIU, dut.SAPTIU, "TI", 0}, {JD, dut.SAPJD, "JD", 0}, {Odometer, dut.SAPOdometer, "ODO", 0},
	{DMI, dut.SAPDMI1, "DMI_CHANNEL1", 1}, {DMI, dut.SAPDMI2, "DMI_CHANNEL2", 2},
	{DMI, dut.SAPDMI3, "DMI_CHANNEL3", 3}, {DMI, dut.SAPDMI4, "DMI_CHANNEL4", 4},
}

// DMIChannels is how many there are. They count from 1.
const DMIChannels = 4

// ChannelOf is the NID_DMICHANNEL of a SAP, or 0 for that of another function.
func ChannelOf(sap dut.SAP) uint64 {
	for _, function := range Functions {
		if function.SAP == sap {
			return function.Channel
		}
	}
	return 0
}
