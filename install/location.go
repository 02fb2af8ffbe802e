package install

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A Location is one of the folders in which Jupyter looks for kernels.
type Location struct {
	data   string
	prefix string // empty for the user's own
}

// User returns the user's own location, which every Jupyter of theirs searches.
func User() (Location, error) {
	home, err := os.UserHomeDir()
	if err != nil && os.Getenv("JUPYTER_DATA_DIR") == "" {
		return Location{}, err
	}
	data, err := filepath.Abs(userData(runtime.GOOS, home, os.LookupEnv))
	return Location{data: data}, err
}

// userData is jupyter_core's jupyter_data_dir.
func userData(system, home string, lookup func(string) (string, bool)) string {
	env := func(name string) string { value, _ := lookup(name); return value }
	choice, chosen := lookup("JUPYTER_PLATFORM_DIRS")
	native := chosen && !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(choice))
	switch {
	case env("JUPYTER_DATA_DIR") != "":
		return env("JUPYTER_DATA_DIR")
	case system == "darwin" && native:
		return filepath.Join(home, "Library", "Application Support", "Jupyter")
	case system == "darwin":
		return filepath.Join(home, "Library", "Jupyter")
	case system == "windows" && native:
		return filepath.Join(env("LOCALAPPDATA"), "Jupyter")
	case system == "windows" && env("APPDATA") == "":
		return filepath.Join(home, ".jupyter", "data")
	case system == "windows":
		return filepath.Join(env("APPDATA"), "jupyter")
	}
	return filepath.Join(cmp.Or(env("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter")
}

// Prefix returns the location under an installation prefix, such as /usr/local.
func Prefix(dir string) (Location, error) {
	dir, err := filepath.Abs(dir)
	return Location{data: filepath.Join(dir, "share", "jupyter"), prefix: dir}, err
}

// SysPrefix returns the location of a Python environment: the one that holds program, or else the active one.
func SysPrefix(ctx context.Context, program string) (Location, error) {
	own := filepath.Dir(filepath.Dir(program))
	if _, err := os.Stat(filepath.Join(own, "pyvenv.cfg")); err == nil {
		return Prefix(own)
	}
	if active := os.Getenv("VIRTUAL_ENV"); active != "" {
		return Prefix(active)
	}
	_, prefix, err := findPython(ctx)
	if err != nil {
		return Location{}, err
	}
	return Prefix(prefix)
}
