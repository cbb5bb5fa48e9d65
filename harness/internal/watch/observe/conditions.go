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
	// Unknown says that there is no witness. Seen then says why.
	Unknown bool
}

func found(holds bool, seen string) Finding { return Finding{Holds: holds, Seen: seen} }

// Evaluate looks at a condition now.
func (v *View) Evaluate(condition plan.Condition) Finding {
	if why := v.unwitnessed(condition); why != "" {
		return Finding{Seen: why, Unknown: true}
	}
	switch c := condition.(type) {
	case plan.Brake:
		commanded, name := v.Commands.EmergencyBrake, "the emergency brake is "
		if c.Either {
			commanded, name = commanded || v.Commands.ServiceBrake, "a brake is "
		} else if c.Service {
			commanded, name = v.Commands.ServiceBrake, "the service brake is "
		}
		return found(commanded == c.Commanded, name+either(commanded, "commanded", "not commanded"))
	case plan.Command:
		return v.command(c)
	case plan.HasEnteredData:
		return v.hasEnteredData(c)
	case plan.AirgapReading:
		return v.airgapReading(c.STM)
	case plan.Moving:
		moving := v.motion.Speed != 0 || v.motion.Acceleration != 0
		return found(moving == c.Moving, "the train is "+either(moving, "moving", "at standstill"))
	case plan.InState:
		return v.inState(c)
	case plan.InStatus:
		return v.inStatus(status{v.ids.Level(c.Level), c.Mode})
	case plan.Connected:
		return v.connected(c)
	case plan.InputsUnchanged:
		change := cmp.Or(v.changedInputs, either(c.TrainData, v.changedData, ""))
		return found(change == "", cmp.Or(change, "no STM was told of a change"))
	case plan.CommandsUnchanged:
		now, first := v.Commands, v.firstCommands
		now.EmergencyBrake, now.ServiceBrake = first.EmergencyBrake, first.ServiceBrake
		if v.Commands.EmergencyBrake || v.Commands.ServiceBrake || v.firstCommands.EmergencyBrake {
			now.TractionCutOff = first.TractionCutOff // no clause keeps an on-board from cutting the traction off while it brakes
		}
		return found(now == first, either(now == first, "no command changed", fmt.Sprintf("the commands are %+v", v.Commands)))
	case plan.ConnectionsUnchanged:
		return v.connectionsUnchanged(c)
	case plan.ValuesUnchanged:
		return v.valuesUnchanged(c)
	case plan.LastTold:
		return v.lastTold(c)
	case plan.StillMulticast:
		return v.stillMulticast(c)
	case plan.InSession:
		return found(v.Session, "the on-board has "+either(v.Session, "a", "no")+" radio session")
	case plan.TrainDataValid:
		sent := v.told[plan.PacketTrainData] != nil
		return found(sent, either(sent, "an", "no")+" STM received the train data")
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
		if told := v.toldStatus(role); told != nil {
			if *told != want {
				return found(false, role.String()+" was last told "+v.statusName(*told))
			}
			witnesses = append(witnesses, role.String())
		}
	}
	if v.Display.Mode != nil && v.seesStatus() {
		if shown := v.showsStatus(want); !shown.Holds {
			return shown
		}
		witnesses = append(witnesses, "the DMI")
	}
	if witnesses == nil {
		// With a desk open, a DMI that can be seen has to show them.
		return Finding{Seen: "neither an STM nor the DMI is a witness of the level and mode", Unknown: !v.seesStatus() || !v.heard.deskOpen}
	}
	return found(true, v.statusName(want)+", according to "+strings.Join(witnesses, ", "))
}

func (v *View) showsStatus(want status) Finding {
	if v.Display.Level == nil || v.Display.Mode == nil {
		return found(false, "the DMI shows no level and mode")
	}
	shown := status{*v.Display.Level, *v.Display.Mode}
	return found(shown == want, "the DMI shows "+v.statusName(shown))
}

var noticeWords = map[dut.NoticeKind]string{dut.STMFailed: " failed", dut.STMNotAvailable: " is not available", dut.STMNeedsData: " needs data"}
