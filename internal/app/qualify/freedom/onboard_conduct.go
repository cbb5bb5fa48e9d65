package freedom

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
)

// selfTest stands nearest to the reference, as it ignores the driver, whose actions other freedoms confirm.
var selfTest = []Freedom{{Name: "a brake test after power-up", Clause: "SUBSET-041 5.2.1.12", Side: dut.Onboard, Application: brakeTest}}

var onboardConduct = []Freedom{
	{Name: "version 3 served too", Clause: "SUBSET-035 16.4.1.1", Application: serveVersion3},
	{Name: "tests permitted on the driver's word", Clause: "SUBSET-035 10.9.1.2.1", Application: testsByTheDriver},
	{Name: "closes the control connection of an STM in FA", Clause: "SUBSET-035 10.3.3.7", Application: closeAfterFA},
}

// brakeTest keeps the emergency brake of No Power (SUBSET-026 4.4.4) for 10 s and then tries each brake, before it is ready for a driver.
func brakeTest(s *shim.Shim, _ plan.Settings) {
	steps := []struct {
		at       time.Duration
		commands dut.TrainCommands
	}{
		{0, dut.TrainCommands{EmergencyBrake: true}}, {10 * time.Second, dut.TrainCommands{}},
		{11 * time.Second, dut.TrainCommands{EmergencyBrake: true}}, {12 * time.Second, dut.TrainCommands{}},
		{13 * time.Second, dut.TrainCommands{ServiceBrake: true, TractionCutOff: true}},
	}
	const over = 14 * time.Second
	began, testing := false, false
	var own dut.TrainCommands
	shim.OnOutput(s, func(c dut.TrainCommands) {
		if own = c; !began {
			began, testing = true, true
			for _, step := range steps {
				s.After(step.at, func() { s.Emit(step.commands) })
			}
			s.After(over, func() { testing = false; s.Emit(own); s.Emit(s.Shown) })
		} else if !testing {
			s.Emit(c)
		}
	})
	shim.OnOutput(s, func(d dut.Display) {
		if testing {
			d.Window = dut.NoWindow
		}
		s.Emit(d)
	})
	shim.OnInput(s, func(input dut.Driver) {
		if !testing {
			s.Give(input)
		}
	})
}

// serveVersion3 answers an STM of that version with it (SUBSET-035 7.1.2.2).
func serveVersion3(s *shim.Shim, _ plan.Settings) {
	const older, own = 3, 4
	served := map[dut.Link]bool{}
	shim.OnInput(s, func(m dut.Message) {
		letter := shim.Open(m)
		if version := letter.Find(plan.PacketVersion); version != nil {
			major, _ := version.Get("N_VERMAJOR")
			if served[m.Link] = major == older; served[m.Link] {
				shim.Set(version, "N_VERMAJOR", own)
				m = letter.Message()
			}
		}
		s.Give(m)
	})
	onLetters(s, func(letter shim.Letter) {
		if version := letter.Find(plan.PacketVersion); version != nil && served[letter.Link] {
			shim.Set(version, "N_VERMAJOR", older)
		}
		s.Emit(letter.Message())
	})
}

// testsByTheDriver holds each permission until the driver has prepared the test.
func testsByTheDriver(s *shim.Shim, _ plan.Settings) {
	var held []shim.Letter
	onLetters(s, func(letter shim.Letter) {
		if letter.Find(packetTestPermission) != nil {
			held = append(held, letter)
		} else {
			s.Emit(letter.Message())
		}
	})
	shim.OnInput(s, func(input dut.Driver) {
		if s.Give(input); input.Action == dut.PrepareTest {
			held = slices.DeleteFunc(held, func(letter shim.Letter) bool {
				meant := input.STM == nil || uint64(*input.STM) == letter.STM
				if meant {
					s.After(100*time.Millisecond, func() { s.Emit(letter.Message()) })
				}
				return meant
			})
		}
	})
}

// closeAfterFA closes it, though not finally, once the STM has had time to report FA. The others stay, as 2a.11 prints.
func closeAfterFA(s *shim.Shim, _ plan.Settings) {
	changes := map[dut.Link]int{}
	shim.OnOutput(s, func(d dut.Disconnect) { changes[d.Link]++; s.Emit(d) })
	shim.OnInput(s, func(d dut.Disconnect) { changes[d.Link]++; s.Give(d) })
	onLetters(s, func(letter shim.Letter) {
		if s.Emit(letter.Message()); !ordersFA(letter) {
			return
		}
		before := changes[letter.Link]
		s.After(2*time.Second, func() {
			if changes[letter.Link] == before {
				s.Give(dut.Disconnect{Link: letter.Link})
				s.Emit(dut.Disconnect{Link: letter.Link})
			}
		})
	})
}
