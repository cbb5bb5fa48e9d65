package steps

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	messages "github.com/cucumber/messages/go/v34"

	"github.com/stmtest/stmtest/internal/base/text"
)

var (
	titleKeywords = []string{"Feature", "Rule", "Background", "Scenario", "Scenario Outline", "Scenario Template", "Example", "Examples", "Scenarios"}
	stepKeywords  = []string{"Given", "When", "Then", "And", "But"}
)

// tidyLines returns a feature's lines as Gherkin wants them: in plain characters,
// without indentation, and with each keyword in its proper letter case.
func tidyLines(data []byte) ([]string, error) {
	decoded, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(text.Plain(decoded), "\n")
	hasSteps := false
	for i, line := range lines {
		if len(line) > maxLine {
			return nil, &text.Error{Line: i + 1, Cause: fmt.Sprintf("the line is longer than %d bytes", maxLine)}
		}
		line = strings.TrimSpace(withoutTabs(line))
		title, name, hasColon := strings.Cut(line, ":")
		word, rest, _ := strings.Cut(line, " ")
		if strings.HasPrefix(line, "|") {
			if tail := strings.TrimSpace(line[strings.LastIndex(line, "|")+1:]); tail != "" && tail[0] != '#' {
				return nil, &text.Error{Line: i + 1, Cause: fmt.Sprintf("%q would be lost: a row ends with |", tail)}
			}
		} else if k := titleIndex(title, hasColon); k >= 0 {
			line = titleKeywords[k] + ":" + name
			hasSteps = titleKeywords[k] != "Feature" && titleKeywords[k] != "Rule"
		} else if k := text.Index(stepKeywords, word); hasSteps && k >= 0 {
			line = stepKeywords[k] + " " + rest
		}
		lines[i] = line
	}
	return lines, nil
}

func titleIndex(title string, hasColon bool) int {
	if !hasColon {
		return -1
	}
	return text.Index(titleKeywords, squeeze(title))
}

// outsideQuotes changes all of a line but what is between double quotes, which is a value.
func outsideQuotes(line string, change func(string) string) string {
	parts := strings.Split(line, `"`)
	for i := 0; i < len(parts); i += 2 {
		parts[i] = change(parts[i])
	}
	return strings.Join(parts, `"`)
}

func withoutTabs(line string) string {
	if !strings.Contains(line, "\t") {
		return line
	}
	return outsideQuotes(line, func(part string) string { return strings.ReplaceAll(part, "\t", " ") })
}

// blanks are what [unicode.IsSpace] accepts.
var blanks = regexp.MustCompile(`[\s\v\x{85}\p{Z}]+`)

// squeeze leaves one space between words outside quotes, and none around them.
func squeeze(words string) string {
	if strings.Contains(words, "  ") || strings.ContainsFunc(words, func(r rune) bool { return r < ' ' || r > '~' }) {
		words = outsideQuotes(words, func(part string) string { return blanks.ReplaceAllString(part, " ") })
	}
	return strings.TrimSpace(words)
}

// keywordHint names the keyword that a line nearly starts with.
func keywordHint(lines []string, line int) string {
	if line < 1 || line > len(lines) {
		return ""
	}
	word, _, _ := strings.Cut(lines[line-1], " ")
	known := slices.Clone(stepKeywords)
	for _, keyword := range titleKeywords {
		known = append(known, keyword+":")
	}
	if slices.Contains(known, word) {
		return ""
	}
	return text.Hint(word, known)
}

// These find what Gherkin takes for free text, though it was meant as a scenario or a step.
var (
	lostScenario = regexp.MustCompile(`^(?:(?i:scenario|background|examples?)\b|Given\s|\|)`)
	lostStep     = regexp.MustCompile(`(?i)^(?:(?:given|when|then|and|but):|(?:scenario|examples)\b|\|)`)
)

// checkDescription refuses free text that starts like a keyword, or that is a step
// whose keyword is mistyped, missing or hidden by a control character.
func (t *syntaxTree) checkDescription(lostKeyword *regexp.Regexp, description string, after *messages.Location) {
	line := int(after.Line)
	for written := range strings.SplitSeq(description, "\n") {
		word, rest, _ := strings.Cut(written, " ")
		mistyped := text.Nearest(strings.ToLower(word), stepKeywords) != "" && isSentence(rest) || matches(startingConditions, rest)
		hidden := strings.ContainsFunc(word, unicode.IsControl)
		if !lostKeyword.MatchString(written) && !hidden && !mistyped && !isSentence(written) {
			continue
		}
		line += slices.Index(t.lines[line:], written) + 1
		t.found.add(t.file, line, "%q would be read as free text: a step starts with Given, When, Then or And, and a scenario with \"Scenario:\"%s",
			written, keywordHint(t.lines, line))
		return
	}
}

func isSentence(words string) bool { return matches(sentences(), words) }

func matches(definitions []definition, words string) bool {
	return words != "" && slices.ContainsFunc(definitions, func(d definition) bool { return d.pattern().MatchString(words) })
}
