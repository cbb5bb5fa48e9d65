package etcsdata

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

const (
	flagStart = 1
	// responseTimeout is TrainDataEntry_STM_Response_Timeout (SUBSET-035 10.7.4.9).
	responseTimeout = 10 * time.Second
	never           = time.Duration(-1)
)

// entry is the Specific NTC Data Entry procedure of one STM.
type entry struct {
	// started and stopped are the times of its last flags, or never. Before is how it stood before the last one.
	started, stopped time.Duration
	running, before  bool
	// overrun is the start of the last one that a START flag followed in place of its STOP flag.
	overrun time.Duration
	// ended says that the STM has ended it, and awaited is since when its answer is due, or forever.
	ended   bool
	awaited time.Duration
	// asked holds the items of its request with the values that it proposes, and askedAt is when that began.
	asked     []dut.DataItem
	askedAt   time.Duration
	following bool
}

type entries struct{ bySTM map[*scene.STM]*entry }

func (all *entries) of(stm *scene.STM) *entry {
	if all.bySTM[stm] == nil {
		all.bySTM[stm] = &entry{started: never, stopped: never, overrun: never, awaited: forever}
	}
	return all.bySTM[stm]
}

func entryOf(w *scene.Watch) *entries {
	return scene.Shared(w, func(w *scene.Watch) *entries {
		all := &entries{map[*scene.STM]*entry{}}
		onTold(w, func(p scene.Packet) {
			e := all.of(p.STM)
			if e.before, e.running = e.running, p.Value("M_DATAENTRYFLAG") == flagStart; e.running {
				if e.before {
					e.overrun = e.started
				}
				e.started, e.awaited, e.ended, e.asked = p.At, p.At, false, nil
			} else {
				e.stopped = p.At
			}
		}, plan.PacketDataFlag)
		onTold(w, func(p scene.Packet) { all.of(p.STM).awaited = p.At }, plan.PacketDataValues)
		onSaid(w, func(p scene.Packet) {
			e := all.of(p.STM)
			if !e.following {
				e.asked, e.askedAt = nil, p.At
			}
			e.asked, e.following = append(e.asked, itemsOf(p.Packet)...), p.Value("Q_FOLLOWING") == 1
			if !e.following {
				e.ended, e.awaited = e.asked == nil, forever
			}
		}, plan.PacketDataRequest)
		return all
	})
}

// itemsOf reads the identities of packet STM-179 or STM-180, each with its first value.
func itemsOf(p codec.Packet) (items []dut.DataItem) {
	values := 0
	for _, f := range p.Fields {
		switch {
		case f.Name == "NID_DATA":
			items, values = append(items, dut.DataItem{ID: uint8(f.Value)}), 0
		case f.Name == "L_VALUE":
			values++
		case f.Name == "X_VALUE" && values == 1:
			items[len(items)-1].Value += string([]byte{byte(f.Value)})
		}
	}
	return items
}

// unseenEntry says that a procedure may have begun before the recording.
func unseenEntry(w *scene.Watch, e *entry) bool { return w.Recording && e.started == never }

func flagHasCause(w *scene.Watch) {
	c, all := causesOf(w), entryOf(w)
	starts := map[*scene.STM]int{}
	onTold(w, func(p scene.Packet) {
		e := all.of(p.STM)
		if !e.running {
			judge(w, unseenEntry(w, e) || e.before && mayStop(c.since(e.started), p.STM, e),
				"%v was sent the STOP flag, but no data entry of its own has been ended, skipped, aborted or timed out", p.STM)
			return
		}
		starts[p.STM]++
		validations := len(slices.DeleteFunc(slices.Clone(c.driver.actions), func(a *action) bool { return a.Action != dut.ValidateTrainData }))
		switch selecting := w.Display.Value().Window == dut.NTCSelectionWindow; {
		case !p.STM.Reported.Was(lately(w), takesEntry) && p.STM.Reported.KnownAt(w.Now):
			w.Broken("%v was sent the START flag in state %v", p.STM, p.STM.State())
		case c.driver.known() && (starts[p.STM] > validations || !selecting && !c.lately().did(dut.ValidateTrainData)):
			w.Broken("%v was sent the START flag without a new validation of the train data", p.STM)
		default:
			w.Kept()
		}
	}, plan.PacketDataFlag)
}

// mayStop follows SUBSET-035 10.7.4.3. The procedure is aborted by the driver, the desk, a movement or a change of mode.
func mayStop(c causes, stm *scene.STM, e *entry) bool {
	w := c.w
	timedOut := e.awaited != forever && w.Now-e.awaited >= responseTimeout-fleeting-w.Profile.Uncertainty
	return e.ended || timedOut || stm.State() == etcs.FA || stm.Connections[dut.SAPControl].Since > e.started ||
		c.closed() || c.moved() || c.track.mayHaveAny(e.started) ||
		!c.status.modes.Stayed(e.started, oneOf(c.status.modes.Value())) || !c.driver.known() ||
		slices.ContainsFunc(c.driver.actions, func(a *action) bool {
			return a.at >= e.started-w.Reaction() && a.done >= lately(w) && aborts(a.Action, a.at > e.started)
		})
}

