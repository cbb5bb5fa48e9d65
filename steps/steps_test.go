package steps

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/features"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/plan"
)

// opening takes lines 1 to 8.
const opening = `Feature: Test
  @case:5x.1 @onboard @035:10.3.2.4-C16
  Scenario: Test
    Given the on-board is in level NTC X and mode SN, with the train moving at 36 km/h
    And these STMs are installed:
      | STM    | serves | state | connections |
      | STM(1) | NTC X  | DA    | BIU and DMI |
      | STM(2) | NTC Y  | CS    |             |
`

const stmOpening = `Feature: Test
  @case:5x.1 @stm
  Scenario: Test
    Given the on-board is in level NTC X and mode SN, with the train at standstill
    And STM(1) is under test, in state DA, with BIU open
`

const anyCheck = "\nThen in the end STM(1) is in DA\n"

func loadText(text string) (*plan.Catalogue, error) {
	return Load(fstest.MapFS{"a.feature": {Data: []byte(text)}}, "own")
}

func ExampleLoad() {
	_, err := Load(fstest.MapFS{"a.feature": {Data: []byte(opening + "Then within 5 s of T1 STM(2) is ordered to HS")}}, "own")
	fmt.Println(err)
	// Output: own/a.feature:9: T1 is used but never set
}

func TestStepsBecomeAPlan(t *testing.T) {
	catalogue, err := loadText(opening + `
    # Step 1
    When at T1 = T0 + 100 m + 0,5 s STM(2) sends on BIU and control:
      | STM-15 | NID_STMSTATE=HS |
      | STM-17 | V_STMSYS=0x1C   |
      |        | D_STMSYS=101b   |
    # Step 2 @035:10.14.1.1
    Then 10 s to 10 s + Ts15 after T1 STM(2) is ordered to FA, at T2`)
	require.NoError(t, err)
	s := catalogue.Scenarios[0]
	assert.Equal(t, "5x.1-onboard", s.ID)
	assert.Equal(t, "SUBSET-074-2-05", s.Document.Name)
	difftest.Assert(t, []string{"SUBSET-035 10.3.2.4 C16"}, s.Requirements)
	difftest.Assert(t, plan.STM{Role: 1, Serves: []plan.System{'X'}, State: etcs.DA, Safety: 4, Connections: []plan.Connection{plan.BIU, plan.DMI}}, s.Setup.STMs[0])
	difftest.Assert(t, &plan.Stimulus{
		At: plan.Instant{Mark: "T0", After: plan.Span{Distance: 100, Fixed: 500 * time.Millisecond}}, Sets: "T1",
		Action: plan.Send{STM: 2, On: []plan.Connection{plan.BIU, plan.Control}, Packets: []plan.Packet{
			plan.NewPacket(15, plan.Num("NID_STMSTATE", 6)), plan.NewPacket(17, plan.Num("V_STMSYS", 28), plan.Num("D_STMSYS", 5)),
		}},
	}, s.Steps[2].Stimulus)
	difftest.Assert(t, plan.Step{
		Text: "10 s to 10 s + Ts15 after T1 STM(2) is ordered to FA, at T2", Line: 16, Number: "2", Requirements: []string{"SUBSET-035 10.14.1.1"},
		Check: &plan.Check{
			From: plan.Instant{Mark: "T1", After: plan.Span{Fixed: 10 * time.Second}},
			To:   plan.Instant{Mark: "T1", After: plan.Span{Fixed: 10 * time.Second, Delay: "Ts15"}},
			Sets: "T2", Says: "STM(2) is ordered to FA",
			Outputs: []plan.Output{{STM: 2, Packet: plan.NewPacket(14, plan.Num("NID_STMSTATEORDER", 8))}},
		},
	}, s.Steps[3])
}

