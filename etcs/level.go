package etcs

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stmtest/stmtest/internal/base/names"
)

// LevelKind is an application level, numbered as M_LEVEL (SUBSET-026 7.5.1.65).
type LevelKind uint8

// The application levels.
const (
	Level0 LevelKind = iota
	LevelNTC
	Level1
	Level2
	Level3
)

var levelNames = names.Table[LevelKind]{"0", "NTC", "1", "2", "3"}

// Level is an application level with, in level NTC only, its national system.
type Level struct {
	Kind LevelKind
	NTC  NTC
}

// National returns the level NTC of one national system.
func National(ntc NTC) Level { return Level{Kind: LevelNTC, NTC: ntc} }

// String gives "0", "1", "2", "3", or for instance "NTC 20".
func (l Level) String() string {
	if l.Kind == LevelNTC {
		return "NTC " + strconv.Itoa(int(l.NTC))
	}
	return levelNames.Of(l.Kind)
}

// MarshalText gives the same text as String.
func (l Level) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads what String gives.
func (l *Level) UnmarshalText(text []byte) error {
	name, number, numbered := strings.Cut(string(text), " ")
	kind, err := levelNames.Parse("level", name)
	ntc, numberErr := strconv.ParseUint(number, 10, 8)
	if err != nil || numbered != (kind == LevelNTC) || (numbered && numberErr != nil) {
		return fmt.Errorf("unknown level %q: use 0, 1, 2, 3, or NTC and a number up to 255", text)
	}
	*l = Level{Kind: kind, NTC: NTC(ntc)}
	return nil
}
