package tests

import (
	"testing"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/internal/app/qualify/shim"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/result"
)

// The driver enters 200 m, 160 km/h and 135 %, for a passenger train of category PASS 2.
func TestTrainDataIsComparedWithTheEntry(t *testing.T) {
	telling := func(id codec.PacketID, name string, value uint64) func(*shim.Shim) {
		return onLetters(func(s *shim.Shim, letter shim.Letter) {
			if packet := letter.Find(id); packet != nil {
				shim.Set(packet, name, value)
			}
			s.Emit(letter.Message())
		})
	}
	const id, train, brakes = "2a.11-onboard-4", plan.PacketTrainData, plan.PacketBrakeData
	tryDeviants(t, map[string]deviant{
		"a metre short":       {scenario: id, behave: telling(train, "L_TRAIN", 199), verdict: result.Fail, reason: "L_TRAIN=199"},
		"165 km/h":            {scenario: id, behave: telling(train, "V_MAXTRAIN", 33), verdict: result.Fail, reason: "V_MAXTRAIN=33"},
		"a freight train":     {scenario: id, behave: telling(train, "NC_TRAIN", 1), verdict: result.Fail, reason: "NC_TRAIN=1"},
		"better brakes":       {scenario: id, behave: telling(brakes, "M_BRAKE_PERCENTAGE_STM", 136), verdict: result.Fail, reason: "STM=136"},
		"no brake percentage": {scenario: id, behave: telling(brakes, "M_BRAKE_PERCENTAGE_STM", 255), verdict: result.Pass},
		"a train type":        {scenario: id, behave: telling(train, "M_TRAINTYPE", 3), verdict: result.Pass},
	})
}
