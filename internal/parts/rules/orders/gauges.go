package orders

import (
	"fmt"
	"math"
	"slices"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/parts/rules/scene"
)

const (
	packetButtonEvents codec.PacketID = 34
	packetGauges       codec.PacketID = 43
)

func gaugesAsRequested(w *scene.Watch) {
	if w.Recording || !w.SeesPart(dut.SupervisionPart) {
		return
	}
	requests := map[etcs.STMID]*scene.History[scene.Packet]{}
	var judged *dut.Supervision
	judge := func() {
		shown := w.Display.Value().Supervision
		if judged = shown; shown == nil || requests[shown.STM] == nil {
			return // whether it was requested at all is for object-has-cause
		}
		history := requests[shown.STM]
		if history.Was(w.Now-w.Reaction(), func(p scene.Packet) bool { return difference(shown.Gauges, p) == "" }) {
			w.Kept()
		} else {
			w.Broken("for %v the DMI shows %s", history.Value().STM, difference(shown.Gauges, history.Value()))
		}
	}
	w.OnPacket(func(p scene.Packet) {
		if !p.FromSTM || p.STM == nil || slices.ContainsFunc(p.Fields, codec.Field.Spare) {
			return
		}
		if requests[p.STM.ID] == nil {
			requests[p.STM.ID] = new(scene.History[scene.Packet])
		}
		requests[p.STM.ID].Set(w.Now, p)
		w.After(w.Reaction()+1, judge)
	}, packetGauges)
	w.Afterwards(func() {
		if w.Display.Value().Supervision != judged {
			judge()
		}
	})
}

// dials are the speeds at which a dial can end (ERA_ERTMS_015560 8.2.1.1.3).
var dials = []float64{140, 180, 250, 400}

// difference names a gauge that is shown otherwise than a request has it. One that is not shown is no difference.
func difference(shown dut.Gauges, p scene.Packet) string {
	const speedStep, digitalStep = 5, 10
	for _, g := range []struct {
		name, mode string
		shown      *etcs.Speed
		kmh        uint64
	}{
		{"permitted speed", "Q_DISPLAY_PS", shown.PermittedSpeed, p.Value("V_PERMIT")}, {"target speed", "Q_DISPLAY_TS", shown.TargetSpeed, speedStep * p.Value("V_TARGET")},
		{"release speed", "Q_DISPLAY_RS", shown.ReleaseSpeed, p.Value("V_RELEASE")}, {"intervention speed", "Q_DISPLAY_IS", shown.InterventionSpeed, p.Value("V_INTERV")},
	} {
		if g.shown == nil {
			continue
		}
		switch kmh := math.Round(float64(*g.shown / etcs.KMH)); {
		case p.Value(g.mode) == 0:
			return fmt.Sprintf("a %s, which it had not asked to show", g.name)
		case kmh != float64(g.kmh) && (kmh > float64(g.kmh) || !slices.Contains(dials, kmh)):
			return fmt.Sprintf("the %s as %.0f km/h, where it had sent %d km/h", g.name, kmh, g.kmh)
		}
	}
	metres := float64(p.Value("D_TARGET")) * math.Pow10(int(p.Value("Q_SCALE"))-1)
	switch {
	case shown.TargetDistance == nil:
	case p.Value("Q_DISPLAY_TD") == 0:
		return "a target distance, which it had not asked to show"
	case math.Abs(float64(*shown.TargetDistance)-metres) > digitalStep && (p.Value("Q_DISPLAY_TD") != barOnly || metres < barEnd || *shown.TargetDistance != barEnd):
		return fmt.Sprintf("the target distance as %.0f m, where it had sent %.0f m", *shown.TargetDistance, metres)
	}
	return ""
}

// A bar alone ends at 1000 m (ERA_ERTMS_015560 8.2.2.1).
const barOnly, barEnd = 2, 1000

// buttonEventHasCause rests on the port having no way to press an STM's button.
func buttonEventHasCause(w *scene.Watch) {
	if w.Recording || !w.Sees(dut.DriverInterface) {
		return
	}
	w.OnPacket(func(p scene.Packet) {
		switch {
		case p.FromSTM || p.STM == nil:
		case p.Value("N_ITER") == 0:
			w.Kept()
		default:
			w.Broken("%v was told of an event of its button %d, which the driver had not touched", p.STM, p.Value("NID_BUTTON"))
		}
	}, packetButtonEvents)
}
