package profile

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// The addresses of STMs (SUBSET-035 6.4.1.1, 6.4.1.2).
const (
	firstAddress  = 50
	lastAddress   = 126
	addressOffset = 70
)

func (r *reader) sides(v value) []dut.Side {
	before := len(r.problems)
	named := r.choices(v, string(dut.Onboard), string(dut.STM))
	if len(named) == 0 && len(r.problems) == before {
		r.refuse(v, "the list is empty: name onboard, stm or both")
	}
	return slices.DeleteFunc([]dut.Side{dut.Onboard, dut.STM}, func(side dut.Side) bool { return !slices.Contains(named, string(side)) })
}

// settleSides makes the sides and the stm section agree. v is device.sides, if given.
func (r *reader) settleSides(v value, p *Profile) {
	switch {
	case v.Node == nil && p.common.STM == nil:
		p.Sides = []dut.Side{dut.Onboard}
	case v.Node == nil:
		p.Sides = []dut.Side{dut.Onboard, dut.STM}
	case !slices.Contains(p.Sides, dut.STM):
		p.common.STM = nil
	case p.common.STM == nil:
		r.refuse(v, "names stm, but the stm section is missing; stmtest init prints one")
	}
}

func (r *reader) stm(section value) *dut.STMOptions {
	var o dut.STMOptions
	addressed := false
	option := func(key string, set *bool) field {
		return field{key, true, func(v value) {
			word, _ := r.choice(v, "true", "false")
			*set = word == "true"
		}}
	}
	r.mapping(section,
		field{"id", true, func(v value) {
			id, _ := r.number(v, 0, maxSTM)
			o.ID = etcs.STMID(id)
		}},
		field{"address", false, func(v value) {
			address, _ := r.number(v, firstAddress, lastAddress)
			o.Address, addressed = dut.Address(address), true
		}},
		field{"safety_level", true, func(v value) {
			if digit, ok := r.choice(v, "0", "2", "4"); ok {
				o.Safety = dut.SafetyLevel(digit[0] - '0')
			}
		}},
		field{"connections", true, func(v value) {
			named := r.choices(v, "BIU", "TIU", "DMI", "JD")
			o.BIU, o.TIU = slices.Contains(named, "BIU"), slices.Contains(named, "TIU")
			o.DMI, o.JD = slices.Contains(named, "DMI"), slices.Contains(named, "JD")
		}},
		option("closes_in_cs", &o.ClosesInCS),
		option("retries", &o.Retries),
		option("needs_data", &o.NeedsData),
		option("max_speed", &o.MaxSpeed),
		option("system_speed", &o.SystemSpeed),
		field{"shows_data", false, option("", &o.ShowsData).read},
		field{"tests", false, option("", &o.Tests).read},
		field{"test_states", false, func(v value) {
			for _, name := range r.choices(v, "PO", "CO", "DE", "CS", "HS", "DA") {
				var state etcs.State
				_ = state.UnmarshalText([]byte(name)) // it is one of the names above
				o.TestStates = append(o.TestStates, state)
			}
		}},
		field{"national_trip", false, func(v value) {
			word, _ := r.choice(v, "true", "false")
			o.NoTrip = word == "false"
		}},
	)
	switch {
	case addressed:
	case o.ID > lastAddress-addressOffset: // SUBSET-035 6.4.1.3
		r.refuse(section, "address is missing, and id %d + %d is beyond the last one, %d", o.ID, addressOffset, lastAddress)
	default:
		o.Address = dut.Address(o.ID) + addressOffset
	}
	return &o
}
