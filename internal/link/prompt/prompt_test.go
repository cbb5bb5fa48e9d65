package prompt_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/stmtest/stmtest/internal/link/prompt"
)

func TestAQuestionNeedsAnAnswerAndATaskDoesNot(t *testing.T) {
	var shown strings.Builder
	ask := prompt.Start(strings.NewReader("\n\nperhaps\n N \r\nYes\n"), &shown)
	task, first, second, unanswered := ask(t.Context(), "Do it.", false), ask(t.Context(), "Seen?", true), ask(t.Context(), "Seen again?", true), ask(t.Context(), "Still there?", true)
	assert.Equal(t, []bool{true, false, true}, []bool{<-task, <-first, <-second})
	_, given := <-unanswered
	assert.False(t, given)
	assert.Contains(t, shown.String(), ">>> Seen? [y/n] >>> [y/n] >>> [y/n] \n")
}

func TestAWithdrawnPromptLeavesTheAnswerToTheNext(t *testing.T) {
	var shown strings.Builder
	in, keyboard := io.Pipe()
	ask := prompt.Start(in, &shown)
	ctx, withdraw := context.WithCancel(t.Context())
	old := ask(ctx, "Seen?", true)
	withdraw()
	_, given := <-old
	assert.False(t, given)

	next := ask(t.Context(), "Seen again?", true)
	_, err := io.WriteString(keyboard, "y\n")
	assert.NoError(t, errors.Join(err, keyboard.Close()))
	assert.True(t, <-next)
	assert.Regexp(t, `Seen\?.*\n>>> Withdrawn.*\n\n>>> Seen again`, shown.String())
}
