package codec

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Variable is the definition of a variable, apart from any packet.
type Variable struct {
	Name  string
	Width int // in bits

	def *variable
}

// Describe is [Field.Meaning] without a packet: of a distance that depends on
// Q_SCALE it names only the special values.
func (v Variable) Describe(value uint64) string { return v.def.describe(value) }

// Spare is [Field.Spare] without a packet, so without that packet's maximum.
// A value too wide for the variable is spare.
func (v Variable) Spare(value uint64) bool { return v.def.isSpare(value) }

// variable is an entry of a table of variables. A value is ordinary (min to
// max), special (it has a name), or else spare.
type variable struct {
	name     string
	former   string // its name in earlier issues of the standard
	width    int
	signed   bool
	min, max uint64
	specials []special
	ceiling  uint64 // the highest value that the packet allows

	step     float64 // of an ordinary value, in symbol; 0 for a bare number
	symbol   string
	scalable bool         // the step depends on Q_SCALE
	scaled   [4]*variable // the same variable under each Q_SCALE

	words   func(value uint64) string // describes ordinary values in place of step and symbol
	refuses func(value uint64) bool   // finds the spare values among the ordinary ones
}

type special struct {
	value   uint64
	meaning string
}

// spare stands for a spare or reserved value in an enum, and is the meaning of one.
const spare = "spare"

// number defines an unsigned variable whose values are all ordinary.
func number(name string, width int) variable {
	return variable{name: name, width: width, max: allOnes(width), ceiling: math.MaxUint64}
}

// signed defines a variable in two's complement (SUBSET-058 6.1.2.6, SUBSET-026 7.3.2.7).
func signed(name string, width int) variable {
	v := number(name, width)
	v.signed = true
	return v
}

// enum defines a variable by the meanings of 0, 1 and so on. The rest is spare.
func enum(name string, width int, meanings ...string) variable {
	v := number(name, width).within(1, 0)
	for value, meaning := range meanings {
		if meaning != spare {
			v = v.with(uint64(value), meaning)
		}
	}
	return v
}

// distance defines 15 bits of 10 cm, 1 m or 10 m, as Q_SCALE says.
func distance(name string) variable {
	v := number(name, 15)
	v.scalable = true
	return v
}

// speed defines 7 bits of 5 km/h, up to 600 km/h.
func speed(name string) variable { return number(name, 7).within(0, 120).unit(5, "km/h") }

// character defines a byte of text. Only printable ASCII is shown.
func character(name string) variable {
	return number(name, 8).worded(func(value uint64) string {
		if value < ' ' || value > '~' {
			return ""
		}
		return strconv.QuoteRune(rune(value))
	})
}

func (v variable) within(lowest, highest uint64) variable {
	v.min, v.max = lowest, highest
	return v
}

func (v variable) unit(step float64, symbol string) variable {
	v.step, v.symbol = step, symbol
	return v
}

// with adds a special value.
func (v variable) with(value uint64, meaning string) variable {
	v.specials = append(slices.Clip(v.specials), special{value, meaning})
	return v
}

func (v variable) worded(words func(uint64) string) variable {
	v.words = words
	return v
}

func (v variable) spareIf(refuses func(uint64) bool) variable {
	v.refuses = refuses
	return v
}

func (v variable) formerly(name string) variable {
	v.former = name
	return v
}

// finish returns the variable as fields will point to it.
func (v variable) finish() *variable {
	if v.scalable {
		for scale, metres := range [...]float64{0.1, 1, 10, 0} { // SUBSET-026 7.5.1.129
			scaled := v.unit(metres, "m")
			v.scaled[scale] = &scaled
		}
	}
	return &v
}

func (v *variable) special(value uint64) (string, bool) {
	for _, s := range v.specials {
		if s.value == value {
			return s.meaning, true
		}
	}
	return "", false
}

// isSpare, number and describe accept the nil of a field that was not decoded.
func (v *variable) isSpare(value uint64) bool {
	switch {
	case v == nil:
		return false
	case value > v.ceiling:
		return true
	case v.min <= value && value <= v.max:
		return v.refuses != nil && v.refuses(value)
	}
	_, named := v.special(value)
	return !named
}

func (v *variable) number(value uint64) int64 {
	if v == nil || !v.signed {
		return int64(value)
	}
	unused := 64 - v.width
	return int64(value<<unused) >> unused
}

func (v *variable) describe(value uint64) string {
	switch {
	case v == nil:
		return ""
	case value > v.ceiling:
		return "above this packet's maximum of " + strconv.FormatUint(v.ceiling, 10)
	case v.isSpare(value):
		return spare
	}
	if meaning, ok := v.special(value); ok {
		return meaning
	}
	if v.words != nil {
		return v.words(value)
	}
	if v.step == 0 {
		return ""
	}
	_, decimals, _ := strings.Cut(strconv.FormatFloat(v.step, 'f', -1, 64), ".")
	amount := strconv.FormatFloat(float64(v.number(value))*v.step, 'f', len(decimals), 64)
	return strings.TrimSpace(amount + " " + v.symbol)
}
