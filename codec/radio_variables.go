package codec

import "strings"

// radioVariables are those of SUBSET-026 7.5 that radio messages hold outside their packets.
var radioVariables = []variable{
	distance("D_EMERGENCYSTOP"),              // 7.5.1.5
	signedDistance("D_REF"),                  // 7.5.1.22
	distance("D_TAFDISPLAY"),                 // 7.5.1.30
	number("L_MESSAGE", 10).unit(1, "bytes"), // 7.5.1.48
	distance("L_TAFDISPLAY"),                 // 7.5.1.52
	enum("M_ACK", 1, "no acknowledgement required", "acknowledgement required"), // 7.5.1.59
	number("NID_EM", 4), // 7.5.1.87
	groupIdentity("NID_LRBG").with(16777215, unknown), // 7.5.1.90

	enum("Q_EMERGENCYSTOP", 2, // 7.5.1.107
		"accepted, EOA/LOA updated", "accepted, EOA/LOA not updated", "not relevant", "rejected, location passed"),
	enum("Q_INFILL", 1, "enter", "exit"),                            // 7.5.1.111
	number("Q_MARQSTREASON", 5).worded(requestReasons),              // 7.5.1.118.3
	enum("Q_ORIENTATION", 1, "reverse", "nominal"),                  // 7.5.1.125
	enum("Q_STATUS", 2, "invalid", "valid", unknown),                // 7.5.1.134
	number("T_TRAIN", 32).unit(0.01, "s").with(4294967295, unknown), // 7.5.1.154
}

func signedDistance(name string) variable {
	v := signed(name, 16)
	v.scalable = true
	return v
}

func requestReasons(value uint64) string {
	var reasons []string
	for bit, reason := range [...]string{
		"start selected by driver", "perturbation location near", "timer about to expire",
		"track description deleted", "track ahead free up to level 2/3 transition",
	} {
		if value>>bit&1 == 1 {
			reasons = append(reasons, reason)
		}
	}
	return strings.Join(reasons, ", ")
}
