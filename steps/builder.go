package steps

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/text"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// builder makes one scenario's plan.
type builder struct {
	source   source
	document *document
	scenario *plan.Scenario
	found    *problems
	// sound is false once the scenario has a problem.
	sound   bool
	current int
	// hasStatus says that a step gave the starting level and mode.
	hasStatus bool
}

var (
	clauseTag = regexp.MustCompile(`^@(\d{3}):(.+)$`)
	caseName  = regexp.MustCompile(`^[0-9A-Za-z]+(?:[._][0-9A-Za-z]+)*$`)
	notSlug   = regexp.MustCompile(`[^0-9a-z.]+`)
)

func (l *loader) newBuilder(file, folder string, s source) *builder {
	b := &builder{source: s, found: &l.problems, sound: true}
	b.scenario = &plan.Scenario{Name: s.name, File: file, Line: s.line, Tags: s.tags, Requirements: requirements(s.tags)}
	b.identify()
	b.document = l.documentOf(folder, b.scenario.Case)
	b.scenario.Document = b.document.Document
	for _, id := range tagValues(s.tags, "@erratum:") {
		i := slices.IndexFunc(b.document.Errata, func(e result.Erratum) bool { return strings.EqualFold(e.ID, id) })
		if i < 0 {
			var known []string
			for _, e := range b.document.Errata {
				known = append(known, e.ID)
			}
			b.fail(s.line, "erratum %q is not in the %s of %s%s", id, errataFile, b.document.Name, text.Hint(id, known))
			continue
		}
		b.scenario.Errata = append(b.scenario.Errata, b.document.Errata[i])
	}
	b.source.steps, b.scenario.Steps = slices.Clone(s.steps), make([]plan.Step, 0, len(s.steps))
	for i := range b.source.steps {
		written := &b.source.steps[i]
		written.table = b.expanded(written.table)
		step := plan.Step{Text: written.text, Line: written.line}
		for _, r := range written.table {
			step.Table = append(step.Table, r.cells)
		}
		b.scenario.Steps = append(b.scenario.Steps, step)
	}
	return b
}

// identify reads the case and side from the tags, and makes the scenario's id.
func (b *builder) identify() {
	s := b.scenario
	if cases := tagValues(s.Tags, "@case:"); len(cases) == 1 && caseName.MatchString(cases[0]) {
		s.Case = cases[0]
	} else {
		b.fail(s.Line, "the scenario needs one tag such as @case:5a.1, of letters, digits and full stops")
	}
	s.Side = dut.Onboard
	if onboard, stm := tagValues(s.Tags, "@onboard") != nil, tagValues(s.Tags, "@stm") != nil; onboard == stm {
		b.fail(s.Line, "the scenario needs either the tag @onboard or @stm, for the side under test")
	} else if stm {
		s.Side = dut.STM
	}
	for _, tag := range tagValues(s.Tags, "@needs:") {
		s.Needs = append(s.Needs, b.option(s.Line, tag, func(o *plan.Option) string { return o.Tag }))
	}
	s.ID = s.Case + "-" + string(s.Side)
	for _, part := range append(tagValues(s.Tags, "@part:"), b.source.example...) {
		if slug := strings.Trim(notSlug.ReplaceAllString(strings.ToLower(part), ""), "."); slug != "" {
			s.ID += "-" + slug
		}
	}
	if len(s.ID) > maxID {
		b.fail(s.Line, "the scenario's id is longer than %d characters: name fewer columns in the outline's name", maxID)
	}
}

// option finds an STM's option by its tag or its words.
func (b *builder) option(line int, name string, nameOf func(*plan.Option) string) *plan.Option {
	var known []string
	for _, option := range plan.Options {
		if strings.EqualFold(nameOf(option), name) && b.scenario.Side == dut.STM {
			return option
		}
		known = append(known, nameOf(option))
	}
	b.fail(line, "%q is not an option of an STM under test: those are %s%s", name, strings.Join(known, "; "), text.Hint(name, known))
	return nil
}

// tagValues returns, once each, what follows a name that ends in a colon, or an
// empty text for a tag that is just the name.
func tagValues(tags []string, name string) (values []string) {
	for _, tag := range tags {
		if len(tag) < len(name) || !strings.EqualFold(tag[:len(name)], name) {
			continue
		}
		if value := tag[len(name):]; (value == "") != strings.HasSuffix(name, ":") && !slices.Contains(values, value) {
			values = append(values, value)
		}
	}
	return values
}

// requirements turns "@035:10.3.2.4-C16" into "SUBSET-035 10.3.2.4 C16".
func requirements(tags []string) (clauses []string) {
	for _, tag := range tags {
		if match := clauseTag.FindStringSubmatch(canonicalTag(tag)); match != nil {
			clause := "SUBSET-" + match[1] + " " + strings.Replace(match[2], "-", " ", 1)
			if !slices.Contains(clauses, clause) {
				clauses = append(clauses, clause)
			}
		}
	}
	return clauses
}

func (b *builder) fail(line int, format string, values ...any) {
	b.sound = false
	b.found.add(b.scenario.File, line, format, values...)
}

// define adds the current step to the plan.
func (b *builder) define(sentence definition) {
	written, step := &b.source.steps[b.current], &b.scenario.Steps[b.current]
	defer func() {
		if cause := recover(); cause != nil {
			b.fail(written.line, "a fault in stmtest keeps it from reading this step: %v", cause)
		}
	}()
	a := &arguments{builder: b, written: written, step: step}
	a.apply(sentence, written.text)
	if written.table != nil && !a.tableUsed && !a.failed {
		a.fail("this step takes no table")
	}
	if kind := step.Kind(); written.heading != "" && (kind == result.Stimulus || kind == result.Check) {
		words := strings.Fields(written.heading)
		step.Number = strings.TrimRight(words[0], ":.,")
		step.Requirements = requirements(words)
	}
}

func (b *builder) undefined() {
	if b.sound = false; b.found.full() {
		return
	}
	step := b.source.steps[b.current]
	b.fail(step.line, "undefined step %q: `stmtest steps` lists the vocabulary%s", step.text, b.nearestSentence(step.text))
}
