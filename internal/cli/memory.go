package cli

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// pause lets the reply go first, and an interrupted command end.
const pause = time.Second

var release = sync.OnceValue(func() *time.Timer {
	return time.AfterFunc(pause, func() {
		runtime.GC() // what a sync.Pool holds outlives one collection
		debug.FreeOSMemory()
	})
})

// releaseMemory follows large work. An idle kernel would keep its peak for minutes, on a server that a class shares.
func releaseMemory() {
	const large = 48 << 20
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	if metrics.Read(samples); samples[0].Value.Uint64()-samples[1].Value.Uint64() > large {
		release().Reset(pause)
	}
}
