// Package textfile reads text as people's editors save it, and writes files whole or not at all.
package textfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// MaxSize is the most bytes that Read takes. A grammar of 30,000 rules has about a twentieth of it.
const MaxSize = 16 << 20

// ErrNotRegular says that a path leads to a folder, a device or a pipe.
var ErrNotRegular = errors.New("this is a folder, a device or a pipe, not a file")

// A SizeError says that a file has more than Max bytes.
type SizeError struct{ Max int64 }

func (e *SizeError) Error() string { return fmt.Sprintf("the file is larger than %d MB", e.Max>>20) }

// Read returns a file's text, as Decode does. Besides this package's errors it returns those of package os.
func Read(path, encoding string) (string, error) {
	data, err := ReadBytes(path, MaxSize)
	if err != nil {
		return "", err
	}
	return Decode(data, encoding)
}

// ReadBytes returns a regular file of at most limit bytes. It never waits on a device or a pipe.
func ReadBytes(path string, limit int64) ([]byte, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, ErrNotRegular
	case info.Size() > limit:
		return nil, &SizeError{limit}
	}
	// The flag matters only if a pipe has taken the file's place meanwhile.
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return ReadAll(f, limit)
}

// ReadAll returns a stream of at most limit bytes.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(data)) > limit {
		return nil, &SizeError{limit}
	}
	return data, err
}

// Write replaces a file in one step, so that a failure leaves it as it was. It follows a symbolic
// link, keeps the file's permissions, and refuses a file that is read-only.
func Write(path string, data []byte) error {
	target := follow(path)
	old, err := writable(target)
	if err == nil {
		err = replace(target, data, old)
	}
	if err == nil {
		return nil
	}
	// The temporary file's name would only confuse.
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}

// follow resolves links, also one whose target does not exist yet.
func follow(path string) string {
	const mostLinks = 40
	for range mostLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			// Cleaning the path would misread ".." after a linked folder.
			dir, _ := filepath.Split(path)
			next = dir + next
		}
		path = next
	}
	return path
}

// writable describes the file that is to be replaced, or returns nil if there is none.
func writable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, ErrNotRegular
	case info.Mode().Perm()&0o200 == 0:
		return nil, fs.ErrPermission
	}
	return info, nil
}

func replace(path string, data []byte, old fs.FileInfo) error {
	dir, _ := filepath.Split(path)
	f, err := os.OpenFile(dir+".gramatika-"+rand.Text(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		// Some file systems have no permissions.
		_ = f.Chmod(old.Mode().Perm())
	}
	if _, err = f.Write(data); err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(f.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.Name())
	}
	return err
}
