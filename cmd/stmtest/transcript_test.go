package main

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/codec"
	"github.com/stmtest/stmtest/dut"
	"github.com/stmtest/stmtest/internal/base/difftest"
	"github.com/stmtest/stmtest/internal/trace"
	"github.com/stmtest/stmtest/result"
)

var updateTranscript = flag.Bool("update-transcript", false, "write docs/onboard-transcript.txt")

// tap adds the whole lines that are written to it to a list, each after its arrow.
type tap struct {
	arrow, pending string
	lines          *[]string
}

func (t *tap) Write(data []byte) (int, error) {
	lines := strings.Split(t.pending+string(data), "\n")
	for _, line := range lines[:len(lines)-1] {
		*t.lines = append(*t.lines, t.arrow+line)
	}
	t.pending = lines[len(lines)-1]
	return len(data), nil
}

// overheard runs cases on the served references. It returns the run's folder and the lines of each connection in turn.
func overheard(t *testing.T, bus string, cases ...string) (dir string, lines []string) {
	t.Helper()
	server, err := (&serveOptions{stdio: true, bus: bus, clock: "lock-step"}).server()
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	var connections []*[]string
	var serving sync.WaitGroup
	serving.Go(func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			said := new([]string)
			connections = append(connections, said)
			serving.Go(func() {
				_ = server.Serve(t.Context(), io.TeeReader(conn, &tap{arrow: "> ", lines: said}), io.MultiWriter(&tap{arrow: "< ", lines: said}, conn))
				_ = conn.Close()
			})
		}
	})
	dir = t.TempDir()
	var console strings.Builder
	status := execute(append([]string{"run", "--out", dir, "--jobs", "1", "--seed", "1", "--profile", profileWith(t, ""), "--dut", "tcp://" + listener.Addr().String()}, cases...), &console, &console)
	_ = listener.Close()
	serving.Wait()
	require.Contains(t, console.String(), " pass", "status %v", status)
	for _, said := range connections {
		lines = append(lines, *said...)
	}
	return dir, lines
}

const transcriptHead = `# An on-board from power-up to T0: the lines of scenario 5a.1-onboard, with the reference on-board in lock-step and
# the bus at application level. adaptor-protocol.md explains them. ">" is from the runner, and "<" from the adaptor.
# Lines with "#" are notes, and no part of the protocol: the time since the reset, and a message's packets.
#
# These recur, so only the first two of each are shown: advance, reached, record, and the odometer's multicast.
# Another on-board's times and order will differ, since the preamble waits for each effect.
#
# Made by: go test ./cmd/stmtest -run Transcript -update-transcript

`

// transcript gives the lines of the last connection up to a time, without most of those that recur.
func transcript(t *testing.T, lines []string, until time.Duration) string {
	t.Helper()
	hello := func(line string) bool { return strings.Contains(line, `"type":"hello"`) }
	for slices.ContainsFunc(lines[1:], hello) {
		lines = lines[1:]
	}
	text, shown := transcriptHead, map[string]int{}
	var now, noted time.Duration
	for _, said := range lines {
		var line struct {
			Type, Kind string
			At         time.Duration `json:"at_ns"`
			Event      struct {
				SAP dut.SAP
				Hex dut.Bytes
			}
		}
		require.NoError(t, json.Unmarshal([]byte(said[2:]), &line))
		if now = max(now, line.At); now >= until {
			break
		}
		class := cmp.Or(line.Kind, line.Type)
		if class == "message" && line.Event.SAP == dut.SAPOdometer {
			class = "multicast"
		}
		if shown[class]++; shown[class] > 2 && slices.Contains([]string{"advance", "reached", "record", "multicast"}, class) {
			continue
		}
		if now != noted {
			text, noted = text+fmt.Sprintf("\n# %v\n", result.Milliseconds(now)), now
		}
		if line.Kind == "message" {
			text += "# " + packetNames(t, line.Event.Hex) + "\n"
		}
		text += said + "\n"
	}
	return text + fmt.Sprintf("\n# %v: T0. The case's own steps begin.\n", result.Milliseconds(until))
}

func packetNames(t *testing.T, data []byte) string {
	t.Helper()
	message, err := codec.STM.Decode(data)
	require.NoError(t, err)
	var names []string
	for _, packet := range message.Packets {
		name := fmt.Sprintf("STM-%d", packet.ID)
		for _, field := range packet.Fields {
			if strings.HasPrefix(field.Name, "NID_STMSTATE") {
				name += fmt.Sprintf(" %s: %s", field.Name, field.Meaning())
			}
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}

func TestTheManualsTranscriptIsWhatTheLinkCarries(t *testing.T) {
	const name = "docs/onboard-transcript.txt"
	dir, lines := overheard(t, "application", "5a.1-onboard")
	data, err := os.ReadFile(filepath.Join(dir, "traces", "5a.1-onboard.jsonl"))
	require.NoError(t, err)
	record, err := trace.Read(strings.NewReader(string(data)), "the trace")
	require.NoError(t, err)
	start := slices.IndexFunc(record.Entries, func(e trace.Entry) bool { mark, _ := e.Event.(trace.Mark); return mark.Name == "T0" })
	require.Positive(t, start)

	made := transcript(t, lines, record.Entries[start].At)
	if *updateTranscript {
		require.NoError(t, os.WriteFile(filepath.Join("..", "..", name), []byte(made), 0o666))
	}
	difftest.Assert(t, made, page(t, name), "go test ./cmd/stmtest -run Transcript -update-transcript writes it again")
}
