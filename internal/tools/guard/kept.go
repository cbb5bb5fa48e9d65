package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// kept returns the values of the JSON text old that today lacks or has changed.
// Today's objects may have more keys, and its format may be a later one.
func kept(name string, old, today []byte) error {
	var before, after any
	if err := errors.Join(json.Unmarshal(old, &before), json.Unmarshal(today, &after)); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if object, ok := before.(map[string]any); ok {
		delete(object, "format")
	}
	return keptValue(name+": ", before, after)
}

func keptValue(path string, before, after any) error {
	var problems []error
	switch before := before.(type) {
	case map[string]any:
		after, _ := after.(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(before)) {
			if value, ok := after[key]; ok {
				problems = append(problems, keptValue(path+"."+key, before[key], value))
			} else {
				problems = append(problems, fmt.Errorf("%s.%s is lost", path, key))
			}
		}
	case []any:
		after, _ := after.([]any)
		if len(after) != len(before) {
			return fmt.Errorf("%s had %d items, and has %d", path, len(before), len(after))
		}
		for i := range before {
			problems = append(problems, keptValue(fmt.Sprintf("%s[%d]", path, i), before[i], after[i]))
		}
	default:
		if before != after {
			return fmt.Errorf("%s was %v, and is %v", path, before, after)
		}
	}
	return errors.Join(problems...)
}
