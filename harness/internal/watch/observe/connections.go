package observe

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

func (v *View) inState(c plan.InState) Finding {
	s := &v.stms[c.STM]
	for _, on := range c.On {
		if l := s.line(on); v.TestsSTM() && v.Offers(on) && (l.open || !c.OrClosed) && !slices.Contains(c.States, l.reported) {
			last := either(l.reported == etcs.NP, "nothing", l.reported.String())
			return found(false, fmt.Sprintf("%v has reported %s on %v", c.STM, last, on))
		}
	}
	return found(c.OrClosed && !c.AndControl || slices.Contains(c.States, s.state), c.STM.String()+" is in "+s.state.String())
}

func (v *View) connected(c plan.Connected) Finding {
	offered := slices.DeleteFunc(slices.Clone(c.On), func(on plan.Connection) bool { return !v.Offers(on) })
	wrong := slices.DeleteFunc(slices.Clone(offered), func(on plan.Connection) bool { return v.Open(c.STM, on) == c.Open })
	if len(wrong) > 0 {
		return found(false, c.STM.String()+" has "+plan.List(wrong, "and")+either(c.Open, " closed", " open"))
	}
	if i := slices.IndexFunc(offered, func(on plan.Connection) bool { return !v.stms[c.STM].line(on).final }); c.Final && i >= 0 {
		return found(false, fmt.Sprintf("%v has %v closed, but not by a final disconnection from the device", c.STM, offered[i]))
	}
	return found(true, c.STM.String()+" has "+plan.List(offered, "and")+either(c.Open, " open", " closed"))
}

// noticeDue lets the message that an STM has failed stand for another, where a check allows that and the STM is in FA.
func (v *View) noticeDue(c plan.ShowsNotice) plan.ShowsNotice {
	if c.OrFailed && v.State(c.STM) == etcs.FA && slices.Contains(v.Display.Notices, dut.Notice{Kind: dut.STMFailed, STM: v.ids.STMs[c.STM]}) {
		c.Kind = dut.STMFailed
	}
	return c
}
