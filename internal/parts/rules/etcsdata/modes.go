package etcsdata

import (
	"slices"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

// transition is some cells of the table in SUBSET-026 4.6.2, with as much of their conditions in 4.6.3 as shows from outside.
type transition struct {
	from  []etcs.Mode
	to    etcs.Mode
	needs string
	can   func(causes) bool
}

func modes(list ...etcs.Mode) []etcs.Mode { return list }

var (
	supervised = modes(etcs.FS, etcs.LS, etcs.SR, etcs.OS)
	// onMission are the modes that an authority, a mode profile or shunting can follow.
	onMission = append(modes(etcs.SB, etcs.UN, etcs.SN, etcs.PT), supervised...)
	working   = append(modes(etcs.PS, etcs.SH, etcs.SL, etcs.NL, etcs.TR, etcs.RV), onMission...)
)

var transitions = []transition{
	{append(modes(etcs.SH, etcs.NL, etcs.UN, etcs.PT, etcs.SN, etcs.RV), supervised...), etcs.SB, "the desks closed", causes.closed}, // [27], [28], [30]
	{modes(etcs.SL, etcs.PS), etcs.SB, "a desk opened", func(c causes) bool { return c.input(deskOpen) }},                            // [2], [22]
	{modes(etcs.SL), etcs.SB, "the sleeping input gone at standstill", func(c causes) bool { // [3]
		return c.stood() && c.input(func(in dut.TrainInputs) bool { return !in.Sleeping })
	}},
	{modes(etcs.NL), etcs.SB, "the non-leading input gone at standstill", func(c causes) bool { // [47]
		return c.stood() && c.input(func(in dut.TrainInputs) bool { return !in.NonLeading })
	}},
	{modes(etcs.SH), etcs.SB, "the driver's exit at standstill", func(c causes) bool { return c.stood() && c.did(dut.ExitShunting) }}, // [19]
	{modes(etcs.SH), etcs.PS, "shunting maintained, the passive shunting input and the desks closed", func(c causes) bool { // [26]
		return c.closed() && c.since(0).did(dut.MaintainShunting) && c.input(func(in dut.TrainInputs) bool { return in.PassiveShunting })
	}},
	{modes(etcs.PS), etcs.SH, "a desk opened", func(c causes) bool { return c.input(deskOpen) }}, // [23]
	{onMission, etcs.SH, "the driver's selection at standstill, or a shunting area", func(c causes) bool { // [5], [6], [50], [51], [61]
		return c.stood() && (c.did(dut.SelectShunting) || c.track.mayHaveMessage(c.from, radioShuntingAuthorised)) || c.profile(profileSH)
	}},
	{onMission, etcs.FS, "a movement authority in level 1, 2 or 3", func(c causes) bool { // [10], [25], [31], [32]
		authority := func(a *airgap) bool {
			return len(a.packets(trackLevel1Authority, trackRadioAuthority)) > 0 && !c.track.midGroup(a)
		}
		return c.level(etcsLevel) && (!c.track.known() || c.track.sent(0, authority))
	}},
	{onMission, etcs.LS, "a mode profile for it in level 1, 2 or 3", func(c causes) bool { return c.level(etcsLevel) && c.profile(profileLS) }},                        // [70] to [72], [74]
	{onMission, etcs.OS, "a mode profile for it in level 1, 2 or 3", func(c causes) bool { return c.level(etcsLevel) && c.profile(profileOS) }},                        // [15], [34], [40], [73]
	{modes(etcs.SB, etcs.PT), etcs.SR, "the driver's acknowledgement in level 1, 2 or 3", func(c causes) bool { return c.level(etcsLevel) && c.did(dut.Acknowledge) }}, // [8]
	{modes(etcs.SB, etcs.PT, etcs.FS, etcs.LS, etcs.OS), etcs.SR, "override selected", func(c causes) bool { return c.did(dut.SelectOverride) }},                       // [37]
	{modes(etcs.UN, etcs.SN), etcs.SR, "a change to level 1, 2 or 3 under override", func(c causes) bool { // [44], [45]
		return c.levelMayBecome(etcsLevel) && (c.since(0).did(dut.SelectOverride) || c.said(packetOverrideActivation))
	}},
	{modes(etcs.SB, etcs.PS), etcs.SL, "the sleeping input at standstill with the desks closed", func(c causes) bool { // [14]
		return c.stood() && c.input(func(in dut.TrainInputs) bool { return in.Sleeping && deskClosed(in) })
	}},
	{append(modes(etcs.SB, etcs.SH), supervised...), etcs.NL, "the driver's selection at standstill with the non-leading input", func(c causes) bool { // [46]
		return c.stood() && c.did(dut.SelectNonLeading) && c.input(func(in dut.TrainInputs) bool { return in.NonLeading })
	}},
	{modes(etcs.SB), etcs.UN, "the driver's acknowledgement in level 0", func(c causes) bool { return c.level(level0) && c.did(dut.Acknowledge) }},                // [60]
	{modes(etcs.SB), etcs.SN, "the driver's acknowledgement in level NTC", func(c causes) bool { return c.level(levelNTC) && c.did(dut.Acknowledge) }},            // [58]
	{append(modes(etcs.SN), supervised...), etcs.UN, "a change to level 0", func(c causes) bool { return c.levelMayBecome(level0) }},                              // [21]
	{append(modes(etcs.UN), supervised...), etcs.SN, "a change to level NTC", func(c causes) bool { return c.levelMayBecome(levelNTC) }},                          // [56]
	{modes(etcs.TR), etcs.PT, "the trip acknowledged at standstill in level 1, 2 or 3", func(c causes) bool { return c.tripOver(etcsLevel) }},                     // [7]
	{modes(etcs.TR), etcs.UN, "the trip acknowledged at standstill in level 0", func(c causes) bool { return c.tripOver(level0) }},                                // [62]
	{modes(etcs.TR), etcs.SN, "the trip acknowledged at standstill in level NTC", func(c causes) bool { return c.tripOver(levelNTC) }},                            // [63]
	{modes(etcs.TR), etcs.SH, "the trip acknowledged at standstill in level 0 or NTC", func(c causes) bool { return c.tripOver(level0) || c.tripOver(levelNTC) }}, // [68]
	{modes(etcs.SB, etcs.UN, etcs.SN), etcs.TR, "an emergency stop", func(c causes) bool { return c.track.mayHaveMessage(0, radioEmergencyStop) }},                // [20]
	{modes(etcs.UN, etcs.SN), etcs.TR, "a change to level 1, 2 or 3", func(c causes) bool { return c.levelMayBecome(etcsLevel) }},                                 // [39], [67]
	{modes(etcs.SN), etcs.TR, "level 0 or shunting during a national trip", func(c causes) bool { // [35], [38]
		return c.said(plan.PacketTrip) && (c.levelMayBecome(level0) || c.did(dut.SelectShunting))
	}},
	{modes(etcs.SH), etcs.TR, "a balise group", func(c causes) bool { return c.track.mayHaveAny(c.from) || c.moved() }}, // [49], [52], [65]
	{modes(etcs.SR), etcs.TR, "something from the trackside, or a movement past a limit", func(c causes) bool { // [18], [20], [36], [42], [43], [54], [65]
		return c.track.mayHaveAny(max(c.from, c.w.Now-c.w.Reaction()-fleeting)) || c.from == 0 || c.moved() && c.limitInSR() || c.levelMayBecome(etcsLevel) && c.track.mayHaveAny(0)
	}},
	// An authority can also end under a standing train, by a timer or the loss of radio contact.
	{modes(etcs.FS, etcs.LS, etcs.OS), etcs.TR, "a movement, or something from the trackside", func(c causes) bool {
		return c.moved() || c.track.mayHaveAny(0) || c.levelMayBecome(etcsLevel)
	}},
	{modes(etcs.FS, etcs.LS, etcs.OS), etcs.RV, "the driver's acknowledgement at standstill in a reversing area", func(c causes) bool { // [59]
		return c.stood() && c.did(dut.Acknowledge) && c.track.mayHave(0, trackReversingArea)
	}},
	{working, etcs.SF, "a fault", func(causes) bool { return true }},                                                          // [13]
	{append(modes(etcs.SF), working...), etcs.IS, "the driver's isolation", func(c causes) bool { return !c.driver.known() }}, // [1]
}

// The values of M_MAMODE.
const (
	profileOS = iota
	profileSH
	profileLS
)

func level0(l etcs.Level) bool    { return l.Kind == etcs.Level0 }
func levelNTC(l etcs.Level) bool  { return l.Kind == etcs.LevelNTC }
func etcsLevel(l etcs.Level) bool { return l.Kind >= etcs.Level1 }

// level says that the level may have passed a test.
func (c causes) level(test func(etcs.Level) bool) bool {
	return c.status.was(c.from, func(s status) bool { return s.hasLevel && test(s.level) }) || c.levelMayBecome(test) ||
		!c.status.was(c.from, func(s status) bool { return s.hasLevel })
}

// limitInSR says that there may be an SR distance, or a former end of authority (SUBSET-026 4.4.11.1.3, 5.8.3.1.1).
func (c causes) limitInSR() bool {
	const infinite = 32767
	finite := func(f codec.Field) bool { return (f.Name == "D_NVSTFF" || f.Name == "D_SR") && f.Value != infinite }
	selected := func(a *action) bool {
		return a.Action == dut.SelectOverride && !oneOf(etcs.UN, etcs.SN)(a.mode)
	}
	return !c.driver.known() || c.w.Profile.Onboard.KeepsData || slices.ContainsFunc(c.driver.actions, selected) ||
		c.track.sent(0, func(a *airgap) bool { return slices.ContainsFunc(a.Fields, finite) })
}

func (c causes) tripOver(level func(etcs.Level) bool) bool {
	return c.stood() && c.did(dut.Acknowledge) && c.level(level)
}

func (c causes) profile(mode uint64) bool {
	return !c.track.known() || c.track.sent(0, func(a *airgap) bool {
		return slices.ContainsFunc(a.packets(trackModeProfile), func(p codec.Packet) bool { return hasField(p, "M_MAMODE", mode) })
	})
}

// leads says that a transition to a mode, from one that passes a test, can have taken place. If none can, it lists what they need.
func (c causes) leads(from func(etcs.Mode) bool, to etcs.Mode) (can bool, needs []string) {
	for _, t := range transitions {
		if t.to == to && slices.ContainsFunc(t.from, from) {
			if t.can(c) {
				return true, nil
			}
			needs = append(needs, t.needs)
		}
	}
	return false, needs
}

// followsTheDMI says that an STM's first mode is one that the DMI has lately shown, or can follow from one. A DMI that was dark says nothing.
func (c causes) followsTheDMI(x *witness, mode etcs.Mode) bool {
	c, dmi := c.lately(), c.status.witnesses[0]
	return x == dmi || !dmi.KnownAt(c.w.Now) || dmi.Was(c.from, func(s status) bool {
		can, _ := c.leads(oneOf(s.mode), mode)
		return !s.hasMode || s.mode == mode || can
	})
}

func modeHasCause(w *scene.Watch) {
	c := causesOf(w)
	c.status.onAspect(modeAlone, func(x *witness, before, now status) {
		if !before.hasMode { // SB follows the power-up [4], and any other mode must have been entered since
			can, _ := c.leads(func(etcs.Mode) bool { return true }, now.mode)
			judge(w, (can || now.mode == etcs.SB) && c.followsTheDMI(x, now.mode), "%v %v, but nothing that has happened leads to it", x, now)
			return
		}
		can, needs := c.lately().leads(oneOf(before.mode), now.mode)
		// SB may be over before it is told, where an input alone ends it.
		left, _ := c.lately().leads(oneOf(before.mode), etcs.SB)
		entered, _ := c.lately().leads(oneOf(etcs.SB), now.mode)
		switch {
		case can || left && entered && now.mode == etcs.SL:
			w.Kept()
		case needs == nil:
			w.Broken("%v %v after %v, and there is no such transition", x, now, before)
		default:
			w.Broken("%v %v after %v, without what that needs: %s", x, now, before, strings.Join(needs, ", or "))
		}
	})
}
