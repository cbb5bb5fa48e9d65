package codec

import "strconv"

// stmDMIVariables are those of SUBSET-058 chapter 8 for the DMI Function.
var stmDMIVariables = []variable{
	distance("D_TARGET").with(32767, unknown), // 8.1.7
	objectAttributes("M_BUT_ATTRIB"),          // 8.1.18
	colour("M_COLOUR_IS"),                     // 8.1.19
	colour("M_COLOUR_PS"),                     // 8.1.20
	colour("M_COLOUR_RS"),                     // 8.1.21
	colour("M_COLOUR_SP"),                     // 8.1.22
	colour("M_COLOUR_TS"),                     // 8.1.23
	objectAttributes("M_IND_ATTRIB"),          // 8.1.27

	number("M_FREQ", 8).within(4, 255).unit(32, "Hz").with(0, "silence"),        // 8.1.26
	number("M_XATTRIBUTE", 10).worded(textAttributes).spareIf(reservedFlashing), // 8.1.50

	// Which of the positions 1 to 24 exist depends on the DMI service, which no message states.
	number("NID_BUTPOS", 5).within(1, 24),           // 8.1.63
	number("NID_BUTTON", 8),                         // 8.1.64
	number("NID_ICON", 8).with(0, "no icon"),        // 8.1.68
	number("NID_INDICATOR", 8),                      // 8.1.69
	number("NID_INDPOS", 5).within(1, 24),           // 8.1.70
	number("NID_SOUND", 8).with(0, "no identifier"), // 8.1.72
	number("NID_XMESSAGE", 8),                       // 8.1.78

	enum("Q_ACK", 1, "no acknowledgement", "to be acknowledged"),             // 8.1.79
	enum("Q_BUTTON", 1, "pushed", "released"),                                // 8.1.91
	enum("Q_DISPLAY_IS", 2, notDisplayed, "normal bar", "wide bar"),          // 8.1.94
	enum("Q_DISPLAY_PS", 2, notDisplayed, "hook", "bar", "bar and hook"),     // 8.1.95
	enum("Q_DISPLAY_RS", 2, notDisplayed, "digits", "bar", "bar and digits"), // 8.1.96
	enum("Q_DISPLAY_TD", 2, notDisplayed, "digits", "bar", "bar and digits"), // 8.1.97
	enum("Q_DISPLAY_TS", 2, notDisplayed, "hook", "bar", "bar and hook"),     // 8.1.98
	enum("Q_SOUND", 2, "stop", "play once", "play continuously"),             // 8.1.101

	number("T_BUTTONEVENT", 32).unit(1, "ms"),           // 8.1.102
	number("T_SOUND", 8).within(1, 100).unit(100, "ms"), // 8.1.109

	number("V_INTERV", 10).within(0, 600).unit(1, "km/h").with(1023, unknown),  // 8.1.111
	number("V_PERMIT", 10).within(0, 600).unit(1, "km/h"),                      // 8.1.114
	number("V_RELEASE", 10).within(0, 600).unit(1, "km/h").with(1023, unknown), // 8.1.115
	speed("V_TARGET").with(127, unknown),                                       // 8.1.118
}

const notDisplayed = "not displayed"

func colour(name string) variable {
	return enum(name, 3, "white", "grey", "medium grey", "dark grey", "yellow", "orange", "red")
}

// objectAttributes are those of a button or an indicator. Where the top bit is
// clear the object is hidden, and the other bits mean nothing.
func objectAttributes(name string) variable {
	const displayed = 1 << 9
	return number(name, 10).
		spareIf(func(value uint64) bool { return value&displayed != 0 && reservedFlashing(value) }).
		worded(func(value uint64) string {
			if value&displayed == 0 {
				return notDisplayed
			}
			return appearance(value)
		})
}

func textAttributes(value uint64) string {
	return "group " + strconv.FormatUint(value>>9+1, 10) + ", " + appearance(value)
}

func reservedFlashing(attributes uint64) bool { return attributes>>6&3 == 3 }

// appearance reads the low nine bits of attributes: phase (1), flashing (2),
// background (3) and text colour (3).
func appearance(attributes uint64) string {
	colours := [8]string{"black", "white", "red", "blue", "green", "yellow", "light red", "light green"}
	words := colours[attributes&7]
	colours[0] = "dark blue"
	words += " on " + colours[attributes>>3&7]
	switch attributes >> 6 & 3 {
	case 1:
		words += ", slow flashing"
	case 2:
		words += ", fast flashing"
	default:
		return words
	}
	if attributes>>8&1 == 1 {
		words += " in counterphase"
	}
	return words
}
