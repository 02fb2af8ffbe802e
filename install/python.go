package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"gramatika/internal/product"
)

const labRequirement = "jupyterlab>=4.2,<5"

var errNoPython = errors.New("Python 3.9 or newer was not found. Install it from python.org or with your system's packages, then try again.")

// findPython returns a Python on the PATH that really runs, and its sys.prefix. Windows and version managers have stubs that do not.
func findPython(ctx context.Context) (python, prefix string, err error) {
	const probe = "import sys; assert sys.version_info >= (3, 9); sys.stdout.buffer.write(sys.prefix.encode())"
	for _, name := range []string{"python3", "python", "py"} {
		if out, err := exec.CommandContext(ctx, name, "-c", probe).Output(); err == nil {
			return name, string(out), nil
		}
	}
	if ctx.Err() != nil {
		return "", "", ctx.Err()
	}
	return "", "", errNoPython
}

// findLab returns the command that starts JupyterLab. It prefers the one installed beside program, then
// the user's, and as a last resort installs one in a private environment.
func findLab(ctx context.Context, program string, log io.Writer) ([]string, error) {
	candidates := [][]string{
		{filepath.Join(filepath.Dir(program), executable("jupyter-lab"))},
		{"jupyter-lab"},
		{"python3", "-m", "jupyterlab"},
		{"python", "-m", "jupyterlab"},
	}
	for _, command := range candidates {
		if startsLab(ctx, command) {
			return command, nil
		}
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, err
	}
	env := filepath.Join(cache, product.Name, "jupyterlab")
	private := []string{envPython(env), "-m", "jupyterlab"}
	if startsLab(ctx, private) {
		return private, nil
	}
	return private, installLab(ctx, env, log)
}

func startsLab(ctx context.Context, command []string) bool {
	return exec.CommandContext(ctx, command[0], append(command[1:], "--version")...).Run() == nil
}

// installLab makes the environment afresh, and leaves none behind if it fails.
func installLab(ctx context.Context, env string, log io.Writer) error {
	python, _, err := findPython(ctx)
	if err != nil {
		return err
	}
	fmt.Fprintf(log, "JupyterLab was not found. Installing it in %s, which takes a minute or two, once.\n", env)
	for _, step := range []struct {
		command []string
		advice  string
	}{
		{[]string{python, "-m", "venv", "--clear", env}, "On Debian and Ubuntu, install the package python3-venv first."},
		{[]string{envPython(env), "-m", "pip", "install", "--disable-pip-version-check", "--no-input", labRequirement}, "Check the connection to the internet and try again."},
	} {
		process := exec.CommandContext(ctx, step.command[0], step.command[1:]...)
		process.Stdout, process.Stderr = log, log
		if err := process.Run(); err != nil {
			_ = os.RemoveAll(env)
			if ctx.Err() != nil {
				return ctx.Err()
			}
			return fmt.Errorf("JupyterLab could not be installed: `%s` failed (%w). %s", strings.Join(step.command, " "), err, step.advice)
		}
	}
	return nil
}

func envPython(env string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(env, "Scripts", "python.exe")
	}
	return filepath.Join(env, "bin", "python")
}

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
