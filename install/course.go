package install

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ledgerName is the file that records what was copied, so that an edited copy can be told from an old one.
const ledgerName = ".gramatika-course.json"

// copyCourse brings the copies in dir up to date, but never touches one that the user has changed.
// It returns the names of the files that were not there before.
func copyCourse(course fs.FS, dir string) (added []string, err error) {
	ledger, ledgerPath := map[string]string{}, filepath.Join(dir, ledgerName)
	if data, err := os.ReadFile(ledgerPath); err == nil {
		// With a damaged ledger, every copy counts as edited.
		if json.Unmarshal(data, &ledger) != nil || ledger == nil {
			ledger = map[string]string{}
		}
	}
	err = fs.WalkDir(course, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		path := filepath.Join(dir, name)
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			added = append(added, name)
		} else if copied, err := os.ReadFile(path); err != nil || digest(copied) != ledger[name] {
			return nil
		}
		data, err := fs.ReadFile(course, name)
		if err != nil {
			return err
		}
		ledger[name] = digest(data)
		return write(path, data)
	})
	if err != nil {
		return nil, err
	}
	data, err := json.MarshalIndent(ledger, "", "  ")
	if err != nil {
		return nil, err
	}
	return added, write(ledgerPath, data)
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
