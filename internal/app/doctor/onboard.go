package doctor

import (
	"slices"

	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/etcs"
	"github.com/stmtest/stmtest/internal/plan"
	"github.com/stmtest/stmtest/internal/trace"
)

// The one STM of every trial, and its national system.
const (
	role   plan.Role   = 1
	system plan.System = 'X'
)

// The values of M_TICAB_STATUS (SUBSET-058 8.1.30).
const (
	cabA  = 1
	cabB  = 2
	noCab = 3
)

var (
	levels   = []etcs.Level{{Kind: etcs.Level0}, {Kind: etcs.Level1}}
	level0   = plan.Level{Kind: etcs.Level0}
	levelNTC = plan.Level{Kind: etcs.LevelNTC, System: system}

	trainData    = carries(trace.Out, plan.PacketTrainData)
	connects     = passes[dut.Connect](trace.In)
	deskCloses   = passes(trace.In, func(in dut.TrainInputs) bool { return in.Cab == dut.NoCab })
	deskOpenTold = tells(plan.PacketTrainInputs, "M_TICAB_STATUS", cabA)
	deskShutTold = tells(plan.PacketTrainInputs, "M_TICAB_STATUS", noCab)
	goesDark     = shows(func(d dut.Display) bool { return !lit(d) })
	acts         = passes[dut.Driver](trace.In)
	validates    = passes(trace.In, func(d dut.Driver) bool { return d.Action == dut.ValidateTrainData })
	commands     = passes[dut.TrainCommands](trace.Out)
	brakes       = passes(trace.Out, func(c dut.TrainCommands) bool { return c.EmergencyBrake })
	releases     = passes(trace.Out, func(c dut.TrainCommands) bool { return !c.EmergencyBrake })
	records      = passes[dut.Record](trace.Out)
)

// version picks the device's version on the control connection. The odometer multicast has one too.
func version(e event) bool {
	return carries(trace.Out, plan.PacketVersion)(e) && passes(trace.Out, func(m dut.Message) bool { return m.SAP == dut.SAPControl })(e)
}

func standing(level plan.Level, mode etcs.Mode, state etcs.State, on ...plan.Connection) plan.Setup {
	return plan.Setup{Level: level, Mode: mode, Systems: []plan.System{system}, STMs: []plan.STM{
		{Role: role, Serves: []plan.System{system}, State: state, Connections: on, Safety: dut.SL4},
	}}
}

func (e *examination) onboard() {
	sighted, blind := e.start()
	both := &evidence{events: slices.Concat(sighted.events, blind.events)}
	if !e.power(sighted, "any output of a running on-board", either(releases, records)) {
		return
	}
	e.bus(sighted, blind)
	e.trainInputs(sighted, both)
	if both.has(commands) {
		e.works(TrainCommands, "their state came after power-up; no change was tried")
	} else {
		e.fails(TrainCommands, "power on", "train_commands, which is due after power-up even if nothing is commanded", "nothing")
	}
	e.display(sighted, blind)
	e.driver(sighted)
	e.national()
	e.movement()
	e.radio()
	e.juridical(both)
}

// start tries a start of mission, and closes the desk. If the driver does not get as far as the STM's
// connection, a second trial without the DMI shows what the bus and the driver do by themselves.
func (e *examination) start() (sighted, blind *evidence) {
	t := trial{
		name: "start of mission", setup: standing(level0, etcs.SB, etcs.CS, plan.TIU), stimuli: []plan.Stimulus{at(0, plan.Input{Event: dut.TrainInputs{}})},
		enough: func(s *evidence) bool {
			since := s.after(deskCloses)
			return since.has(deskShutTold) && (since.has(goesDark) || !e.listed(DMI))
		},
	}
	// Making an on-board forget its data takes odometry and balises, so it is the last resort.
	keeps := e.settings.Onboard.KeepsData
	e.settings.Onboard.KeepsData = false
	sighted, blind = e.try(t), &evidence{}
	if keeps && !sighted.reached && sighted.has(acts) {
		e.settings.Onboard.KeepsData = true
		if again := e.try(t); again.reached {
			return again, blind
		}
		e.settings.Onboard.KeepsData = false
	}
	if !sighted.reached && sighted.lastOnBus != nil && !sighted.has(trainData) {
		t.name, t.blind, t.enough = "start of mission without the DMI", true, func(s *evidence) bool { return s.has(trainData) }
		blind = e.try(t)
	}
	return sighted, blind
}

