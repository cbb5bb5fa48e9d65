//go:build unix

package campaign

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// inUse locks an open folder until it is closed or the process dies, and says
// whether another process was first. A file system without locks goes unguarded.
func inUse(dir *os.File) bool {
	return errors.Is(unix.Flock(int(dir.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK)
}
