//go:build unix && !solaris && !aix

package gvinit

import (
	"errors"
	"os"
	"syscall"
	"time"
)

// lock waits for other processes that are filling the cache, so that many workers that start at once
// compile once. It only saves time, so it gives up after a while, and on any error.
func lock(path string) (unlock func() error) {
	const patience = 20 * time.Second
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	for start := time.Now(); err == nil && time.Since(start) < patience; time.Sleep(20 * time.Millisecond) {
		if !errors.Is(syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
			break
		}
	}
	return f.Close
}