// power says whether the device has come to life.
func (e *examination) power(seen *evidence, awaited string, otherSign test) bool {
	switch {
	case seen.running != nil || seen.has(otherSign):
		e.works(Power, "the device starts when it is switched on")
		return true
	case !e.listed(Bus):
		e.untried(Power, "nothing came, and the bus is not listed")
	case e.listed(Power) && !e.manual(Power):
		const sent = `power {"on":true}`
		if e.info.Side == dut.Onboard {
			e.fails(Power, sent, awaited+", for 3 min", "nothing, as if the power does not reach the device")
			break
		}
		// An STM shows only on the bus, and its safety layers wait for the on-board's reference time.
		e.fails(Power, sent, awaited+", for 3 min", "nothing: the power does not reach the STM, or else the fault is that of the next line")
		e.fails(Bus, sent, awaited+", for 3 min", "nothing: the bus is silent or deaf, or else the fault is that of the line before")
	case e.manual(Power):
		e.fails(Bus, "the operator switched the device on", awaited+", for 3 min", "nothing on the bus")
	default:
		e.untried(Bus, "nothing came, and power is not listed")
	}
	return false
}

func (e *examination) bus(sighted, blind *evidence) {
	const request = "an STM's request for the control connection (address 2, SAP 33), and its version"
	seen := sighted
	if !sighted.has(connects) && blind.has(connects) {
		seen = blind
	}
	levelTaken := sighted.before(connects).has(shows(func(d dut.Display) bool { return d.Window == dut.MainWindow }))
	switch {
	case !seen.has(connects):
		e.fails(Bus, "power on", "the odometer multicast (SAP 39)", seen.onBus())
	case !seen.has(version):
		e.fails(Bus, request, "the connection, and the on-board's version (packet STM-1)", seen.onBus())
	case levelTaken && sighted.has(connects) && !sighted.has(validates):
		e.fails(Bus, "an STM's start-up, on the control and TIU connections", "its order to CO", sighted.harness(sighted.onBus()))
	case sighted.reached && !sighted.has(carries(trace.Out, plan.PacketOdometer)):
		e.fails(Bus, "a start of mission", "the odometer multicast (packet STM-8, SAP 39)", "only the connections' traffic")
	default:
		e.works(Bus, "an STM connects, and its version is answered")
	}
}

func (e *examination) trainInputs(sighted, both *evidence) {
	const signs = "the cab's status in packet STM-139, or the DMI "
	told := carries(trace.Out, plan.PacketTrainInputs)
	came := func(all events) string {
		return "on the TIU connection, " + all.latest(told) + "; on the DMI, " + all.latest(shows())
	}
	since := sighted.after(deskCloses)
	opensB := passes(trace.In, func(in dut.TrainInputs) bool { return in.Cab == dut.CabB })
	switch open := both.has(either(deskOpenTold, shows(lit))); {
	case both.before(opensB).has(tells(plan.PacketTrainInputs, "M_TICAB_STATUS", cabB)): // The DMI lights up for either desk.
		e.fails(TrainInputs, "train_inputs with desk A open", "cab A active in packet STM-139", "cab B active")
	case !open && both.has(either(told, shows())):
		e.fails(TrainInputs, "train_inputs with desk A open", signs+"to light up", came(both.events))
	case !open:
		e.untried(TrainInputs, "neither the TIU connection nor the DMI shows the desk")
	case !sighted.has(deskCloses):
		e.works(TrainInputs, "desk A is open; no change was tried")
	case since.has(either(deskShutTold, goesDark)):
		e.works(TrainInputs, "the on-board follows desk A as it opens and closes")
	default:
		e.fails(TrainInputs, "train_inputs with the desk closed", signs+"to go dark", came(since))
	}
}