func TestAStepWithAProblemIsRefusedWithItsLine(t *testing.T) {
	for steps, want := range map[string]string{
		"When pigs fly":                                                       `:9: undefined step "pigs fly"`,
		"When at T0 pigs fly":                                                 `:9: undefined step: "pigs fly" is not an action`,
		"Then within 5 s of T0 pigs fly":                                      `:9: undefined step: "pigs fly" is not an outcome`,
		"When at T0 STM(3) reports CS":                                        ":9: STM(3) is not among the STMs",
		"When at T0 STM(9) reports CS":                                        `:9: "STM(9)" is not one of STM(1) to STM(8)`,
		"When at T0 STM(1) reports XX":                                        `:9: unknown STM state "XX"`,
		"When at T0 STM(1) closes JRU":                                        `:9: unknown connection "JRU"`,
		"When at T0 STM(1) sends:":                                            ":9: this step needs a table",
		"When at T0 STM(1) reports CS\n| a |":                                 ":9: this step takes no table",
		"When at T0 STM(1) sends:\n| STM-99 | |":                              `:10: unknown packet "STM-99"`,
		"When at T0 STM(1) sends:\n| STM-16 | V_MAXX=1 |":                     ":10: unknown variable V_MAXX in STM-16",
		"When at T0 STM(1) sends:\n| STM-16 | V_STMSYS=1 |":                   ":10: unknown variable V_STMSYS in STM-16",
		"When at T0 STM(1) sends:\n| STM-16 | V_STMMAX=128 |":                 ":10: V_STMMAX=128: too wide for its 7 bits",
		"When at T0 STM(1) sends:\n| STM-16 | V_STMMAX=any |":                 ":10: V_STMMAX=any: only an expected packet",
		"When at T0 STM(1) sends:\n| STM-16 | V_STMMAX |":                     ":10: \"V_STMMAX\" is not of the form NAME=value",
		"When at T0 STM(1) sends:\n| STM-17 | V_STMSYS=1 |":                   ":10: cannot be encoded: D_STMSYS",
		"When at T0 the train passes a balise group with:\n|x||":              `:10: "x" is not a packet's name`,
		"Then within Ts1 of T0 STM(1) is ordered to FA":                       ":9: SUBSET-074-2-05 has no delay Ts1",
		"Then within 5 s of T4 STM(1) is ordered to FA":                       ":9: T4 is used but never set",
		"Then within 5 s of T1 STM(1) is ordered to FA, at T1":                ":9: T1 can never come",
		"Then within 5 s of T0 STM(1) is ordered to FA, at T0":                ":9: T0 is the start of the case",
		"Then 5 s to 4 s after T0 STM(1) is ordered to FA":                    ":9: the window ends at T0 + 4 s, before it starts",
		"Then within 61 min of T0 STM(1) is ordered to FA":                    ":9: \"61 min\" is more than the limits",
		"Then for 5 s after T0 STM(1) is ordered to FA":                       ":9: \"STM(1) is ordered to FA\" needs a time limit",
		"Then within 5 s of T0 no order goes to STM(1)":                       ":9: \"no order goes to STM(1)\" needs a period",
		"Then in the end STM(<n>) is in DA":                                   ":9: <n> is not a column of the examples",
		"When at T1 = T0 STM(1) closes BIU\nAnd at T1 = T0 STM(1) closes DMI": ":10: T1 is already set at line 9",
	} {
		_, err := loadText(opening + steps + anyCheck)
		assert.ErrorContains(t, err, "own/a.feature"+want, steps)
	}
}

func TestAFileWithAProblemIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      ":1: the file holds no feature",
		"Feature: Test":                         ":1: the feature holds no scenario",
		"Feature: Test\n  Scenario: Test":       ":2: the scenario has no steps",
		opening:                                 ":3: the scenario expects nothing",
		opening + "  nonsense":                  ":9: this is not Gherkin here",
		opening + anyCheck + "Examples:\n| a |": ":11: the examples have no rows",
		opening + anyCheck + opening[len("Feature: Test\n"):] + anyCheck: ":12: scenario 5x.1-onboard is already at own/a.feature:3",
		strings.Replace(opening, "Given", "Gven", 1) + anyCheck:          `:4: "Gven the on-board`,
		strings.Replace(opening, "@case:5x.1", "", 1) + anyCheck:         ":3: the scenario needs one tag such as @case:",
		strings.Replace(opening, "@onboard", "@erratum:x", 1) + anyCheck: `:3: erratum "x" is not in the errata.yaml`,
		"Feature: Test\n  Scenario Test\n    Given a":                    `:2: "Scenario Test" would be read as free text`,
	} {
		_, err := loadText(text)
		assert.ErrorContains(t, err, "own/a.feature"+want, text)
	}
}

