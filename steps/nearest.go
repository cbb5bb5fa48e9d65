package steps

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/base/text"
)

var (
	letters    = regexp.MustCompile(`[a-z]+`)
	hasMark    = regexp.MustCompile(`(?i)\b` + markPattern + `\b|^in\s|^if\s`)
	valueToken = regexp.MustCompile(`\{[^|}]+\}`)
	// formPart finds an optional part or a choice, whose words need not all be there, or one word.
	formPart = regexp.MustCompile(`\[[^\]]*\]|\{[^}]*\}|[a-z]+`)
)

// nearestSentence ends the message for an undefined step.
func (b *builder) nearestSentence(written string) string {
	if hasMark.MatchString(written) {
		words := strings.Fields(written)
		return b.nearestForm(strings.Join(words[:min(len(words), frameWords)], " "), sentences()[len(startingConditions):])
	}
	if matches(slices.Concat(exchanges, actions, outputs, forbiddenOutputs, conditions), written) {
		return `; it lacks its time, such as "at T0" or "within 5 s of T0"`
	}
	return b.nearestForm(written, startingConditions)
}

// frameWords is enough of a step to tell which form its time has.
const frameWords = 6

// nearestForm names the form that shares the most with a text, if any shares enough.
func (b *builder) nearestForm(written string, groups ...[]definition) string {
	if b.found.full() {
		return ""
	}
	const mostWords = 40
	words := letters.FindAllString(strings.ToLower(written), mostWords)
	best, hint := 0, ""
	for _, d := range slices.Concat(groups...) {
		if score := likeness(d.Form, words); score > best {
			best, hint = score, `; the nearest form is "`+d.Form+`"`
		}
	}
	return hint
}

// likeness counts the letters of a form that are among the words, slips allowed,
// less half of those that are missing.
func likeness(form string, words []string) (score int) {
	form = strings.NewReplacer("{STM}", "stm", "{STMs}", "stm").Replace(form)
	for _, part := range formPart.FindAllString(strings.ToLower(valueToken.ReplaceAllString(form, "")), -1) {
		for _, word := range letters.FindAllString(part, -1) {
			switch {
			case slices.Contains(words, word):
				score += 2 * len(word)
			case len(word) > 3 && text.Nearest(word, words) != "":
				score += 2*len(word) - 1
			case word == part:
				score -= len(word)
			}
		}
	}
	return score
}

// nearestVariable names a variable of the packet that is one slip away. The codec
// looks variables up but does not list them, so each slip is tried.
func nearestVariable(name string, format codec.Format, has func(string) bool) string {
	const alphabet, longest = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_", 40
	var known []string
	try := func(candidate string) {
		if _, ok := format.Variable(candidate); ok && has(candidate) {
			known = append(known, candidate)
		}
	}
	for i := 0; i <= len(name) && len(name) <= longest; i++ {
		head, tail := name[:i], name[i:]
		after := tail[min(1, len(tail)):]
		try(head + after)
		if after != "" {
			try(head + after[:1] + tail[:1] + after[1:])
		}
		for _, letter := range alphabet {
			try(head + string(letter) + tail)
			try(head + string(letter) + after)
		}
	}
	return text.Hint(name, known)
}
