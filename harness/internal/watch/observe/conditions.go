package observe

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// Finding is whether a condition holds, and what was seen of the things it is about.
type Finding struct {
	Holds bool
	Seen  string
}

// Evaluate looks at a condition now.
func (v *View) Evaluate(condition plan.Condition) Finding {
	switch c := condition.(type) {
	case plan.Brake:
		commanded, name := v.Commands.EmergencyBrake, "the emergency brake is "
		if c.Either {
			commanded, name = commanded || v.Commands.ServiceBrake, "a brake is "
		} else if c.Service {
			commanded, name = v.Commands.ServiceBrake, "the service brake is "
		}
		return Finding{commanded == c.Commanded, name + either(commanded, "commanded", "not commanded")}
	case plan.Command:
		given := *c.Signal.In(&v.Commands)
		return Finding{given == c.Given, "the command to " + c.Signal.Words + either(given, " is given", " is not given")}
	case plan.AirgapReading:
		return v.airgapReading(c.STM)
	case plan.Moving:
		moving := v.motion.Speed != 0 || v.motion.Acceleration != 0
		return Finding{moving == c.Moving, "the train is " + either(moving, "moving", "at standstill")}
	case plan.InState:
		return v.inState(c)
	case plan.InStatus:
		return v.inStatus(status{v.ids.Level(c.Level), c.Mode})
	case plan.Connected:
		return v.connected(c)
	case plan.InputsUnchanged:
		change := cmp.Or(v.changedInputs, either(c.TrainData, v.changedData, ""))
		return Finding{change == "", cmp.Or(change, "no STM was told of a change")}
	case plan.CommandsUnchanged:
		now, first := v.Commands, v.firstCommands
		now.EmergencyBrake, now.ServiceBrake = first.EmergencyBrake, first.ServiceBrake
		return Finding{now == first, either(now == first, "no command changed", fmt.Sprintf("the commands are %+v", v.Commands))}
	case plan.InSession:
		return Finding{v.Session, "the on-board has " + either(v.Session, "a", "no") + " radio session"}
	case plan.TrainDataValid:
		sent := v.told[plan.PacketTrainData] != nil
		return Finding{sent, either(sent, "an", "no") + " STM received the train data"}
	}
	return v.evaluateDisplay(condition)
}

func either(which bool, yes, no string) string {
	if which {
		return yes
	}
	return no
}

// levelName gives a level by its letter in the case, where it has one.
func (v *View) levelName(level etcs.Level) string {
	if i := slices.Index(v.ids.NTCs[:], level.NTC); i >= 0 && level.NTC != 0 {
		return plan.System('A' + i).String()
	}
	return level.String()
}

func (v *View) statusName(s status) string {
	return "level " + v.levelName(s.level) + " and mode " + s.mode.String()
}

func (v *View) inStatus(want status) Finding {
	var witnesses []string
	for role := plan.Role(1); role <= plan.MaxRole; role++ {
		if s := v.stms[role]; s.open[plan.Control] && s.state != etcs.FA && s.status != nil {
			if *s.status != want {
				return Finding{false, role.String() + " was last told " + v.statusName(*s.status)}
			}
			witnesses = append(witnesses, role.String())
		}
	}
	if v.Display.Mode != nil {
		if shown := v.showsStatus(want); !shown.Holds {
			return shown
		}
		witnesses = append(witnesses, "the DMI")
	}
	if witnesses == nil {
		return Finding{false, "neither an STM nor the DMI has been told a level and mode"}
	}
	return Finding{true, v.statusName(want) + ", according to " + strings.Join(witnesses, ", ")}
}

func (v *View) showsStatus(want status) Finding {
	if v.Display.Level == nil || v.Display.Mode == nil {
		return Finding{false, "the DMI shows no level and mode"}
	}
	shown := status{*v.Display.Level, *v.Display.Mode}
	return Finding{shown == want, "the DMI shows " + v.statusName(shown)}
}

var noticeWords = map[dut.NoticeKind]string{dut.STMFailed: " failed", dut.STMNotAvailable: " is not available", dut.STMNeedsData: " needs data"}
