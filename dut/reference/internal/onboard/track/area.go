package track

import (
	"time"

	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/opt"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// Area is an element of a mode profile (3.12.4).
type Area struct {
	position.Stretch
	Mode       etcs.Mode
	Speed      opt.Value[etcs.Speed] // in place of the national value
	Supervised bool                  // its start is the SvL too (5.9.3.5)
	ackFrom    etcs.Distance
}

// areaModes is indexed by M_MAMODE.
var areaModes = [...]etcs.Mode{etcs.OS, etcs.SH, etcs.LS}

// modeSpeeds names the national value that limits the speed in a mode (3.11.7).
var modeSpeeds = map[etcs.Mode]string{
	etcs.OS: "V_NVONSIGHT", etcs.SH: "V_NVSHUNT", etcs.LS: "V_NVLIMSUPERV", etcs.SR: "V_NVSTFF", etcs.UN: "V_NVUNFIT",
}

func readModeProfile(m trackside.Message) (areas []Area) {
	const nationalSpeed = 127
	p, _ := m.Find(trackside.ModeProfile)
	from := m.Origin()
	for _, item := range wire.Items(p, "D_MAMODE") {
		from += wire.Scaled(p, wire.Value(item, "D_MAMODE"))
		speed := wire.Value(item, "V_MAMODE")
		a := Area{
			Stretch:    position.Stretch{From: from, To: from + trackside.Extent(p, wire.Value(item, "L_MAMODE"))},
			Mode:       areaModes[wire.Value(item, "M_MAMODE")],
			Speed:      opt.When(speed != nationalSpeed, etcs.Speed(speed)*wire.SpeedStep),
			Supervised: wire.Value(item, "Q_MAMODE") == 1,
			ackFrom:    from - wire.Scaled(p, wire.Value(item, "L_ACKMAMODE")),
		}
		if a.Mode == etcs.SH {
			a.To = position.Endless // 3.12.4.2
		}
		areas = append(areas, a)
	}
	return areas
}

// RequiredArea returns the area whose mode the train has to be in. A mode that was
// acknowledged ahead of its area holds from there on (4.6.3 [73], [74]).
func (t *Data) RequiredArea() (inside opt.Value[Area]) {
	for _, a := range t.areas {
		switch front, safe := t.position.Front(), t.SafeFronts(); {
		case a.From <= safe.To && safe.From < a.To: // 3.12.4.5, 3.12.4.6
			inside = opt.Some(a)
		case a.Mode == t.view.Mode() && (position.Stretch{From: a.ackFrom, To: a.From}).Contains(front) && inside.Value.Mode != t.view.Mode():
			return opt.Some(a)
		}
	}
	return inside
}

// ModeSpeed is the speed limit of a mode, which an area may set.
func ModeSpeed(values national.Values, mode etcs.Mode, given opt.Value[etcs.Speed]) etcs.Speed {
	if given.Present {
		return given.Value
	}
	return values.Speed(modeSpeeds[mode])
}

// AreaEntry is the way into the mode that a mode profile orders, with its acknowledgement.
type AreaEntry struct {
	view     state.View
	position position.Locator
	track    *Data
	values   national.Values

	proposed      opt.Value[Area]          // ahead of the train
	owed          opt.Value[time.Duration] // since the present mode was entered
	shuntingSpeed opt.Value[etcs.Speed]
}

// NewAreaEntry returns the entry into the areas that some track data holds.
func NewAreaEntry(view state.View, train position.Locator, data *Data, values national.Values) *AreaEntry {
	return &AreaEntry{view: view, position: train, track: data, values: values}
}

// Supervise proposes the mode of an area ahead, and keeps to that for as long
// as the area is stored (5.7.3.2, 5.7.3.3, 5.9.3.2, 5.9.3.4, 5.19.3).
func (n *AreaEntry) Supervise() {
	before := n.proposed
	n.proposed = opt.Value[Area]{}
	if modes.Of(etcs.SB, etcs.PT).Has(n.view.Mode()) {
		n.proposed = n.track.RequiredArea() // 5.7.4, 5.9.5
	}
	if !modes.WithAuthority.Has(n.view.Mode()) {
		return
	}
	for _, a := range n.track.areas {
		inWindow := position.Stretch{From: a.ackFrom, To: a.From}.Contains(n.position.Front()) && n.view.Speed() < ModeSpeed(n.values, a.Mode, a.Speed)
		if a.Mode != n.view.Mode() && (inWindow || before == opt.Some(a) && n.position.Front() < a.To) {
			n.proposed = opt.Some(a)
			return
		}
	}
}

// Enter comes before a change of mode. It notes the speed of a shunting area, and asks
// for an acknowledgement that was not given in advance (5.7.2.3, 5.9.2.3, 5.19.2).
func (n *AreaEntry) Enter(mode etcs.Mode, acknowledged bool) {
	area := n.track.RequiredArea()
	if acknowledged {
		area = n.proposed
	}
	ordered := area.Present && area.Value.Mode == mode
	n.proposed, n.owed = opt.Value[Area]{}, opt.When(ordered && !acknowledged, n.view.Now())
	if mode == etcs.SH && n.view.Mode() != etcs.PS {
		n.shuntingSpeed = opt.When(ordered && area.Value.Speed.Present, area.Value.Speed.Value)
	}
}

// Proposed is the mode of an area ahead that the driver may acknowledge.
func (n *AreaEntry) Proposed() opt.Value[etcs.Mode] {
	return opt.When(n.proposed.Present, n.proposed.Value.Mode)
}

// Owed says whether the driver has yet to acknowledge the present mode.
func (n *AreaEntry) Owed() bool { return n.owed.Present }

// Acknowledge takes the acknowledgement of a mode.
func (n *AreaEntry) Acknowledge() { n.owed.Present = false }

// Overdue follows 5.7.2.4 and 5.9.2.4.
func (n *AreaEntry) Overdue() bool { return n.owed.Present && n.view.AckOverdue(n.owed.Value) }

// ShuntingSpeed is the limit that the mode profile gave for SH.
func (n *AreaEntry) ShuntingSpeed() opt.Value[etcs.Speed] { return n.shuntingSpeed }
