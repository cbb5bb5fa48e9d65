package steps

import (
	"math"
	"strings"
	"time"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// frames are the forms that give an action or an outcome its time.
func frames() []definition {
	return []definition{
		form("at [{mark} = ]{time} {action}",
			"The action happens at that time, which it can name. A time is a mark such as T1, plus any of a duration, "+
				"a supplier's delay and a distance to run. T0 is the start of the case.",
			"When at T2 = T0 + 8 s STM(1) reports CS",
			func(a *arguments) {
				a.step.Stimulus = &plan.Stimulus{Sets: a.mark(), At: a.instant()}
				a.action()
			}),
		form("{mark} is[ the later of {time} and] {time}",
			"It only names a time, such as the sum of two delays.",
			"When T1 is the later of T0 + Ts3 and T0 + 2 s",
			func(a *arguments) {
				stimulus, also := &plan.Stimulus{Sets: a.mark()}, plan.Instant{Mark: plan.Origin}
				if !a.skipped() {
					also = a.instant()
				}
				stimulus.At, stimulus.Action = a.instant(), plan.Wait{Also: also}
				a.step.Stimulus = stimulus
			}),
		landmarkFrame(),
		form("within {span} of {mark} {outcome}[, at {mark}[{colon}]]",
			"The outcome occurs no later than the limit, which is included. It can name the time at which it did.",
			"Then within 5 s of T0 STM(2) is ordered to HS, at T1",
			func(a *arguments) {
				limit, mark := a.span(), a.mark()
				a.expect(plan.Occurs, plan.Instant{Mark: mark}, plan.Instant{Mark: mark, After: limit})
			}),
		form("{span} to {span} after {mark} {outcome}[, at {mark}[{colon}]]",
			"The outcome occurs inside a window. Early fails too.",
			"Then 10 s to 10 s + Ts15 after T0 STM(2) is ordered to FA",
			func(a *arguments) {
				earliest, limit, mark := a.span(), a.span(), a.mark()
				a.expect(plan.Occurs, plan.Instant{Mark: mark, After: earliest}, plan.Instant{Mark: mark, After: limit})
			}),
		form("between {time} and {time} {outcome}[, at {mark}[{colon}]]",
			"The same, for a window whose ends count from different marks. The measured time counts from the second mark.",
			"Then between T0 and T0 + 5 s the emergency brake is commanded",
			func(a *arguments) { a.expect(plan.Occurs, a.instant(), a.instant()) }),
		form("for {span} after {mark} {outcome}",
			"The outcome holds throughout the period.",
			"Then for 10 s after T0 no order goes to STM(2)",
			func(a *arguments) {
				period, mark := a.span(), a.mark()
				a.expect(plan.Holds, plan.Instant{Mark: mark}, plan.Instant{Mark: mark, After: period})
			}),
		form("from {time} until {time} {outcome}",
			"The same, between two times.",
			"Then from T0 + 1 s until T0 + 100 m the emergency brake is not commanded",
			func(a *arguments) { a.expect(plan.Holds, a.instant(), a.instant()) }),
		form("from {time} until the end {outcome}",
			"The same, until the end conditions are observed. It says that something which has come about also lasts.",
			"Then from T0 + 1 s until the end the emergency brake is not commanded",
			func(a *arguments) { a.expect(plan.Holds, a.instant(), plan.Instant{Mark: plan.End}) }),
		form("at most {span} apart, from {time} until {time}, {outcome}",
			"The output recurs, and no gap is longer than the limit.",
			"Then at most 500 ms apart, from T0 until T0 + 10 s, the odometer multicast carries STM-8",
			func(a *arguments) {
				every := a.span()
				a.expect(plan.Recurs, a.instant(), a.instant())
				if a.step.Check.Every = every; len(a.step.Check.Outputs) != 1 && !a.failed {
					a.fail("only a single output can recur")
				}
			}),
		form("in the end {outcome}",
			"An end condition: it is observed one second after everything else is done.",
			"And in the end STM(1) is in DA",
			func(a *arguments) { a.expect(plan.AtEnd, plan.Instant{}, plan.Instant{}) }),
	}
}

func optional() definition {
	timed := frames()
	var options []string
	for _, option := range plan.Options {
		options = append(options, option.Words+" (@needs:"+option.Tag+")")
	}
	return form("if the STM {option}, {step}",
		"The step, and those that count from its mark, apply only to an STM under test with that option in its profile. "+
			"The tag does the same for a scenario. An STM that closes only some connections in CS has both of the first two options, "+
			"each for the connections that it concerns. The options: "+strings.Join(options, ", ")+".",
		"Then if the STM closes its connections in CS, within 5 s of T0 STM(1) has TIU closed",
		func(a *arguments) {
			a.step.Needs = a.option(a.written.line, a.next(), func(o *plan.Option) string { return o.Words })
			if text := a.next(); !a.dispatch(timed, text) {
				a.fail("undefined step %q: `stmtest steps` lists the vocabulary%s", text, a.nearestForm(text, timed))
			}
		})
}

// action reads what a stimulus does.
func (a *arguments) action() {
	if text := a.next(); !a.dispatch(exchanges, text) && !a.dispatch(actions, text) {
		a.fail("undefined step: %q is not an action that `stmtest steps` lists%s", text, a.nearestForm(text, exchanges, actions))
	}
}

// expect reads the outcome that follows a window.
func (a *arguments) expect(timing plan.Timing, from, to plan.Instant) {
	check := &plan.Check{Timing: timing, From: from, To: to, Says: a.next()}
	a.step.Check = check
	if timing == plan.Occurs {
		check.Sets = a.mark()
		if a.next() != "" && check.Sets != "" {
			check.Says += ":"
		}
	}
	if from.Mark == to.Mark && from.After.Fixed > to.After.Fixed && to.After.Delay == "" && to.After.Distance == 0 {
		a.fail("the window ends at %v, before it starts at %v", to, from)
	}
	switch says := check.Says; {
	case a.dispatch(exchanges, says), a.dispatch(outputs, says):
		if timing != plan.Occurs && timing != plan.Recurs {
			a.fail("%q needs a time limit, as in \"within 5 s of T0\"", says)
		}
	case a.dispatch(forbiddenOutputs, says):
		if timing != plan.Holds {
			a.fail("%q needs a period, as in \"for 5 s after T0\"", says)
		}
	case !a.dispatch(conditions, says):
		a.fail("undefined step: %q is not an outcome that `stmtest steps` lists%s", says, a.nearestForm(says, exchanges, outputs, forbiddenOutputs, conditions))
	}
	check.Says = withSubject(strings.TrimSuffix(check.Says, ":"), a.written.table)
}

func (a *arguments) mark() plan.Mark { return plan.Mark(strings.ToUpper(a.next())) }

func (a *arguments) span() plan.Span { return a.parseSpan(a.next()) }

func (a *arguments) instant() plan.Instant {
	mark, span, _ := strings.Cut(a.next(), "+")
	return plan.Instant{Mark: plan.Mark(strings.ToUpper(strings.TrimSpace(mark))), After: a.parseSpan(span)}
}

// longestSpan keeps a slip of the pen from running for ever.
const longestSpan = time.Hour

var timeUnits = map[string]time.Duration{"ms": time.Millisecond, "s": time.Second, "min": time.Minute}

func (a *arguments) parseSpan(text string) (span plan.Span) {
	var fixed float64
	for term := range strings.SplitSeq(text, "+") {
		term = strings.TrimSpace(term)
		switch number, unit := a.quantity(term); {
		case term == "":
		case unit == "":
			a.fail("%s has no unit: write %[1]s s, %[1]s ms or %[1]s m", term)
		case unit == "m":
			span.Distance += etcs.Distance(number)
		case timeUnits[unit] != 0:
			fixed += number * float64(timeUnits[unit])
		case span.Delay != "":
			a.fail("%q holds more than one supplier's delay", text)
		default:
			var err error
			span.Delay, err = a.document.delay(term)
			a.check(err)
		}
	}
	if fixed > float64(longestSpan) || span.Distance > maxMetres {
		a.fail("%q is more than the limits of %v and %d m", strings.TrimSpace(text), longestSpan, maxMetres)
		return plan.Span{}
	}
	span.Fixed = time.Duration(math.Round(fixed))
	return span
}