func TestEveryProblemIsListed(t *testing.T) {
	_, err := loadText(opening + "When at T0 STM(1) reports XX\nAnd pigs fly\nAnd cows fly")
	require.Error(t, err)
	assert.Len(t, strings.Split(err.Error(), "\n"), 3)
}

func TestEachRowOfAnOutlineIsAScenario(t *testing.T) {
	catalogue, err := loadText(opening + "Then in the end STM(1) is in <state>\nExamples:\n| state |\n| DA |\n| CS |")
	require.NoError(t, err)
	require.Len(t, catalogue.Scenarios, 2)
	assert.Equal(t, "5x.1-onboard-cs", catalogue.Scenarios[1].ID)
	difftest.Assert[plan.Condition](t, plan.InState{STM: 1, States: []etcs.State{etcs.CS}}, catalogue.Scenarios[1].Steps[2].Check.Condition)
}

func TestAFolderCanBringItsOwnDocument(t *testing.T) {
	tree := fstest.MapFS{
		"d/a.feature":     {Data: []byte(opening + "Then within Ts1 of T0 STM(1) is ordered to FA")},
		"d/document.yaml": {Data: []byte("name: Mine\nkey: mine\ndelays:\n  - {name: Ts1, side: stm, reference: 2s}\n")},
	}
	catalogue, err := Load(tree, "own")
	require.NoError(t, err)
	difftest.Assert(t, []plan.Delay{{Name: "Ts1", Side: "stm", Reference: 2 * time.Second}}, catalogue.Documents[0].Delays)

	tree["d/document.yaml"].Data = []byte("name: Mine\nkye: mine\n")
	_, err = Load(tree, "own")
	assert.ErrorContains(t, err, "own/d/document.yaml:2: ")
}

func TestEveryExampleOfTheVocabularyIsRead(t *testing.T) {
	for _, section := range Vocabulary() {
		for _, entry := range section.Entries {
			var errs []error
			for _, start := range []string{opening, stmOpening} {
				text := start + entry.Example
				switch {
				case strings.Contains(entry.Form, "on-board is in level"):
					text = strings.Replace(text, "    Given the on-board", "#", 1)
				case strings.Contains(entry.Form, "are installed"), strings.Contains(entry.Form, "under test"):
					status, _, _ := strings.Cut(start, "    And ")
					text = status + entry.Example
				case strings.Contains(entry.Form, "comes by"):
					text += "\n    When T3 is T0 + 1 s"
				case strings.Contains(entry.Form, "not valid"):
					text = strings.Replace(text, "mode SN", "mode SB", 1)
				}
				_, err := loadText(text + anyCheck)
				errs = append(errs, err)
			}
			assert.Contains(t, errs, nil, entry.Form)
		}
	}
}

func TestCasesAreInTheirNaturalOrder(t *testing.T) {
	want := []string{"2a.9", "2a.10", "5a.1", "5c.2", "5c.10", "12a.0.1", "12a.0.1.0"}
	got := slices.Sorted(slices.Values(want))
	slices.SortFunc(got, compareNatural)
	difftest.Assert(t, want, got)
}

func FuzzLoad(f *testing.F) {
	f.Add(opening + anyCheck)
	text, err := fs.ReadFile(features.FS, "074-2-05/5c-border-in-national-trip.feature")
	require.NoError(f, err)
	f.Add(string(text))
	f.Fuzz(func(t *testing.T, text string) {
		catalogue, err := loadText(text)
		if err != nil {
			assert.True(t, strings.HasPrefix(err.Error(), "own/a.feature"), err)
			return
		}
		for _, s := range catalogue.Scenarios {
			assert.True(t, slices.ContainsFunc(s.Steps, func(step plan.Step) bool { return step.Check != nil }))
		}
	})
}