// aborts says that an action can leave the procedure. Those of the start of mission do so only once it has begun.
func aborts(kind dut.Action, begun bool) bool {
	if oneOf(dut.EndDataEntry, dut.CloseWindow)(kind) {
		return true
	}
	return begun && !oneOf(dut.SelectNTCData, dut.ValidateNTCData, dut.Acknowledge)(kind)
}

// stopWhenDue does not ask for the flag after the time-out, which also sends the STM to FA, where SUBSET-058 7.2.21 has no such packet.
func stopWhenDue(w *scene.Watch) {
	d, all := driverOf(w), entryOf(w)
	statusOf(w)
	owe := func(stm *scene.STM, occasion string) {
		e, at := all.of(stm), w.Now
		if started := e.started; e.running {
			w.After(w.Reaction(), func() {
				if listening(w, stm, dut.SAPControl, started) {
					judge(w, e.stopped >= at && e.overrun != started, "%v was not sent the STOP flag within %v of %s", stm, w.Reaction(), occasion)
				}
			})
		}
	}
	oweAll := func(occasion string) {
		for _, stm := range w.STMs {
			owe(stm, occasion)
		}
	}
	onSaid(w, func(p scene.Packet) {
		if all.of(p.STM).ended {
			owe(p.STM, "ending its data entry")
		}
	}, plan.PacketDataRequest)
	d.onTaken(dut.EndDataEntry, func(*action) { oweAll("the driver's skipping its data") })
	scene.On(w, func(in dut.TrainInputs, _ trace.Way) {
		if deskClosed(in) && deskOpen(w.Inputs.Value()) {
			oweAll("the closing of the desk")
		}
	})
}

func dataValues(w *scene.Watch) {
	d, all := driverOf(w), entryOf(w)
	statusOf(w)
	answered := map[*scene.STM]time.Duration{}
	onTold(w, func(p scene.Packet) {
		e := all.of(p.STM)
		last, repeated := answered[p.STM]
		answered[p.STM] = p.At
		switch {
		case unseenEntry(w, e):
		case !e.running || e.asked == nil || repeated && last > e.askedAt:
			w.Broken("%v was sent data values that it has not asked for", p.STM)
		case !d.may(max(lately(w), e.askedAt), dut.ValidateNTCData):
			w.Broken("%v was sent data values that the driver has not validated", p.STM)
		default:
			why := wrongValues(w, d, p.STM, e, itemsOf(p.Packet))
			judge(w, why == "", "%v was sent data values %s", p.STM, why)
		}
	}, plan.PacketDataValues)
	d.onTaken(dut.ValidateNTCData, func(a *action) {
		selected := d.last(0, dut.SelectNTCData)
		if selected == nil || selected.STM == nil || w.STM(*selected.STM) == nil {
			return
		}
		stm := w.STM(*selected.STM)
		w.After(w.Reaction(), func() {
			if listening(w, stm, dut.SAPControl, a.at) {
				judge(w, toldSince(stm, plan.PacketDataValues, a.at), "%v was not sent its data values within %v of their validation", stm, w.Reaction())
			}
		})
	})
}

func wrongValues(w *scene.Watch, d *driver, stm *scene.STM, e *entry, sent []dut.DataItem) string {
	const longest = 10 // SUBSET-035 15.2.1.4
	for _, item := range sent {
		if !slices.ContainsFunc(e.asked, func(asked dut.DataItem) bool { return asked.ID == item.ID }) {
			return fmt.Sprintf("with item %d, which it has not asked for", item.ID)
		}
		if utf8.RuneCountInString(item.Value) > longest {
			return fmt.Sprintf("with more than %d characters for item %d", longest, item.ID)
		}
	}
	for _, asked := range e.asked {
		var got string
		if i := slices.IndexFunc(sent, func(item dut.DataItem) bool { return item.ID == asked.ID }); i >= 0 {
			got = sent[i].Value
		}
		possible := enteredValues(d, asked, e.askedAt)
		same := func(wanted string) bool {
			return wanted == got || mayDropZeros(w, stm, asked.ID) && strings.TrimLeft(wanted, "0") == strings.TrimLeft(got, "0")
		}
		if d.known() && !slices.ContainsFunc(possible, same) {
			return fmt.Sprintf("with %q for item %d, but the driver validated %q", got, asked.ID, possible[len(possible)-1])
		}
	}
	return ""
}

// enteredValues are those that an item can have. One that the last attempt left out keeps the proposed value, or that of an attempt before.
func enteredValues(d *driver, asked dut.DataItem, from time.Duration) []string {
	possible, last := []string{asked.Value}, d.last(from, dut.ValidateNTCData)
	for _, a := range d.actions {
		for _, item := range a.Values {
			switch {
			case a.at < from || item.ID != asked.ID:
			case a == last:
				return []string{item.Value}
			default:
				possible = append(possible, item.Value)
			}
		}
	}
	return possible
}

// mayDropZeros follows SUBSET-035 10.7.3.8.
func mayDropZeros(w *scene.Watch, stm *scene.STM, id uint8) bool {
	return !configured(w) || slices.ContainsFunc(w.Config.DataEntry, func(e dut.DataEntry) bool {
		return e.STM == stm.ID && slices.ContainsFunc(e.Ranges, func(r dut.DataRange) bool { return r.ID == id && !r.KeepsZeros })
	})
}