func (e *examination) display(sighted, blind *evidence) {
	seesStart := !slices.Contains(e.info.Unseen, dut.ModePart) || !slices.Contains(e.info.Unseen, dut.WindowPart)
	since := sighted.after(deskCloses)
	switch {
	case !sighted.has(shows()) && e.found[TrainInputs].State != Fails:
		e.fails(DMI, "power on, and desk A open", "a display", "nothing")
	case !sighted.has(shows(lit)) && !e.due(DMI, TrainInputs):
	case !seesStart:
		e.works(DMI, "a display came; the parts in dmi_parts were not tried")
	case !sighted.has(shows(lit)):
		e.fails(DMI, "power on, and desk A open", "a display with a mode or a window", sighted.latest(shows()))
	case blind.has(trainData) && !e.unconfirmed(sighted):
		e.fails(DMI, "the driver's entries, which the bus shows to be taken", "the display to follow them", sighted.harness(sighted.latest(shows())))
	case since.has(deskShutTold) && !since.has(shows()):
		e.fails(DMI, "train_inputs with the desk closed, which the bus shows to be taken", "the display {}", "nothing")
	default:
		e.works(DMI, "it shows the start of mission")
	}
}

// unconfirmed says that the adaptor has promised driver_done, and not given it for the last action.
func (e *examination) unconfirmed(seen *evidence) bool {
	last, acted := seen.last(either(acts, passes[dut.DriverDone](trace.Out)))
	return e.info.ConfirmsActions && !seen.reached && acted && last.Way == trace.In
}

func (e *examination) driver(sighted *evidence) {
	needs := []Part{TrainInputs, Bus}
	if e.listed(DMI) {
		needs = append(needs, DMI)
	}
	switch {
	case sighted.reached:
		e.works(Driver, "identity, level, train data and train number are taken")
	case e.unconfirmed(sighted):
		e.fails(Driver, sighted.latest(acts), "driver_done, as the greeting sets confirms_actions", "none")
	case !e.due(Driver, needs...):
	case e.listed(Configuration) && stuckOnLevel(sighted):
		const stays = "the level window stays: "
		e.fails(Driver, sighted.latest(acts), "level 0", stays+"select_level is lost, or else the fault is that of the next line")
		e.fails(Configuration, "reset with level 0 in levels", "that the driver can select it",
			stays+"the config is not applied, or else the fault is that of the line before")
	default:
		e.fails(Driver, sighted.latest(acts), "the start of mission to go on", sighted.harness("on the DMI, "+sighted.latest(shows())))
	}
}

func stuckOnLevel(seen *evidence) bool {
	last, _ := seen.last(shows())
	return shows(func(d dut.Display) bool { return d.Window == dut.LevelWindow })(last)
}

// juridical looks at the length alone, which all baselines have in the same place.
func (e *examination) juridical(seen *evidence) {
	whole := passes(trace.Out, func(r dut.Record) bool {
		// NID_MESSAGE has 8 bits, and L_MESSAGE the next 11 (SUBSET-027 4.2.3).
		return len(r.Data) > 3 && int(r.Data[1])<<3|int(r.Data[2])>>5 == len(r.Data)
	})
	switch {
	case seen.has(whole):
		e.works(Juridical, "records come, of the length that they state")
	case seen.has(records):
		e.fails(Juridical, "a start of mission", "a SUBSET-027 message, as long as its L_MESSAGE says", seen.latest(records))
	case e.due(Juridical, Driver):
		e.fails(Juridical, "a start of mission", "a record of it", "nothing")
	}
}
