package steps

import (
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/internal/base/text"
)

// tablesFile names rows that several steps of a document have in common.
const tablesFile = "tables.yaml"

// tables reads each name's rows, which are written as in a feature.
func (f *yamlFile) tables() map[string][][]string {
	tables, lines := map[string][][]string{}, map[string]int{}
	if !f.is(f.root, yaml.MappingNode, "names with rows") {
		return tables
	}
	for pair := range slices.Chunk(f.root.Content, 2) {
		var name, written string
		f.into(&name)(pair[0])
		f.into(&written)(pair[1])
		f.once(lines, name, pair[0].Line)
		var rows [][]string
		for line := range strings.Lines(strings.TrimSpace(written)) {
			cells := strings.Split(strings.TrimSpace(line), "|")
			if len(cells) < 3 || cells[0] != "" || cells[len(cells)-1] != "" || rows != nil && len(cells)-2 != len(rows[0]) {
				f.found.add(f.name, pair[1].Line+1+len(rows), "a row of %q stands between two |, with as many cells as the first", name)
				break
			}
			cells = cells[1 : len(cells)-1]
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			rows = append(rows, cells)
		}
		tables[strings.ToLower(name)] = rows
	}
	return tables
}

// expanded puts a named table's rows in place of each row "| see | NAME |".
func (b *builder) expanded(table []row) (rows []row) {
	for _, r := range table {
		if len(r.cells) < 2 || !strings.EqualFold(r.cells[0], "see") {
			rows = append(rows, r)
			continue
		}
		named := b.document.tables[strings.ToLower(r.cells[1])]
		if named == nil {
			b.fail(r.line, "%q is not in the %s of %s%s", r.cells[1], tablesFile, b.document.Name, text.Hint(r.cells[1], slices.Sorted(maps.Keys(b.document.tables))))
		}
		for _, cells := range named {
			rows = append(rows, row{r.line, cells})
		}
	}
	if i := slices.IndexFunc(rows, func(r row) bool { return len(r.cells) != len(rows[0].cells) }); i >= 0 {
		b.fail(rows[i].line, "with its named rows, this table has rows of %d and of %d cells", len(rows[0].cells), len(rows[i].cells))
		return nil
	}
	return rows
}
