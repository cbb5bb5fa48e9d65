package profile

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

const referenceHead = `# A stmtest profile: what a supplier declares about the device under test.
# Unchanged, it describes the embedded reference. Use it with: stmtest run --profile FILE
format: 1

device:
  name: Reference on-board

# Where the device is. --dut overrides it.
dut: reference

# The longest that the device may take, each with its unit (ms or s). A Ts number has a
# meaning only within its document. A case that needs a delay left out here does not start.
delays:
`

const referenceTail = `
# Optional: fix the numbers that stand for a case's symbols. The seed gives those left out.
# identities:
#   stms: {1: 20, 2: 21}  # NID_STM of STM(1) and STM(2)
#   ntcs: {X: 20, Y: 21}  # NID_NTC of NTC X and NTC Y
#   country: 353  # NID_C of the balises

# Optional: the train data that the driver enters.
# train:
#   length_m: 400
#   max_speed_kmh: 160
#   brake_percentage: 135
`

// ReferenceText returns the commented profile of the reference devices, with
// the delay tables of the given documents.
func ReferenceText(documents []*plan.Document) string {
	var text strings.Builder
	text.WriteString(referenceHead)
	for _, document := range delayTables(documents) {
		fmt.Fprintf(&text, "  # %s\n  %s:\n", oneLine(document.Name+" "+document.Issue+": "+document.Title), document.Key)
		for _, delay := range document.Delays {
			ms := strconv.FormatFloat(float64(delay.Reference)/float64(time.Millisecond), 'f', -1, 64)
			fmt.Fprintf(&text, "    %s: %sms  # %s\n", delay.Name, ms, describe(delay))
		}
	}
	text.WriteString(referenceTail)
	return text.String()
}

// Reference returns the profile that ReferenceText describes.
func Reference(documents []*plan.Document) (*Profile, error) {
	return Parse([]byte(ReferenceText(documents)), "the reference's profile", documents)
}

// describe says whose delay it is and what it measures.
func describe(delay plan.Delay) string {
	side := "on-board"
	if delay.Side == dut.STM {
		side = "STM"
	}
	return side + ": " + oneLine(delay.Meaning)
}

// oneLine keeps a document's text inside its YAML comment.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !strconv.IsPrint(r) }), " ")
}
