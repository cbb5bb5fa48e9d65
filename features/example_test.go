package features_test

import (
	"fmt"
	"io/fs"

	"github.com/stmtest/stmtest/features"
)

func Example() {
	files, _ := fs.Glob(features.FS, "074-2-05/5a-a*")
	fmt.Println(files)
	// Output: [074-2-05/5a-announcement.feature]
}
