// Package wasmcache gives go-graphviz a cache that it cannot trip over.
//
// That library compiles WebAssembly while it is initialised, keeps the result under the temporary
// directory, and panics if the file there is another user's or is cut short. This package points it
// at a checked folder of the user's own. It must be initialised first, so it imports next to nothing.
package wasmcache

import (
	"hash/crc32"
	"os"
	"strconv"
)

// variables are those that os.TempDir reads, on any system.
var variables = []string{"TMPDIR", "TMP"}

var (
	saved = map[string]string{}
	// shared is the user's cache. A process that finds it missing or damaged fills scratch, and then moves that into place.
	shared, scratch string
)

func init() {
	// No folder can be made under this, and the library then does without a cache.
	dir := os.DevNull
	if home, err := os.UserCacheDir(); err == nil && os.MkdirAll(home+"/gramatika", 0o700) == nil {
		shared = home + "/gramatika/graphviz"
		if intact(shared) {
			dir = shared
		} else if scratch, err = os.MkdirTemp(home+"/gramatika", "graphviz-"); err == nil {
			dir = scratch
		}
	}
	for _, name := range variables {
		if value, ok := os.LookupEnv(name); ok {
			saved[name] = value
		}
		_ = os.Setenv(name, dir)
	}
}

// Settle restores the environment and publishes a new cache. Call it once go-graphviz is initialised.
// A failure costs only time at the next start.
func Settle() {
	for _, name := range variables {
		if value, ok := saved[name]; ok {
			_ = os.Setenv(name, value)
		} else {
			_ = os.Unsetenv(name)
		}
	}
	if scratch == "" {
		return
	}
	if os.WriteFile(scratch+"/sum", []byte(checksum(scratch+"/go-graphviz")), 0o600) == nil && os.Rename(scratch, shared) != nil && !intact(shared) {
		_ = os.RemoveAll(shared)
		_ = os.Rename(scratch, shared)
	}
	_ = os.RemoveAll(scratch)
}

func intact(dir string) bool {
	sum, err := os.ReadFile(dir + "/sum")
	return err == nil && len(sum) > 0 && string(sum) == checksum(dir+"/go-graphviz")
}

// checksum lists the files under a folder, each with its CRC.
func checksum(dir string) string {
	entries, _ := os.ReadDir(dir)
	sum := ""
	for _, e := range entries {
		if path := dir + "/" + e.Name(); e.IsDir() {
			sum += checksum(path)
		} else {
			data, _ := os.ReadFile(path)
			sum += e.Name() + " " + strconv.FormatUint(uint64(crc32.ChecksumIEEE(data)), 16) + "\n"
		}
	}
	return sum
}
