package kernel

import (
	"context"
	"strconv"
	"syscall"
)

const parentMilliseconds = 500

// watchParent calls gone when a process has ended. On Windows, Jupyter passes an inherited handle and not an id.
func watchParent(ctx context.Context, handle string, gone func()) {
	h, err := strconv.ParseUint(handle, 10, strconv.IntSize)
	if err != nil || h == 0 {
		return
	}
	for ctx.Err() == nil {
		event, err := syscall.WaitForSingleObject(syscall.Handle(h), parentMilliseconds)
		if err != nil {
			return
		}
		if event == syscall.WAIT_OBJECT_0 {
			gone()
			return
		}
	}
}
