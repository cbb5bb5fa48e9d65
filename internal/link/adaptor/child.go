package adaptor

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"time"
)

const (
	// grace is how long a child has to exit once its input is closed.
	grace = time.Second
	// lastWords is how many bytes of a child's standard error are kept.
	lastWords = 400
)

// child is an adaptor on a process's standard input and output.
type child struct {
	in, out *os.File
	// kill ends the process and all that it started.
	kill   func()
	exited chan struct{}
	// status and stderr may be read once exited is closed.
	status *os.ProcessState
	stderr tail
}

func startChild(command []string) (transport, error) {
	stdin, in, inErr := os.Pipe()
	out, stdout, outErr := os.Pipe()
	c := &child{in: in, out: out, exited: make(chan struct{})}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, stdout, &c.stderr
	cmd.WaitDelay = grace / 10 // A grandchild may hold standard error open.
	var kill func()
	err := errors.Join(inErr, outErr)
	if err == nil {
		kill, err = startFamily(cmd)
	}
	closeFiles(stdin, stdout)
	if err != nil {
		closeFiles(in, out)
		return nil, fmt.Errorf("cannot start the command: %w", err)
	}
	c.kill = sync.OnceFunc(kill)
	go func() {
		_ = cmd.Wait() // The status says it all.
		c.kill()
		c.status = cmd.ProcessState
		close(c.exited)
	}()
	return c, nil
}

func closeFiles(files ...*os.File) {
	for _, f := range files {
		_ = f.Close()
	}
}

func (c *child) Read(p []byte) (int, error)  { return c.out.Read(p) }
func (c *child) Write(p []byte) (int, error) { return c.in.Write(p) }

func (c *child) abort() {
	c.kill()
	closeFiles(c.in, c.out)
}

func (c *child) finish() string {
	closeFiles(c.in)
	select {
	case <-c.exited:
	case <-time.After(grace):
	}
	c.abort()
	<-c.exited
	var end string
	if c.status != nil {
		end = "the command ended with " + c.status.String()
	}
	if words := bytes.TrimSpace(c.stderr); len(words) > 0 {
		end += fmt.Sprintf("; its standard error ends %q", words)
	}
	return end
}

// tail keeps the last bytes written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	*t = append(*t, p...)
	*t = slices.Delete(*t, 0, max(0, len(*t)-lastWords))
	return len(p), nil
}
