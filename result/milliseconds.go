package result

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Milliseconds is a duration that JSON holds as a number of milliseconds.
type Milliseconds time.Duration

// String gives seconds with three decimals, or six where three would hide something.
func (m Milliseconds) String() string {
	decimals := 3
	if time.Duration(m)%time.Millisecond != 0 {
		decimals = 6
	}
	return strconv.FormatFloat(time.Duration(m).Seconds(), 'f', decimals, 64) + " s"
}

// MarshalJSON writes the number of milliseconds.
func (m Milliseconds) MarshalJSON() ([]byte, error) {
	return strconv.AppendFloat(nil, float64(m)/float64(time.Millisecond), 'f', -1, 64), nil
}

// UnmarshalJSON reads a number of milliseconds.
func (m *Milliseconds) UnmarshalJSON(data []byte) error {
	ms, err := strconv.ParseFloat(string(data), 64)
	if err != nil {
		return fmt.Errorf("%s is not a number of milliseconds", data)
	}
	*m = Milliseconds(math.Round(ms * float64(time.Millisecond)))
	return nil
}
