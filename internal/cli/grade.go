package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"gramatika/internal/grade"
	"gramatika/internal/textfile"
)

type gradeCommand struct {
	Master      string        `arg:"" help:"The teacher's notebook, with the tasks and their checks."`
	Dir         string        `arg:"" optional:"" help:"The submissions: a notebook or a folder for each student."`
	Output      string        `short:"o" default:"marks.csv" placeholder:"FILE" help:"Where to write the marks (marks.csv)."`
	Feedback    string        `placeholder:"DIR" help:"Where to write a page for each student (feedback, beside the marks)."`
	StudentCopy string        `placeholder:"PATH" help:"Write the notebook to hand out, with the answers blanked. With --students, a folder of them."`
	Students    string        `placeholder:"FILE" help:"A list of the students, one a line."`
	Semicolons  bool          `help:"Write the marks with semicolons and decimal commas."`
	Timeout     time.Duration `default:"20s" help:"The most time for one answer (20s)."`
	Encoding    string        `placeholder:"NAME" help:"The code page of files that are not Unicode, such as windows-1250."`
}

func (g *gradeCommand) Validate() error {
	switch {
	case g.Master == "":
		return nil // kong names what is missing
	case g.Dir == "" && g.StudentCopy == "":
		return errors.New("name the folder of submissions, or write the notebook to hand out with --student-copy FILE")
	case extension(g.Output) == ".ipynb":
		return errors.New("-o names the file of marks, such as marks.csv; --student-copy writes a notebook")
	case g.StudentCopy != "" && (extension(g.StudentCopy) == ".ipynb") != (g.Students == ""):
		return errors.New("--student-copy names an .ipynb file or, with --students, a folder")
	case g.Timeout <= 0:
		return errors.New("--timeout needs a time, such as 30s")
	}
	_, err := textfile.Decode(nil, g.Encoding)
	return err
}

func (g *gradeCommand) Run(ctx context.Context, t *Terminal) error {
	master, err := g.loadMaster(ctx, t)
	if err != nil {
		return err
	}
	var names []string
	if g.Students != "" {
		if names, err = grade.ReadNames(g.Students, g.Encoding); err != nil {
			return fmt.Errorf("%s: %w", g.Students, err)
		}
	}
	if g.StudentCopy != "" {
		err = g.handOut(ctx, t, master, names)
	}
	if err != nil || g.Dir == "" {
		return err
	}
	return g.mark(ctx, t, master, names)
}

func (g *gradeCommand) loadMaster(ctx context.Context, t *Terminal) (*grade.Master, error) {
	d, err := load(ctx, g.Master, "", t.In)
	if _, legacy := errors.AsType[*textfile.EncodingError](err); legacy && g.Encoding != "" {
		d, err = load(ctx, g.Master, g.Encoding, t.In)
	}
	if err != nil {
		return nil, err
	}
	nb := d.cells()
	d.sign()
	master, err := grade.NewMaster(ctx, nb, d.dir)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.name, err)
	}
	for _, warning := range master.Warnings {
		fmt.Fprintf(t.Err, "%s: warning: %s\n", d.name, warning)
	}
	return master, nil
}

// spareInputs refuses to write over the master or the list of students.
func (g *gradeCommand) spareInputs(path string) error {
	target, _ := os.Stat(path)
	for _, input := range []string{g.Master, g.Students} {
		if info, _ := os.Stat(input); os.SameFile(info, target) {
			return fmt.Errorf("%s would be overwritten; choose another name for what is written", input)
		}
	}
	return nil
}

