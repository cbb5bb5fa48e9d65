package etcs_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/etcs"
)

func Example() {
	fmt.Println(etcs.National(20), etcs.SN, etcs.OrderCCS, etcs.OrderCCS.State())
	// Output: NTC 20 SN C-CS CS
}

func TestNamesCarryTheWireValues(t *testing.T) {
	for name, want := range map[string]etcs.Mode{"FS": 0, "sl": 5, "SB": 6, "NL": 11, "SN": 13, "PS": 15} {
		var got etcs.Mode
		require.NoError(t, got.UnmarshalText([]byte(name)))
		assert.Equal(t, want, got, name)
	}
	for name, want := range map[string]etcs.Order{"CO": 2, "U-CS": 4, "c-cs": 5, "FA": 8} {
		var got etcs.Order
		require.NoError(t, got.UnmarshalText([]byte(name)))
		assert.Equal(t, want, got, name)
	}
	assert.ErrorContains(t, new(etcs.State).UnmarshalText(nil), "use one of NP, PO, CO, DE, CS, HS, DA, FA")
}

func TestLevelText(t *testing.T) {
	for text, want := range map[string]etcs.Level{"0": {Kind: 0}, "NTC 255": {Kind: 1, NTC: 255}, "1": {Kind: 2}, "3": {Kind: 4}} {
		var got etcs.Level
		require.NoError(t, got.UnmarshalText([]byte(text)))
		assert.Equal(t, want, got)
		assert.Equal(t, text, got.String())
	}
	for _, text := range []string{"", "NTC", "NTC 256", "1 2", "4"} {
		assert.Error(t, new(etcs.Level).UnmarshalText([]byte(text)), text)
	}
}
