package text

import (
	"fmt"
	"regexp"
	"strings"
	"time"
)

var (
	grouped  = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	withUnit = regexp.MustCompile(`^([+-]?[\d.,]+)\s*([a-zµ]*)$`)
	// unitWords holds the units that Go spells otherwise.
	unitWords = map[string]string{"sec": "s", "second": "s", "seconds": "s", "msec": "ms", "min": "m"}
)

// CheckSeparator refuses a number whose comma or point could as well separate
// thousands. Seconds with a point are clear, since reports print them so.
func CheckSeparator(number, unit string) error {
	if !grouped.MatchString(number) || unit == "s" && strings.Contains(number, ".") {
		return nil
	}
	whole, rest := number[:len(number)-4], number[len(number)-3:]
	fraction := strings.TrimRight(whole+"."+rest, "0")
	if len(fraction) == len(number) {
		fraction += "0"
	}
	return fmt.Errorf("%s %s is ambiguous: write %s %[2]s or %[4]s %[2]s", number, unit, strings.TrimSuffix(fraction, "."), whole+rest)
}

// Duration reads a time with its unit, such as "1,5 s", "1.5s" or "1500 ms".
func Duration(text string) (time.Duration, error) {
	clean := strings.ToLower(strings.TrimSpace(text))
	if match := withUnit.FindStringSubmatch(clean); match != nil {
		number, unit := match[1], match[2]
		if unit == "" {
			return 0, fmt.Errorf("%s has no unit: write %[1]sms or %[1]ss", number)
		}
		if err := CheckSeparator(number, unit); err != nil {
			return 0, err
		}
		if short, ok := unitWords[unit]; ok {
			unit = short
		}
		clean = strings.Replace(number, ",", ".", 1) + unit
	}
	d, err := time.ParseDuration(clean)
	if err != nil {
		return 0, fmt.Errorf("%q is not a time such as 1500ms or 1.5s", text)
	}
	return d, nil
}
