package steps

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAnOutcomeNamesWhatItsTableLists(t *testing.T) {
	for step, want := range map[string]string{
		"every STM receives, at T1:\n|STM-7|Q_OVR_STATUS=1|":                                     "every STM receives STM-7 Q_OVR_STATUS=1",
		"STM(1) receives on BIU:\n|STM-136|M_BIEB_STATUS=10b|\n||M_BISB_STATUS=00b|\n|STM-143||": "STM(1) receives STM-136 M_BIEB_STATUS=10b M_BISB_STATUS=00b and STM-143 on BIU",
		"the odometer multicast carries:\n|STM-8|V_EST=1..9|":                                    "the odometer multicast carries STM-8 V_EST=1..9",
		"the DMI shows from STM(1):\n|text 6|GO|\n|sound 0||":                                    `the DMI shows from STM(1) (text 6 "GO" and sound 0)`,
		"STM(2) is ordered to HS":                                                                "STM(2) is ordered to HS",
	} {
		catalogue, err := loadText(opening + "Then within 5 s of T0 " + step)
		require.NoError(t, err)
		steps := catalogue.Scenarios[0].Steps
		assert.Equal(t, want, steps[len(steps)-1].Check.Says)
	}
}
