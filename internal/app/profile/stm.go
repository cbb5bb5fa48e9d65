package profile

import (
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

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
	var closing []string
	option := func(key string, set *bool) field {
		return field{key, true, func(v value) { *set = r.flag(v) }}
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
		field{"closes_in_cs", true, func(v value) { closing = r.closing(v, &o) }},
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
		field{"others", false, func(v value) { o.Others = r.others(v) }},
		field{"data", false, func(v value) { o.Data = r.data(v) }},
	)
	r.settleClosing(section, closing, &o)
	if slices.Contains(o.Others, o.ID) {
		r.refuse(section, "others names %d, which is the id of the STM under test", o.ID)
	}
	switch {
	case addressed:
	case o.ID > lastAddress-addressOffset: // SUBSET-035 6.4.1.3
		r.refuse(section, "address is missing, and id %d + %d is beyond the last one, %d", o.ID, addressOffset, lastAddress)
	default:
		o.Address = dut.Address(o.ID) + addressOffset
	}
	return &o
}

// closing reads true, false, or a list of the connections that the STM closes in CS, which it returns.
func (r *reader) closing(v value, o *dut.STMOptions) []string {
	if v.Kind != yaml.SequenceNode {
		o.ClosesInCS = r.flag(v)
		return nil
	}
	named := r.choices(v, "BIU", "TIU", "DMI", "JD")
	o.ClosesInCS = len(named) > 0
	return named
}

// settleClosing notes the connections that a list leaves open.
func (r *reader) settleClosing(section value, closing []string, o *dut.STMOptions) {
	if len(closing) == 0 {
		return
	}
	for _, c := range []struct {
		name string
		has  bool
		kept *bool
	}{{"BIU", o.BIU, &o.KeepsInCS.BIU}, {"TIU", o.TIU, &o.KeepsInCS.TIU}, {"DMI", o.DMI, &o.KeepsInCS.DMI}, {"JD", o.JD, &o.KeepsInCS.JD}} {
		closes := slices.Contains(closing, c.name)
		if *c.kept = c.has && !closes; closes && !c.has {
			r.refuse(section, "closes_in_cs names %s, which is not among its connections", c.name)
		}
	}
}

func (r *reader) others(v value) (ids []etcs.STMID) {
	if v.Kind != yaml.SequenceNode {
		r.refuse(v, "expected a list of NID_STM, such as [21]")
		return nil
	}
	for _, node := range v.Content {
		item := value{node, v.path, node.Line}
		if id, ok := r.number(item, 0, maxSTM); ok && slices.Contains(ids, etcs.STMID(id)) {
			r.refuse(item, "%d is given twice", id)
		} else if ok {
			ids = append(ids, etcs.STMID(id))
		}
	}
	return ids
}

// data reads values by NID_DATA.
func (r *reader) data(v value) (items []dut.DataItem) {
	const lastItem, longestValue = 255, 10 // SUBSET-035 15.2.1
	if v.Kind != yaml.MappingNode {
		r.refuse(v, "expected values by NID_DATA, such as {1: Freight}")
		return nil
	}
	values := map[uint64]string{}
	for pair := range slices.Chunk(v.Content, 2) {
		key := value{pair[0], v.path, pair[0].Line}
		id, ok := r.number(key, 0, lastItem)
		if !ok {
			continue
		}
		if _, twice := values[id]; twice {
			r.refuse(key, "%d is given twice", id)
		}
		item := value{pair[1], v.path + "." + strconv.FormatUint(id, 10), key.line}
		if values[id], _ = r.text(item); utf8.RuneCountInString(values[id]) > longestValue {
			r.refuse(item, "%q has more than %d characters", values[id], longestValue)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(values)) {
		items = append(items, dut.DataItem{ID: uint8(id), Value: values[id]})
	}
	return items
}
