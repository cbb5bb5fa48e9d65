package codec

// trainPackets are the train-to-track packets of SUBSET-026 7.4.3.
var trainPackets = []table{
	// 7.4.3.1
	{id: 0, name: "Position Report", rows: rows{vars("Q_SCALE", "NID_LRBG"), reportedPosition}},
	// 7.4.3.2
	{id: 1, name: "Position Report based on two balise groups", rows: rows{
		vars("Q_SCALE", "NID_LRBG", "NID_PRVLRBG"),
		reportedPosition,
	}},
	// 7.4.3.3
	{id: 2, name: "Onboard supported system versions", rows: rows{onceAndRepeat(vars("M_VERSION"))}},
	// 6.5.1.5.25.1, sent by on-boards up to version 2.0
	{id: 3, name: "Onboard telephone numbers", rows: rows{repeat("N_ITER", vars("NID_RADIO"))}},
	// 7.4.3.4
	{id: 4, name: "Error reporting", rows: rows{vars("M_ERROR")}},
	// 7.4.3.4.1
	{id: 5, name: "Train running number", rows: rows{vars("NID_OPERATIONAL")}},
	// 7.4.3.4.2
	{id: 9, name: "Level 2/3 transition information", rows: rows{vars("NID_LTRBG")}},
	// 7.4.3.5
	{id: 11, name: "Validated train data", rows: rows{
		vars("NC_CDTRAIN", "NC_TRAIN", "L_TRAIN", "V_MAXTRAIN", "M_LOADINGGAUGE", "M_AXLELOADCAT", "M_AIRTIGHT", "N_AXLE"),
		repeat("N_ITER", vars("M_VOLTAGE"), when("M_VOLTAGE", isNot(0), vars("NID_CTRACTION"))),
		repeat("N_ITER", vars("NID_NTC")),
	}},
	// 7.4.3.6
	{id: 44, name: "Data used by applications outside the ERTMS/ETCS system", repeatable: true, rows: rows{
		vars("NID_XUSER"),
		otherData,
	}},
}

// reportedPosition is what packets 0 and 1 have in common.
var reportedPosition = group(
	vars("D_LRBG", "Q_DIRLRBG", "Q_DLRBG", "L_DOUBTOVER", "L_DOUBTUNDER", "Q_LENGTH"),
	when("Q_LENGTH", between(1, 2), vars("L_TRAININT")),
	vars("V_TRAIN", "Q_DIRTRAIN", "M_MODE", "M_LEVEL"),
	when("M_LEVEL", is(1), vars("NID_NTC")),
)
