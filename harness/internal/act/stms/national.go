package stms

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

const (
	plainAttributes = 0b10_0000_0001 // shown, white on black
	caption         = "OLD"
	permittedKMH    = 160
	unknownSpeed    = 1023
)

// Display requests one object of each kind, and returns what the DMI will then show.
func (s *STM) Display() []plan.Condition {
	n := plan.Num
	text := func(length, letters string, before ...plan.Field) []plan.Field {
		return slices.Concat(before, []plan.Field{n(length, uint64(len(caption)))}, plan.TextFields(letters, caption))
	}
	s.Say(plan.DMI,
		plan.NewPacket(32, text("L_CAPTION", "X_CAPTION", n("N_ITER", 1), n("NID_BUTTON", 1), n("NID_BUTPOS", 1), n("NID_ICON", 0), n("M_BUT_ATTRIB", plainAttributes))...),
		plan.NewPacket(35, text("L_CAPTION", "X_CAPTION", n("N_ITER", 1), n("NID_INDICATOR", 1), n("NID_INDPOS", 1), n("NID_ICON", 0), n("M_IND_ATTRIB", plainAttributes))...),
		plan.NewPacket(38, text("L_TEXT", "X_TEXT", n("NID_XMESSAGE", 1), n("M_XATTRIBUTE", plainAttributes), n("Q_ACK", 0))...),
		plan.NewPacket(43, n("Q_SCALE", 1), n("V_PERMIT", permittedKMH), n("V_TARGET", 0), n("V_RELEASE", unknownSpeed), n("V_INTERV", unknownSpeed), n("D_TARGET", 0),
			n("M_COLOUR_SP", 1), n("M_COLOUR_PS", 0), n("Q_DISPLAY_PS", 1), n("M_COLOUR_TS", 0), n("Q_DISPLAY_TS", 0),
			n("M_COLOUR_RS", 0), n("Q_DISPLAY_RS", 0), n("M_COLOUR_IS", 0), n("Q_DISPLAY_IS", 0), n("Q_DISPLAY_TD", 0)),
		// A tone of 480 Hz, played continuously.
		plan.NewPacket(46, n("N_ITER", 1), n("NID_SOUND", 1), n("Q_SOUND", 2), n("N_ITER", 1), n("M_FREQ", 15), n("T_SOUND", 10)),
	)
	return []plan.Condition{
		plan.ShowsObjects{STM: s.Role, Objects: []dut.Object{
			{Kind: dut.Button, ID: 1, Position: 1, Text: caption}, {Kind: dut.Indicator, ID: 1, Position: 1, Text: caption},
			{Kind: dut.Text, ID: 1, Text: caption}, {Kind: dut.Sound, ID: 1},
		}},
		plan.ShowsSupervision{STM: s.Role, Readings: []plan.Reading{{Gauge: plan.PermittedSpeed, Shown: true, Value: permittedKMH}}},
	}
}

// Trip reports a national trip procedure and commands the emergency brake.
func (s *STM) Trip() {
	const apply, noChange = 1, 3
	s.Say(plan.Control, plan.NewPacket(plan.PacketTrip))
	s.Say(plan.BIU, plan.NewPacket(128, plan.Num("M_BIEB_CMD", apply), plan.Num("M_BISB_CMD", noChange)))
}
