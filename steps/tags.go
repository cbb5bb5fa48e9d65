package steps

import (
	"regexp"
	"strings"

	messages "github.com/cucumber/messages/go/v34"

	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
)

// knownTags have a meaning. Those that end in a colon take a value.
var knownTags = []string{"@onboard", "@stm", "@case:", "@part:", "@needs:", "@erratum:"}

func splitTag(tag string) (name, value string) {
	if i := strings.IndexByte(tag, ':'); i >= 0 {
		return tag[:i+1], tag[i+1:]
	}
	return tag, ""
}

// canonicalTag gives a tag that has a meaning the letter case of the documents.
func canonicalTag(tag string) string {
	name, value := splitTag(tag)
	switch name = strings.ToLower(name); {
	case name == "@needs:":
		for _, option := range plan.Options {
			if strings.EqualFold(option.Tag, value) {
				value = option.Tag
			}
		}
		return name + value
	case name == "@case:" && leadingDigits(value) == "":
		return name + value
	case text.Index(knownTags, name) >= 0:
		return strings.ToLower(tag)
	case !clauseTag.MatchString(tag):
		return tag
	}
	// After the clause comes an item (b), a condition (A4a) or a transition (CS>DA).
	clause, item, _ := strings.Cut(value, "-")
	switch digit := strings.IndexAny(item, "0123456789"); {
	case strings.Contains(item, ">"):
		item = strings.ToUpper(item)
	case digit >= 0:
		item = strings.ToUpper(item[:digit]) + strings.ToLower(item[digit:])
	case len(item) == 1:
		item = strings.ToLower(item)
	default:
		return tag
	}
	return name + clause + "-" + item
}

var nearClauseTag = regexp.MustCompile(`(?i)^@(?:subset-?|ss-?)?0*(\d{1,3})[:_-](\d+\..*)$`)

// checkTags refuses a tag that is a slip away from one with a meaning, since that
// meaning would be lost in silence. Any other tag is the author's own.
func (t *syntaxTree) checkTags(tags []*messages.Tag) {
	for _, tag := range tags {
		if meant := meantTag(tag.Name); meant != "" {
			t.found.add(t.file, int(tag.Location.Line), "unknown tag %s; did you mean %s?", tag.Name, meant)
		}
	}
}

func meantTag(tag string) string {
	name, value := splitTag(tag)
	if clauseTag.MatchString(tag) {
		return ""
	}
	if text.Index(knownTags, name) >= 0 {
		if value == "" && strings.HasSuffix(name, ":") {
			return name + "VALUE"
		}
		return ""
	}
	if match := nearClauseTag.FindStringSubmatch(tag); match != nil {
		return "@" + strings.Repeat("0", 3-len(match[1])) + match[1] + ":" + match[2]
	}
	for _, known := range knownTags {
		takesValue, stem := strings.HasSuffix(known, ":"), len(known)-1
		if takesValue && len(tag) > len(known) && strings.EqualFold(tag[:stem], known[:stem]) && tag[stem] == '=' {
			return known + tag[len(known):]
		}
		if takesValue == (value != "") && text.Slips(name, known) <= len(known)/4 {
			return known + value
		}
	}
	return ""
}
