package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// dialogue holds the freedoms of the driver's dialogue with an on-board, and of its start-up.
var dialogue = []Freedom{
	{Name: "stored level and position", Clause: "SUBSET-026 5.4.3.2 D2", Side: dut.Onboard, Application: storedLevel},
	{Name: "stored train number", Clause: "SUBSET-026 5.4.3.2 D12", Side: dut.Onboard, Apart: true, Application: storedTrainNumber},
	{
		Name: "data kept from an earlier run", Clause: "SUBSET-026 4.10", Side: dut.Onboard, Airgap: true, Application: leftovers,
		Declare: func(s *plan.Settings) { s.Onboard.KeepsData, s.Country = true, new(uint16(353)) },
	},
	{Name: "a window without a name", Clause: "SUBSET-026 5.4.3.2 S13", Side: dut.Onboard, Application: renamed(dut.NoWindow)},
	{Name: "a window with the adaptor's own name", Clause: "SUBSET-026 5.4.3.2 S13", Side: dut.Onboard, Apart: true, Application: renamed("other")},
	{Name: "slow power-up", Clause: "SUBSET-059 4.3", Side: dut.Onboard, Application: slowPowerUp},
	{Name: "self-test before the first window", Clause: "SUBSET-041 5.2.1.12", Side: dut.Onboard, Apart: true, Application: firstShows(dut.NoWindow)},
	{Name: "main window before the driver's identity", Clause: "ERA_ERTMS_015560 11.7.2 S0", Side: dut.Onboard, Application: firstShows(dut.MainWindow)},
	{Name: "hour glass after the level", Clause: "ERA_ERTMS_015560 11.7.2 S4", Side: dut.Onboard, Application: hourGlass},
	{Name: "buttons that follow their input late", Clause: "ERA_ERTMS_015560 11.2.1.4", Side: dut.Onboard, Application: slowButtons},
	{Name: "first attempts to connect refused", Clause: "SUBSET-056 7.7.1.2.1", Side: dut.Onboard, Application: refusals},
	{Name: "held keys", Clause: "ERA_ERTMS_015560 11.2.1.5", Side: dut.Onboard, Greet: confirming, Application: keys(0)},
	{Name: "keys that take time", Clause: "ERA_ERTMS_015560 5.3.2", Side: dut.Onboard, Apart: true, Greet: confirming, Application: keys(150 * time.Millisecond)},
}

// storedLevel has level 1 valid, so the level window does not follow the driver's identity.
func storedLevel(s *shim.Shim, _ plan.Settings) {
	asked := false
	shim.OnOutput(s, func(display dut.Display) {
		if display.Window != dut.LevelWindow || asked {
			s.Emit(display)
			return
		}
		asked = true
		s.Give(dut.Driver{Action: dut.SelectLevel, Level: &etcs.Level{Kind: etcs.Level1}})
	})
}

// storedTrainNumber has one that is valid, so its window does not follow the train data.
func storedTrainNumber(s *shim.Shim, _ plan.Settings) {
	stored := false
	shim.OnInput(s, func(input dut.Driver) {
		if s.Give(input); input.Action == dut.SelectLevel && !stored {
			stored = true
			s.After(time.Millisecond, func() { s.Give(dut.Driver{Action: dut.EnterTrainNumber, Text: "99"}) })
		}
	})
}

// leftovers slips in another language, other national values and a table with one level, as soon as the reference takes them.
func leftovers(s *shim.Shim, settings plan.Settings) {
	identified, moved := false, false
	shim.OnInput(s, func(input dut.Driver) {
		if s.Give(input); !identified && input.Action == dut.SelectLevel {
			identified = true
			s.Give(dut.Driver{Action: dut.SelectLanguage, Text: "de"})
		}
	})
	hideRecord(s, languageSelected)
	values := plan.NationalValues()
	for i, field := range values.Fields {
		if field.Name == "T_NVOVTRP" || field.Name == "D_NVOVTRP" || field.Name == "V_NVUNFIT" {
			values.Fields[i].Number = 3
		}
	}
	const conditionalTransition, unusedGroup = 46, 9999
	group := plan.BaliseGroup{
		Header:  []plan.Field{plan.Num("Q_LINK", 0)},
		Balises: [][]plan.Packet{{values}, {plan.Written(conditionalTransition, "Q_DIR=1 M_LEVELTR=0 N_ITER=0")}},
	}
	ids := plan.Identities{}
	if settings.Country != nil {
		ids.Country = *settings.Country
	}
	telegrams, _ := ids.Telegrams(group, unusedGroup) // its packets are the program's own
	shim.OnInput(s, func(motion dut.Motion) {
		if s.Give(motion); !moved && motion.Acceleration > 0 {
			moved = true
			for i, telegram := range telegrams {
				s.After(time.Duration(i+1)*time.Second, func() { s.Give(dut.Balise{Data: telegram}) })
			}
		}
	})
}

