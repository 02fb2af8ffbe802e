//go:build unix

package kernel

import (
	"context"
	"errors"
	"os"
	"strconv"
	"syscall"
	"time"
)

const parentInterval = 500 * time.Millisecond

// watchParent calls gone when the process with that id has ended.
func watchParent(ctx context.Context, id string, gone func()) {
	pid, err := strconv.Atoi(id)
	if err != nil || pid <= 1 {
		return
	}
	exists := func() bool { return !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH) }
	alive := exists
	switch {
	case os.Getppid() == pid:
		// A dead parent still exists until it is reaped, but its children move at once.
		alive = func() bool { return os.Getppid() == pid }
	case !exists():
		// Either it has died already, or the kernel runs in a container and cannot see it.
		alive = func() bool { return os.Getppid() != 1 }
	}
	for alive() {
		select {
		case <-ctx.Done():
			return
		case <-time.After(parentInterval):
		}
	}
	gone()
}
