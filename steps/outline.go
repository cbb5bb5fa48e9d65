package steps

import (
	"regexp"
	"strings"

	messages "github.com/cucumber/messages/go/v34"

	"github.com/stmtest/stmtest/internal/base/text"
)

// eachText visits what an outline's rows fill in: its name, steps and cells.
func eachText(scenario *messages.Scenario, visit func(written *string, at *messages.Location)) {
	visit(&scenario.Name, scenario.Location)
	eachStepText(scenario.Steps, visit)
}

func eachStepText(steps []*messages.Step, visit func(written *string, at *messages.Location)) {
	for _, step := range steps {
		visit(&step.Text, step.Location)
		if step.DataTable == nil {
			continue
		}
		for _, r := range step.DataTable.Rows {
			for _, cell := range r.Cells {
				visit(&cell.Value, r.Location)
			}
		}
	}
}

var nested = regexp.MustCompile(`<[^<>]*<[^<>]*>(?:[^<>]|<[^<>]*>)*>`)

// settleOutline puts columns and their placeholders in lower case, and refuses a
// placeholder that is a slip away from a column. In a name or between quotes, any
// other text in angle brackets is just text.
func (t *syntaxTree) settleOutline(scenario *messages.Scenario) {
	var columns []string
	for _, examples := range scenario.Examples {
		for _, column := range t.columns(examples) {
			if text.Index(columns, column) < 0 && len(columns) < maxColumns {
				columns = append(columns, column)
			}
		}
	}
	if columns == nil {
		return
	}
	eachText(scenario, func(written *string, at *messages.Location) {
		if nested.MatchString(*written) {
			t.found.add(t.file, int(at.Line), "one placeholder cannot stand inside another")
		}
		*written = placeholder.ReplaceAllStringFunc(*written, func(name string) string {
			if i := text.Index(columns, name); i >= 0 {
				return columns[i]
			}
			if t.found.full() {
				return name
			}
			for _, column := range columns {
				if n := len(column); n > len("<ab>") && len(name) < 2*n && text.Slips(name, column) <= max(1, n/4) {
					t.found.add(t.file, int(at.Line), "%s is not a column of the examples%s", name, text.Hint(name, columns))
				}
			}
			return name
		})
	})
}

// columns returns the placeholders of a table of examples.
func (t *syntaxTree) columns(examples *messages.Examples) (columns []string) {
	header := examples.TableHeader
	if header == nil {
		return nil
	}
	if len(header.Cells) > maxColumns {
		t.found.add(t.file, int(header.Location.Line), "the examples have more than %d columns", maxColumns)
		return nil
	}
	for _, cell := range header.Cells {
		cell.Value = strings.ToLower(cell.Value)
		column := "<" + cell.Value + ">"
		if text.Index(columns, column) >= 0 {
			t.found.add(t.file, int(header.Location.Line), "the column %q is given twice", cell.Value)
		} else if cell.Value == "" || len(cell.Value) > maxColumnName || strings.ContainsAny(cell.Value, "<>") {
			t.found.add(t.file, int(header.Location.Line), "a column needs a name of at most %d bytes, without < or >", maxColumnName)
			return nil
		}
		columns = append(columns, column)
	}
	for _, r := range examples.TableBody {
		for _, cell := range r.Cells {
			if formsPlaceholder(cell.Value, columns) {
				t.found.add(t.file, int(r.Location.Line), "%q holds a placeholder or a part of one, which a value cannot", cell.Value)
			}
		}
	}
	return columns
}

// formsPlaceholder finds a value that a later column could fill in again, which
// would let the text grow without bound.
func formsPlaceholder(value string, columns []string) bool {
	if !strings.ContainsAny(value, "<>") {
		return false
	}
	for _, column := range columns {
		if strings.Contains(value, column) || strings.HasPrefix(column, value[max(0, strings.LastIndex(value, "<")):]) {
			return true
		}
	}
	return false
}
