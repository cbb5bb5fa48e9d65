// Package schematest lets tests hold the JSON Schemas of docs/schemas against the code and against real files.
package schematest

import (
	"bytes"
	"encoding"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/require"
)

// Schema is a schema, or a part of one.
type Schema struct{ *jsonschema.Schema }

// Load compiles docs/schemas/NAME.schema.json under the repository's root, or the definition of that file which def names.
func Load(t *testing.T, root, name, def string) Schema {
	t.Helper()
	path, err := filepath.Abs(filepath.Join(root, "docs", "schemas", name+".schema.json"))
	require.NoError(t, err)
	if def != "" {
		path += "#/$defs/" + def
	}
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile(path)
	require.NoError(t, err)
	return Schema{schema}
}

// Check validates a JSON text.
func (s Schema) Check(text []byte) error {
	value, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	if err != nil {
		return err
	}
	return s.Validate(value)
}

// Keys lists the path of every key, such as "device.name", in order. A list adds nothing to a path.
func (s Schema) Keys() []string {
	return slices.Compact(slices.Sorted(slices.Values(schemaKeys(s.Schema, "", nil))))
}

func schemaKeys(s *jsonschema.Schema, prefix string, above []*jsonschema.Schema) (keys []string) {
	if s == nil || slices.Contains(above, s) {
		return nil
	}
	above = append(slices.Clip(above), s)
	for _, same := range append([]*jsonschema.Schema{s.Ref, s.Items2020}, s.AnyOf...) {
		keys = append(keys, schemaKeys(same, prefix, above)...)
	}
	for key := range maps.Keys(s.Properties) {
		keys = append(append(keys, prefix+key), schemaKeys(s.Properties[key], prefix+key+".", above)...)
	}
	return keys
}

// KeysOf lists the same for what encoding/json makes of a type.
func KeysOf(t reflect.Type) []string { return slices.Sorted(slices.Values(typeKeys(t, "", nil))) }

func typeKeys(t reflect.Type, prefix string, above []reflect.Type) (keys []string) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct || t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) || slices.Contains(above, t) {
		return nil
	}
	above = append(slices.Clip(above), t)
	for field := range t.Fields() {
		switch key, _, _ := strings.Cut(field.Tag.Get("json"), ","); {
		case field.Anonymous && key == "":
			keys = append(keys, typeKeys(field.Type, prefix, above)...)
		case field.IsExported() && key != "-":
			if key == "" {
				key = field.Name
			}
			keys = append(append(keys, prefix+key), typeKeys(field.Type, prefix+key+".", above)...)
		}
	}
	return keys
}
