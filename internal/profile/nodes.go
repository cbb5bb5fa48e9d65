package profile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"
)

// reader turns YAML nodes into typed values, and collects every problem with its line.
type reader struct {
	file     string
	problems []error
}

// value is a YAML node with the keys that lead to it, such as "delays.fi005".
type value struct {
	*yaml.Node
	path string
	// line is that of its key.
	line int
}

// field is a key that a mapping may have.
type field struct {
	key      string
	required bool
	read     func(value)
}

func (r *reader) refuse(v value, format string, args ...any) {
	cause := fmt.Sprintf(format, args...)
	if v.path != "" {
		cause = v.path + ": " + cause
	}
	r.problems = append(r.problems, fmt.Errorf("%s:%d: %s", r.file, v.line, cause))
}

func (r *reader) err() error { return errors.Join(r.problems...) }

// mapping reads the fields of a mapping. An empty value counts as an empty mapping.
func (r *reader) mapping(v value, fields ...field) {
	if empty := v.Kind == yaml.ScalarNode && v.Tag == "!!null"; v.Kind != yaml.MappingNode && !empty {
		r.refuse(v, "expected keys with values (%s)", keysOf(fields))
		return
	}
	lines := map[string]int{}
	for pair := range slices.Chunk(v.Content, 2) {
		key := followAlias(pair[0]).Value
		here := value{path: v.path, line: pair[0].Line}
		i := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
		switch {
		case i < 0:
			r.refuse(here, "unknown key %q (%s)", key, keysOf(fields))
		case lines[key] != 0:
			r.refuse(here, "%s is given twice, first on line %d", key, lines[key])
		default:
			lines[key] = here.line
			fields[i].read(value{followAlias(pair[1]), strings.TrimPrefix(v.path+"."+key, "."), here.line})
		}
	}
	for _, f := range fields {
		if f.required && lines[f.key] == 0 {
			r.refuse(v, "%s is missing", f.key)
		}
	}
}

func followAlias(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func keysOf(fields []field) string {
	if len(fields) == 0 {
		return "there are no keys here"
	}
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	return "the keys here are " + strings.Join(keys, ", ")
}

// text returns a scalar as it was written, so that 010 and 3.10 stay as they are.
func (r *reader) text(v value) (string, bool) {
	switch {
	case v.Kind != yaml.ScalarNode:
		r.refuse(v, "expected a single value")
	case v.Tag == "!!null" || strings.TrimSpace(v.Value) == "":
		r.refuse(v, "the value is missing")
	default:
		return v.Value, true
	}
	return "", false
}

// number returns a decimal number from least to most.
func (r *reader) number(v value, least, most uint64) (uint64, bool) {
	text, ok := r.text(v)
	if !ok {
		return 0, false
	}
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil || n < least || n > most {
		r.refuse(v, "%q is not a whole number from %d to %d", text, least, most)
		return 0, false
	}
	return n, true
}

// choice returns a value that is one of the given words.
func (r *reader) choice(v value, words ...string) (string, bool) {
	text, ok := r.text(v)
	if ok && !slices.Contains(words, text) {
		r.refuse(v, "%q is not one of %s", text, strings.Join(words, ", "))
		return "", false
	}
	return text, ok
}

// choices returns a list of different words out of the given ones.
func (r *reader) choices(v value, words ...string) []string {
	if v.Kind != yaml.SequenceNode {
		r.refuse(v, "expected a list such as [%s]", strings.Join(words, ", "))
		return nil
	}
	var chosen []string
	for _, node := range v.Content {
		item := value{followAlias(node), v.path, node.Line}
		word, ok := r.choice(item, words...)
		switch {
		case !ok:
		case slices.Contains(chosen, word):
			r.refuse(item, "%s is given twice", word)
		default:
			chosen = append(chosen, word)
		}
	}
	return chosen
}

// longestDelay is far beyond any delay of the documents, and keeps a slip of
// the unit from making a run endless.
const longestDelay = time.Hour

func (r *reader) duration(v value) time.Duration {
	text, ok := r.text(v)
	if !ok {
		return 0
	}
	number, unit, _ := strings.Cut(text, " ")
	if strings.Trim(unit, "mus") != "" {
		number, unit = text, ""
	}
	d, err := time.ParseDuration(number + unit)
	switch {
	case strings.Trim(text, "+-.0123456789") == "":
		r.refuse(v, "%s has no unit: write %[1]sms or %[1]ss", text)
	case err != nil:
		r.refuse(v, "%q is not a time such as 1500ms or 1.5s", text)
	case d < 0 || d > longestDelay:
		r.refuse(v, "%s is not between 0 and one hour", text)
	}
	return d
}
