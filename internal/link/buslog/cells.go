package buslog

import (
	"encoding/hex"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/link/safety"
	"github.com/stmtest/stmtest/internal/link/safety/frame"
)

// trim also takes off what keeps a cell text in a spreadsheet, as in '0586 and ="0586".
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\'' || r == '"' || r == '=' || r == '\x1a' || r == '\uFEFF' || r == '\u200B'
	})
}

func only(characters, cell string) bool { return strings.Trim(cell, characters) == "" }

const digits = "0123456789"

// clock reads the times of one log.
type clock struct {
	// mark is the decimal point or comma, once a time has had one.
	mark     byte
	last     time.Duration
	lastCell string
}

func (c *clock) read(cell string) (time.Duration, error) {
	plain := strings.Replace(strings.Replace(cell, ",", ".", 1), "\u2212", "-", 1)
	const most = 4e9 // room for times since 1970
	seconds, err := strconv.ParseFloat(plain, 64)
	if err != nil || !only(digits+".+-eE", plain) || math.Abs(seconds) > most {
		return 0, fmt.Errorf("the time %.40q is not a plain number of seconds, such as 1234.567", cell)
	}
	if i := strings.IndexAny(cell, ".,"); i >= 0 {
		if c.mark != 0 && c.mark != cell[i] {
			return 0, fmt.Errorf("the time %.40q has %q where earlier times have %q, so one of them may separate thousands: save the times without that", cell, cell[i], c.mark)
		}
		c.mark = cell[i]
	}
	at := time.Duration(math.Round(seconds*1e6)) * time.Microsecond
	if c.lastCell != "" && at < c.last {
		return 0, fmt.Errorf("the time %.40s lies before the %.40s of the row above: sort the rows by time, or split the log here", cell, c.lastCell)
	}
	c.last, c.lastCell = at, cell
	return at, nil
}

// number reads an address or a SAP.
func number[N ~uint8](c column, cell string, most N) (N, error) {
	whole, base := cell, 10
	if i := strings.IndexAny(cell, ".,"); i > 0 && len(cell)-i <= 3 && only("0", cell[i+1:]) {
		whole = cell[:i]
	} else if len(cell) > 2 && strings.EqualFold(cell[:2], "0x") {
		whole, base = cell[2:], 16
	}
	value, err := strconv.ParseUint(whole, base, 8)
	if err != nil || N(value) > most {
		return 0, fmt.Errorf("%s is %.40q, and must be a whole number from 0 to %d", columnNames[c], cell, most)
	}
	return N(value), nil
}

const asText = "take the analyser's own file, or import the column as text"

// asNumber is how a spreadsheet writes hex that it took for a number.
var asNumber = regexp.MustCompile(`^\d+([.,]\d+)?[eE]\+\d+$|^\d[.,]\d+[eE]-?\d+$|^\d+[.,]0$|^\d{1,3}([.,]\d{3})+$`)

// payload reads the hex of a frame.
func payload(f dut.Frame, cell string) ([]byte, error) {
	data, err := hex.DecodeString(cell)
	if f.Data = data; only(digits, cell) && cell[0] != '0' && (err != nil || !safety.Foreign(f) && !sound(f)) {
		return nil, fmt.Errorf("the hex %.40q is no whole frame and has only decimal digits, so a spreadsheet may have rounded it or dropped its leading zeros: %s", cell, asText)
	}
	if err == nil {
		return data, nil
	}
	if strings.ContainsAny(cell, ".,+") && asNumber.MatchString(cell) {
		return nil, fmt.Errorf("a spreadsheet has turned the hex into the number %.40s, and its bytes are lost: %s", cell, asText)
	}
	data = data[:0]
	for group := range strings.FieldsFuncSeq(text.Plain(cell), func(r rune) bool { return r <= ' ' || r == '-' || r == ':' || r == ',' }) {
		if len(group) > 2 && strings.EqualFold(group[:2], "0x") {
			group = group[2:]
		}
		if data, err = hex.AppendDecode(data, []byte(group)); err == nil {
			continue
		}
		if bad := []rune(strings.TrimLeft(group, digits+"abcdefABCDEF")); len(bad) > 0 {
			return nil, fmt.Errorf("the hex has %+q in its byte %d, which is no hex digit", bad[0], len(data)+1)
		}
		return nil, fmt.Errorf("the hex has only one digit for its byte %d: a digit is missing, or the row is cut short", len(data)+1)
	}
	if len(data) == 0 {
		return nil, fmt.Errorf("the hex %.40q holds no byte", cell)
	}
	return data, nil
}

// sound says whether a frame that is all decimal digits has a CRC that holds. At SL 0 the command has a letter.
func sound(f dut.Frame) bool {
	level, _, err := frame.Header(f)
	if err != nil || frame.IsMulticast(f) {
		return err == nil && frame.Verify(f, level, 0)
	}
	_, found := frame.Recover(f, level)
	return found
}
