package steps

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/base/text/texttest"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestAFolderReadsTheSameHoweverItIsSaved(t *testing.T) {
	clean := map[string]string{
		"a.feature": strings.Replace(opening, "Scenario: Test", "@erratum:a-b\n  Scenario: Réf", 1) +
			"    Then within Ts1 of T0 STM(1) receives on DMI:\n      | STM-38 | X_TEXT=\"it's a-b\" |\n",
		documentFile: "name: \"Réf: 1-2\"\nissue: 3.10\nkey: fi9\ndelays:\n  - name: Ts1\n    side: stm\n    reference: 1,5 s\n",
		errataFile:   "- id: a-b\n  printed: é\n  instead: b\n  why: c\n",
	}
	folder := func(variant string) fstest.MapFS {
		tree := fstest.MapFS{}
		for name, content := range clean {
			tree[name] = &fstest.MapFile{Data: []byte(content)}
			if variant != "" {
				tree[name].Data = texttest.Variants(content)[variant]
			}
		}
		return tree
	}
	want, err := Load(folder(""), "own")
	require.NoError(t, err)
	require.Equal(t, "3.10", want.Documents[0].Issue)
	for variant := range texttest.Variants("") {
		got, err := Load(folder(variant), "own")
		require.NoError(t, err, variant)
		difftest.Assert(t, want, got, variant)
	}
}

// meaning is a catalogue without the words as they were written.
func meaning(c *plan.Catalogue) (scenarios []plan.Scenario) {
	for _, s := range c.Scenarios {
		s.Name = ""
		for i := range s.Steps {
			step := &s.Steps[i]
			step.Text, step.Table, step.Number = "", nil, strings.ToLower(step.Number)
			if step.Check != nil {
				step.Check.Says = ""
			}
		}
		scenarios = append(scenarios, *s)
	}
	return scenarios
}

func TestLetterCaseAndSpacingMeanNothing(t *testing.T) {
	clean := strings.Replace(opening, "@onboard", "@onboard @erratum:order-direction @035:10.3.2.4-A4a @035:9.2.1-CS>DA @035:10.3.3.6-c", 1) + `
    # Step 1a @035:10.3.2.4-B6
    When at T1 = T0 + 1.5 s STM(2) sends on BIU:
      | STM-15 | NID_STMSTATE=<State> |
    Then within Ts15 of T1 STM(2) is ordered to C-CS
    Examples:
      | State |
      | HS    |`
	want, err := loadText(clean)
	require.NoError(t, err)
	for _, written := range []string{
		strings.ToUpper(clean), strings.ToLower(clean), strings.ReplaceAll(clean, " ", "\t"), strings.ReplaceAll(clean, " ", "  "),
		strings.Replace(clean, "<State>", "<STATE>", 1), strings.Replace(clean, "Scenario:", "scenario outline :", 1),
		strings.Replace(clean, "1.5 s", "1,5 s", 1), strings.Replace(clean, "1.5 s", "1.5s", 1), strings.Replace(clean, "1.5 s", "1500 ms", 1),
	} {
		got, err := loadText(written)
		require.NoError(t, err, written)
		difftest.Assert(t, meaning(want), meaning(got), written)
	}
}

func TestTheFirstStepIsNeverDropped(t *testing.T) {
	_, given, _ := strings.Cut(opening, "Scenario: Test")
	start := "Feature: Test\n\nBackground:" + given + "@case:5x.1 @onboard\nScenario: Test\n"
	for _, keyword := range []string{"given ", "\u00a0 Given ", "Given\u00a0", "Given\t"} {
		catalogue, err := loadText(start + keyword + "STM(2) is isolated" + anyCheck)
		require.NoError(t, err, keyword)
		assert.True(t, catalogue.Scenarios[0].Setup.STMs[1].Isolated, keyword)
	}
	for _, step := range []string{"Gven STM(2) is isolated", "Given: STM(2) is isolated", "\x1b[1mGiven STM(2) is isolated\x1b[0m", "STM(2) is isolated", "Wehn at T0 STM(1) reports CS"} {
		_, err := loadText(start + step + anyCheck)
		assert.ErrorContains(t, err, fmt.Sprintf(":11: %q would be read as free text", step))
	}
}

func TestASlipIsRefusedWithTheNearestSpelling(t *testing.T) {
	const examples = "\nExamples:\n| state |\n| DA |"
	for steps, want := range map[string]string{
		"And STM(2) is isolatd":                                      `:9: undefined step .*nearest form is "{STM} is isolated"`,
		"When STM(1) reports CS":                                     `:9: undefined step .*it lacks its time`,
		"When at T0 STM(1) reprots CS":                               `:9: undefined step.*nearest form is "{STM} reports {state}`,
		"Then withn 5 s of T0 STM(1) is ordered to FA":               `:9: undefined step.*nearest form is "within {span}`,
		"Then within 5 s of T0 STM(1) is orderd to FA":               `:9: undefined step.*nearest form is "{STMs} is ordered to`,
		"Then within 5 of T0 STM(1) is ordered to FA":                `:9: 5 has no unit: write 5 s`,
		"Then within 1,500 s of T0 STM(1) is ordered to FA":          `:9: 1,500 s is ambiguous: write 1.5 s or 1500 s`,
		"When at T0 + 2.000 m STM(1) reports CS":                     `:9: 2.000 m is ambiguous: write 2 m or 2000 m`,
		"Then within Ts155 of T0 STM(1) is ordered to FA":            `:9: .* no delay Ts155.*did you mean Ts15\?`,
		"When at T0 STM(1) sends:\n| STM-16 | V_SMTMAX=1 |":          `:10: unknown variable .*did you mean V_STMMAX\?`,
		"When at T0 STM(1) sends:\n| STM-16 | V_STMMAX=1 | N_ITER=0": `:10: "N_ITER=0" would be lost`,
		"Wehn at T0 STM(1) reports CS":                               `:9: this is not Gherkin here.*did you mean When\?`,
		"@onbaord\nScenario: B":                                      `:9: unknown tag @onbaord; did you mean @onboard\?`,
		"@need:data\nScenario: B":                                    `:9: unknown tag @need:data; did you mean @needs:data\?`,
		"@35:10.3\nScenario: B":                                      `:9: unknown tag @35:10.3; did you mean @035:10.3\?`,
		"@case:5x.2 @erratum:order-directon\nScenario: B":            `:10: erratum .*did you mean order-direction\?`,
		"And in the end STM(1) is in <staet>" + examples:             `:9: <staet> is not a column .*did you mean <state>\?`,
		"And at T0 STM(1) sends:\n|STM-38|X=\"<staet>\"|" + examples: `:10: <staet> is not a column`,
		"And in the end STM(1) is in <a>\nExamples:\n|a|A|\n|DA|CS|": `:11: the column "a" is given twice`,
	} {
		if !strings.Contains(steps, "Examples") {
			steps += anyCheck
		}
		_, err := loadText(opening + steps)
		require.Error(t, err, steps)
		assert.Regexp(t, "own/a.feature"+want, err.Error())
	}
	_, err := loadText(strings.Replace(opening, "@onboard", "@onboard @smoke @date:2026 @slow", 1) + anyCheck)
	assert.NoError(t, err, "an author's own tags")
}

