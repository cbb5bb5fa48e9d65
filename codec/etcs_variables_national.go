package codec

import "strconv"

// nationalVariables are the National Values of SUBSET-026 7.5.
var nationalVariables = []variable{
	reducedAdhesion("A_NVMAXREDADH1"), // 7.5.0.1
	reducedAdhesion("A_NVMAXREDADH2"), // 7.5.0.2
	reducedAdhesion("A_NVMAXREDADH3"), // 7.5.0.3
	deceleration("A_NVP12"),           // 7.5.0.4
	deceleration("A_NVP23"),           // 7.5.0.5

	distance("D_NVOVTRP"),                          // 7.5.1.15
	distance("D_NVPOTRP"),                          // 7.5.1.16
	distance("D_NVROLL").with(32767, infinite),     // 7.5.1.17
	distance("D_NVSTFF").with(32767, infinite),     // 7.5.1.18
	number("L_NVKRINT", 5).worded(trainLengthStep), // 7.5.1.48.1

	number("M_NVAVADH", 5).within(0, 20).unit(0.05, ""),                  // 7.5.1.73.1
	enum("M_NVCONTACT", 2, "train trip", "service brake", "no reaction"), // 7.5.1.74
	permission("M_NVDERUN"), // 7.5.1.75
	enum("M_NVEBCL", 4, // 7.5.1.75.1
		"50 %", "90 %", "99 %", "99.9 %", "99.99 %", "99.999 %",
		"99.9999 %", "99.99999 %", "99.999999 %", "99.9999999 %"),
	number("M_NVKRINT", 5).unit(0.05, ""), // 7.5.1.75.2
	number("M_NVKTINT", 5).unit(0.05, ""), // 7.5.1.75.3
	number("M_NVKVINT", 7).unit(0.02, ""), // 7.5.1.75.4

	permission("Q_NVDRIVER_ADHES"), // 7.5.1.122
	enum("Q_NVEMRRLS", 1, "release at standstill", "release at the permitted speed"), // 7.5.1.123
	permission("Q_NVGUIPERM"),     // 7.5.1.123.1
	permission("Q_NVINHSMICPERM"), // 7.5.1.123.2
	enum("Q_NVKINT", 1, "no correction factors", "correction factors follow"),  // 7.5.1.123.3
	enum("Q_NVKVINTSET", 2, "freight trains", "conventional passenger trains"), // 7.5.1.123.4
	number("Q_NVLOCACC", 6).unit(1, "m"),                                       // 7.5.1.123.5
	permission("Q_NVSBFBPERM"),                                                 // 7.5.1.123.6
	permission("Q_NVSBTSMPERM").formerly("Q_NVSRBKTRG"),                        // 7.5.1.124

	number("T_NVCONTACT", 8).unit(1, "s").with(255, infinite), // 7.5.1.148
	number("T_NVOVTRP", 8).unit(1, "s"),                       // 7.5.1.149

	speed("V_NVALLOWOVTRP"), // 7.5.1.161
	speed("V_NVKVINT"),      // 7.5.1.161.1
	speed("V_NVLIMSUPERV"),  // 7.5.1.161.2
	speed("V_NVONSIGHT"),    // 7.5.1.162
	speed("V_NVSUPOVTRP"),   // 7.5.1.163
	speed("V_NVREL"),        // 7.5.1.164
	speed("V_NVSHUNT"),      // 7.5.1.165
	speed("V_NVSTFF"),       // 7.5.1.166
	speed("V_NVUNFIT"),      // 7.5.1.167
}

func permission(name string) variable { return enum(name, 1, "not allowed", "allowed") }

func deceleration(name string) variable { return number(name, 6).unit(0.05, "m/s²") }

func reducedAdhesion(name string) variable {
	return deceleration(name).
		with(61, "no maximum, target information shown").
		with(62, "no maximum, time to indication shown").
		with(63, "no maximum")
}

func trainLengthStep(value uint64) string {
	if short := [...]string{"0 m", "25 m", "50 m", "75 m", "100 m", "150 m"}; value < uint64(len(short)) {
		return short[value]
	}
	return strconv.FormatUint((value-4)*100, 10) + " m"
}
