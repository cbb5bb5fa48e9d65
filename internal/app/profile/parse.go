package profile

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

// format is the number that a profile carries.
const format = "1"

// The ranges of the variables that carry the profile's values.
const (
	maxSTM     = 254  // SUBSET-058 8.1.73
	maxNTC     = 255  // SUBSET-026 7.5.1.98
	maxCountry = 1023 // SUBSET-026 7.5.1.86
)

// Parse reads a profile that may declare the delays of the given documents.
// The error lists every problem, a line each, as "file:line: cause".
func Parse(data []byte, file string, documents []*plan.Document) (*Profile, error) {
	root, err := parseYAML(data, file)
	if err != nil {
		return nil, err
	}
	r := &reader{file: file}
	p := &Profile{file: file, DUT: ReferenceDUT, delays: map[string]map[plan.DelayName]time.Duration{}}
	var sides value
	r.mapping(value{Node: root, line: root.Line},
		field{"format", true, r.format},
		field{"device", true, func(v value) {
			r.mapping(v,
				field{"name", true, func(v value) { p.Name, _ = r.text(v) }},
				field{"sides", false, func(v value) { p.Sides, sides = r.sides(v), v }},
			)
		}},
		field{"dut", false, func(v value) { p.DUT = r.dut(v) }},
		field{"timeouts", false, func(v value) { r.timeouts(v, &p.Timeouts) }},
		field{"delays", false, func(v value) { r.delays(v, p, documents) }},
		field{"identities", false, func(v value) { r.identities(v, &p.common) }},
		field{"bench", false, func(v value) { r.bench(v, &p.Bench) }},
		field{"train", false, func(v value) { r.train(v, &p.common) }},
		field{"onboard", false, func(v value) { r.onboard(v, &p.common.Onboard) }},
		field{"rbc", false, func(v value) { r.rbc(v, &p.common) }},
		field{"stm", false, func(v value) { p.common.STM = r.stm(v) }},
		field{"subset094", false, func(v value) { p.Subset094 = r.subset094(v) }},
	)
	r.settleSides(sides, p)
	if err := r.err(); err != nil {
		return nil, err
	}
	return p, nil
}

func parseYAML(data []byte, file string) (*yaml.Node, error) {
	root, err := text.YAML(data)
	if err != nil {
		line, cause := text.Locate(err)
		if line > 0 {
			file += ":" + strconv.Itoa(line)
		}
		return nil, fmt.Errorf("%s: %s", file, cause)
	}
	if root == nil {
		return nil, fmt.Errorf("%s:1: the profile is empty; stmtest init prints one to start from", file)
	}
	return root, nil
}

func (r *reader) format(v value) {
	if text, ok := r.text(v); ok && text != format {
		r.refuse(v, "this stmtest reads format %s, not %q", format, text)
	}
}

func (r *reader) dut(v value) string {
	address, ok := r.text(v)
	if scheme, _, _ := strings.Cut(address, ":"); text.Index([]string{ReferenceDUT, "tcp", "exec"}, scheme) >= 0 {
		address = strings.ToLower(scheme) + address[len(scheme):]
	}
	if err := CheckDUT(address); ok && err != nil {
		r.refuse(v, "%v%s", err, text.Hint(address, []string{ReferenceDUT}))
	}
	return address
}

func (r *reader) delays(v value, p *Profile, documents []*plan.Document) {
	var tables []field
	for _, document := range delayTables(documents) {
		declared := map[plan.DelayName]time.Duration{}
		var rows []field
		for _, delay := range document.Delays {
			rows = append(rows, field{string(delay.Name), false, func(v value) {
				declared[delay.Name] = r.duration(v)
				p.allowFor(delay, declared[delay.Name])
			}})
		}
		tables = append(tables, field{document.Key, false, func(v value) {
			r.mapping(v, rows...)
			p.delays[document.Key] = declared
		}})
	}
	r.mapping(v, tables...)
}

func (r *reader) identities(v value, s *plan.Settings) {
	r.mapping(v,
		field{"stms", false, func(v value) {
			s.STMs = numbers[plan.Role, etcs.STMID](r, v, 1, plan.MaxRole, maxSTM, func(role plan.Role) string { return strconv.Itoa(int(role)) })
		}},
		field{"ntcs", false, func(v value) {
			s.NTCs = numbers[plan.System, etcs.NTC](r, v, 'A', 'Z', maxNTC, func(system plan.System) string { return string(rune(system)) })
		}},
		field{"country", false, func(v value) {
			country, _ := r.number(v, 0, maxCountry)
			s.Country = new(uint16(country))
		}},
	)
}

// numbers reads a different number for any of the symbols from first to last.
func numbers[Symbol, Number ~uint8](r *reader, v value, first, last Symbol, most uint64, key func(Symbol) string) map[Symbol]Number {
	chosen := map[Symbol]Number{}
	owners := map[uint64]string{}
	var fields []field
	for symbol := first; symbol <= last; symbol++ {
		fields = append(fields, field{key(symbol), false, func(v value) {
			n, ok := r.number(v, 0, most)
			if !ok {
				return
			}
			if owner, taken := owners[n]; taken {
				r.refuse(v, "%d is already the number of %s", n, owner)
			}
			chosen[symbol], owners[n] = Number(n), v.path
		}})
	}
	r.mapping(v, fields...)
	return chosen
}

// allowFor keeps the longest delays, which a preamble and the rules wait for.
func (p *Profile) allowFor(delay plan.Delay, declared time.Duration) {
	s := &p.common
	switch s.LongestDelay = max(s.LongestDelay, declared); {
	case delay.Unprompted:
	case delay.Side == dut.STM:
		s.Reactions.STM = max(s.Reactions.STM, declared)
	default:
		s.Reactions.Onboard = max(s.Reactions.Onboard, declared)
	}
}
