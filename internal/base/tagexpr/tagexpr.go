// Package tagexpr reads Cucumber tag expressions, such as
// "@onboard and not (@slow or @manual)".
package tagexpr

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Expr says whether a scenario's tags, each with its "@", satisfy an expression.
type Expr func(tags []string) bool

// longest bounds an expression's bytes, and with them its nesting.
const longest = 8192

// Parse reads an expression. "not" binds tightest and "or" loosest. Letter case
// does not matter. A backslash puts a parenthesis, a space or itself in a tag.
func Parse(text string) (Expr, error) {
	if len(text) > longest {
		return nil, fmt.Errorf("the expression is longer than %d bytes", longest)
	}
	tokens, err := split(text)
	if err != nil {
		return nil, err
	}
	p := parser{tokens}
	expr, err := p.or()
	if err == nil && len(p.rest) > 0 {
		return nil, p.expected(`"and" or "or"`)
	}
	return expr, err
}

type token struct {
	text   string
	column int
}

func split(text string) ([]token, error) {
	var tokens []token
	inWord, escaped := false, false
	for i, r := range []rune(text) {
		special := r == '(' || r == ')' || r == '\\' || unicode.IsSpace(r)
		switch {
		case escaped && (!special || !inWord):
			return nil, fmt.Errorf("column %d: a backslash goes inside a tag, before a parenthesis, a space or a backslash", i)
		case inWord && (escaped || !special):
			tokens[len(tokens)-1].text += string(r)
			escaped = false
		case r == '\\':
			escaped = true
		case unicode.IsSpace(r):
			inWord = false
		default:
			tokens, inWord = append(tokens, token{string(r), i + 1}), !special
		}
	}
	if escaped {
		return nil, errors.New("the expression ends in a backslash")
	}
	return tokens, nil
}

type parser struct{ rest []token }

func (p *parser) take(word string) bool {
	found := len(p.rest) > 0 && strings.EqualFold(p.rest[0].text, word)
	if found {
		p.rest = p.rest[1:]
	}
	return found
}

func (p *parser) expected(what string) error {
	if len(p.rest) == 0 {
		return fmt.Errorf("expected %s at the end", what)
	}
	return fmt.Errorf("column %d: expected %s, not %q", p.rest[0].column, what, p.rest[0].text)
}

func (p *parser) or() (Expr, error)  { return p.chain("or", p.and, true) }
func (p *parser) and() (Expr, error) { return p.chain("and", p.operand, false) }

// chain reads operands joined by one operator. One operand with the deciding
// value gives that value to the whole.
func (p *parser) chain(operator string, operand func() (Expr, error), deciding bool) (Expr, error) {
	var operands []Expr
	for more := true; more; more = p.take(operator) {
		next, err := operand()
		if err != nil {
			return nil, err
		}
		operands = append(operands, next)
	}
	return func(tags []string) bool {
		return slices.ContainsFunc(operands, func(e Expr) bool { return e(tags) == deciding }) == deciding
	}, nil
}

func (p *parser) operand() (Expr, error) {
	switch {
	case p.take("not"):
		inner, err := p.operand()
		return func(tags []string) bool { return !inner(tags) }, err
	case p.take("("):
		inner, err := p.or()
		if err == nil && !p.take(")") {
			err = p.expected(`"and", "or" or ")"`)
		}
		return inner, err
	case len(p.rest) == 0 || !strings.HasPrefix(p.rest[0].text, "@"):
		return nil, p.expected("a tag such as @onboard")
	}
	name := p.rest[0].text
	p.rest = p.rest[1:]
	return func(tags []string) bool {
		return slices.ContainsFunc(tags, func(tag string) bool { return strings.EqualFold(tag, name) })
	}, nil
}
