// Package hidepath keeps the PATH empty while a program's libraries start.
//
// As it starts, godog runs whatever "go" it finds on the PATH, for a test builder
// that stmtest does not use. That takes a fifth of a short run, and in another
// module's folder it can make Go download a toolchain.
//
// Go starts packages in the order of their paths, each as soon as its imports
// allow. This one must import only os, so that it comes before os/exec.
package hidepath

import "os"

var path, wasSet = os.LookupEnv("PATH")

func init() { _ = os.Unsetenv("PATH") }

// Restore gives the PATH back. The main package calls it as it starts.
func Restore() {
	if wasSet {
		_ = os.Setenv("PATH", path)
	}
}
