package profile

import (
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Bench is what the profile says of the laboratory.
type Bench struct {
	Name string
	// Uncertainty is that of its timing. It is zero if not stated.
	Uncertainty time.Duration
	// Operator is the person's name, and Manual the interfaces given to them.
	Operator string
	Manual   []dut.Interface
}

func (r *reader) bench(v value, b *Bench) {
	r.mapping(v,
		field{"name", false, func(v value) { b.Name, _ = r.text(v) }},
		field{"uncertainty", false, func(v value) { b.Uncertainty = r.duration(v) }},
		field{"operator", false, func(v value) { b.Operator, _ = r.text(v) }},
		field{"manual", false, func(v value) {
			for _, name := range r.choices(v, "driver", "dmi", "configuration", "national", "power") {
				b.Manual = append(b.Manual, dut.Interface(name))
			}
		}},
	)
}

// Undeclared returns the profile of an external device that has none: it
// declares no delay and describes no STM.
func Undeclared(address string) *Profile {
	return &Profile{Name: address, DUT: address, Sides: []dut.Side{dut.Onboard}, file: "no --profile"}
}
