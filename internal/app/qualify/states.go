package qualify

import (
	"slices"
	"time"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
)

// change alters the DMI or the train commands for a period.
type change struct {
	detail string
	during func(t *tamperer, from, until time.Duration)
}

func onDMI(detail string, alter func(*dut.Display)) change {
	return change{detail, func(t *tamperer, from, until time.Duration) { force(t, &t.display, from, until, alter) }}
}

func onTrain(detail string, alter func(*dut.TrainCommands)) change {
	return change{detail, func(t *tamperer, from, until time.Duration) { force(t, &t.commands, from, until, alter) }}
}

func (ch change) over(from, until time.Duration) func(*tamperer) {
	return func(t *tamperer) { ch.during(t, from, until) }
}

// lastMoment is how long before the end of the case an end condition is broken.
const lastMoment = 500 * time.Millisecond

func (c check) conditionFaults() (faults []fault) {
	makes, breaks := c.changes()
	if breaks == nil {
		return c.busFaults()
	}
	for i, broken := range breaks {
		switch c.step.Check.Timing {
		case plan.AtEnd:
			faults = append(faults, seeded(wrongValue, broken.detail, broken.over(c.To-lastMoment, forever)))
		case plan.Holds:
			faults = append(faults, seeded(injected, broken.detail, broken.over(c.middle(), c.middle()+just)))
		default:
			kind := map[bool]string{true: dropped, false: wrongValue}[i == 0]
			faults = append(faults, seeded(kind, broken.detail, broken.over(c.Opened, forever)))
		}
	}
	if c.step.Check.Timing != plan.Occurs {
		return faults
	}
	faults = append(faults, seeded(late, "", breaks[0].over(c.Opened, c.To+just), makes.over(c.To+just, c.To+2*just)))
	if c.countsFromMovement() {
		return append(faults, fault{kind: early, undetectable: "the window opens with the train's standstill, which an earlier release moves with it"})
	}
	return append(faults, seeded(early, "", makes.over(c.From-just, c.at()+just)))
}

func (c check) countsFromMovement() bool {
	return slices.ContainsFunc(c.scenario.Steps, func(s plan.Step) bool {
		if s.Check == nil || s.Check.Sets != c.step.Check.From.Mark {
			return false
		}
		_, moving := s.Check.Condition.(plan.Moving)
		return moving
	})
}

// toggle is the changes for a condition that is one yes or no.
func toggle[E any](on func(string, func(*E)) change, want bool, set func(*E, bool)) (change, []change) {
	return on("", func(state *E) { set(state, want) }), []change{on("", func(state *E) { set(state, !want) })}
}

func otherLevel(level etcs.Level) *etcs.Level { return new(etcs.National(level.NTC + 1)) }

func otherMode(mode etcs.Mode) *etcs.Mode { return new((mode + 1) % (etcs.PS + 1)) }

// changes gives the change that makes a condition on the DMI or the train true,
// and those that make it false: first by its absence, then by each of its values.
func (c check) changes() (makes change, breaks []change) {
	switch want := c.step.Check.Condition.(type) {
	case plan.Brake:
		return toggle(onTrain, want.Commanded, func(t *dut.TrainCommands, on bool) {
			*map[bool]*bool{true: &t.ServiceBrake, false: &t.EmergencyBrake}[want.Service] = on
			t.ServiceBrake = t.ServiceBrake && (on || !want.Either)
		})
	case plan.CommandsUnchanged:
		return change{}, []change{onTrain("pantograph", func(t *dut.TrainCommands) { t.LowerPantograph = !t.LowerPantograph })}
	case plan.ShowsBraking:
		return toggle(onDMI, want.Shown, func(d *dut.Display, on bool) { d.Braking = on })
	case plan.ShowsOverride:
		return toggle(onDMI, want.Shown, func(d *dut.Display, on bool) { d.Override = on })
	case plan.ShowsMonitoring:
		show := func(detail string, m *dut.Monitoring) change {
			return onDMI(detail, func(d *dut.Display) { d.Monitoring = m })
		}
		otherStatus := map[bool]dut.Status{true: dut.Normal, false: dut.Warning}[want.Status == dut.Warning]
		otherKind := map[bool]dut.MonitoringKind{true: dut.TargetMonitoring, false: dut.CeilingMonitoring}[want.Kind == dut.CeilingMonitoring]
		return show("", &dut.Monitoring{Kind: want.Kind, Status: want.Status}), []change{show("", nil),
			show("status", &dut.Monitoring{Kind: want.Kind, Status: otherStatus}), show("type", &dut.Monitoring{Kind: otherKind, Status: want.Status})}
	case plan.Asks:
		return toggle(onDMI, want.Shown, func(d *dut.Display, on bool) { d.Request = map[bool]dut.Request{true: want.Request}[on] })
	case plan.ShowsWindow:
		return toggle(onDMI, want.Open, func(d *dut.Display, on bool) { d.Window = map[bool]dut.Window{true: want.Window}[on] })
	case plan.Command:
		return toggle(onTrain, want.Given, func(t *dut.TrainCommands, on bool) { *want.Signal.In(t) = on })
	case plan.OffersData:
		return toggle(onDMI, want.Offered, func(d *dut.Display, on bool) { d.Offered = map[bool][]etcs.STMID{true: {c.ids.STMs[want.STM]}}[on] })
	case plan.ShowsData:
		return c.dataChanges(want)
	case plan.ShowsTest:
		return c.testChanges(want)
	case plan.Announces:
		level := c.ids.Level(want.Level)
		announce := func(detail string, l *etcs.Level) change {
			return onDMI(detail, func(d *dut.Display) { d.Announced = l })
		}
		return announce("", &level), []change{announce("", nil), announce("level", otherLevel(level))}
	case plan.ShowsStatus:
		level := c.ids.Level(want.Level)
		show := func(detail string, l *etcs.Level, m *etcs.Mode) change {
			return onDMI(detail, func(d *dut.Display) { d.Level, d.Mode = l, m })
		}
		return show("", &level, &want.Mode), []change{show("", nil, nil), show("level", otherLevel(level), &want.Mode), show("mode", &level, otherMode(want.Mode))}
	case plan.ShowsNotice:
		return c.noticeChanges(want)
	case plan.ShowsObjects:
		return c.objectChanges(want)
	case plan.ShowsCalculated:
		return c.calculatedChanges()
	case plan.ShowsSupervision:
		return c.supervisionChanges(want)
	}
	return change{}, nil
}

