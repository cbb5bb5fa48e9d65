package steps

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	gherkin "github.com/cucumber/gherkin/go/v42"
	messages "github.com/cucumber/messages/go/v34"
)

// source is a scenario, or one row of an outline, with the places in its file
// that godog does not pass on.
type source struct {
	name    string
	line    int
	tags    []string
	example []string // what tells this row of an outline from the others
	steps   []sourceStep
}

type sourceStep struct {
	text    string
	line    int
	table   []row
	heading string // the latest "# Step" comment of the scenario, without those words
}

type row struct {
	line  int
	cells []string
}

// syntaxTree indexes a parsed file.
type syntaxTree struct {
	file      string
	lines     []string
	found     *problems
	headings  []heading
	scenarios map[string]*messages.Scenario
	steps     map[string]*messages.Step
	examples  map[string][]string
}

var (
	parserError  = regexp.MustCompile(`\((\d+):\d+\): (.*)`)
	parserChoice = regexp.MustCompile(`expected: .*?, got `)
	placeholder  = regexp.MustCompile(`<[^<>]+>`)
	stepHeading  = regexp.MustCompile(`(?i)^\s*#\s*steps?\s+(\d.*)$`)
)

// parseFeature returns a file's scenarios in the order that godog runs them, or
// none if the file has a problem of form.
func parseFeature(file string, data []byte, found *problems) []source {
	lines, err := tidyLines(data)
	if err != nil {
		found.addError(file, err)
		return nil
	}
	ids := &messages.Incrementing{}
	parsed, err := gherkin.ParseGherkinDocument(strings.NewReader(strings.Join(lines, "\n")), ids.NewId)
	before := len(*found)
	if err != nil {
		for _, cause := range parserError.FindAllStringSubmatch(err.Error(), -1) {
			line, _ := strconv.Atoi(cause[1]) // digits
			found.add(file, line, "%s%s", parserChoice.ReplaceAllString(cause[2], "this is not Gherkin here: "), keywordHint(lines, line))
		}
		if len(*found) == before {
			found.add(file, 0, "%v", err)
		}
		return nil
	}
	if parsed.Feature == nil {
		found.add(file, 1, "the file holds no feature")
		return nil
	}
	tree := syntaxTree{
		file: file, lines: lines, found: found, headings: headings(parsed.Comments),
		scenarios: map[string]*messages.Scenario{}, steps: map[string]*messages.Step{}, examples: map[string][]string{},
	}
	tree.indexFeature(parsed.Feature)
	if len(tree.scenarios) == 0 && len(*found) == before {
		found.add(file, int(parsed.Feature.Location.Line), "the feature holds no scenario")
	}
	if len(*found) > before || found.full() || !tree.withinLimits(parsed.Feature) {
		return nil
	}
	var sources []source
	for _, pickle := range gherkin.Pickles(*parsed, file, ids.NewId) {
		sources = append(sources, tree.source(pickle))
	}
	if len(*found) > before || found.full() {
		return nil
	}
	return sources
}

func (t *syntaxTree) indexFeature(feature *messages.Feature) {
	t.checkDescription(lostScenario, feature.Description, feature.Location)
	t.checkTags(feature.Tags)
	for _, child := range feature.Children {
		t.index(child.Background, child.Scenario)
		if child.Rule != nil {
			t.checkDescription(lostScenario, child.Rule.Description, child.Rule.Location)
			t.checkTags(child.Rule.Tags)
			for _, child := range child.Rule.Children {
				t.index(child.Background, child.Scenario)
			}
		}
	}
}

func (t *syntaxTree) index(background *messages.Background, scenario *messages.Scenario) {
	var steps []*messages.Step
	if background != nil {
		t.checkDescription(lostStep, background.Description, background.Location)
		steps = background.Steps
	}
	if scenario != nil {
		t.checkDescription(lostStep, scenario.Description, scenario.Location)
		t.checkTags(scenario.Tags)
		t.settleOutline(scenario)
		t.scenarios[scenario.Id] = scenario
		steps = scenario.Steps
		if len(steps) == 0 {
			t.found.add(t.file, int(scenario.Location.Line), "the scenario has no steps")
		}
		for _, examples := range scenario.Examples {
			t.checkDescription(lostStep, examples.Description, examples.Location)
			t.checkTags(examples.Tags)
			if len(examples.TableBody) == 0 {
				t.found.add(t.file, int(examples.Location.Line), "the examples have no rows, so nothing would run")
			}
			for _, example := range examples.TableBody {
				t.examples[example.Id] = telling(scenario.Name, examples.TableHeader, example)
			}
		}
	}
	for _, step := range steps {
		t.steps[step.Id] = step
		if step.DocString != nil {
			t.found.add(t.file, int(step.DocString.Location.Line), "no step takes a doc string")
		}
	}
}

// telling returns the values of the columns that the outline's name mentions, or of all if it mentions none.
func telling(name string, header, example *messages.TableRow) (values []string) {
	for i, column := range header.Cells {
		if strings.Contains(name, "<"+column.Value+">") || !placeholder.MatchString(name) {
			values = append(values, example.Cells[i].Value)
		}
	}
	return values
}

func (t *syntaxTree) source(pickle *messages.Pickle) source {
	scenario := t.scenarios[pickle.AstNodeIds[0]]
	s := source{name: squeeze(pickle.Name), line: int(scenario.Location.Line)}
	for _, tag := range pickle.Tags {
		s.tags = append(s.tags, canonicalTag(tag.Name))
	}
	if len(pickle.AstNodeIds) > 1 {
		s.example = t.examples[pickle.AstNodeIds[1]]
	}
	s.steps = make([]sourceStep, 0, len(pickle.Steps))
	for _, filled := range pickle.Steps {
		written := t.steps[filled.AstNodeIds[0]]
		step := sourceStep{text: squeeze(filled.Text), line: int(written.Location.Line)}
		step.heading = t.heading(s.line, step.line)
		t.checkFilled(step.text, step.line)
		if len(step.text) > maxLine {
			t.found.add(t.file, step.line, "filled in, the step is longer than %d bytes", maxLine)
		}
		if written.DataTable != nil {
			for i, filledRow := range filled.Argument.DataTable.Rows {
				r := row{line: int(written.DataTable.Rows[i].Location.Line)}
				for _, cell := range filledRow.Cells {
					if strings.Contains(cell.Value, "<") {
						t.checkFilled(quoted.ReplaceAllString(cell.Value, ""), r.line)
					}
					r.cells = append(r.cells, cell.Value)
				}
				step.table = append(step.table, r)
			}
		}
		s.steps = append(s.steps, step)
	}
	return s
}

var quoted = regexp.MustCompile(`"[^"]*"`)

func (t *syntaxTree) checkFilled(filled string, line int) {
	if name := placeholder.FindString(filled); name != "" {
		t.found.add(t.file, line, "%s is not a column of the examples", name)
	}
}

func (t *syntaxTree) heading(after, before int) string {
	i, _ := slices.BinarySearchFunc(t.headings, before, func(h heading, line int) int { return cmp.Compare(h.line, line) })
	if i == 0 || t.headings[i-1].line < after {
		return ""
	}
	return t.headings[i-1].text
}

// heading is a "# Step" comment, without those words.
type heading struct {
	line int
	text string
}

func headings(comments []*messages.Comment) (found []heading) {
	for _, comment := range comments {
		if match := stepHeading.FindStringSubmatch(comment.Text); match != nil {
			found = append(found, heading{int(comment.Location.Line), match[1]})
		}
	}
	return found
}
