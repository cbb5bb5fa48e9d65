package steps

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/stmtest/stmtest/dut"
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
		section("Starting conditions", "The harness reaches these by a real preamble, which ends shortly before T0.", append(slices.Clip(startingConditions), beforehand())),
		section("Times", "Every other step starts with its time. Steps do not wait for each other, so their order in the file is free.", append(frames(), optional())),
		section("Messages", "Each is an action, after \"at\", if the simulated neighbour sends it. It is an output, after a time limit, if the device does; "+
			"one packet satisfies one step. A connection that the device does not have is left out.", exchanges),
		section("Actions", "What the harness does to the device. Each follows \"at\" and a time.", actions),
		section("Outputs", "What else the device sends. Each follows a time limit.", outputs),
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
	// pattern is compiled when first needed, which for many commands is never.
	pattern func() *regexp.Regexp
	build   func(*arguments)
}

// only restricts a definition to scenarios that test one side.
func only(side dut.Side, d definition) definition {
	build := d.build
	d.Meaning += " Only with @" + string(side) + "."
	d.build = func(a *arguments) {
		if a.scenario.Side != side {
			a.fail("this step is only for a scenario with the tag @%s", side)
			return
		}
		build(a)
	}
	return d
}

func allOnly(side dut.Side, definitions ...definition) []definition {
	for i, d := range definitions {
		definitions[i] = only(side, d)
	}
	return definitions
}

// sentences are the forms of whole steps. The other forms are parts of these.
var sentences = sync.OnceValue(func() []definition {
	return slices.Concat(startingConditions, frames(), []definition{optional(), beforehand()})
})

const (
	numberPattern   = `\d+(?:[.,]\d+)?`
	termPattern     = `(?:` + numberPattern + `(?: ?(?:ms|min|s|m))?|Ts\d+)`
	spanPattern     = termPattern + `(?: ?\+ ?` + termPattern + `)*`
	markPattern     = `T\d+`
	rolePattern     = `STM ?\(\d+\)`
	wordPattern     = `[a-z][a-z-]*`
	wordListPattern = `[a-z]+(?:, [a-z]+)*?(?: (?:and|or) [a-z]+)?`
)

// valuePatterns holds what each {name} of a form matches. They are wider than
// what is valid, so that a wrong value gets its own message.
var valuePatterns = map[string]string{
	"STM":          rolePattern,
	"STMs":         rolePattern + `|any STM|every STM`,
	"number":       `\d+`,
	"packets":      `STM-\d+(?:(?:, | and | or )STM-\d+)*`,
	"option":       `[^,]+`,
	"colon":        `:`,
	"step":         `.+`,
	"level":        `NTC \w+|\d`,
	"mode":         wordPattern,
	"state":        wordPattern,
	"order":        wordPattern,
	"connection":   wordPattern,
	"states":       wordListPattern,
	"connections":  wordListPattern,
	"speed":        numberPattern + ` ?km/h`,
	"distance":     numberPattern + ` ?m`,
	"acceleration": numberPattern + ` ?m/s(?:²|2)`,
	"values":       `\w+ ?=.+`,
	"text":         `"[^"]*"`,
	"span":         spanPattern,
	"mark":         markPattern,
	"time":         markPattern + `(?: ?\+ ?` + spanPattern + `)?`,
	"readings":     `(?:no )?(?:permitted|target|release|intervention) (?:speed|distance).*?`,
	"action":       `.+`,
	"outcome":      `.+?`,
}

var formToken = regexp.MustCompile(`\{[^}]+\}|[\[\]]|[^{\[\]]+`)

// form makes a definition. Build reads one argument for each pair of braces.
func form(text, meaning, example string, build func(*arguments)) definition {
	pattern := sync.OnceValue(func() *regexp.Regexp { return compileForm(text) })
	return definition{Entry{strings.ReplaceAll(text, "{colon}", ":"), meaning, example}, pattern, build}
}

func compileForm(text string) *regexp.Regexp {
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
	return regexp.MustCompile("(?i)^" + pattern + "$")
}
