package steps

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

var assignment = regexp.MustCompile(`^(\w+)\s*=\s*("[^"]*"|[^\s"]+)(?:\s+|$)`)

// fields reads the NAME=value pairs of a block.
func (a *arguments) fields(format codec.Format, b block, has func(name string) bool) (fields []plan.Field) {
	for _, r := range b.rows {
		for rest := r.cells[1]; rest != ""; {
			match := assignment.FindStringSubmatch(rest)
			if match == nil {
				a.failAt(r.line, "%q is not of the form NAME=value", rest)
				break
			}
			rest = rest[len(match[0]):]
			name := strings.ToUpper(match[1])
			variable, known := format.Variable(name)
			if !known || !has(variable.Name) {
				if a.failed = true; a.found.full() {
					return nil
				}
				a.failAt(r.line, "unknown variable %s in %s%s", match[1], b.rows[0].cells[0], nearestVariable(name, format, has))
				continue
			}
			values, err := a.valuesOf(variable, match[2])
			if err != nil {
				a.failAt(r.line, "%s=%s: %v", name, match[2], err)
			}
			fields = append(fields, values...)
		}
	}
	return fields
}

// valuesOf reads one value, or one for each byte of a text.
func (a *arguments) valuesOf(variable codec.Variable, text string) ([]plan.Field, error) {
	field := plan.Field{Name: variable.Name}
	var err error
	switch {
	case text[0] == '"':
		if variable.Width != 8 {
			return nil, errors.New("only a variable of 8 bits takes text")
		}
		return plan.TextFields(variable.Name, text[1:len(text)-1]), nil
	case strings.EqualFold(text, "any"):
		field.Any = true
		if a.step.Check == nil {
			err = errors.New("only an expected packet can have any value")
		}
	case strings.Contains(text, ".."):
		field.Number, field.Spread, err = parseRange(text, variable.Width)
		if a.step.Check == nil {
			err = errors.New("only an expected packet can have a range")
		}
	case text[0] == '-' || text[0] >= '0' && text[0] <= '9':
		field.Number, err = parseNumber(text, variable.Width)
	case variable.Name == "NID_C" && strings.EqualFold(text, "own"):
		field.Country = true
	case variable.Name == "NID_NTC" && roleText.MatchString(text):
		if field.STM, err = parseRole(text); err == nil && a.setup().STM(field.STM) == nil {
			err = errors.New("it is not among the STMs installed by an earlier step")
		}
	case variable.Name == "NID_NTC", variable.Name == "M_DATA":
		field.System, err = a.system(text)
	default:
		field.Number, err = parseName(variable, text)
	}
	return []plan.Field{field}, err
}

// parseNumber reads decimal, hexadecimal (0x1F) or binary (0b101, 101b). A
// negative number becomes its two's complement.
func parseNumber(text string, width int) (uint64, error) {
	digits, negative := strings.CutPrefix(strings.ToLower(text), "-")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = hex, 16
	} else if binary, ok := strings.CutSuffix(digits, "b"); ok {
		digits, base = binary, 2
	} else if binary, ok := strings.CutPrefix(digits, "0b"); ok {
		digits, base = binary, 2
	}
	number, err := strconv.ParseUint(digits, base, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errors.New("not a number")
	}
	largest := uint64(1)<<width - 1
	if err != nil || bits.Len64(number) > width || negative && number > largest/2+1 {
		return 0, fmt.Errorf("too wide for its %d bits, which hold at most %d", width, largest)
	}
	if negative {
		number = -number & largest
	}
	return number, nil
}

// parseRange reads "1..31" or "-80..0" as its lowest value and the count of those above.
func parseRange(text string, width int) (low, spread uint64, err error) {
	from, to, _ := strings.Cut(text, "..")
	low, lowErr := parseNumber(from, width)
	high, highErr := parseNumber(to, width)
	fromNegative, toNegative := strings.HasPrefix(from, "-"), strings.HasPrefix(to, "-")
	if err = cmp.Or(lowErr, highErr); err == nil && (fromNegative == toNegative && low >= high || toNegative && !fromNegative) {
		err = errors.New("a range goes up")
	}
	return low, (high - low) & (1<<width - 1), err
}

var levelValues = map[string]etcs.LevelKind{"L0": etcs.Level0, "NTC": etcs.LevelNTC, "L1": etcs.Level1, "L2": etcs.Level2, "L3": etcs.Level3}

// namedValues are those of SUBSET-027 4.2.4.20, from 0.
var namedValues = map[string][]string{
	"M_SDMTYPE":    {"CSM", "TSM", "RSM"},
	"M_SDMSUPSTAT": {"normal", "indication", "overspeed", "warning", "intervention"},
}

// parseName reads a value that is written as a word.
func parseName(variable codec.Variable, text string) (uint64, error) {
	switch variable.Name {
	case "NID_STMSTATE", "NID_STMSTATEREQUEST":
		var state etcs.State
		err := state.UnmarshalText([]byte(text))
		return uint64(state), err
	case "NID_STMSTATEORDER":
		var order etcs.Order
		err := order.UnmarshalText([]byte(text))
		return uint64(order), err
	case "M_MODESTM", "M_MODE":
		var mode etcs.Mode
		err := mode.UnmarshalText([]byte(text))
		return uint64(mode), err
	case "M_LEVEL", "M_LEVELTR":
		if kind, ok := levelValues[strings.ToUpper(text)]; ok {
			return uint64(kind), nil
		}
		return 0, errors.New("a level is L0, NTC, L1, L2 or L3")
	}
	if i := slices.IndexFunc(namedValues[variable.Name], func(name string) bool { return strings.EqualFold(name, text) }); i >= 0 {
		return uint64(i), nil
	}
	if largest := uint64(1)<<variable.Width - 1; strings.EqualFold(text, variable.Describe(largest)) {
		return largest, nil
	}
	return 0, errors.New("not a number, nor a name of one of its values")
}
