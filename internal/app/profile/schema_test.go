package profile_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/tests/schematest"
)

// keysBelow learns the keys that the reader takes at a path from its answer to an unknown one,
// which it is given in a mapping and in a list of mappings.
func keysBelow(path, nesting string) (keys []string) {
	for _, shape := range []string{"%s", "[%s]"} {
		inner := fmt.Sprintf(nesting, shape)
		_, err := parse(fmt.Sprintf(inner, "{zzz: 1}"))
		listed := regexp.MustCompile(`unknown key "zzz" \(the keys here are ([^)]*)\)`).FindStringSubmatch(err.Error())
		if listed == nil || path == "delays." { // the documents name the delays
			continue
		}
		for key := range strings.SplitSeq(listed[1], ", ") {
			keys = append(append(keys, path+key), keysBelow(path+key+".", fmt.Sprintf(inner, "{"+key+": %s}"))...)
		}
	}
	return keys
}

func TestTheSchemaHasTheKeysOfTheProfile(t *testing.T) {
	difftest.Assert(t, slices.Sorted(slices.Values(keysBelow("", "%s"))), schematest.Load(t, "../../..", "profile", "").Keys())
}
