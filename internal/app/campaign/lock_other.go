//go:build !unix

package campaign

import "os"

// inUse has no lock to take. Windows refuses to move or delete the files that a run has open.
func inUse(*os.File) bool { return false }