func (c check) noticeChanges(want plan.ShowsNotice) (change, []change) {
	notice := dut.Notice{Kind: want.Kind, STM: c.ids.STMs[want.STM]}
	show := func(detail string, notices ...dut.Notice) change {
		return onDMI(detail, func(d *dut.Display) { d.Notices = notices })
	}
	if !want.Shown {
		return show(""), []change{show("", notice)}
	}
	return show("", notice), []change{show(""),
		show("STM", dut.Notice{Kind: notice.Kind, STM: notice.STM ^ 1}), show("kind", dut.Notice{Kind: "other", STM: notice.STM})}
}

func (c check) objectChanges(want plan.ShowsObjects) (makes change, breaks []change) {
	id := c.ids.STMs[want.STM]
	show := func(detail string, objects []dut.Object, speed *dut.Supervision) change {
		return onDMI(detail, func(d *dut.Display) { d.Objects, d.Supervision = objects, speed })
	}
	if want.Objects == nil {
		for _, kind := range []dut.ObjectKind{dut.Button, dut.Indicator, dut.Text, dut.Sound} {
			breaks = append(breaks, show(string(kind)+" stays", []dut.Object{{Kind: kind, STM: id, ID: 1}}, nil))
		}
		return show("", nil, nil), append(breaks, show("speed stays", nil, &dut.Supervision{STM: id}))
	}
	objects := slices.Clone(want.Objects)
	for i := range objects {
		objects[i].STM = id
	}
	breaks = []change{show("", nil, nil)}
	for i, object := range objects {
		for _, alter := range []struct {
			what  string
			apply func(*dut.Object)
		}{
			{"STM", func(o *dut.Object) { o.STM ^= 1 }}, {"identity", func(o *dut.Object) { o.ID++ }},
			{"position", func(o *dut.Object) { o.Position++ }}, {"text", func(o *dut.Object) { o.Text += "?" }},
		} {
			wrong := slices.Clone(objects)
			alter.apply(&wrong[i])
			breaks = append(breaks, show(string(object.Kind)+"'s "+alter.what, wrong, nil))
		}
	}
	return show("", objects, nil), breaks
}

func (c check) supervisionChanges(want plan.ShowsSupervision) (makes change, breaks []change) {
	show := func(detail string, readings []plan.Reading) change {
		shown := &dut.Supervision{STM: c.ids.STMs[want.STM]}
		speeds := map[plan.Gauge]**etcs.Speed{
			plan.PermittedSpeed: &shown.PermittedSpeed, plan.TargetSpeed: &shown.TargetSpeed,
			plan.ReleaseSpeed: &shown.ReleaseSpeed, plan.InterventionSpeed: &shown.InterventionSpeed,
		}
		for _, r := range readings {
			if r.Shown && r.Gauge == plan.TargetDistance {
				shown.TargetDistance = new(etcs.Distance(r.Value))
			} else if r.Shown {
				*speeds[r.Gauge] = new(etcs.Speed(r.Value) * etcs.KMH)
			}
		}
		if want.STM == 0 {
			return onDMI(detail, func(d *dut.Display) { d.Monitoring = &dut.Monitoring{Gauges: shown.Gauges} })
		}
		return onDMI(detail, func(d *dut.Display) { d.Supervision = shown })
	}
	if slices.ContainsFunc(want.Readings, func(r plan.Reading) bool { return r.Shown }) {
		breaks = []change{show("", nil)}
	}
	for i, reading := range want.Readings {
		wrong := slices.Clone(want.Readings)
		wrong[i].Shown, wrong[i].Value = true, max(reading.Value, reading.UpTo)+1
		breaks = append(breaks, show(string(reading.Gauge), wrong))
		if reading.UpTo > 0 {
			wrong[i].Value = reading.Value - 1
			breaks = append(breaks, show(string(reading.Gauge)+" too low", wrong))
		}
	}
	return show("", want.Readings), breaks
}
