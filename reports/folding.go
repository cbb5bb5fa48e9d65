package reports

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/result"
)

// cyclic holds the beginnings, after the time, of the entries that a diagram
// only counts. They are nine tenths of a trace, so they are never parsed.
var cyclic = func() (prefixes [][]byte) {
	for _, way := range []string{"out", "in"} {
		prefixes = append(prefixes,
			fmt.Appendf(nil, `"way":%q,"kind":"frame",`, way),
			fmt.Appendf(nil, `"way":%q,"kind":"message","event":{"stm":%d,`, way, dut.MulticastAddress))
	}
	return append(prefixes, []byte(`"way":"note","kind":"idle",`), []byte(`"way":"note","kind":"reference_time",`))
}()

var (
	recordPrefix  = []byte(`"way":"out","kind":"record","event":{"hex":"`)
	displayPrefix = []byte(`"way":"out","kind":"display",`)
	// gaugesStart begins the last member of a display.
	gaugesStart = []byte(`"monitoring":{`)

	recordWords = regexp.MustCompile(`(?i)\b(record(s|ed|er)?|JRU)\b`)
)

func aboutRecords(text string) bool {
	lower := strings.ToLower(text) // Few texts get as far as the slower test.
	return (strings.Contains(lower, "record") || strings.Contains(lower, "jru")) && recordWords.MatchString(text)
}

// recordNews names, for the records that recur, the variables whose change is worth an arrow.
var recordNews = map[byte][]string{
	1:  {"M_VERSION", "M_LEVEL", "M_MODE"}, // SUBSET-027 4.3: otherwise it is the periodic one
	20: {"M_SDMTYPE", "M_SDMSUPSTAT"},
}

// folding decides which entries of one scenario's trace are only counted.
type folding struct {
	checksRecords bool
	judged        []result.Milliseconds // when the outputs came that steps saw

	display []byte // the last, without the numbers on its gauges
	records map[byte][]uint64
}

func newFolding(s *result.Scenario) *folding {
	f := &folding{records: map[byte][]uint64{}}
	for i := range s.Steps {
		step := &s.Steps[i]
		if step.Kind == result.Start || step.Kind == result.Stimulus {
			continue
		}
		f.checksRecords = f.checksRecords || step.Kind != result.Monitor && aboutRecords(step.Text) ||
			troubled(step.Verdict) && aboutRecords(step.Observed)
		if step.At != nil {
			f.judged = append(f.judged, *step.At)
		}
	}
	return f
}

// folds takes each entry in turn, as its time and its line after the time.
func (f *folding) folds(at, entry []byte) bool {
	for _, prefix := range cyclic {
		if bytes.HasPrefix(entry, prefix) {
			return true
		}
	}
	if digits, isRecord := bytes.CutPrefix(entry, recordPrefix); isRecord {
		return !f.checksRecords || f.repeats(bytes.TrimSuffix(digits, []byte(`"}}`))) && !f.wasJudged(at)
	}
	return bytes.HasPrefix(entry, displayPrefix) && f.onlyMovesGauges(entry) && !f.wasJudged(at)
}

func (f *folding) wasJudged(at []byte) bool {
	ms, err := strconv.ParseFloat(string(at), 64)
	return err != nil || slices.ContainsFunc(f.judged, func(judged result.Milliseconds) bool {
		return (time.Duration(judged) - time.Duration(ms*float64(time.Millisecond))).Abs() <= time.Microsecond
	})
}

// repeats reports whether a record is a sound one of a type that recurs, with no news since the last of its type.
func (f *folding) repeats(digits []byte) bool {
	data, err := hex.AppendDecode(nil, digits)
	if err != nil || len(data) == 0 || recordNews[data[0]] == nil {
		return false
	}
	record, err := codec.Juridical.Decode(data)
	if err != nil {
		return false
	}
	var news []uint64
	for _, name := range recordNews[data[0]] {
		value, _ := record.Get(name)
		news = append(news, value)
	}
	before := f.records[data[0]]
	f.records[data[0]] = news
	return slices.Equal(news, before)
}

func (f *folding) onlyMovesGauges(entry []byte) bool {
	before, start := f.display, bytes.LastIndex(entry, gaugesStart)
	if start < 0 {
		f.display = nil
		return false
	}
	f.display = slices.Clone(entry)
	gauges := slices.DeleteFunc(f.display[start:], func(c byte) bool { return c == '.' || c == '-' || '0' <= c && c <= '9' })
	f.display = f.display[:start+len(gauges)]
	return bytes.Equal(f.display, before)
}
