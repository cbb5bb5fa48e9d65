package prepare_test

import (
	"net"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/stmtest/stmtest/internal/app/prepare"
	"github.com/stmtest/stmtest/internal/app/profile"
)

func TestSubset094RefusesLockStepBeforeTheRun(t *testing.T) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer func() { _ = listener.Close() }()
	declared, err := profile.Parse([]byte("format: 1\ndevice: {name: EVC}\nsubset094:\n  sim: "+listener.Addr().String()), "p.yaml", nil)
	require.NoError(t, err)
	_, err = prepare.Equipment(t.Context(), profile.ReferenceDUT, declared)
	require.ErrorContains(t, err, "is in lock-step")
}
