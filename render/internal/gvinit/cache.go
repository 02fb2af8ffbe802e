package gvinit

import (
	"hash/crc32"
	"io"
	"os"
	"strconv"
	"time"
)

const scratchPrefix = "unfinished-"

var (
	// restore undoes what redirect has done to the process.
	restore []func() error
	// shared is the user's cache. A process that finds it missing or damaged fills scratch, and then moves that into place.
	shared, scratch string
)

// redirect points the temporary directory, on any system, at the cache.
func redirect(cached bool) {
	// No folder can be made under this, and the library then does without a cache.
	dir := os.DevNull
	if home, err := os.UserCacheDir(); cached && err == nil && os.MkdirAll(home+"/gramatika", 0o700) == nil {
		dir = choose(home + "/gramatika")
	}
	for _, name := range []string{"TMPDIR", "TMP"} {
		if value, ok := os.LookupEnv(name); ok {
			restore = append(restore, func() error { return os.Setenv(name, value) })
		} else {
			restore = append(restore, func() error { return os.Unsetenv(name) })
		}
		_ = os.Setenv(name, dir)
	}
}

// choose returns the cache if it is whole, or else a folder to build it in.
func choose(home string) string {
	if shared = home + "/graphviz"; intact(shared) {
		return shared
	}
	unlock := lock(home + "/lock")
	if intact(shared) {
		_ = unlock()
		return shared
	}
	restore = append(restore, unlock)
	sweep(home)
	var err error
	if scratch, err = os.MkdirTemp(home, scratchPrefix); err != nil {
		return os.DevNull
	}
	return scratch
}

// Settle restores the environment and publishes a new cache. Call it once go-graphviz is initialised.
// A failure costs only time at the next start.
func Settle() {
	for _, undo := range restore {
		defer func() { _ = undo() }()
	}
	if scratch == "" {
		return
	}
	err := os.WriteFile(scratch+"/sum", []byte(checksum(scratch+"/go-graphviz")), 0o600)
	if err == nil && os.Rename(scratch, shared) != nil && !intact(shared) {
		_ = os.RemoveAll(shared)
		_ = os.Rename(scratch, shared)
	}
	_ = os.RemoveAll(scratch)
}

// sweep removes what workers left behind that were killed as they started.
func sweep(home string) {
	entries, _ := os.ReadDir(home)
	for _, e := range entries {
		name := e.Name()
		if len(name) < len(scratchPrefix) || name[:len(scratchPrefix)] != scratchPrefix {
			continue
		}
		if info, err := e.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.RemoveAll(home + "/" + name)
		}
	}
}

func intact(dir string) bool {
	sum, err := os.ReadFile(dir + "/sum")
	return err == nil && len(sum) > 0 && string(sum) == checksum(dir+"/go-graphviz")
}

// checksum lists the files under a folder, each with its CRC.
func checksum(dir string) string {
	entries, _ := os.ReadDir(dir)
	var sum []byte
	for _, e := range entries {
		if path := dir + "/" + e.Name(); e.IsDir() {
			sum = append(sum, checksum(path)...)
		} else if f, err := os.Open(path); err == nil {
			crc := crc32.NewIEEE()
			_, _ = io.Copy(crc, f)
			_ = f.Close()
			sum = append(sum, e.Name()+" "+strconv.FormatUint(uint64(crc.Sum32()), 16)+"\n"...)
		}
	}
	return string(sum)
}
