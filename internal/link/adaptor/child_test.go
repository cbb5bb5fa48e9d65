package adaptor

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/dut"
)

// TestMain lets the test binary stand for an adaptor: "child ROLE WITNESS".
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "child" {
		os.Exit(actAs(os.Args[2], os.Args[3]))
	}
	os.Exit(m.Run())
}

// actAs starts a grandchild. Each holds a connection to the witness for as long as it lives.
func actAs(role, witness string) int {
	conn, err := net.Dial("tcp", witness)
	if err != nil {
		return 1
	}
	defer socket{conn}.abort()
	if role == "grandchild" {
		fmt.Println()
	} else {
		grandchild := exec.Command(os.Args[0], "child", "grandchild", witness)
		grandchild.Stderr = os.Stderr
		out, _ := grandchild.StdoutPipe()
		if grandchild.Start() != nil {
			return 1
		}
		_, _ = out.Read(make([]byte, 1))
	}
	switch role {
	case "dies":
		fmt.Fprint(os.Stderr, strings.Repeat("noise ", 100_000), "no licence")
		return 7
	case "lingers":
		fmt.Println(hello(lockStep))
	}
	time.Sleep(long)
	return 0
}

func TestNoChildIsLeftBehind(t *testing.T) {
	for _, tc := range []struct {
		role     string
		timeouts Timeouts
		want     string
	}{
		{"dies", patient, `it closed the link; the command ended with exit status 7; its standard error ends ".{390}no licence"$`},
		{"silent", Timeouts{Greeting: 2 * time.Second}, "no greeting within 2s"},
		{"lingers", patient, "^<nil>$"},
	} {
		t.Run(tc.role, func(t *testing.T) {
			t.Parallel()
			witness, _ := loopback(t)
			defer func() { _ = witness.Close() }()
			address, err := ParseAddress(fmt.Sprintf(`exec:"%s" child %s %s`, os.Args[0], tc.role, witness.Addr()))
			require.NoError(t, err)
			assert.Regexp(t, tc.want, fmt.Sprint(Greet(t.Context(), address, dut.Onboard, tc.timeouts).Err()))
			deadline := time.Now().Add(long / 4)
			require.NoError(t, witness.(*net.TCPListener).SetDeadline(deadline))
			for range 2 {
				conn, err := witness.Accept()
				require.NoError(t, err)
				require.NoError(t, conn.SetDeadline(deadline))
				_, err = io.ReadAll(conn)
				assert.NotErrorIs(t, err, os.ErrDeadlineExceeded, "a process lives on")
				require.NoError(t, conn.Close())
			}
		})
	}
}

func TestParseAddress(t *testing.T) {
	for url, want := range map[string][]string{
		`exec:python3  stm.py `:               {"python3", "stm.py"},
		`exec:"C:\My Tools\a.exe" --n='a "b'`: {`C:\My Tools\a.exe`, `--n=a "b`},
		`exec:a "" $HOME;b`:                   {"a", "", "$HOME;b"},
	} {
		address, err := ParseAddress(url)
		require.NoError(t, err)
		assert.Equal(t, want, address.command)
	}
	for _, url := range []string{"rack", "exec:", `exec:""`, `exec:a "b`, "tcp://rack", "tcp://:1", "tcp://rack:0", "tcp://rack:65536", "tcp://rack:1/"} {
		_, err := ParseAddress(url)
		assert.Error(t, err, url)
	}
}
