package onboard

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/dut/reference/internal/category"
	"github.com/stmtest/stmtest/dut/reference/internal/onboard/wire"
	"github.com/stmtest/stmtest/etcs"
)

// The ranges of L_TRAIN, M_BRAKE_PERCENTAGE_STM and NID_ANTENNA_BTM.
const (
	maxTrainLength     = 4095 // m
	maxBrakePercentage = 250
	antennas           = 4
)

// Check says why an event cannot be an input of an on-board. Faulty bytes from an
// STM, a balise or an RBC can be: the on-board has to deal with them.
func Check(input dut.Event) error {
	switch event := input.(type) {
	case dut.Power, dut.Connect, dut.Disconnect, dut.Message, dut.Balise:
		return nil
	case dut.Motion:
		sum := float64(event.Position) + float64(event.Speed) + float64(event.Acceleration)
		if math.IsNaN(sum) || math.IsInf(sum, 0) {
			return fmt.Errorf("motion %+v is not finite", event)
		}
		return nil
	case dut.TrainInputs:
		if !slices.Contains([]dut.Cab{dut.NoCab, dut.CabA, dut.CabB}, event.Cab) {
			return fmt.Errorf("unknown cab %q", event.Cab)
		}
		if !slices.Contains([]dut.Direction{dut.Neutral, dut.Forward, dut.Backward}, event.Direction) {
			return fmt.Errorf("unknown direction %q", event.Direction)
		}
		return nil
	case dut.BTM:
		if event.Antenna > antennas {
			return fmt.Errorf("antenna %d is not from 1 to %d, or 0 for none", event.Antenna, antennas)
		}
		return nil
	case dut.Radio:
		if !slices.Contains([]dut.RadioEvent{dut.RadioConnected, dut.RadioMessage, dut.RadioReleased}, event.Event) {
			return fmt.Errorf("radio event %q is not an input of an on-board", event.Event)
		}
		return nil
	case dut.Driver:
		return checkAction(event)
	}
	return fmt.Errorf("%T is not an input of an on-board", input)
}

func checkAction(d dut.Driver) error {
	switch d.Action {
	case dut.SelectLevel:
		if d.Level == nil {
			return errors.New("select_level comes without a level")
		}
		if d.Level.Kind > etcs.Level3 {
			return fmt.Errorf("unknown kind of level %d", d.Level.Kind)
		}
		return checkRBC(d.RBC)
	case dut.ValidateTrainData:
		return checkTrainData(d.Train)
	case dut.SelectNTCData:
		if d.STM == nil {
			return errors.New("select_ntc_data comes without an STM")
		}
	case dut.SelectLanguage:
		if len(d.Text) != 2 || strings.Trim(d.Text, "abcdefghijklmnopqrstuvwxyz") != "" {
			return fmt.Errorf("language %q is not two small letters", d.Text)
		}
	case dut.EnterTrainNumber:
		if d.Text == "" || len(d.Text) > wire.TrainNumberDigits || strings.Trim(d.Text, "0123456789") != "" {
			return fmt.Errorf("train running number %q is not 1 to %d digits", d.Text, wire.TrainNumberDigits)
		}
	default:
		plain := []dut.Action{
			dut.EnterDriverID, dut.OpenLevelWindow, dut.SelectStart, dut.SelectNonLeading, dut.Acknowledge,
			dut.SelectOverride, dut.SelectShunting, dut.MaintainShunting, dut.ExitShunting, dut.ShowLimits,
			dut.OpenTrainData, dut.ValidateNTCData, dut.OpenDataView, dut.CloseWindow, dut.SelectSlippery, dut.SelectNonSlippery,
			dut.EndDataEntry, dut.PrepareTest, // a test needs only standstill
		}
		if !slices.Contains(plain, d.Action) {
			return fmt.Errorf("unknown driver action %q", d.Action)
		}
	}
	return nil
}

func checkRBC(rbc *dut.RBC) error {
	const maxCountry, maxID, phoneDigits = 1023, 16382, 16 // NID_C, NID_RBC and NID_RADIO
	if rbc == nil || rbc.Country <= maxCountry && rbc.ID <= maxID && len(rbc.Phone) <= phoneDigits && strings.Trim(rbc.Phone, "0123456789") == "" {
		return nil
	}
	return fmt.Errorf("RBC %d of country %d with phone number %q is out of range: the limits are %d, %d and %d digits",
		rbc.ID, rbc.Country, rbc.Phone, maxID, maxCountry, phoneDigits)
}

func checkTrainData(t *dut.TrainData) error {
	if t == nil {
		return errors.New("validate_train_data comes without train data")
	}
	speed := math.Round(float64(t.MaxSpeed / etcs.KMH))
	if t.Length >= 0 && t.Length <= maxTrainLength && speed >= 0 && speed <= wire.MaxTrainSpeed && t.BrakePercentage <= maxBrakePercentage {
		return category.Check(t)
	}
	return fmt.Errorf("train data of %g m, %g km/h and %d %% are out of range: the limits are %d m, %d km/h and %d %%",
		t.Length, speed, t.BrakePercentage, maxTrainLength, wire.MaxTrainSpeed, maxBrakePercentage)
}

// dataEntries returns the configuration of 10.7.3.8 by STM.
func dataEntries(list []dut.DataEntry) (map[etcs.STMID]dut.DataEntry, error) {
	entries := make(map[etcs.STMID]dut.DataEntry, len(list))
	for _, entry := range list {
		if _, twice := entries[entry.STM]; twice {
			return nil, fmt.Errorf("the data entry of STM %d is configured twice", entry.STM)
		}
		for _, r := range entry.Ranges {
			if r.Min > r.Max {
				return nil, fmt.Errorf("item %d of STM %d has the empty range %d to %d", r.ID, entry.STM, r.Min, r.Max)
			}
		}
		entry.Ranges = slices.Clone(entry.Ranges)
		entries[entry.STM] = entry
	}
	return entries, nil
}