func renamed(name dut.Window) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		shim.OnOutput(s, func(display dut.Display) {
			if display.Window == dut.TrainNumberWindow {
				display.Window = name
			}
			s.Emit(display)
		})
	}
}

func slowPowerUp(s *shim.Shim, _ plan.Settings) {
	shim.OnInput(s, func(power dut.Power) { s.After(40*time.Second, func() { s.Give(power) }) })
}

// firstShows has another window, with dead buttons, before it asks for the driver's identity.
func firstShows(window dut.Window) func(*shim.Shim, plan.Settings) {
	return func(s *shim.Shim, _ plan.Settings) {
		began, over := false, false
		shim.OnOutput(s, func(display dut.Display) {
			if display.Window == dut.DriverIDWindow && !over {
				if display.Window = window; !began {
					began = true
					s.After(12*time.Second, func() { over = true; s.Emit(s.Shown) })
				}
			}
			s.Emit(display)
		})
		shim.OnInput(s, func(input dut.Driver) {
			if over {
				s.Give(input)
			}
		})
	}
}

// hourGlass has dead buttons for a while after the first level.
func hourGlass(s *shim.Shim, _ plan.Settings) {
	var until time.Duration
	shim.OnInput(s, func(input dut.Driver) {
		if until == 0 && input.Action == dut.SelectLevel {
			until = s.Now() + 4*time.Second
		} else if s.Now() < until && input.Action != dut.Acknowledge && input.Action != dut.SelectLanguage {
			return
		}
		s.Give(input)
	})
}

// slowButtons enables Non-Leading and Maintain Shunting some time after their inputs.
func slowButtons(s *shim.Shim, _ plan.Settings) {
	var last dut.TrainInputs
	var enabled time.Duration
	shim.OnInput(s, func(inputs dut.TrainInputs) {
		if inputs.NonLeading != last.NonLeading || inputs.PassiveShunting != last.PassiveShunting {
			enabled = s.Now() + 1500*time.Millisecond
		}
		last = inputs
		s.Give(inputs)
	})
	shim.OnInput(s, func(input dut.Driver) {
		if s.Now() >= enabled || input.Action != dut.SelectNonLeading && input.Action != dut.MaintainShunting {
			s.Give(input)
		}
	})
}

// refusals turns down the first two requests to STM Control, and the first to each other function.
func refusals(s *shim.Shim, _ plan.Settings) {
	refused := map[dut.SAP]int{}
	shim.OnInput(s, func(request dut.Connect) {
		if refused[request.SAP]++; refused[request.SAP] == 1 || refused[request.SAP] == 2 && request.SAP == dut.SAPControl {
			s.After(10*time.Millisecond, func() { s.Emit(dut.Disconnect{Link: request.Link}) })
		} else {
			s.Give(request)
		}
	})
}

func confirming(info *dut.Info) { info.ConfirmsActions = true }

// keys carries out one action after the other, with a time for each key, and holds those of the delay type.
func keys(each time.Duration) func(*shim.Shim, plan.Settings) {
	held := []dut.Action{dut.SelectShunting, dut.ExitShunting, dut.SelectNonLeading, dut.MaintainShunting}
	count := map[dut.Action]int{dut.Acknowledge: 1, dut.EnterDriverID: 6, dut.EnterTrainNumber: 7, dut.ValidateTrainData: 20, dut.ValidateNTCData: 10}
	return func(s *shim.Shim, _ plan.Settings) {
		var free time.Duration
		shim.OnInput(s, func(input dut.Driver) {
			presses, listed := count[input.Action]
			if !listed {
				presses = 2
			}
			if free = max(free, s.Now()) + time.Duration(presses)*each; slices.Contains(held, input.Action) {
				free += 2 * time.Second
			}
			s.After(free-s.Now(), func() {
				s.Give(input)
				s.Emit(dut.DriverDone{Action: input.Action})
			})
		})
	}
}
