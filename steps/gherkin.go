package steps

import (
	"regexp"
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
	found     *problems
	comments  []*messages.Comment
	scenarios map[string]*messages.Scenario
	steps     map[string]*messages.Step
	examples  map[string][]string
}

var (
	parserError  = regexp.MustCompile(`\((\d+):\d+\): (.*)`)
	parserChoice = regexp.MustCompile(`expected: .*?, got `)
	// These find what Gherkin takes for free text, though it was meant as a scenario or a step.
	lostScenario = regexp.MustCompile(`(?m)^\s*((?i:scenario|background|examples?)\b.*|Given\s.*)$`)
	lostStep     = regexp.MustCompile(`(?im)^\s*((?:given|when|then|and|but)\s.*|(?:scenario|examples)\b.*)$`)
	placeholder  = regexp.MustCompile(`<[^<>]+>`)
	stepHeading  = regexp.MustCompile(`(?i)^\s*#\s*steps?\s+(\d.*)$`)
)

// parseFeature returns a file's scenarios in the order that godog runs them, or
// none if the file has a problem of form.
func parseFeature(file, text string, found *problems) []source {
	ids := &messages.Incrementing{}
	parsed, err := gherkin.ParseGherkinDocument(strings.NewReader(text), ids.NewId)
	before := len(*found)
	if err != nil {
		for _, cause := range parserError.FindAllStringSubmatch(err.Error(), -1) {
			line, _ := strconv.Atoi(cause[1]) // digits
			found.add(file, line, "%s", parserChoice.ReplaceAllString(cause[2], "this is not Gherkin here: "))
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
	tree := syntaxTree{file, found, parsed.Comments, map[string]*messages.Scenario{}, map[string]*messages.Step{}, map[string][]string{}}
	tree.indexFeature(parsed.Feature, strings.Split(text, "\n"))
	if len(tree.scenarios) == 0 && len(*found) == before {
		found.add(file, int(parsed.Feature.Location.Line), "the feature holds no scenario")
	}
	var sources []source
	for _, pickle := range gherkin.Pickles(*parsed, file, ids.NewId) {
		sources = append(sources, tree.source(pickle))
	}
	if len(*found) > before {
		return nil
	}
	return sources
}

func (t *syntaxTree) indexFeature(feature *messages.Feature, lines []string) {
	t.checkDescription(lostScenario, feature.Description, feature.Location, lines)
	for _, child := range feature.Children {
		t.index(child.Background, child.Scenario, lines)
		if child.Rule != nil {
			t.checkDescription(lostScenario, child.Rule.Description, child.Rule.Location, lines)
			for _, child := range child.Rule.Children {
				t.index(child.Background, child.Scenario, lines)
			}
		}
	}
}

func (t *syntaxTree) index(background *messages.Background, scenario *messages.Scenario, lines []string) {
	var steps []*messages.Step
	if background != nil {
		t.checkDescription(lostStep, background.Description, background.Location, lines)
		steps = background.Steps
	}
	if scenario != nil {
		t.checkDescription(lostStep, scenario.Description, scenario.Location, lines)
		t.scenarios[scenario.Id] = scenario
		steps = scenario.Steps
		if len(steps) == 0 {
			t.found.add(t.file, int(scenario.Location.Line), "the scenario has no steps")
		}
		for _, examples := range scenario.Examples {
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

func (t *syntaxTree) checkDescription(lostKeyword *regexp.Regexp, description string, after *messages.Location, lines []string) {
	lost := lostKeyword.FindStringSubmatch(description)
	if lost == nil {
		return
	}
	line := int(after.Line)
	for line < len(lines) && !strings.Contains(lines[line], lost[1]) {
		line++
	}
	t.found.add(t.file, line+1, "%q would be read as free text: a step starts with Given, When, Then or And, and a scenario with \"Scenario:\"", lost[1])
}

func (t *syntaxTree) source(pickle *messages.Pickle) source {
	scenario := t.scenarios[pickle.AstNodeIds[0]]
	s := source{name: pickle.Name, line: int(scenario.Location.Line)}
	for _, tag := range pickle.Tags {
		s.tags = append(s.tags, tag.Name)
	}
	if len(pickle.AstNodeIds) > 1 {
		s.example = t.examples[pickle.AstNodeIds[1]]
	}
	for _, filled := range pickle.Steps {
		written := t.steps[filled.AstNodeIds[0]]
		step := sourceStep{text: filled.Text, line: int(written.Location.Line)}
		step.heading = t.heading(s.line, step.line)
		t.checkFilled(step.text, step.line)
		if written.DataTable != nil {
			for i, filledRow := range filled.Argument.DataTable.Rows {
				r := row{line: int(written.DataTable.Rows[i].Location.Line)}
				for _, cell := range filledRow.Cells {
					t.checkFilled(quoted.ReplaceAllString(cell.Value, ""), r.line)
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

func (t *syntaxTree) checkFilled(text string, line int) {
	if name := placeholder.FindString(text); name != "" {
		t.found.add(t.file, line, "%s is not a column of the examples", name)
	}
}

func (t *syntaxTree) heading(after, before int) (heading string) {
	for _, comment := range t.comments {
		if line := int(comment.Location.Line); line > after && line < before {
			if match := stepHeading.FindStringSubmatch(comment.Text); match != nil {
				heading = match[1]
			}
		}
	}
	return heading
}
