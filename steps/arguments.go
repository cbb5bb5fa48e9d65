package steps

import (
	"encoding"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

// arguments hands a step's values to its definition, from left to right. A bad
// value is recorded as a problem and read as zero, so definitions need no error
// handling of their own.
type arguments struct {
	*builder
	written   *sourceStep
	step      *plan.Step
	values    []string
	tableUsed bool
	failed    bool
}

// apply builds a definition if it matches.
func (a *arguments) apply(d definition, text string) bool {
	match := d.pattern().FindStringSubmatch(text)
	if match != nil {
		a.values = match[1:]
		d.build(a)
	}
	return match != nil
}

// dispatch applies the definition that matches a part of the step, if there is one.
func (a *arguments) dispatch(definitions []definition, text string) bool {
	return slices.ContainsFunc(definitions, func(d definition) bool { return a.apply(d, text) })
}

func (a *arguments) fail(format string, values ...any) { a.failAt(a.written.line, format, values...) }

func (a *arguments) failAt(line int, format string, values ...any) {
	a.failed = true
	a.builder.fail(line, format, values...)
}

func (a *arguments) check(err error) {
	if err != nil {
		a.fail("%v", err)
	}
}

func (a *arguments) next() string {
	value := squeeze(a.values[0])
	a.values = a.values[1:]
	return value
}

// skipped consumes the next value if it was left out.
func (a *arguments) skipped() bool {
	if a.values[0] != "" {
		return false
	}
	a.next()
	return true
}

// chose reads a choice of words.
func (a *arguments) chose(words string) bool { return strings.EqualFold(a.next(), words) }

func (a *arguments) setup() *plan.Setup { return &a.scenario.Setup }

// table returns the step's rows, which must have that many cells.
func (a *arguments) table(cells int) []row {
	a.tableUsed = true
	if rows := a.written.table; rows != nil && (cells == 0 || len(rows[0].cells) == cells) {
		return rows
	}
	if cells == 0 {
		a.fail("this step needs a table")
	} else {
		a.fail("this step needs a table of %d columns", cells)
	}
	return nil
}

var roleText = regexp.MustCompile(`(?i)^STM\s*\((\d+)\)$`)

func parseRole(text string) (plan.Role, error) {
	if match := roleText.FindStringSubmatch(text); match != nil {
		if n, err := strconv.ParseUint(match[1], 10, 8); err == nil && n >= 1 && plan.Role(n) <= plan.MaxRole {
			return plan.Role(n), nil
		}
	}
	return 0, fmt.Errorf("%q is not one of STM(1) to %v", text, plan.MaxRole)
}

// stm reads an installed STM. It never returns nil.
func (a *arguments) stm() *plan.STM {
	role, err := parseRole(a.next())
	a.check(err)
	if stm := a.setup().STM(role); stm != nil {
		return stm
	}
	if err == nil && a.sound {
		a.fail("%v is not among the STMs installed by an earlier step", role)
	}
	return &plan.STM{Role: role}
}

func (a *arguments) role() plan.Role { return a.stm().Role }

// roles reads one STM, or "any STM" or "every STM" as all that are installed.
func (a *arguments) roles() (roles []plan.Role) {
	if roleText.MatchString(a.values[0]) {
		return []plan.Role{a.role()}
	}
	a.next()
	for _, stm := range a.setup().STMs {
		roles = append(roles, stm.Role)
	}
	if roles == nil {
		a.fail("no STM is installed by an earlier step")
	}
	return roles
}

var systemText = regexp.MustCompile(`^(?:NTC\s+)?([A-Z])$`)

// system reads "NTC X" or "X", and notes that the scenario names it.
func (b *builder) system(text string) (plan.System, error) {
	match := systemText.FindStringSubmatch(strings.ToUpper(text))
	if match == nil {
		return 'A', fmt.Errorf("%q is not a national system: name it by a letter, as in NTC X", text)
	}
	system, setup := plan.System(match[1][0]), &b.scenario.Setup
	if !slices.Contains(setup.Systems, system) {
		setup.Systems = append(setup.Systems, system)
	}
	return system, nil
}

func (a *arguments) level() plan.Level {
	text := a.next()
	if len(text) == 1 {
		kind := parse[etcs.Level](a, text).Kind
		a.setup().RadioLevels = a.setup().RadioLevels || kind == etcs.Level2 || kind == etcs.Level3
		return plan.Level{Kind: kind}
	}
	system, err := a.system(text)
	a.check(err)
	return plan.Level{Kind: etcs.LevelNTC, System: system}
}

func parse[T etcs.Level | etcs.Mode | etcs.State | etcs.Order, P interface {
	*T
	encoding.TextUnmarshaler
}](a *arguments, text string) (value T) {
	a.check(P(&value).UnmarshalText([]byte(text)))
	return value
}

func (a *arguments) mode() etcs.Mode   { return parse[etcs.Mode](a, a.next()) }
func (a *arguments) state() etcs.State { return parse[etcs.State](a, a.next()) }
func (a *arguments) order() etcs.Order { return parse[etcs.Order](a, a.next()) }

var listSeparator = regexp.MustCompile(`(?i)\s*,\s*|\s+(?:and|or)\s+`)

func splitList(text string) []string {
	if text == "" {
		return nil
	}
	return listSeparator.Split(text, -1)
}

func parseConnections(text string) ([]plan.Connection, error) {
	var list []plan.Connection
	for _, name := range splitList(text) {
		connection, err := plan.ParseConnection(name)
		if err != nil {
			return nil, err
		}
		if connection == plan.Odometer {
			return nil, fmt.Errorf("the %v is a multicast, not a connection that an STM opens", connection)
		}
		list = append(list, connection)
	}
	return list, nil
}

// connections reads a list that stands for the control connection if left out.
func (a *arguments) connections() []plan.Connection {
	if a.skipped() {
		return []plan.Connection{plan.Control}
	}
	list, err := parseConnections(a.next())
	a.check(err)
	return list
}

var leadingNumber = regexp.MustCompile(`^` + numberPattern)

// quantity splits a number, with a decimal point or comma, from its unit.
func (a *arguments) quantity(written string) (number float64, unit string) {
	digits := leadingNumber.FindString(written)
	number, _ = strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // too large reads as infinite
	unit = strings.ToLower(strings.TrimSpace(written[len(digits):]))
	a.check(text.CheckSeparator(digits, unit))
	return number, unit
}

// bounded reads a number that may not exceed a limit.
func (a *arguments) bounded(limit float64) float64 {
	number, unit := a.quantity(a.next())
	if number > limit {
		a.fail("%v %s is more than the limit of %v %[2]s", number, unit, limit)
	}
	return number
}

const (
	maxKMH    = 600    // SUBSET-026 7.5.1.160
	maxMetres = 30_000 // leaves D_LEVELTR room for the preamble's run
)

func (a *arguments) speed() etcs.Speed       { return etcs.Speed(a.bounded(maxKMH)) * etcs.KMH }
func (a *arguments) distance() etcs.Distance { return etcs.Distance(a.bounded(maxMetres)) }
