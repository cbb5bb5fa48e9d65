package subset094

import (
	"time"

	"github.com/stmtest/stmtest/dut"
)

// Port is an interface of table 6, which has a socket of its own (SUBSET-094 8.3.4.2.3).
type Port string

// The ports that the link uses.
const (
	SIM  Port = "SIM"
	TIU1 Port = "TIU-1"
	TIU2 Port = "TIU-2"
	TIU3 Port = "TIU-3"
	TIU4 Port = "TIU-4"
	ODO  Port = "ODO"
	CMD  Port = "CMD"
	TDA  Port = "TDA"
	JRI  Port = "JRI"
)

var ports = []Port{SIM, TIU1, TIU2, TIU3, TIU4, ODO, CMD, TDA, JRI}

// destinations says where each input of the test adaptor goes (SUBSET-094 table 14).
var destinations = map[ID]Port{
	StartTest: SIM, PowerUp: SIM, TrainStatus: TIU1, SetSpeed: TIU1, BrakeStatus: TIU2, BrakePressure: TIU2,
	EntryType: TIU3, TrainData: TIU3, TrainInterfaces: TIU3, Odometry: ODO, ColdMovementStatus: CMD,
	ExternalEntryType: TDA, ExternalTrainData: TDA, ExternalInterfaces: TDA,
}

// sources says where those of its outputs arrive that the link uses. The port has no
// event for the others: isolation, track conditions ahead, and all of TIU-5.
var sources = map[ID]Port{Acknowledgement: SIM, BrakeCommand: TIU2, BrakeInhibition: TIU2, TrainFunctions: TIU4, Juridical: JRI}

var carriers = map[dut.Interface]Port{
	dut.PowerInterface: SIM, dut.TrainInputsInterface: TIU1, dut.TrainCommandsInterface: TIU2,
	dut.OdometryInterface: ODO, dut.JuridicalInterface: JRI,
}

const (
	// DefaultTimeout is the Timeout of a Config that gives none.
	DefaultTimeout = 10 * time.Second
	// cycle is the time between two ODO-1 (SUBSET-094 6.4.5.2.1).
	cycle = 100 * time.Millisecond
	// farewell is how long Close tries to leave the on-board without power.
	farewell = time.Second
	// maxWaiting bounds the outputs that nobody has taken: 16 MiB of records at most.
	maxWaiting = 4096
)

// ColdMovement is what the detector says of the time without power (SUBSET-094 6.4.6.1.3).
type ColdMovement string

// The detector's states. Every scenario starts at a place of its own, so the train has usually moved.
const (
	Moved          ColdMovement = ""
	NotMoved       ColdMovement = "not_moved"
	NotAvailable   ColdMovement = "not_available"
	DetectorFailed ColdMovement = "failed"
)

// Config says where a test adaptor listens, and what it is told of the train.
type Config struct {
	// Addresses holds HOST:PORT for each port in use. Ports with the same address share a socket.
	Addresses map[Port]string
	// Timeout limits a connection attempt, a write, the wait for SIM-4, and the
	// time for which a powered on-board's emergency brake command is unknown.
	Timeout time.Duration

	// Train is the one that the driver enters. A zero one is the usual train.
	Train        dut.TrainData
	ColdMovement ColdMovement
	// Reaction is how long the inputs that depend on a command take to follow it. With
	// NoReaction they never do (SUBSET-094 6.4.4.1.4).
	Reaction   time.Duration
	NoReaction bool
}

// Carries says whether an interface goes over SUBSET-094.
func (c Config) Carries(i dut.Interface) bool { return c.Addresses[carriers[i]] != "" }
