package result

import (
	"reflect"
	"testing"

	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/tests/schematest"
)

func TestTheSchemaHasTheKeysOfTheResults(t *testing.T) {
	difftest.Assert(t, schematest.KeysOf(reflect.TypeFor[file]()), schematest.Load(t, "..", "results", "").Keys())
}
