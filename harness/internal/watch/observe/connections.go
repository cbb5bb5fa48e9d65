package observe

import (
	"fmt"
	"slices"

	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

func (v *View) inState(c plan.InState) Finding {
	s := &v.stms[c.STM]
	for _, on := range c.On {
		if v.TestsSTM() && v.Offers(on) && (s.open[on] || !c.OrClosed) && !slices.Contains(c.States, s.reported[on]) {
			last := either(s.reported[on] == etcs.NP, "nothing", s.reported[on].String())
			return found(false, fmt.Sprintf("%v has reported %s on %v", c.STM, last, on))
		}
	}
	return found(c.OrClosed || slices.Contains(c.States, s.state), c.STM.String()+" is in "+s.state.String())
}

func (v *View) connected(c plan.Connected) Finding {
	offered := slices.DeleteFunc(slices.Clone(c.On), func(on plan.Connection) bool { return !v.Offers(on) })
	wrong := slices.DeleteFunc(slices.Clone(offered), func(on plan.Connection) bool { return v.Open(c.STM, on) == c.Open })
	if len(wrong) > 0 {
		return found(false, c.STM.String()+" has "+plan.List(wrong, "and")+either(c.Open, " closed", " open"))
	}
	if i := slices.IndexFunc(offered, func(on plan.Connection) bool { return !v.stms[c.STM].final[on] }); c.Final && i >= 0 {
		return found(false, fmt.Sprintf("%v has %v closed, but not by a final disconnection from the device", c.STM, offered[i]))
	}
	return found(true, c.STM.String()+" has "+plan.List(offered, "and")+either(c.Open, " open", " closed"))
}
