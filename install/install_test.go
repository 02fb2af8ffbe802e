package install

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"gramatika/internal/product"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func put(t *testing.T, path, text string) string {
	t.Helper()
	if err := write(path, []byte(text)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRegister(t *testing.T) {
	for _, tt := range []struct {
		program      string
		shared, copy bool
	}{
		{"go/bin/gramatika", false, false},
		{"tmp/go-build123/b001/exe/gramatika", false, true},
		{"cache/ab/" + strings.Repeat("ab", 32) + "-d/gramatika", false, true},
		{"prefix/bin/gramatika", true, false},
		{"prefix-2/bin/gramatika", true, true},
	} {
		root := t.TempDir()
		at := Location{data: filepath.Join(root, "data")}
		if tt.shared {
			at = must(Prefix(filepath.Join(root, "prefix")))
		}
		program := put(t, filepath.Join(root, tt.program), "program")
		must(Register(at, program))
		dir := must(Register(at, program))
		var spec struct {
			Argv        []string
			Language    string
			DisplayName string `json:"display_name"`
		}
		if err := json.Unmarshal(must(os.ReadFile(filepath.Join(dir, "kernel.json"))), &spec); err != nil {
			t.Fatal(err)
		}
		if (spec.Argv[0] != program) != tt.copy || string(must(os.ReadFile(spec.Argv[0]))) != "program" {
			t.Errorf("%s: the kernelspec starts %s", tt.program, spec.Argv[0])
		}
		if spec.Language != product.Name || spec.DisplayName != product.DisplayName {
			t.Errorf("the kernelspec has other names than the product: %+v", spec)
		}
		for _, want := range []bool{true, false} {
			if _, found, err := Unregister(at); found != want || err != nil {
				t.Errorf("Unregister: found %v, %v", found, err)
			}
		}
		if left := must(filepath.Glob(filepath.Join(at.data, "*", "*"))); len(left) > 0 {
			t.Errorf("left %v behind", left)
		}
	}
}

func TestUserData(t *testing.T) {
	for _, tt := range []struct{ system, env, want string }{
		{"linux", "", "/h/.local/share/jupyter"},
		{"linux", "XDG_DATA_HOME=/x", "/x/jupyter"},
		{"darwin", "JUPYTER_DATA_DIR=/d", "/d"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=0", "/h/Library/Jupyter"},
		{"darwin", "JUPYTER_PLATFORM_DIRS=1", "/h/Library/Application Support/Jupyter"},
		{"windows", "APPDATA=/a", "/a/jupyter"},
		{"windows", "", "/h/.jupyter/data"},
	} {
		got := userData(tt.system, "/h", func(name string) (string, bool) {
			if value, ok := strings.CutPrefix(tt.env, name+"="); ok {
				return value, true
			}
			return "", false
		})
		if filepath.ToSlash(got) != tt.want {
			t.Errorf("%s with %q: got %s, want %s", tt.system, tt.env, got, tt.want)
		}
	}
}

func TestCourseKeepsEdits(t *testing.T) {
	dir := t.TempDir()
	release := func(text, wantAdded, wantTexts string) {
		t.Helper()
		course, names := fstest.MapFS{}, []string{"deleted", "edited", "foreign", "sub/untouched"}
		for _, name := range names {
			course[name] = &fstest.MapFile{Data: []byte(text)}
		}
		added := must(copyCourse(course, dir))
		var texts []string
		for _, name := range names {
			texts = append(texts, string(must(os.ReadFile(filepath.Join(dir, name)))))
		}
		if fmt.Sprint(added) != wantAdded || fmt.Sprint(texts) != wantTexts {
			t.Errorf("release %s: added %v, and the files hold %v", text, added, texts)
		}
	}
	put(t, filepath.Join(dir, "foreign"), "theirs")
	release("1", "[deleted edited sub/untouched]", "[1 1 theirs 1]")
	put(t, filepath.Join(dir, "edited"), "mine")
	if err := os.Remove(filepath.Join(dir, "deleted")); err != nil {
		t.Fatal(err)
	}
	release("2", "[deleted]", "[2 mine theirs 2]")
	put(t, filepath.Join(dir, ledgerName), "null")
	release("3", "[]", "[2 mine theirs 2]")
}

func TestLabWithoutPython(t *testing.T) {
	for _, name := range []string{"PATH", "HOME", "XDG_CACHE_HOME", "JUPYTER_DATA_DIR"} {
		t.Setenv(name, t.TempDir())
	}
	if err := (Lab{Program: filepath.Join(t.TempDir(), "gramatika"), Log: io.Discard}).Run(t.Context()); !errors.Is(err, errNoPython) {
		t.Errorf("got %v", err)
	}
}