func (g *gradeCommand) handOut(ctx context.Context, t *Terminal, master *grade.Master, names []string) error {
	if names == nil {
		if master.IsPersonal() {
			return fmt.Errorf("%s has {student} in it, so each student needs a copy: add --students FILE, and name a folder with --student-copy", g.Master)
		}
		if err := g.writeCopy(ctx, master, "", g.StudentCopy); err != nil {
			return err
		}
		fmt.Fprintf(t.Out, "The student's copy is in %s.\n", g.StudentCopy)
		return nil
	}
	if err := os.MkdirAll(g.StudentCopy, 0o777); err != nil {
		return err
	}
	progress := t.counter("Copied", len(names))
	for i, name := range names {
		if err := g.writeCopy(ctx, master, name, filepath.Join(g.StudentCopy, grade.FileName(name)+".ipynb")); err != nil {
			return err
		}
		progress(i + 1)
	}
	fmt.Fprintf(t.Out, "A copy for each student is in %s.\n", g.StudentCopy)
	return nil
}

func (g *gradeCommand) writeCopy(ctx context.Context, master *grade.Master, student, path string) error {
	if err := g.spareInputs(path); err != nil {
		return err
	}
	if master.IsAnswered(path) {
		return fmt.Errorf("%s has answers in it and would be overwritten; choose another name, or delete it", path)
	}
	nb, err := master.StudentCopy(ctx, student)
	if err != nil {
		return fmt.Errorf("%s: %w", g.Master, err)
	}
	return nb.Write(path)
}

func (g *gradeCommand) mark(ctx context.Context, t *Terminal, master *grade.Master, names []string) error {
	if dir, err := os.Stat(filepath.Dir(g.Output)); err != nil || !dir.IsDir() {
		return fmt.Errorf("%s: there is no folder %s", g.Output, filepath.Dir(g.Output))
	}
	if err := g.spareInputs(g.Output); err != nil {
		return err
	}
	feedback := cmp.Or(g.Feedback, filepath.Join(filepath.Dir(g.Output), "feedback"))
	folder := grade.Folder{Path: g.Dir, Ignored: []string{g.Master, g.Students, g.Output, g.StudentCopy, feedback}}
	students, err := g.findStudents(t, folder, names)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(feedback, 0o777); err != nil {
		return err
	}
	marking := grade.Marking{
		Master: master, Folder: folder, Feedback: feedback,
		Encoding: g.Encoding, Timeout: g.Timeout, Progress: t.counter("Marked", len(students)),
	}
	results, err := marking.Run(ctx, students)
	if err != nil {
		return err
	}
	if err := textfile.Write(g.Output, master.CSV(results, g.Semicolons)); err != nil {
		return err
	}
	report(t, master, results)
	fmt.Fprintf(t.Out, "The marks are in %s, and a page for each student is in %s.\n", g.Output, feedback)
	return nil
}

func (g *gradeCommand) findStudents(t *Terminal, folder grade.Folder, names []string) ([]grade.Student, error) {
	if info, err := os.Stat(g.Dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder; put the submissions in one, unpacked", g.Dir)
	}
	students, skipped, err := folder.Students(names)
	if err != nil {
		return nil, err
	}
	for _, name := range skipped {
		fmt.Fprintf(t.Err, "%s: warning: %q is not a notebook, and is not marked\n", g.Dir, name)
	}
	if len(students) == 0 {
		return nil, fmt.Errorf("%s holds no submission: it needs a notebook or a folder for each student", g.Dir)
	}
	return students, nil
}

// report names the submissions that a teacher should look at, and gives the mean.
func report(t *Terminal, master *grade.Master, results []grade.Result) {
	sum := 0.0
	for _, r := range results {
		if sum += r.Total(); r.Doubtful {
			fmt.Fprintln(t.Out, r)
		}
	}
	fmt.Fprintf(t.Out, "Submissions: %d. Mean: %.1f of %s.\n", len(results), sum/float64(len(results)), grade.Number(master.Points()))
}

// counter returns what shows how many of the total are done: in place on a terminal, and else in a line for each tenth.
func (t *Terminal) counter(verb string, total int) func(done int) {
	inPlace := t.progress()
	return func(done int) {
		text := fmt.Sprintf("%s %d of %d", verb, done, total)
		switch {
		case inPlace != nil && done == total:
			inPlace("")
		case inPlace != nil:
			inPlace(text)
		case done*10/total > (done-1)*10/total:
			fmt.Fprintln(t.Err, text)
		}
	}
}
