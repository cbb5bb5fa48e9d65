// Package freedom lists what the standards leave a device free to do, each as a
// change to a reference. A device that takes any of them must pass every scenario.
package freedom

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/plan"
)

// Freedom is one way in which a conforming device or bench may differ from the references.
type Freedom struct {
	Name, Clause string
	// Side is whose freedom it is. An empty one is both.
	Side dut.Side
	// Apart keeps it out of the variant that takes all freedoms at once, as it contradicts another.
	Apart bool

	// Declare changes the profile as the supplier would. It gets its own copy of the delays and the STM's options.
	Declare func(*plan.Settings)
	// Greet changes what the device says of itself.
	Greet func(*dut.Info)
	// Application changes the device above its safety layers, and Frames below them.
	Application, Frames func(*shim.Shim, plan.Settings)
	// Airgap says that Application changes telegrams or radio messages, so that the reference's records of them would be untrue.
	Airgap bool
	// Layers changes the parameters of its safety layers.
	Layers func(*safety.Parameters)
}

// Variant is a device that takes some freedoms.
type Variant struct {
	Name     string
	freedoms []Freedom
}

// All are the freedoms of both sides. A later one stands nearer to the harness.
func All() []Freedom {
	return slices.Concat(selfTest, trackside, dialogue, onboard, control, stm, link)
}

// AllAtOnce names the variant that takes every freedom which is not kept apart.
const AllAtOnce = "all freedoms at once"

// Variants has one for each freedom of a side, and one for all at once.
func Variants(side dut.Side) (variants []Variant) {
	together := Variant{Name: AllAtOnce}
	for _, f := range All() {
		if f.Side != "" && f.Side != side {
			continue
		}
		variants = append(variants, Variant{f.Name, []Freedom{f}})
		if !f.Apart {
			together.freedoms = append(together.freedoms, f)
		}
	}
	return append(variants, together)
}

// Settings are those that the variant's supplier would declare.
func (v Variant) Settings(settings plan.Settings) plan.Settings {
	settings = settings.Clone()
	for _, f := range v.freedoms {
		if f.Declare != nil {
			f.Declare(&settings)
		}
	}
	return settings
}

// Device makes the variant out of a reference, with its safety layers. The settings are the variant's own.
func (v Variant) Device(side dut.Side, settings plan.Settings) dut.Device {
	device := reference.NewOnboard()
	if side == dut.STM {
		device = reference.NewSTM(*settings.STM)
	}
	wrap := func(behave func(*shim.Shim, plan.Settings)) {
		if behave != nil {
			device = shim.Around(device, func(s *shim.Shim) { behave(s, settings) }, nil)
		}
	}
	layers := safety.Usual()
	for _, f := range v.freedoms {
		if wrap(f.Application); f.Airgap {
			wrap(recordAirgap)
		}
		if f.Greet != nil {
			device = shim.Around(device, nil, f.Greet)
		}
		if f.Layers != nil {
			f.Layers(&layers)
		}
	}
	device = safety.BelowWith(device, layers)
	for _, f := range v.freedoms {
		wrap(f.Frames)
	}
	return device
}