func TestADocumentsSlipsAreRefused(t *testing.T) {
	const head = "NAME: Mine\nKey: mine\n"
	for _, tc := range []struct{ file, content, want string }{
		{documentFile, head + "titel: a", `:3: unknown key "titel" .*did you mean title\?`},
		{documentFile, head + "name: a", `:3: name is given twice, first on line 1`},
		{documentFile, head + "delays:\n- name: Ts1\n  side: STM\n  reference: 15", `:6: delay "Ts1": 15 has no unit`},
		{documentFile, head + "delays:\n- {name: Ts1, side: smt, reference: 1s}", `:4: .*did you mean stm\?`},
		{documentFile, head + "delays:\n- {name: Ts1}\n- {name: TS1}", `:5: Ts1 is given twice, first on line 4`},
		{documentFile, head + "delays: &a [*a]", `:3: the values are nested more than 16 deep`},
		{errataFile, "- id: a\n  wyh: b", `:2: unknown key "wyh" .*did you mean why\?`},
		{errataFile, strings.Repeat("#", 1<<20+1), `: it is larger than 1 MiB`},
	} {
		tree := fstest.MapFS{
			"a.feature":  {Data: []byte(opening + "Then within Ts1 of T0 STM(1) is ordered to FA")},
			documentFile: {Data: []byte(head + "delays: [{name: ts1, side: stm, reference: 1s}]")},
		}
		tree[tc.file] = &fstest.MapFile{Data: []byte(tc.content)}
		_, err := Load(tree, "own")
		require.Error(t, err, tc.want)
		assert.Regexp(t, "own/"+tc.file+tc.want, err.Error())
		assert.NotContains(t, err.Error(), "a.feature", "what only follows from it")
	}
}

func TestAFeaturePastALimitIsRefused(t *testing.T) {
	outline := func(step, table string) string { return opening + "And " + step + "\nExamples:\n" + table }
	many := strings.Repeat
	for want, content := range map[string]string{
		": it is larger than 1 MiB":                              many("\n", 1<<20+1),
		":9: the line is longer than 16384":                      opening + many("#", 16385),
		":3: the scenario has more than 500 steps":               opening + many("And a\n", 499),
		":3: the file would expand to more than 10000 scenarios": outline("<a>", many("|a|\n", 10_002)),
		":3: the file would expand to more than 16 MiB":          outline(many("<a>", 5000), "|a|\n|"+many("x", 5000)+"|"),
		":9: filled in, the step is longer":                      outline(many("<a>", 200), "|a|\n|"+many("x", 200)+"|"),
		`:12: "<b><b>" holds a placeholder`:                      outline("<a>", "|a|b|\n|<b><b>|x|"),
		`:12: "b><" holds a placeholder`:                         outline("<a><a>", "|a|b|\n|b><|x|"),
		":9: one placeholder cannot stand inside another":        outline("<<a>>", "|a|b|\n|b|x|"),
		":11: the examples have more than 64 columns":            outline("a", many(many("|a", 65)+"|\n", 2)),
		":3: the scenario's id is longer than 200":               outline("a", "|a|\n|"+many("x", 200)+"|"),
		":208: too many problems":                                opening + many("And a\n", 300),
	} {
		_, err := loadText(content)
		assert.ErrorContains(t, err, "own/a.feature"+want)
	}
}

func TestAStepThatGodogCannotRunIsNeverTakenAsRead(t *testing.T) {
	sound := form("a step", "", "", func(*arguments) {})
	for name, definitions := range map[string][]definition{
		"undefined": nil,
		"ambiguous": {sound, form("a {step}", "", "", func(*arguments) {})},
		"panic":     {form("a step", "", "", func(*arguments) { panic("a slip") })},
	} {
		l := loader{tree: fstest.MapFS{}, folders: map[string]*document{}}
		b := l.newBuilder("a.feature", ".", source{tags: []string{"@case:1", "@stm"}, steps: []sourceStep{{text: "a step", line: 1}}})
		m := matcher{definitions, map[string]*definition{}}
		m.learn([]*builder{b}, 1)
		m.runSteps(b)
		assert.Regexp(t, "^a.feature:1: (undefined step|a fault in stmtest)", l.problems.Error(), name)
	}
}
