package profile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
)

// installationText continues the commented onboard section.
const installationText = `#   installation:  # only if its configuration cannot be changed; scenarios that need another are inconclusive
#     stms: [20, 21]  # NID_STM of the installed STMs
#     levels: [0, 1, NTC 20, NTC 21]  # those that the driver may select
#     look_up: [{ntc: 20, stm: 20}, {ntc: 21, stm: 21}]  # by falling priority
#     ker: []  # NID_STM of those on interface K; this key and the next three are optional
#     antenna_check: false
#     service_brake: true
#     data_entry: []  # such as {stm: 20, title: Brakes, ranges: [{id: 1, min: 0, max: 99}]}
`

func (r *reader) installation(section value) *dut.Config {
	var c dut.Config
	// What names an STM or a level is read last, so that the keys can have any order.
	var later []func()
	afterwards := func(key string, read func(value)) field {
		return field{key, false, func(v value) { later = append(later, func() { read(v) }) }}
	}
	r.mapping(section,
		field{"stms", true, func(v value) {
			c.Installed = distinct(r, v, "[20, 21]", func(v value) dut.InstalledSTM {
				id, _ := r.number(v, 0, maxSTM)
				return dut.InstalledSTM{ID: etcs.STMID(id)}
			})
		}},
		field{"levels", true, func(v value) { c.Levels = distinct(r, v, "[0, 1, NTC 20]", r.level) }},
		afterwards("look_up", func(v value) {
			c.LookUp = distinct(r, v, "[{ntc: 20, stm: 20}]", func(v value) dut.LookUpEntry { return r.lookUpEntry(v, &c) })
		}),
		afterwards("ker", func(v value) {
			c.KER = distinct(r, v, "[20]", func(v value) etcs.STMID { return r.installed(v, &c) })
		}),
		field{"antenna_check", false, func(v value) { c.AntennaCheck = r.flag(v) }},
		field{"service_brake", false, func(v value) { c.NoServiceBrake = !r.flag(v) }},
		afterwards("data_entry", func(v value) {
			distinct(r, v, "[{stm: 20, title: Brakes}]", func(v value) etcs.STMID {
				entry := r.dataEntry(v, &c)
				c.DataEntry = append(c.DataEntry, entry)
				return entry.STM
			})
		}),
	)
	for _, read := range later {
		read()
	}
	return &c
}

// distinct reads a list whose items differ.
func distinct[Item comparable](r *reader, v value, example string, read func(value) Item) (items []Item) {
	if v.Kind != yaml.SequenceNode {
		r.refuse(v, "expected a list such as %s", example)
		return nil
	}
	for i, node := range v.Content {
		before, place := len(r.problems), value{node, v.path, node.Line}
		switch item := read(place); {
		case len(r.problems) > before:
		case slices.Contains(items, item):
			r.refuse(place, "item %d repeats an earlier one", i+1)
		default:
			items = append(items, item)
		}
	}
	return items
}

func (r *reader) level(v value) (level etcs.Level) {
	if written, ok := r.text(v); ok {
		if err := level.UnmarshalText([]byte(strings.ToUpper(written))); err != nil {
			r.refuse(v, "%v", err)
		}
	}
	return level
}

// installed reads the NID_STM of an installed STM.
func (r *reader) installed(v value, c *dut.Config) etcs.STMID {
	id, ok := r.number(v, 0, maxSTM)
	if ok && !slices.Contains(c.Installed, dut.InstalledSTM{ID: etcs.STMID(id)}) {
		r.refuse(v, "%d is not among the installation's stms", id)
	}
	return etcs.STMID(id)
}

func (r *reader) lookUpEntry(v value, c *dut.Config) (entry dut.LookUpEntry) {
	r.mapping(v,
		field{"ntc", true, func(v value) {
			ntc, _ := r.number(v, 0, maxNTC)
			entry.NTC = etcs.NTC(ntc)
		}},
		field{"stm", true, func(v value) { entry.STM = r.installed(v, c) }},
	)
	return entry
}

func (r *reader) dataEntry(v value, c *dut.Config) (entry dut.DataEntry) {
	r.mapping(v,
		field{"stm", true, func(v value) { entry.STM = r.installed(v, c) }},
		field{"title", true, func(v value) { entry.Title, _ = r.text(v) }},
		field{"ranges", false, func(v value) { entry.Ranges = distinct(r, v, "[{id: 1, min: 0, max: 99}]", r.dataRange) }},
	)
	return entry
}

func (r *reader) dataRange(v value) (limits dut.DataRange) {
	end := func(key string, set *int) field {
		return field{key, true, func(v value) {
			written, ok := r.text(v)
			var err error
			if *set, err = strconv.Atoi(written); ok && err != nil {
				r.refuse(v, "%q is not a whole number", written)
			}
		}}
	}
	r.mapping(v,
		field{"id", true, func(v value) {
			id, _ := r.number(v, 0, math.MaxUint8)
			limits.ID = uint8(id)
		}},
		end("min", &limits.Min),
		end("max", &limits.Max),
		field{"enhanced", false, func(v value) { limits.Enhanced = r.flag(v) }},
		field{"keeps_zeros", false, func(v value) { limits.KeepsZeros = r.flag(v) }},
	)
	if limits.Min > limits.Max {
		r.refuse(v, "min is above max")
	}
	return limits
}
