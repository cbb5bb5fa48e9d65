package qualify

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/app/qualify/blind"
	"github.com/stmtest/stmtest/result"
)

func TestAVariableIsEitherNoticedOrListed(t *testing.T) {
	const listed, unlisted = "STM-161 T_JD", "STM-5 M_LEVEL"
	for _, test := range []struct {
		variable  blind.Variable
		noticedBy string
		clean     bool
	}{{listed, "", true}, {listed, "5a.1", false}, {unlisted, "5a.1", true}, {unlisted, "", false}} {
		found := account([]blind.Variable{test.variable}, map[blind.Variable]string{test.variable: test.noticedBy})
		q := result.Qualification{Blind: &result.BlindFaults{Variables: found}}
		assert.Equal(t, test.clean, q.Clean(), test)
	}
}

func TestABlindSurvivorMakesAQualificationUnclean(t *testing.T) {
	q := result.Qualification{Blind: summariseBlind([]findings{{vital: []outcome{{good: true}}, others: []outcome{{good: false}}}})}
	assert.True(t, q.Clean())
	q.Blind = summariseBlind([]findings{{vital: []outcome{{good: true}, {good: false}}}})
	assert.False(t, q.Clean())
	assert.Len(t, q.Blind.Survivors, 1)
}
