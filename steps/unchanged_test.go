package steps

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLastingConditionsRefuseTheWrongFrame(t *testing.T) {
	const values = ":\n| STM-178 | T_NVOVTRP=60 |"
	for step, want := range map[string]string{
		"Then for 5 s after T0 the odometer data is still multicast":       "is an end condition",
		"Then within 5 s of T0 STM(1) was last told" + values:              "takes a period",
		"Then in the end STM(1) was last told on BIU and control" + values: "one packet on one connection",
		"Then in the end STM(1) was last told" + values + "\n| STM-7 | |":  "one packet on one connection",
	} {
		_, err := loadText(opening + step)
		assert.ErrorContains(t, err, want, step)
	}
}
