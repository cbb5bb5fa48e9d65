// Package prompt puts a run's questions to the person at the terminal.
package prompt

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"
)

// mostWaiting is more prompts than any scenario has open at once.
const mostWaiting = 256

type request struct {
	withdrawn <-chan struct{}
	text      string
	question  bool
	answer    chan bool
}

// Start returns the function that queues a prompt. Prompts are shown one at a
// time, in order. When the input or a prompt's context ends, its answer's channel
// is closed instead.
func Start(in io.Reader, out io.Writer) func(ctx context.Context, text string, question bool) <-chan bool {
	queue := make(chan request, mostWaiting)
	lines := make(chan string)
	go func() {
		defer close(lines)
		for typed := bufio.NewScanner(in); typed.Scan(); {
			lines <- typed.Text()
		}
	}()
	go func() {
		for r := range queue {
			if yes, given := r.put(lines, out); given {
				r.answer <- yes
			}
			close(r.answer)
		}
	}()
	return func(ctx context.Context, text string, question bool) <-chan bool {
		answer := make(chan bool, 1)
		queue <- request{ctx.Done(), text, question, answer}
		return answer
	}
}

func (r request) put(lines <-chan string, out io.Writer) (yes, given bool) {
	how := "[Enter as you do it, n if you cannot]"
	if r.question {
		how = "[y/n]"
	}
	for fmt.Fprintf(out, "\n>>> %s %s ", r.text, how); ; fmt.Fprintf(out, ">>> %s ", how) {
		var line string
		select {
		case line, given = <-lines:
		case <-r.withdrawn:
			given = false
			fmt.Fprintln(out, "\n>>> Withdrawn: do nothing about it.")
		}
		switch answer := strings.ToLower(strings.TrimSpace(line)); {
		case !given:
			return false, false
		case answer == "y", answer == "yes", answer == "" && !r.question:
			return true, true
		case answer == "n", answer == "no":
			return false, true
		}
	}
}
