package codec

// trackPackets are the track-to-train packets of SUBSET-026 7.4.2, for system version 2.x.
var trackPackets = []table{
	// 7.4.2.0
	{id: 0, name: "Virtual Balise Cover marker", headless: true, repeatable: true, rows: rows{
		vars("NID_VBCMK"),
	}},
	// 7.4.2.1.1
	{id: 3, name: "National Values", rows: rows{
		vars("Q_SCALE", "D_VALIDNV"),
		onceAndRepeat(vars("NID_C")),
		nationalValues,
	}},
	// 7.4.2.3
	{id: 12, name: "Level 1 Movement Authority", rows: rows{
		vars("Q_SCALE", "V_MAIN", "V_EMA", "T_EMA"),
		repeat("N_ITER", vars("L_SECTION"), sectionTimer),
		vars("L_ENDSECTION"),
		sectionTimer,
		vars("Q_ENDTIMER"),
		when("Q_ENDTIMER", is(1), vars("T_ENDTIMER", "D_ENDTIMERSTARTLOC")),
		vars("Q_DANGERPOINT"),
		when("Q_DANGERPOINT", is(1), vars("D_DP", "V_RELEASEDP")),
		vars("Q_OVERLAP"),
		when("Q_OVERLAP", is(1), vars("D_STARTOL", "T_OL", "D_OL", "V_RELEASEOL")),
	}},
	// 7.4.2.6
	{id: 21, name: "Gradient Profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_GRADIENT", "Q_GDIR", "G_A")),
	}},
	// 7.4.2.7
	{id: 27, name: "International Static Speed Profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(
			vars("D_STATIC", "V_STATIC", "Q_FRONT"),
			repeat("N_ITER",
				vars("Q_DIFF"),
				when("Q_DIFF", is(0), vars("NC_CDDIFF")),
				when("Q_DIFF", between(1, 2), vars("NC_DIFF")),
				vars("V_DIFF"))),
	}},
	// 7.4.2.9
	{id: 41, name: "Level Transition Order", rows: rows{
		vars("Q_SCALE", "D_LEVELTR"),
		onceAndRepeat(requiredLevel, vars("L_ACKLEVELTR")),
	}},
	// 7.4.2.11
	{id: 44, name: "Data used by applications outside the ERTMS/ETCS system", repeatable: true, rows: rows{
		vars("NID_XUSER"),
		when("NID_XUSER", is(102), vars("NID_NTC")),
		otherData,
	}},
	// 7.4.2.11.2
	{id: 46, name: "Conditional Level Transition Order", rows: rows{
		onceAndRepeat(requiredLevel),
	}},
	// 7.4.2.26
	{id: 80, name: "Mode profile", rows: rows{
		vars("Q_SCALE"),
		onceAndRepeat(vars("D_MAMODE", "M_MAMODE", "V_MAMODE", "L_MAMODE", "L_ACKMAMODE", "Q_MAMODE")),
	}},
	// 7.4.2.39
	{id: endOfInformation, name: "End of Information", headless: true},
}

var sectionTimer = group(
	vars("Q_SECTIONTIMER"),
	when("Q_SECTIONTIMER", is(1), vars("T_SECTIONTIMER", "D_SECTIONTIMERSTOPLOC")),
)

var requiredLevel = group(
	vars("M_LEVELTR"),
	when("M_LEVELTR", is(1), vars("NID_NTC")),
)

// nationalValues is what packet 3 and STM-178 have in common.
var nationalValues = group(
	vars("V_NVSHUNT", "V_NVSTFF", "V_NVONSIGHT", "V_NVLIMSUPERV", "V_NVUNFIT", "V_NVREL", "D_NVROLL",
		"Q_NVSBTSMPERM", "Q_NVEMRRLS", "Q_NVGUIPERM", "Q_NVSBFBPERM", "Q_NVINHSMICPERM",
		"V_NVALLOWOVTRP", "V_NVSUPOVTRP", "D_NVOVTRP", "T_NVOVTRP", "D_NVPOTRP",
		"M_NVCONTACT", "T_NVCONTACT", "M_NVDERUN", "D_NVSTFF", "Q_NVDRIVER_ADHES",
		"A_NVMAXREDADH1", "A_NVMAXREDADH2", "A_NVMAXREDADH3", "Q_NVLOCACC", "M_NVAVADH", "M_NVEBCL", "Q_NVKINT"),
	when("Q_NVKINT", is(1),
		onceAndRepeat(
			vars("Q_NVKVINTSET"),
			when("Q_NVKVINTSET", is(1), vars("A_NVP12", "A_NVP23")),
			onceAndRepeat(
				vars("V_NVKVINT", "M_NVKVINT"),
				when("Q_NVKVINTSET", is(1), vars("M_NVKVINT")))),
		onceAndRepeat(vars("L_NVKRINT", "M_NVKRINT")),
		vars("M_NVKTINT")),
)
