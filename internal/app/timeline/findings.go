package timeline

import (
	"strings"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/recording"
	"github.com/stmtest/stmtest/internal/parts/rules/performance"
	"github.com/stmtest/stmtest/result"
)

// list keeps the first findings of a kind, and counts all.
type list struct {
	count int
	first []string
}

func (l *list) add(at time.Duration, who, what string) {
	const enough = 20
	if l.count++; len(l.first) < enough {
		l.first = append(l.first, "at "+seconds(at)+" s, "+who+": "+what)
	}
}

func (p *page) list(title string, l list) {
	if l.count > 0 {
		p.printf("%s: %d", title, l.count)
	}
	for _, line := range l.first {
		p.printf("  %s", line)
	}
	if more := l.count - len(l.first); more > 0 {
		p.printf("  and %d more", more)
	}
}

var sideNames = map[dut.Side]string{dut.Onboard: "on-board", dut.STM: "STM"}

func (p *page) breach(b recording.Breach) {
	p.row(b.At, "FAIL", "rule "+b.Rule.Name+" ("+b.Rule.Clause+"): "+b.What)
}

// conclude prints what an examiner has found, and the sum of that and of other faults.
func (p *page) conclude(examiner *recording.Examiner, faults int) {
	outcomes, limits := examiner.End()
	occasions := 0
	for _, o := range outcomes {
		occasions += o.Applied
	}
	p.printf("On the bus alone, %s applied, on %s.", count(len(outcomes), "rule"), count(occasions, "occasion"))
	for _, o := range outcomes {
		if o.Broken == 0 {
			continue
		}
		faults += o.Broken
		p.printf("FAIL rule %s (%s, %s), %s: %s", o.Rule.Name, sideNames[o.Rule.Side], o.Rule.Clause, count(o.Broken, "time"), o.Rule.Text)
		for _, b := range o.Breaches {
			p.printf("  at %s s: %s", seconds(b.At), b.What)
		}
	}
	for _, m := range limits {
		verdict := string(m.Verdict)
		if m.Verdict != result.Pass {
			verdict = strings.ToUpper(verdict)
		}
		if m.Verdict == result.Fail {
			faults++
		}
		p.printf("%s %s: at worst %v, limit %v, at %v. %s", verdict, m.Clause, m.Measured, m.Limit, m.At, performance.Of(m.Clause).Text)
	}
	p.printf("Findings: %d", faults)
}
