package plan_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/plan"
)

func TestAnEmptyConfigurationIsSaidToBeEmpty(t *testing.T) {
	assert.Equal(t, "Installed NID_STM: none. Look-up table, by falling priority: empty. Levels: [].", plan.DescribeConfig(dut.Config{}))
}
