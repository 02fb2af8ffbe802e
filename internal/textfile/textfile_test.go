//go:build unix

package textfile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOnlyRegularFilesAreReadOrReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600))
	for _, path := range []string{"pipe", "."} {
		if _, err := Read(path, ""); !errors.Is(err, ErrNotRegular) {
			t.Errorf("Read(%s): %v", path, err)
		}
		if err := Write(path, nil); !errors.Is(err, ErrNotRegular) {
			t.Errorf("Write(%s): %v", path, err)
		}
	}
}

func TestSizeIsCapped(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("big", nil))
	must(t, os.Truncate("big", MaxSize+1))
	_, fileErr := Read("big", "")
	_, streamErr := ReadAll(strings.NewReader("abc"), 2)
	for _, err := range []error{fileErr, streamErr} {
		if _, ok := errors.AsType[*SizeError](err); !ok {
			t.Errorf("got %v", err)
		}
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("file", "link"))
	must(t, Write("link", []byte("one")))
	must(t, os.Chmod("file", 0o640))
	must(t, Write("link", []byte("two")))
	info, err := os.Stat("file")
	must(t, err)
	if info.Mode().Perm() != 0o640 {
		t.Errorf("mode %v", info.Mode())
	}
	must(t, os.Chmod("file", 0o440))
	if err := Write("link", []byte("three")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("a read-only file: %v", err)
	}
	if text, _ := Read("file", ""); text != "two" {
		t.Errorf("the file holds %q", text)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Write("file", []byte("old")))
	var before syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &before))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: before.Max}))
	err := Write("file", make([]byte, 2<<20))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &before))
	if err == nil || err.Error() != "write file: file too large" {
		t.Errorf("got %v", err)
	}
	entries, _ := os.ReadDir(".")
	if text, _ := Read("file", ""); text != "old" || len(entries) != 1 {
		t.Errorf("left %d bytes and %v", len(text), entries)
	}
}
