// Package gvinit controls how go-graphviz starts.
//
// That library compiles WebAssembly while it is initialised, which takes a second. It keeps the result
// under the temporary directory, and panics if the file there is another user's or is cut short. So
// only the layout worker lets it start, with a checked cache of the user's own.
//
// This package must be initialised before the library, so it imports next to nothing.
package gvinit

import (
	"os"
	_ "unsafe" // for go:linkname
)

// WorkerVariable is set in the environment of a layout worker, to Cached or Uncached.
const (
	WorkerVariable = "GRAMATIKA_LAYOUT_WORKER"
	Cached         = "cached"
	Uncached       = "uncached"
)

// An initTask is the runtime's record of one package's initialisation.
type initTask struct{ state, functions uint32 }

const (
	pending = 0
	done    = 2
)

//go:linkname wasmTask github.com/goccy/go-graphviz/internal/wasm..inittask
var wasmTask initTask

//go:linkname cgraphTask github.com/goccy/go-graphviz/cgraph..inittask
var cgraphTask initTask

//go:linkname gvcTask github.com/goccy/go-graphviz/gvc..inittask
var gvcTask initTask

func init() {
	if role := os.Getenv(WorkerVariable); role != "" || !skip(&wasmTask, &cgraphTask, &gvcTask) {
		redirect(role != Uncached)
	}
}

// skip marks packages as initialised, since Go has no lazy imports. If a toolchain keeps its records
// in another form, skip changes nothing and returns false: the program then merely starts slower.
func skip(tasks ...*initTask) bool {
	for _, task := range tasks {
		if task.state != pending || task.functions == 0 || task.functions > 4 {
			return false
		}
	}
	for _, task := range tasks {
		task.state = done
	}
	return true
}
