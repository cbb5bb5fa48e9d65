package subset094

import (
	"slices"
	"sync"
	"time"

	"github.com/stmtest/stmtest/dut"
)

const (
	// The pressures in the brake pipe, in 0.1 bar (SUBSET-094 8.3.3.39). The standard names none.
	pipeReleased, pipeService, pipeEmergency = 50, 35, 0
	noSetSpeed                               = 1023 // SUBSET-027 4.2.4.46
)

// vehicle is the train interface's inputs, with those that follow the on-board's commands (SUBSET-094 6.4.4.1.3 to 6.4.4.1.5).
type vehicle struct {
	mu       sync.Mutex // also keeps the messages in the order of their changes
	inputs   dut.TrainInputs
	obeyed   dut.TrainCommands
	reported map[ID]Message
}

// reaction is a change of the commands that the vehicle has yet to follow.
type reaction struct {
	due      time.Time
	commands dut.TrainCommands
}

// status is every input of TIU-1 and TIU-2.
func (v *vehicle) status() []Message {
	inputs, c := v.inputs, v.obeyed
	inputs.Traction = inputs.Traction && !c.TractionCutOff
	var pressure uint32 = pipeReleased
	if c.EmergencyBrake {
		pressure = pipeEmergency
	} else if c.ServiceBrake && !inputs.ServiceBrakeFailed {
		pressure = pipeService
	}
	return []Message{
		trainStatus(inputs),
		{ID: SetSpeed, Values: []uint32{no, noSetSpeed}},
		{ID: BrakeStatus, Values: []uint32{
			signal(!c.InhibitRegenerativeBrake), signal(!c.InhibitEddyCurrentService || !c.InhibitEddyCurrentEmergency),
			signal(!c.InhibitMagneticShoeBrake), no, no,
		}},
		{ID: BrakePressure, Values: []uint32{pressure}},
	}
}

// report changes the vehicle, and sends the inputs that are new or have changed (SUBSET-094 6.4.4.1.2).
func (l *Link) report(change func(*vehicle)) error {
	v := &l.vehicle
	v.mu.Lock()
	defer v.mu.Unlock()
	change(v)
	for _, m := range v.status() {
		if !slices.Equal(m.Values, v.reported[m.ID].Values) {
			v.reported[m.ID] = m
			if err := l.write(m); err != nil {
				return err
			}
		}
	}
	return nil
}

// react lets the vehicle follow the commands whose reaction time is over (SUBSET-094 6.4.4.1.4).
func (l *Link) react() error {
	for {
		l.mu.Lock()
		if len(l.reactions) == 0 || time.Now().Before(l.reactions[0].due) {
			l.mu.Unlock()
			return nil
		}
		commands := l.reactions[0].commands
		l.reactions = l.reactions[1:]
		l.mu.Unlock()
		if err := l.report(func(v *vehicle) { v.obeyed = commands }); err != nil {
			return err
		}
	}
}
