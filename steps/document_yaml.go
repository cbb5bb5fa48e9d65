package steps

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// yamlFile reads a document's YAML, and records each problem with its line.
type yamlFile struct {
	name  string
	found *problems
	// root is nil if the file is empty or cannot be read.
	root   *yaml.Node
	broken bool
}

// keys holds what reads the value of each key of a mapping.
type keys map[string]func(*yaml.Node)

// openYAML returns nil if the folder has no file of that name, in any letter case.
func openYAML(tree fs.FS, label, folder, base string, found *problems) *yamlFile {
	data, err := readFile(tree, path.Join(folder, base))
	if errors.Is(err, fs.ErrNotExist) {
		entries, _ := fs.ReadDir(tree, folder) // the walk reports a folder that cannot be read
		i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), base) })
		if i < 0 {
			return nil
		}
		base = entries[i].Name()
		data, err = readFile(tree, path.Join(folder, base))
	}
	f := &yamlFile{name: path.Join(label, folder, base), found: found}
	if err == nil {
		f.root, err = text.YAML(data)
	}
	if err != nil {
		f.root, f.broken = nil, true
		found.addError(f.name, err)
	}
	return f
}

// readDocument returns nil where the folder has no document.yaml.
func readDocument(tree fs.FS, label, folder string, found *problems) *document {
	before := len(*found)
	f := openYAML(tree, label, folder, documentFile, found)
	if f == nil {
		return nil
	}
	d := &document{Document: &plan.Document{}}
	f.mapping(f.root, keys{
		"name": f.into(&d.Name), "issue": f.into(&d.Issue), "title": f.into(&d.Title), "key": f.into(&d.Key), "group": f.into(&d.group),
		"delays": func(list *yaml.Node) { d.Delays = f.delays(list) },
	})
	if !f.broken && (d.Name == "" || d.Key == "") {
		found.add(f.name, 1, "a document needs a name, and a key for its delays in the profile")
	}
	d.Key, d.faulty = strings.ToLower(d.Key), len(*found) > before
	if f = openYAML(tree, label, folder, errataFile, found); f != nil {
		d.Errata = f.errata()
	}
	if f = openYAML(tree, label, folder, tablesFile, found); f != nil {
		d.tables = f.tables()
	}
	return d
}

func (f *yamlFile) delays(list *yaml.Node) (delays []plan.Delay) {
	sides := []string{string(dut.Onboard), string(dut.STM)}
	lines := map[string]int{}
	for _, item := range f.list(list) {
		var delay plan.Delay
		var name, side, reference, reaction string
		referenceLine := item.Line
		f.mapping(item, keys{"name": f.into(&name), "side": f.into(&side), "meaning": f.into(&delay.Meaning), "reaction": f.into(&reaction), "reference": func(n *yaml.Node) {
			f.into(&reference)(n)
			referenceLine = n.Line
		}})
		if number, ok := strings.CutPrefix(strings.ToLower(name), "ts"); ok {
			name = "Ts" + number
		}
		var err error
		delay.Name, delay.Side = plan.DelayName(name), dut.Side(strings.ToLower(side))
		if delay.Reference, err = text.Duration(reference); err != nil && reference != "" {
			f.found.add(f.name, referenceLine, "delay %q: %v", name, err)
		} else if name == "" || delay.Reference <= 0 {
			f.found.add(f.name, item.Line, "delay %q needs a name, and a reference value such as 500ms", name)
		}
		if text.Index(sides, side) < 0 {
			f.found.add(f.name, item.Line, "delay %q needs a side: onboard or stm%s", name, text.Hint(side, sides))
		}
		if delay.Unprompted = strings.EqualFold(reaction, "false"); text.Index([]string{"", "true", "false"}, reaction) < 0 {
			f.found.add(f.name, item.Line, "delay %q: reaction is true or false, not %q", name, reaction)
		}
		f.once(lines, name, item.Line)
		delays = append(delays, delay)
	}
	return delays
}

func (f *yamlFile) errata() (errata []result.Erratum) {
	lines := map[string]int{}
	for _, item := range f.list(f.root) {
		var e result.Erratum
		f.mapping(item, keys{"id": f.into(&e.ID), "printed": f.into(&e.Printed), "instead": f.into(&e.Instead), "why": f.into(&e.Why)})
		if e.ID == "" || e.Printed == "" || e.Instead == "" || e.Why == "" {
			f.found.add(f.name, item.Line, "erratum %q needs id, printed, instead and why", e.ID)
		}
		f.once(lines, e.ID, item.Line)
		errata = append(errata, e)
	}
	return errata
}

// once refuses a name that an earlier item of the list has.
func (f *yamlFile) once(lines map[string]int, name string, line int) {
	if first, twice := lines[strings.ToLower(name)]; twice && name != "" {
		f.found.add(f.name, line, "%s is given twice, first on line %d", name, first)
		return
	}
	lines[strings.ToLower(name)] = line
}

// is reports whether a node is of that kind, and refuses any other but an empty one.
func (f *yamlFile) is(node *yaml.Node, kind yaml.Kind, what string) bool {
	if node == nil || node.Tag == "!!null" {
		return false
	}
	if node.Kind != kind {
		f.found.add(f.name, node.Line, "expected %s", what)
	}
	return node.Kind == kind
}

func (f *yamlFile) mapping(node *yaml.Node, read keys) {
	if f.is(node, yaml.MappingNode, "keys with values") {
		known := slices.Sorted(maps.Keys(read))
		text.Keys(node, known,
			func(i, _ int, value *yaml.Node) { read[known[i]](value) },
			func(line int, cause string) { f.found.add(f.name, line, "%s", cause) })
	}
}

func (f *yamlFile) list(node *yaml.Node) []*yaml.Node {
	if f.is(node, yaml.SequenceNode, "a list") {
		return node.Content
	}
	return nil
}

// into reads a value as it was written, so that issue 3.10 stays 3.10.
func (f *yamlFile) into(value *string) func(*yaml.Node) {
	return func(node *yaml.Node) {
		if f.is(node, yaml.ScalarNode, "a single value") {
			*value = node.Value
		}
	}
}
