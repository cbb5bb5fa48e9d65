package text

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"
)

// The limits of a YAML file, with its aliases written out.
const (
	maxDepth  = 16
	maxValues = 20_000
)

var tooDeep = fmt.Sprintf("the values are nested more than %d deep", maxDepth)

// YAML reads a file of one YAML document, as people save and paste it. The
// result holds no aliases, and is nil if the file is empty.
func YAML(data []byte) (*yaml.Node, error) {
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return nil, &Error{strings.Count(before, "\n") + 1, "a zero byte: this is not a text file"}
	}
	text, mixedLine := indentWithSpaces(strings.Map(visible, plainButQuotes(text)))
	plain := strings.Map(plainQuote, text)
	root, err := parseYAML(plain)
	if err != nil && plain != text {
		// Typographic quotes inside plain ones are part of the value.
		if quoted, errQuoted := parseYAML(text); errQuoted == nil {
			root, err = quoted, nil
		}
	}
	if err != nil && mixedLine > 0 {
		return nil, &Error{mixedLine, "this line is indented with a tab, and others with spaces: use spaces"}
	}
	if root == nil {
		return nil, err
	}
	budget := maxValues
	return root, settle(root, 0, &budget)
}

// visible puts a symbol in place of a control character, which YAML forbids.
func visible(r rune) rune {
	const controlPictures = '\u2400'
	switch {
	case r == '\n' || r == '\t':
	case r < ' ':
		return controlPictures + r
	case unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF':
		return unicode.ReplacementChar
	}
	return r
}

// indentWithSpaces replaces the tabs of a text that is indented with nothing
// else. Among spaces a tab's width is unknown, so it returns the first such line.
func indentWithSpaces(text string) (spaced string, mixedLine int) {
	if !strings.Contains(text, "\t") {
		return text, 0
	}
	lines := strings.Split(text, "\n")
	firstTab, spaces := 0, false
	for i, line := range lines {
		content := strings.TrimLeft(line, " \t")
		indent := line[:len(line)-len(content)]
		if content != "" && content[0] != '#' {
			spaces = spaces || strings.Contains(indent, " ")
			if firstTab == 0 && strings.Contains(indent, "\t") {
				firstTab = i + 1
			}
		}
		lines[i] = strings.ReplaceAll(indent, "\t", "  ") + content
	}
	if spaces && firstTab > 0 {
		return text, firstTab
	}
	return strings.Join(lines, "\n"), 0
}

var yamlError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

func parseYAML(text string) (*yaml.Node, error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var first, second yaml.Node
	err := decoder.Decode(&first)
	if err == nil {
		err = decoder.Decode(&second)
	}
	switch {
	case err == nil:
		return nil, &Error{second.Line, "a second YAML document begins here, and the file may hold only one"}
	case !errors.Is(err, io.EOF):
		parts := yamlError.FindStringSubmatch(err.Error())
		line, _ := strconv.Atoi(parts[1]) // the parser leaves out line 1
		if strings.Contains(parts[2], "exceeded max depth") {
			return nil, &Error{max(line, 1), tooDeep}
		}
		if strings.Contains(parts[2], "unknown anchor") {
			return nil, &Error{line, "not valid YAML: " + parts[2]}
		}
		return nil, &Error{max(line, 1), "not valid YAML: " + parts[2]}
	case first.Content == nil:
		return nil, nil
	}
	return first.Content[0], nil
}

// settle replaces aliases by what they stand for, within the limits.
func settle(node *yaml.Node, depth int, budget *int) error {
	if *budget--; *budget < 0 {
		return &Error{node.Line, fmt.Sprintf("the file holds more than %d values, with its aliases written out", maxValues)}
	}
	if depth > maxDepth {
		return &Error{node.Line, tooDeep}
	}
	for i, child := range node.Content {
		if child.Kind == yaml.AliasNode {
			target := *child.Alias
			target.Line, target.Column = child.Line, child.Column
			node.Content[i] = &target
		}
		if err := settle(node.Content[i], depth+1, budget); err != nil {
			return err
		}
	}
	if node.Kind == yaml.MappingNode && node.Style&yaml.FlowStyle != 0 {
		joinDecimals(node)
	}
	return nil
}

// joinDecimals mends {Ts3: 1,5 s}, which YAML reads as the value 1 and a key "5 s".
func joinDecimals(mapping *yaml.Node) {
	for i := 1; i+2 < len(mapping.Content); i += 2 {
		whole, rest, none := mapping.Content[i], mapping.Content[i+1], mapping.Content[i+2]
		adjacent := rest.Line == whole.Line && rest.Column == whole.Column+len(whole.Value)+1
		if adjacent && whole.Tag == "!!int" && none.Tag == "!!null" && strings.IndexFunc(rest.Value, unicode.IsDigit) == 0 {
			whole.Value, whole.Tag = whole.Value+","+rest.Value, "!!str"
			mapping.Content = slices.Concat(mapping.Content[:i+1], mapping.Content[i+3:])
		}
	}
}

// Keys calls read for each pair of a mapping whose key is known in any letter
// case, with the key's index and line, and refuse for an unknown or repeated
// key. It returns the line of each known key, which is 0 where it is absent.
func Keys(mapping *yaml.Node, known []string, read func(key, line int, value *yaml.Node), refuse func(line int, cause string)) (lines []int) {
	lines = make([]int, len(known))
	for pair := range slices.Chunk(mapping.Content, 2) {
		key, line := pair[0].Value, pair[0].Line
		switch i := Index(known, key); {
		case i < 0:
			refuse(line, fmt.Sprintf("unknown key %q (%s)%s", key, ListKeys(known), Hint(key, known)))
		case lines[i] != 0:
			refuse(line, fmt.Sprintf("%s is given twice, first on line %d", known[i], lines[i]))
		default:
			lines[i] = line
			read(i, line, pair[1])
		}
	}
	return lines
}

// ListKeys says which keys a mapping may have.
func ListKeys(known []string) string {
	if len(known) == 0 {
		return "there are no keys here"
	}
	return "the keys here are " + strings.Join(known, ", ")
}
