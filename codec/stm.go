package codec

// firstNonStandard is the lowest supplier-specific packet (SUBSET-058 8.1.71).
const firstNonStandard = 200

// stmLanguage is the application message of SUBSET-058 6.1.3 and 6.1.4.
func stmLanguage() *language {
	var d *dialect
	id := number("NID_PACKET", 8).spareIf(func(id uint64) bool {
		return id < firstNonStandard && d.layouts[id] == nil // 6.1.3.5
	})
	d = newDialect(packetLength, etcsVariables, nationalVariables, juridicalVariables,
		stmVariables, stmDMIVariables, stmTrainVariables, []variable{id})
	d.add(AnyFunction, stmCommonPackets)
	d.add(Control, stmControlPackets)
	d.add(Odometer, stmOdometerPackets)
	d.add(DMI, stmDMIPackets)
	d.add(TIU, stmTIUPackets)
	d.add(BIU, stmBIUPackets)
	d.add(JD, stmJDPackets)
	return &language{
		header:   d.compile(nil, vars("NID_STM"), messageLength), // 6.1.4.6
		dialects: []*dialect{d},
	}
}
