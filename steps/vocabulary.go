package steps

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Section is a group of step forms.
type Section struct {
	Title, About string
	Entries      []Entry
}

// Entry is one form. In Form, {name} stands for a value, {this|that} for a
// choice of words, and square brackets enclose what may be left out.
type Entry struct {
	Form, Meaning, Example string
}

// Vocabulary lists every step form, from the definitions that read them.
func Vocabulary() []Section {
	return []Section{
		section("Starting conditions", "The harness reaches these by a real preamble, which ends shortly before T0.", startingConditions),
		section("Times", "Every other step starts with its time. Steps do not wait for each other, so their order in the file is free.", frames()),
		section("Actions", "What the harness does to the device. Each follows \"at\" and a time.", actions),
		section("Outputs", "What the device sends. Each follows a time limit; one packet satisfies one step.", outputs),
		section("Forbidden outputs", "What the device must not send. Each follows \"for\" or \"from\" and its period.", forbiddenOutputs),
		section("Conditions", "After a time limit, a condition must come true within it, and fails if it was true before. "+
			"After \"for\" or \"from\" it must hold throughout, and after \"in the end\" when the case ends.", conditions),
	}
}

func section(title, about string, definitions []definition) Section {
	s := Section{Title: title, About: about}
	for _, d := range definitions {
		s.Entries = append(s.Entries, d.Entry)
	}
	return s
}

// definition is a form with the code that adds it to a plan.
type definition struct {
	Entry
	pattern *regexp.Regexp
	build   func(*arguments)
}

// sentences are the forms of whole steps. The other forms are parts of these.
var sentences = sync.OnceValue(func() []definition { return slices.Concat(startingConditions, frames()) })

const (
	numberPattern   = `\d+(?:[.,]\d+)?`
	termPattern     = `(?:` + numberPattern + ` ?(?:ms|min|s|m)|Ts\d+)`
	spanPattern     = termPattern + `(?: ?\+ ?` + termPattern + `)*`
	markPattern     = `T\d+`
	rolePattern     = `STM ?\(\d+\)`
	wordPattern     = `[a-z][a-z-]*`
	wordListPattern = `[a-z]+(?:, [a-z]+)*(?: (?:and|or) [a-z]+)?`
)

// valuePatterns holds what each {name} of a form matches. They are wider than
// what is valid, so that a wrong value gets its own message.
var valuePatterns = map[string]string{
	"STM":         rolePattern,
	"STMs":        rolePattern + `|any STM`,
	"level":       `NTC \w+|\d`,
	"mode":        wordPattern,
	"state":       wordPattern,
	"order":       wordPattern,
	"connection":  wordPattern,
	"states":      wordListPattern,
	"connections": wordListPattern,
	"speed":       numberPattern + ` ?km/h`,
	"distance":    numberPattern + ` ?m`,
	"span":        spanPattern,
	"mark":        markPattern,
	"time":        markPattern + `(?: ?\+ ?` + spanPattern + `)?`,
	"readings":    `(?:no )?(?:permitted|target|release|intervention) .+?`,
	"action":      `.+`,
	"outcome":     `.+?`,
}

var formToken = regexp.MustCompile(`\{[^}]+\}|[\[\]]|[^{\[\]]+`)

// form makes a definition. Build reads one argument for each pair of braces.
func form(text, meaning, example string, build func(*arguments)) definition {
	pattern := formToken.ReplaceAllStringFunc(text, func(token string) string {
		name := strings.Trim(token, "{}")
		switch {
		case token == "[":
			return "(?:"
		case token == "]":
			return ")?"
		case name == token:
			return regexp.QuoteMeta(token)
		case strings.Contains(name, "|"):
			return "(" + name + ")"
		}
		return "(" + valuePatterns[name] + ")"
	})
	pattern = strings.ReplaceAll(pattern, " ?", `\s*`)
	pattern = strings.ReplaceAll(pattern, " ", `\s+`)
	return definition{Entry{text, meaning, example}, regexp.MustCompile("(?i)^" + pattern + "$"), build}
}
