package track

import (
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/modes"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/position"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/state"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/trackside"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// Clause numbers in this file are those of SUBSET-026.

// MetalMasses is the track condition Big Metal Mass. Its stretches grow along its heading.
type MetalMasses struct {
	view     state.View
	position position.Locator

	stretches []position.Stretch
	heading   position.Heading
	source    position.Source
}

// NewMetalMasses returns a track without any.
func NewMetalMasses(view state.View, train position.Locator) *MetalMasses {
	return &MetalMasses{view: view, position: train}
}

// Take takes packet 67 (3.6.3.2.4, 3.7.3.1).
func (b *MetalMasses) Take(m trackside.Message, p codec.Packet) {
	if b.heading != m.Heading {
		b.stretches = nil
	}
	from := m.Origin()
	b.stretches, b.heading, b.source = position.EndAt(b.stretches, from+wire.Scaled(p, wire.Value(p, "D_TRACKCOND"))), m.Heading, m.Source
	for _, item := range wire.Items(p, "D_TRACKCOND") {
		from += wire.Scaled(p, wire.Value(item, "D_TRACKCOND"))
		b.stretches = append(b.stretches, position.Stretch{From: from, To: from + wire.Scaled(p, wire.Value(item, "L_TRACKCOND"))})
	}
}

// EnterMode follows 4.10.1.3 for the mode that was entered.
func (b *MetalMasses) EnterMode() {
	if (modes.Shunting | modes.Of(etcs.SB, etcs.SR, etcs.SL, etcs.RV)).Has(b.view.Mode()) {
		b.stretches, b.heading, b.source = nil, 0, 0
	}
}

// Announced says whether the antenna may be over one (3.12.1.2.1.2).
func (b *MetalMasses) Announced() bool {
	antenna, doubt := b.heading.Beyond(b.position.Place(b.view.Now()), 0), b.position.Doubt(b.source)
	return slices.ContainsFunc(b.stretches, position.Stretch{From: antenna - doubt, To: antenna + doubt}.Overlaps)
}
