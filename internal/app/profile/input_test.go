package profile_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/app/profile"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/base/text/texttest"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestAProfileReadsTheSameHoweverItIsWritten(t *testing.T) {
	const name = `"Réf: A-1"`
	clean := strings.Replace(profile.ReferenceText(documents), "Reference on-board and STM", name, 1) + "identities: {ntcs: {x: 7}}\n"
	want, err := parse(clean)
	require.NoError(t, err)
	require.Equal(t, "Réf: A-1", want.Name)

	variants := texttest.Variants(clean)
	variants["upper case"] = []byte(strings.Replace(strings.ToUpper(clean), strings.ToUpper(name), name, 1))
	variants["lower case"] = []byte(strings.Replace(strings.ToLower(clean), strings.ToLower(name), name, 1))
	for _, duration := range []string{"1,5 s", "1.5s", "1500 ms"} {
		variants[duration] = []byte(strings.ReplaceAll(clean, "1500ms", duration))
	}
	for variant, data := range variants {
		got, err := parse(string(data))
		require.NoError(t, err, variant)
		difftest.Assert(t, want, got, variant)
	}
}

func TestAnErrorKeepsItsLineInEveryEncoding(t *testing.T) {
	for variant, data := range texttest.Variants(head + "\n  sides: [onbaord]\n  NAME: b\n") {
		_, err := parse(string(data))
		assert.EqualError(t, err, `p.yaml:5: device.sides: "onbaord" is not one of onboard, stm; did you mean onboard?`+
			"\np.yaml:6: device: name is given twice, first on line 3", variant)
	}
}

func TestTheReferenceProfileIsNeverAmbiguous(t *testing.T) {
	mine := &plan.Document{Key: "lab", Delays: []plan.Delay{{Name: "Ts1", Reference: 1234 * time.Microsecond}}}
	p, err := profile.Reference([]*plan.Document{mine})
	require.NoError(t, err)
	difftest.Assert(t, delays{"Ts1": 1234 * time.Microsecond}, p.Settings(mine, 0).Delays)
}
