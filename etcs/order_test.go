package etcs_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/etcs"
)

func TestAnOrderReadsItsOwnJSON(t *testing.T) {
	data, err := json.Marshal(etcs.OrderCCS)
	require.NoError(t, err)
	require.JSONEq(t, `"C-CS"`, string(data))
	var order etcs.Order
	require.NoError(t, json.Unmarshal(data, &order))
	require.Equal(t, etcs.OrderCCS, order)
}
