package grade

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"gramatika/internal/textfile"
)

// A Student has a name, and the files that may hold the submission.
type Student struct {
	Name string
	// Files are paths from the folder of submissions.
	Files []string
	// Unlisted says that there is a list of students, and that this one is not on it.
	Unlisted bool
}

// ReadNames reads a list of students, one a line.
func ReadNames(path, encoding string) ([]string, error) {
	text, err := textfile.Read(path, encoding)
	if err != nil {
		return nil, err
	}
	var names []string
	lines := map[string]int{}
	for i, line := range strings.Split(text, "\n") {
		name := norm.NFC.String(strings.Join(strings.Fields(line), " "))
		// A spreadsheet adds quotes and empty columns, and an earlier marks file an apostrophe.
		if name = strings.Trim(name, `"',; `); name == "" || strings.HasPrefix(name, "#") {
			continue
		}
		if earlier := lines[seedOf(name)]; earlier > 0 {
			return nil, fmt.Errorf("lines %d and %d name the same student, %s; tell them apart, for instance by their logins", earlier, i+1, name)
		}
		lines[seedOf(name)], names = i+1, append(names, name)
	}
	if len(names) == 0 {
		return nil, errors.New("the list names no student; write one name a line")
	}
	return names, nil
}

var notInName = regexp.MustCompile(`[^\pL\pM\pN]+`)

// seedOf spells a name so that it is one token, and is the same however a file system or a person wrote it.
// Tasks depend on it, so it must not change.
func seedOf(name string) string {
	return cmp.Or(strings.ToLower(strings.Trim(notInName.ReplaceAllString(norm.NFC.String(name), "-"), "-")), "-")
}

var notInFileName = regexp.MustCompile(`[^\pL\pM\pN_.-]+|^[.-]`)

// FileName spells a name so that it can name a file on any system, and gives the same seed.
func FileName(name string) string {
	// File systems allow 255 bytes.
	const longest = 200
	name = notInFileName.ReplaceAllString(name, "_")
	return strings.ToValidUTF8(name[:min(len(name), longest)], "")
}

// A Folder holds submissions: a file for each student, or a folder for each.
type Folder struct {
	Path string
	// Ignored are the master and what marking itself writes.
	Ignored []string
}

// Students lists who has handed something in, by name. With a list of names, those who have not are there too.
// skipped holds the files that are nobody's submission.
func (f Folder) Students(names []string) (students []Student, skipped []string, err error) {
	entries, err := os.ReadDir(f.Path)
	if err != nil {
		return nil, nil, err
	}
	byName, bySeed := map[string]*Student{}, map[string]string{}
	for _, name := range names {
		byName[name], bySeed[seedOf(name)] = &Student{Name: name}, name
	}
	add := func(name, path string, files ...string) {
		name = cmp.Or(listedName(path, bySeed), norm.NFC.String(name))
		if byName[name] == nil {
			byName[name] = &Student{Name: name, Unlisted: names != nil}
		}
		byName[name].Files = append(byName[name].Files, files...)
	}
	for _, entry := range entries {
		name := entry.Name()
		switch info, err := os.Stat(filepath.Join(f.Path, name)); {
		case isHidden(name) || entry.Type()&fs.ModeSymlink == 0 && f.ignores(info):
		case err == nil && info.IsDir():
			files := f.filesIn(name)
			if len(files) == 0 {
				add(name, name)
			}
			for _, file := range files {
				add(name, stem(file), file)
			}
		case f.isSubmission(name):
			add(stem(name), stem(name), name)
		default:
			skipped = append(skipped, name)
		}
	}
	for _, s := range byName {
		students = append(students, *s)
	}
	slices.SortFunc(students, func(a, b Student) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)), cmp.Compare(a.Name, b.Name))
	})
	return students, skipped, nil
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }

func (f Folder) ignores(info fs.FileInfo) bool {
	return slices.ContainsFunc(f.Ignored, func(path string) bool {
		ignored, _ := os.Stat(path)
		return os.SameFile(info, ignored)
	})
}

// isSubmission accepts any notebook, and a text file with an answer in it.
func (f Folder) isSubmission(file string) bool {
	extension := extensions.FindString(file)
	if strings.EqualFold(extension, ".txt") {
		return len(readSubmission(filepath.Join(f.Path, file), "").answers) > 0
	}
	return extension != ""
}

// filesIn lists the submissions in a student's folder, at any depth. Links to folders are not followed.
func (f Folder) filesIn(folder string) []string {
	var files []string
	// A folder that cannot be read holds no submission, which its row in the marks says.
	_ = fs.WalkDir(os.DirFS(filepath.Join(f.Path, folder)), ".", func(path string, entry fs.DirEntry, err error) error {
		file := filepath.Join(folder, path)
		switch {
		case err != nil || path == ".":
		case isHidden(entry.Name()) && entry.IsDir():
			return fs.SkipDir
		case !isHidden(entry.Name()) && !entry.IsDir() && f.isSubmission(file):
			files = append(files, file)
		}
		return nil
	})
	return files
}

// listedName returns the name that a path spells in whole words, as in "Jana Malá_4711_assignsubmission_file".
// The folder speaks before the file, which the student names; and a longer name before one that is a part of it.
func listedName(path string, bySeed map[string]string) string {
	for step := range strings.SplitSeq(path, string(filepath.Separator)) {
		words := strings.Split(seedOf(step), "-")
		for n := len(words); n > 0; n-- {
			for i := range len(words) - n + 1 {
				if name, ok := bySeed[strings.Join(words[i:i+n], "-")]; ok {
					return name
				}
			}
		}
	}
	return ""
}

// extensions are those of a submission. Browsers add one of their own to a notebook's.
var extensions = regexp.MustCompile(`(?i)(\.ipynb(\.json|\.txt)?|\.txt)$`)

func stem(file string) string { return extensions.ReplaceAllString(file, "") }
