package track

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/national"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// Adhesion is the adhesion factor (3.18.4.6).
type Adhesion struct {
	view   state.View
	track  *Data
	values national.Values

	byDriver  bool
	stretches []position.Stretch // that the trackside calls slippery
	slippery  bool
}

// NewAdhesion returns the factor of a rail that is not slippery.
func NewAdhesion(view state.View, data *Data, values national.Values) *Adhesion {
	return &Adhesion{view: view, track: data, values: values}
}

// Selectable says whether the national values let the driver set the factor.
func (a *Adhesion) Selectable() bool { return a.values.Raw("Q_NVDRIVER_ADHES") == 1 }

// Select takes the driver's choice.
func (a *Adhesion) Select(slippery bool) { a.byDriver = slippery }

// Slippery is the factor as Supervise last found it.
func (a *Adhesion) Slippery() bool { return a.slippery }

// Take takes packet 71, which replaces what is stored from its start on (3.7.3.1).
func (a *Adhesion) Take(m trackside.Message, p codec.Packet) {
	const slippery = 0
	from := m.Origin() + wire.Scaled(p, wire.Value(p, "D_ADHESION"))
	a.stretches = position.EndAt(a.stretches, from)
	if wire.Value(p, "M_ADHESION") == slippery {
		a.stretches = append(a.stretches, position.Stretch{From: from, To: from + wire.Scaled(p, wire.Value(p, "L_ADHESION"))})
	}
}

// EnterMode follows 4.10.1.3 for the mode that was entered.
func (a *Adhesion) EnterMode() {
	switch mode := a.view.Mode(); {
	case (modes.Shunting | modes.Of(etcs.SB, etcs.SL, etcs.NL)).Has(mode):
		a.byDriver, a.stretches = false, nil
	case mode == etcs.SN:
		a.stretches = nil
	}
}

// Supervise finds the factor for the place of the train, and says whether it has changed.
func (a *Adhesion) Supervise() (changed bool) {
	a.byDriver = a.byDriver && a.Selectable() // 3.18.4.6.2.1
	slippery := a.byDriver
	if train := a.view.TrainData(); train != nil && len(a.stretches) > 0 {
		occupied := a.track.SafeFronts()
		occupied.From -= train.Length
		slippery = slippery || slices.ContainsFunc(a.stretches, occupied.Overlaps)
	}
	changed, a.slippery = slippery != a.slippery, slippery
	return changed
}
