// Package prompt puts a run's questions to the person at the terminal.
package prompt

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// mostWaiting is more prompts than any scenario has open at once.
const mostWaiting = 256

type request struct {
	text     string
	question bool
	answer   chan bool
}

// Start returns the function that queues a prompt. Prompts are shown one at a
// time, in order. When the input ends, each answer's channel is closed instead.
func Start(in io.Reader, out io.Writer) func(text string, question bool) <-chan bool {
	queue := make(chan request, mostWaiting)
	go func() {
		lines := bufio.NewScanner(in)
		for r := range queue {
			if yes, given := r.put(lines, out); given {
				r.answer <- yes
			}
			close(r.answer)
		}
	}()
	return func(text string, question bool) <-chan bool {
		answer := make(chan bool, 1)
		queue <- request{text, question, answer}
		return answer
	}
}

func (r request) put(lines *bufio.Scanner, out io.Writer) (yes, given bool) {
	how := "[Enter as you do it, n if you cannot]"
	if r.question {
		how = "[y/n]"
	}
	for fmt.Fprintf(out, "\n>>> %s %s ", r.text, how); lines.Scan(); fmt.Fprintf(out, ">>> %s ", how) {
		switch answer := strings.ToLower(strings.TrimSpace(lines.Text())); {
		case answer == "y", answer == "yes", answer == "" && !r.question:
			return true, true
		case answer == "n", answer == "no":
			return false, true
		}
	}
	return false, false
}
