package prompt_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/prompt"
)

func TestAQuestionNeedsAnAnswerAndATaskDoesNot(t *testing.T) {
	var shown strings.Builder
	ask := prompt.Start(strings.NewReader("\n\nperhaps\n N \r\nYes\n"), &shown)
	task, first, second, unanswered := ask("Do it.", false), ask("Seen?", true), ask("Seen again?", true), ask("Still there?", true)
	assert.Equal(t, []bool{true, false, true}, []bool{<-task, <-first, <-second})
	_, given := <-unanswered
	assert.False(t, given)
	assert.Contains(t, shown.String(), ">>> Seen? [y/n] >>> [y/n] >>> [y/n] \n")
}
