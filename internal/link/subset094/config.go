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
	TIU4 Port = "TIU-4"
	ODO  Port = "ODO"
	JRI  Port = "JRI"
)

var ports = []Port{SIM, TIU1, TIU2, TIU4, ODO, JRI}

// sources says where each output of the test adaptor arrives (SUBSET-094 table 14).
var sources = map[ID]Port{
	Acknowledgement: SIM, Isolation: TIU1, BrakeCommand: TIU2, BrakeInhibition: TIU2, InhibitionAhead: TIU2,
	TrainFunctions: TIU4, FunctionsAhead: TIU4, Juridical: JRI,
}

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

// Config says where a test adaptor listens.
type Config struct {
	// Addresses holds HOST:PORT for each port in use. Ports with the same address share a socket.
	Addresses map[Port]string
	// Timeout limits a connection attempt, a write, the wait for SIM-4, and the
	// time for which a powered on-board's emergency brake command is unknown.
	Timeout time.Duration
}

// Carries says whether an interface goes over SUBSET-094.
func (c Config) Carries(i dut.Interface) bool { return c.Addresses[carriers[i]] != "" }
