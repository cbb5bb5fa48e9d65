package profile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gopkg.in/yaml.v3"

	"github.com/stmtest/stmtest/internal/base/text"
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
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	if empty := v.Kind == yaml.ScalarNode && v.Tag == "!!null"; v.Kind != yaml.MappingNode && !empty {
		r.refuse(v, "expected keys with values (%s)", text.ListKeys(keys))
		return
	}
	lines := text.Keys(v.Node, keys,
		func(i, line int, node *yaml.Node) {
			fields[i].read(value{node, strings.TrimPrefix(v.path+"."+keys[i], "."), line})
		},
		func(line int, cause string) { r.refuse(value{path: v.path, line: line}, "%s", cause) })
	for i, f := range fields {
		if f.required && lines[i] == 0 {
			r.refuse(v, "%s is missing", f.key)
		}
	}
}

// text returns a scalar as it was written, so that 010 and 3.10 stay as they are.
func (r *reader) text(v value) (string, bool) {
	switch {
	case v.Kind != yaml.ScalarNode:
		r.refuse(v, "expected a single value")
	case v.Tag == "!!null" || strings.TrimSpace(v.Value) == "":
		r.refuse(v, "the value is missing")
	default:
		return strings.TrimSpace(v.Value), true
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

// choice returns the one of the given words that a value is, in any letter case.
func (r *reader) choice(v value, words ...string) (string, bool) {
	written, ok := r.text(v)
	if i := text.Index(words, written); i >= 0 {
		return words[i], true
	}
	if ok {
		r.refuse(v, "%q is not one of %s%s", written, strings.Join(words, ", "), text.Hint(written, words))
	}
	return "", false
}

func (r *reader) flag(v value) bool {
	word, _ := r.choice(v, "true", "false")
	return word == "true"
}

// choices returns a list of different words out of the given ones.
func (r *reader) choices(v value, words ...string) []string {
	if v.Kind != yaml.SequenceNode {
		r.refuse(v, "expected a list such as [%s]", strings.Join(words, ", "))
		return nil
	}
	var chosen []string
	for _, node := range v.Content {
		item := value{node, v.path, node.Line}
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
	written, ok := r.text(v)
	if !ok {
		return 0
	}
	d, err := text.Duration(written)
	if err != nil {
		r.refuse(v, "%v", err)
	} else if d < 0 || d > longestDelay {
		r.refuse(v, "%s is not between 0 and one hour", written)
	}
	return d
}
