// Package install registers the kernel with Jupyter, and starts JupyterLab on a copy of the course.
package install

import (
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"gramatika/internal/product"
	"gramatika/internal/textfile"
)

// files mirrors Jupyter's data folder. The wheel ships the same tree.
//
//go:embed jupyter
var files embed.FS

const (
	kernelFolder    = "kernels/" + product.Name
	extensionFolder = "labextensions/" + product.Name
)

// Register writes the kernelspec and the highlighting into a Jupyter data folder, and returns the kernelspec's folder.
//
// The kernelspec starts program. It gets a copy of its own if program is one that go run will
// delete, or if it lies outside the prefix of a shared location, where others may not reach it.
func Register(at Location, program string) (string, error) {
	dir := filepath.Join(at.data, kernelFolder)
	if temporary(program) || at.prefix != "" && !inside(at.prefix, program) {
		copied := filepath.Join(dir, executable(product.Name))
		if err := copyProgram(copied, program); err != nil {
			return "", err
		}
		program = copied
	}
	return dir, fs.WalkDir(files, "jupyter", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := files.ReadFile(name)
		if err == nil && entry.Name() == "kernel.json" {
			data, err = withProgram(data, program)
		}
		if err != nil {
			return err
		}
		return write(filepath.Join(at.data, strings.TrimPrefix(name, "jupyter/")), data)
	})
}

// Unregister removes what Register wrote. It returns the kernelspec's folder, and whether that was there.
func Unregister(at Location) (dir string, found bool, err error) {
	dir = filepath.Join(at.data, kernelFolder)
	_, missing := os.Lstat(dir)
	return dir, missing == nil, errors.Join(os.RemoveAll(dir), os.RemoveAll(filepath.Join(at.data, extensionFolder)))
}

func withProgram(kernelspec []byte, program string) ([]byte, error) {
	var spec map[string]any
	if err := json.Unmarshal(kernelspec, &spec); err != nil {
		return nil, err
	}
	spec["argv"].([]any)[0] = program
	return json.MarshalIndent(spec, "", "  ")
}

// goRunFolder matches where go run keeps a program: in its work folder, or in its cache.
var goRunFolder = regexp.MustCompile(`/go-build\d+/|/[0-9a-f]{64}-d/`)

func temporary(program string) bool {
	return goRunFolder.MatchString(filepath.ToSlash(program))
}

func inside(dir, path string) bool {
	relative, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(relative)
}

func copyProgram(to, from string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := write(to, data); err != nil {
		return err
	}
	return os.Chmod(to, 0o755)
}

// write leaves a file alone if it is right already: it may be read-only, or a program that is running.
func write(path string, data []byte) error {
	if old, err := os.ReadFile(path); err == nil && string(old) == string(data) {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	return textfile.Write(path, data)
}
