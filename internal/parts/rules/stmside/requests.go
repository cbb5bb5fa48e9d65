package stmside

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
)

func dataNeedTold(w *scene.Watch) {
	livesOf(w).told(func(l *life, p scene.Packet) {
		if p.Link.SAP != dut.SAPControl || l.state() != etcs.PO || l.joined {
			return
		}
		w.After(w.Reaction(), func() {
			if told := l.hasSaid(plan.PacketDataNeed, l.began); told || l.answerable(p.At) {
				judge(w, l, unless(told, "did not send packet STM-181 after the version check"))
			}
		})
	}, plan.PacketVersion)
}

// startUp is what has passed that an STM's requests depend on.
type startUp struct {
	// started, stopped and ended are about a data entry: its two flags, and the STM's own end of it.
	started, stopped, ended bool
	// needed says that it has ever declared a need for data.
	needed bool
}

func requestHasCause(w *scene.Watch) {
	m, all := livesOf(w), map[*life]startUp{}
	note := func(l *life, p scene.Packet) {
		s := all[l]
		switch p.ID {
		case plan.PacketDataFlag:
			s.started, s.stopped = s.started || starts(p), s.stopped || !starts(p)
		case plan.PacketDataNeed:
			s.needed = s.needed || p.Value("Q_DATAENTRY") == 1
		}
		all[l] = s
	}
	m.told(note, plan.PacketDataFlag)
	m.said(note, plan.PacketDataNeed)
	m.said(func(l *life, p scene.Packet) {
		s := all[l]
		s.ended = s.ended || endsEntry(p.Packet)
		all[l] = s
	}, plan.PacketDataRequest)
	m.said(func(l *life, p scene.Packet) {
		from, to, s := stateIn(p), etcs.State(p.Value("NID_STMSTATEREQUEST")), all[l]
		s.ended = s.ended || slices.ContainsFunc(p.Message, endsEntry)
		switch {
		case from > etcs.DE || !slices.Contains(sources[etcs.Order(to)], from):
			w.Broken("%v requested %v in %v", l, to, from)
		case l.joined:
			w.Kept()
		default:
			if lack := s.lacks(w, l, from, to); lack != "" {
				w.Broken("%v requested %v in %v %s", l, to, from, lack)
			} else {
				w.Kept()
			}
		}
	}, plan.PacketStateRequest)
}

// lacks says what is missing for a request that the table has.
func (s startUp) lacks(w *scene.Watch, l *life, from, to etcs.State) string {
	switch {
	case to == etcs.CO && !l.hasSaid(plan.PacketDataNeed, l.began):
		return "before it had said whether it needs data" // 8.2.1.4, 10.3.2.4 L16
	case to == etcs.CO:
		return unless(l.wasTold(plan.PacketStatus, l.began), "before it had the ETCS status data") // 8.2.1.6
	case to == etcs.CS && (s.stopped || s.started && s.ended || l.mode.Was(w.Now-w.Reaction(), withoutTrainData)): // 8.3.1.4, 8.4.1.3, 8.4.1.4
		return ""
	case from == etcs.DE: // a lost connection ends the procedure too
		return unless(l.Connections[dut.SAPControl].Established > l.stages[len(l.stages)-1].at, "before its data entry had ended")
	case !s.started || !l.wasTold(plan.PacketTrainData, l.began):
		return "before it had the START flag and the train data"
	case to == etcs.DE:
		return unless(s.needed, "though it had said that it needs no data") // 8.3.1.5
	}
	return unless(l.Said[plan.PacketDataNeed].Value("Q_DATAENTRY") == 0, "though it had said that it needs data") // 8.3.1.3
}

func withoutTrainData(mode etcs.Mode) bool { return mode == etcs.NL || mode == etcs.SL }

func starts(flag scene.Packet) bool { return flag.Value("M_DATAENTRYFLAG") == 1 }

func endsEntry(p codec.Packet) bool {
	items, _ := p.Get("N_ITER")
	return p.ID == plan.PacketDataRequest && items == 0
}

// configured says whether an STM is known to have had the data of SUBSET-035 8.3.1.2 by a time, the ETCS data aside.
func configured(w *scene.Watch, l *life, by time.Duration) bool {
	declared := w.Profile.STM
	return declared != nil && !w.Recording && (!declared.BIU || l.had(by, packetBrakeStatus, packetBrakeDelays)) &&
		(!declared.TIU || l.had(by, plan.PacketTrainInputs, packetTrainCommandsOffered))
}

var etcsData = []codec.PacketID{plan.PacketTrainData, plan.PacketBrakeData, plan.PacketAdditionalData, plan.PacketNationalValues}

// had says whether it was told each of some packets, and none of them after a time.
func (l *life) had(by time.Duration, ids ...codec.PacketID) bool {
	return !slices.ContainsFunc(ids, func(id codec.PacketID) bool { return !l.wasTold(id, l.began) || l.Told[id].At > by })
}

// tested says whether a test of its own has kept it busy since a time. SUBSET-035 10.9 sets that no limit.
func (l *life) tested(since time.Duration) bool {
	return l.hasSaid(plan.PacketTestRequest, l.began) && !l.hasSaid(plan.PacketTestEnd, l.Said[plan.PacketTestRequest].At) || l.hasSaid(plan.PacketTestEnd, since)
}

func requestComes(w *scene.Watch) {
	m := livesOf(w)
	// The clauses give no time, and the cases 10 s or a declared delay.
	await := func(l *life) {
		from, index := w.Now, len(l.stages)-1
		if state := l.state(); state != etcs.CO && state != etcs.DE || l.joined {
			return
		}
		w.After(max(timeout+w.Profile.Uncertainty, w.Reaction()), func() {
			reached := l.stages[index]
			if l.hasSaid(plan.PacketStateRequest, reached.at) && stateIn(l.Said[plan.PacketStateRequest]) >= reached.state {
				w.Kept()
			} else if cause := causeToLeave(w, l, from); cause != "" && index == len(l.stages)-1 && len(l.pending) == 0 && l.answerable(from) && !l.tested(from) {
				w.Broken("%v did not ask to leave %v, though %s", l, reached.state, cause)
			}
		})
	}
	m.onStage = append(m.onStage, func(l *life, _ int) { await(l) })
	m.told(func(l *life, _ scene.Packet) { await(l) }, plan.PacketDataFlag, plan.PacketStatus, plan.PacketNationalValues, packetBrakeStatus, plan.PacketTrainInputs)
}

// causeToLeave names the cause for a request that has held since a time, if there is one.
func causeToLeave(w *scene.Watch, l *life, since time.Duration) string {
	flagged, started := l.had(since, plan.PacketDataFlag), starts(l.Told[plan.PacketDataFlag])
	switch {
	case l.state() == etcs.DE && flagged && !started:
		return "its data entry had stopped"
	case l.state() == etcs.DE || !configured(w, l, since):
		return ""
	case l.mode.Stayed(since+1, withoutTrainData):
		return "it was configured and the mode was " + l.mode.Value().String()
	case flagged && started && l.had(since, etcsData...):
		return "it was configured and its data entry had started"
	}
	return ""
}
