package codec

// This file holds the rows that several track-to-train packets have in common.

var baliseGroup = group(
	vars("Q_NEWCOUNTRY"),
	when("Q_NEWCOUNTRY", is(1), vars("NID_C")),
	vars("NID_BG"),
)

// profileOrReset is a profile of such elements, or else the place where the initial states resume.
func profileOrReset(element ...row) row {
	return group(
		vars("Q_SCALE", "Q_TRACKINIT"),
		when("Q_TRACKINIT", is(1), vars("D_TRACKINIT")),
		when("Q_TRACKINIT", is(0), onceAndRepeat(element...)),
	)
}

var tractionIdentity = group(
	vars("M_VOLTAGE"),
	when("M_VOLTAGE", between(1, 15), vars("NID_CTRACTION")),
)

var routeSuitability = profileOrReset(
	vars("D_SUITABILITY", "Q_SUITABILITY"),
	when("Q_SUITABILITY", is(0), vars("M_LINEGAUGE")),
	when("Q_SUITABILITY", is(1), vars("M_AXLELOADCAT")),
	when("Q_SUITABILITY", is(2), tractionIdentity),
)

// textEvents says when the display of a text starts and ends.
var textEvents = group(
	vars("Q_SCALE", "Q_TEXTCLASS", "Q_TEXTDISPLAY", "D_TEXTDISPLAY"),
	textModeAndLevel,
	vars("L_TEXTDISPLAY", "T_TEXTDISPLAY"),
	textModeAndLevel,
	vars("Q_TEXTCONFIRM"),
)

var textModeAndLevel = group(
	vars("M_MODETEXTDISPLAY", "M_LEVELTEXTDISPLAY"),
	when("M_LEVELTEXTDISPLAY", is(1), vars("NID_NTC")),
)

var textReport = when("Q_TEXTCONFIRM", between(1, 3),
	vars("Q_CONFTEXTDISPLAY", "Q_TEXTREPORT"),
	when("Q_TEXTREPORT", is(1), vars("NID_TEXTMESSAGE", "NID_C", "NID_RBC")),
)

var movementAuthority = group(
	vars("V_EMA", "T_EMA"),
	repeat("N_ITER", vars("L_SECTION"), sectionTimer),
	vars("L_ENDSECTION"),
	sectionTimer,
	vars("Q_ENDTIMER"),
	when("Q_ENDTIMER", is(1), vars("T_ENDTIMER", "D_ENDTIMERSTARTLOC")),
	vars("Q_DANGERPOINT"),
	when("Q_DANGERPOINT", is(1), vars("D_DP", "V_RELEASEDP")),
	vars("Q_OVERLAP"),
	when("Q_OVERLAP", is(1), vars("D_STARTOL", "T_OL", "D_OL", "V_RELEASEOL")),
)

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
		"A_NVMAXREDADH1", "A_NVMAXREDADH2", "A_NVMAXREDADH3", "Q_NVLOCACC", "M_NVAVADH", "M_NVEBCL"),
	integratedFactors,
)

var integratedFactors = group(
	vars("Q_NVKINT"),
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
