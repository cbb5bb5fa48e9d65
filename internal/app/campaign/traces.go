package campaign

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path"
	"regexp"
	"strings"
)

var (
	traceName    = regexp.MustCompile(`^` + tracesDir + `/[\w.-]+\` + traceSuffix + `$`)
	unsafeInName = regexp.MustCompile(`^[.-]|[^\w.-]+`)
)

func (f *Folder) take(trace string) { f.taken[strings.ToLower(trace)] = true }

// nameTrace takes a path for a scenario's trace. The file is named after the id;
// where the id is no safe and unique file name, after what is safe in it and its
// hash, and then a number.
func (f *Folder) nameTrace(id string) string {
	f.naming.Lock()
	defer f.naming.Unlock()
	const longest = 100
	name := unsafeInName.ReplaceAllString(id, "_")
	name = name[:min(len(name), longest)]
	stem := path.Join(tracesDir, name)
	if name != id || f.taken[strings.ToLower(stem+traceSuffix)] {
		sum := sha256.Sum256([]byte(id))
		stem = fmt.Sprintf("%s-%x", stem, sum[:6])
	}
	name = stem + traceSuffix
	for n := 2; f.taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprint(stem, "-", n, traceSuffix)
	}
	f.take(name)
	return name
}

// DropTrace removes a trace that no result names.
func (f *Folder) DropTrace(name string) { _ = f.remove(name) }

// KeepTrace writes a scenario's trace, and returns its path from results.json.
// Several jobs may call it at once.
func (f *Folder) KeepTrace(id string, data []byte) (string, error) {
	name := f.nameTrace(id)
	file, err := os.Create(f.path(name))
	if err != nil {
		return "", err
	}
	if _, err = file.Write(data); err == nil && f.Durable {
		err = file.Sync()
		syncDir(f.path(tracesDir))
	}
	if err = errors.Join(err, file.Close()); err != nil {
		return "", errors.Join(err, f.remove(name))
	}
	return name, nil
}
