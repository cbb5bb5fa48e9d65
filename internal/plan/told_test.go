package plan_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestNationalDistancesAgreeInAnyScale(t *testing.T) {
	for name, c := range map[string]struct {
		want       string
		scale, got uint64
		agrees     bool
	}{
		"decimetres":            {"D_NVSTFF=3000", 0, 30000, true},
		"metres":                {"D_NVSTFF=3000", 1, 3000, true},
		"tens of metres":        {"D_NVSTFF=3000", 2, 300, true},
		"the number, misscaled": {"D_NVSTFF=3000", 2, 3000, false},
		"a decimetre short":     {"D_NVSTFF=3000", 0, 29999, false},
		"infinite":              {"D_NVSTFF=32767", 2, 32767, true},
		"a variable it lacks":   {"D_NVROLL=10", 1, 10, false},
	} {
		told := plan.LastTold{Packet: plan.Written(plan.PacketNationalValues, c.want)}
		packet := codec.Packet{Fields: []codec.Field{{Name: "Q_SCALE", Value: c.scale}, {Name: "D_NVSTFF", Value: c.got}}}
		assert.Equal(t, c.agrees, told.Agrees(&plan.Identities{}, packet), name)
	}
}
