package profile

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

const referenceDevice = `  name: Reference on-board and STM
  # Optional: the sides to test. Without it, the on-board, and the STM if it is declared below.
  # sides: [onboard, stm]
`

const referenceHead = `# A stmtest profile: what a supplier declares about the device under test.
# Unchanged, it describes the embedded reference. Use it with: stmtest run --profile FILE
format: 1

device:
` + referenceDevice + `
# Where the device is. --dut overrides it.
dut: reference

# The STM under test. A case that needs an option which it lacks does not apply.
stm:
  id: 20  # NID_STM
  # address: 90  # optional: its bus address, if that is not id + 70
  safety_level: 4  # the highest that it speaks: 0, 2 or 4
  connections: [BIU, TIU, DMI, JD]  # the functions that it connects to, besides STM Control
  closes_in_cs: true  # it closes those connections in Cold Standby: true, false, or a list of some
  retries: true  # after two failed attempts to connect it tries again, rather than fail
  needs_data: true  # it asks for Specific NTC Data
  max_speed: true  # it can send an STM max speed in Hot Standby
  system_speed: true  # it can send an STM system speed and distance in Hot Standby
  shows_data: true  # it has values for the data view (default: false)
  tests: true  # it has a test procedure for which it asks permission (default: false)
  # test_states: [CS, DA]  # the states in which it asks (default: all)
  national_trip: true  # it has a national trip procedure (default: true)
  # others: [21]  # NID_STM of other STMs at the same address, whose traffic is not judged
  # data: {1: Freight}  # values to enter by NID_DATA (default: those that it proposes)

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

# Optional: the laboratory. A device in real time needs the uncertainty of its timing.
# bench:
#   name: Rack 2
#   operator: your name
#   uncertainty: 20ms
#   manual: [driver, dmi]  # for the operator; also configuration, national and power

# Optional: the train data that the driver enters.
# train:
#   length_m: 400
#   max_speed_kmh: 160
#   brake_percentage: 135
#   category: PASS 2  # this key and the next three are optional
#   axle_load: A
#   loading_gauge: G1
#   airtight: true

# Optional: the on-board under test.
# onboard:
#   keeps_data: true  # its stored level, position and national values outlast a reset (default: false)
#   antenna_offset_m: 4.5  # from the front end at cab A back to the balise antenna (default: anything up to 12.5)
` + installationText + `
# Optional: the RBC that the driver enters in levels 2 and 3. The default is the first of SUBSET-094 9.1.1.1.
# rbc:
#   country: 352  # NID_C
#   id: 1515  # NID_RBC
#   phone: "1001"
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
			fmt.Fprintf(&text, "    %s: %sms  # %s\n", delay.Name, unambiguous(ms), describe(delay))
		}
	}
	text.WriteString(referenceTail)
	text.WriteString(timeoutsText)
	text.WriteString(subset094Text)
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

// unambiguous keeps 1.234 milliseconds from looking like a thousand and more.
func unambiguous(milliseconds string) string {
	if text.CheckSeparator(milliseconds, "ms") != nil {
		return milliseconds + "0"
	}
	return milliseconds
}
