package orders

import (
	"fmt"
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/trace"
)

func shows(display dut.Display, kind dut.NoticeKind, u *unit) bool {
	return slices.Contains(display.Notices, dut.Notice{Kind: kind, STM: u.ID})
}

func seesNotices(w *scene.Watch) bool { return !w.Recording && w.SeesPart(dut.NoticesPart) }

// onNotice calls a function for each message of a kind that appears. Its STM is nil if the rules know of none such.
func onNotice(w *scene.Watch, kind dut.NoticeKind, handle func(id etcs.STMID, u *unit)) {
	m := modelOf(w)
	scene.On(w, func(display dut.Display, _ trace.Way) {
		for _, notice := range display.Notices {
			if notice.Kind == kind && !slices.Contains(w.Display.Value().Notices, notice) {
				handle(notice.STM, m.unitOf(notice.STM))
			}
		}
	})
}

// clearView says whether nothing on the DMI can be keeping a message or an object from the driver.
func (m *model) clearView() bool {
	shown := m.Display.Value()
	return m.SeesPart(dut.WindowPart) && m.SeesPart(dut.RequestPart) && shown.Mode != nil && shown.Window == dut.NoWindow &&
		shown.Request == dut.NoRequest && !m.blind()
}

// unready is the test of 10.14.1.2.
func (u *unit) unready() bool { return !u.linked || !u.in(etcs.CO, etcs.CS, etcs.HS, etcs.DA) }

func failedMessageHasCause(w *scene.Watch) {
	if !seesNotices(w) {
		return
	}
	m := modelOf(w)
	caused := map[*unit]bool{}
	review := func() {
		validating := m.recent(m.validated+m.lag) || !m.Sees(dut.DriverInterface) || m.acting
		for _, u := range m.units {
			wasUnready := u.unready() || m.recent(u.stateAt) && (u.former == etcs.PO || u.former == etcs.DE) && u.stateAt > m.validated
			caused[u] = caused[u] || m.mayHaveFailed(u) || validating && wasUnready && m.mode.canBe(etcs.SB) && !m.surelyIsolated(u)
		}
	}
	m.look(review)
	onNotice(w, dut.STMFailed, func(id etcs.STMID, u *unit) {
		if review(); u == nil && m.knowsConfig() {
			w.Broken("the DMI showed that STM %d had failed, though it is neither installed nor connected", id)
		} else if u != nil {
			m.judge(w, func() bool { return caused[u] }, m.mayMeetUnready(u), func() string {
				return fmt.Sprintf("the DMI showed that %v had failed, though it was in %v and had given no cause", u, u.state)
			})
		}
	})
}

func failedMessageWhenDue(w *scene.Watch) {
	if !seesNotices(w) {
		return
	}
	m := modelOf(w)
	shownAt, absent, waiting := map[*unit]time.Duration{}, map[*unit]bool{}, patiences[*unit]{}
	scene.On(w, func(action dut.Driver, _ trace.Way) {
		for _, u := range m.units {
			if action.Action == dut.ValidateTrainData && m.mode.is(etcs.SB) {
				absent[u] = u.installed && u.state == etcs.NP && !m.mayBeIsolated(u, w.Now-m.lag)
			}
		}
	})
	m.look(func() {
		// The start of mission holds the message back, and some modes do not show it (SUBSET-026 4.7.2).
		inMission := m.mode.is(etcs.FS, etcs.LS, etcs.SR, etcs.OS, etcs.UN, etcs.SN)
		for _, u := range m.units {
			if shows(w.Display.Value(), dut.STMFailed, u) {
				shownAt[u] = w.Now
			}
			at, shown := shownAt[u]
			isolated := (absent[u] || u.state == etcs.FA) && m.mayBeIsolated(u, w.Now)
			absent[u] = absent[u] && !shown && u.state == etcs.NP && !isolated && !m.switchedOff()
			failed := u.state == etcs.FA && !isolated && (!shown || at < min(u.stateAt-m.lag, u.linkedAt)) && m.mode.since <= u.stateAt+m.lag
			if waiting.over(m, w, u, (failed || absent[u]) && inMission && m.clearView()) {
				w.Broken("the DMI did not show for %v that %v had failed, though %s", w.Now-waiting[u].since, u, whyFailed(u))
			}
		}
	})
}

func whyFailed(u *unit) string {
	if u.state == etcs.FA {
		return "it was in FA (10.14.1.1)"
	}
	return "it was missing when the train data were validated (10.14.1.2)"
}

// nonLeadingDelay is that of 10.3.3.8.
const nonLeadingDelay = 5 * time.Second

func unavailableMessageHasCause(w *scene.Watch) {
	if !seesNotices(w) {
		return
	}
	m := modelOf(w)
	nonLeading := longAgo // the earliest time at which the mode may have become NL
	m.mode.onChange = append(m.mode.onChange, func(from reading[etcs.Mode], to etcs.Mode) {
		if nonLeading = longAgo; from.known && to == etcs.NL {
			nonLeading = m.earliest(m.stirred(setOf(etcs.NL)))
		}
	})
	may := func(u *unit) bool {
		return !m.surelyAvailable(u) && (u.installed || !m.knowsConfig()) && !m.surelyIsolated(u) && m.mayBeLevelsSTM(u) &&
			(m.mode.canBe(etcs.SN) || m.mode.canBe(etcs.NL) && m.mode.last.value != etcs.SB && w.Now >= nonLeading+nonLeadingDelay-m.tolerance(nonLeadingDelay))
	}
	held, waiting := map[*unit]time.Duration{}, patiences[*unit]{}
	m.look(func() {
		for _, u := range m.units {
			if may(u) {
				held[u] = w.Now + time.Second // until the next look
			}
			if waiting.over(m, w, u, shows(w.Display.Value(), dut.STMNotAvailable, u) && held[u] < w.Now+time.Second) {
				w.Broken("the DMI still showed that %v was not available, though that had had no cause for %v", u, w.Now-waiting[u].since)
			}
		}
	})
	onNotice(w, dut.STMNotAvailable, func(id etcs.STMID, u *unit) {
		if u == nil && m.knowsConfig() {
			w.Broken("the DMI showed that STM %d was not available, though it is not installed", id)
		} else if from := w.Now - m.lag; u != nil {
			m.judge(w, func() bool { at, ever := held[u]; return may(u) || ever && at >= from }, !m.settled() || m.mayEnter(setOf(etcs.SN)), func() string {
				return fmt.Sprintf("the DMI showed that %v in %v was not available in %s; that is for the level's STM when it is not in CS, HS or DA, in SN or after 5 s of NL",
					u, u.state, m.situation())
			})
		}
	})
}

func unavailableMessageWhenDue(w *scene.Watch) {
	if !seesNotices(w) {
		return
	}
	m := modelOf(w)
	var waiting patience
	m.look(func() {
		var u *unit
		if m.mode.is(etcs.SN) || m.mode.is(etcs.NL) && w.Now >= m.mode.since+nonLeadingDelay {
			u = m.levelsSTM()
		}
		lacks := u != nil && u.installed && !u.available() && !m.mayBeIsolated(u, w.Now) && !shows(w.Display.Value(), dut.STMNotAvailable, u)
		if waiting.over(m, w, lacks && m.clearView()) {
			w.Broken("the DMI did not show for %v that %v was not available, in %s", w.Now-waiting.since, u, m.situation())
		}
	})
}
