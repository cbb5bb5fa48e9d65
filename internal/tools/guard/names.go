package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// ask runs an stmtest and returns what it printed.
type ask func(args ...string) (string, error)

// lister gives the names of one kind that an stmtest offers to scripts and features.
type lister func(ask) ([]string, error)

func stillThere(list lister) func(*pair) error {
	return func(p *pair) error { return gone(list, p.old.output, p.today.output) }
}

// gone returns the names that old has and today lacks.
func gone(list lister, old, today ask) error {
	before, err := list(old)
	if err != nil {
		return err
	}
	if len(before) == 0 {
		return errors.New("the guard finds none in the release's output")
	}
	after, err := list(today)
	if err != nil {
		return err
	}
	var problems []error
	for _, name := range before {
		if !slices.Contains(after, name) {
			problems = append(problems, fmt.Errorf("gone: %s", name))
		}
	}
	return errors.Join(problems...)
}

var (
	commandList = regexp.MustCompile(`(?m)^Available Commands:\n((?:  .*\n)+)`)
	flagList    = regexp.MustCompile(`(?m)^(?:Global )?Flags:\n(?:  .*\n)+`)
	flagLine    = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S)?`)
)

// commandsAndFlags reads the help of every command.
func commandsAndFlags(stmtest ask) ([]string, error) { return commandTree(stmtest, nil) }

func commandTree(stmtest ask, path []string) ([]string, error) {
	help, err := stmtest(slices.Concat(path, []string{"--help"})...)
	if err != nil {
		return nil, err
	}
	command := strings.Join(slices.Concat([]string{"stmtest"}, path), " ")
	flags := flagLine.FindAllStringSubmatch(strings.Join(flagList.FindAllString(help, -1), ""), -1)
	if len(flags) == 0 {
		return nil, fmt.Errorf("the guard finds no flag in the help of %s, not even --help", command)
	}
	names := []string{command}
	for _, flag := range flags {
		short, long, value := flag[1], flag[2], ""
		if flag[3] != "" {
			value = " VALUE"
		}
		names = append(names, command+" "+long+value)
		if short != "" {
			names = append(names, fmt.Sprintf("%s %s, short for %s", command, short, long))
		}
	}
	for _, list := range commandList.FindAllStringSubmatch(help, -1) {
		for line := range strings.Lines(list[1]) {
			below, err := commandTree(stmtest, slices.Concat(path, strings.Fields(line)[:1]))
			if err != nil {
				return nil, err
			}
			names = append(names, below...)
		}
	}
	return names, nil
}

func scenarioIDs(stmtest ask) ([]string, error) {
	listed, err := stmtest("list", "--json")
	if err != nil {
		return nil, err
	}
	var scenarios []struct{ ID string }
	if err := json.Unmarshal([]byte(listed), &scenarios); err != nil {
		return nil, fmt.Errorf("list --json: %w", err)
	}
	ids := make([]string, len(scenarios))
	for i, s := range scenarios {
		ids[i] = s.ID
	}
	return ids, nil
}

var (
	stepForm    = regexp.MustCompile(`(?m)^  (\S.*)$`)
	placeholder = regexp.MustCompile(`\{[^{}|]+\}`)
	// choice is {one|other}, or an [optional part] with no other inside it.
	choice = regexp.MustCompile(`\{[^{}]+\}|\[[^\[\]]*\]`)
)

// stepWordings spells out each form that "steps" prints, so that a form may gain
// choices and optional parts, or be split. A value's name is no part of a wording.
func stepWordings(stmtest ask) ([]string, error) {
	printed, err := stmtest("steps")
	if err != nil {
		return nil, err
	}
	var wordings []string
	for _, form := range stepForm.FindAllStringSubmatch(printed, -1) {
		wordings = append(wordings, spellOut(placeholder.ReplaceAllString(form[1], "..."))...)
	}
	slices.Sort(wordings)
	return slices.Compact(wordings), nil
}

func spellOut(form string) []string {
	at := choice.FindStringIndex(form)
	if at == nil {
		return []string{form}
	}
	inside := form[at[0]+1 : at[1]-1]
	options := []string{"", inside}
	if form[at[0]] == '{' {
		options = strings.Split(inside, "|")
	}
	var wordings []string
	for _, option := range options {
		wordings = append(wordings, spellOut(form[:at[0]]+option+form[at[1]:])...)
	}
	return wordings
}
