//go:build unix

package adaptor

import (
	"os/exec"
	"syscall"
)

// hangUps are the errors of a link whose other end has gone.
var hangUps = []error{syscall.EPIPE, syscall.ECONNRESET}

// startFamily starts a command in a process group of its own.
func startFamily(cmd *exec.Cmd) (kill func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return func() {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // It fails if none is left.
		_ = cmd.Process.Kill()                              // The child may have left its group.
	}, nil
}
