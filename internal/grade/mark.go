package grade

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"gramatika/internal/textfile"
	"gramatika/magics"
	"gramatika/render"
)

// A Marking is one run over a class.
type Marking struct {
	Master *Master
	Folder Folder
	// Feedback is the folder for the students' pages.
	Feedback string
	// Encoding is that of files which are not Unicode.
	Encoding string
	// Timeout is the most that one check may take.
	Timeout time.Duration
	// Progress is told how many students are done, by one goroutine at a time.
	Progress func(done int)
}

// A Result holds the marks of one submission.
type Result struct {
	Student, File string
	// Points has an entry for each of the master's tasks.
	Points []float64
	// Remarks are sentences on what was not marked in the usual way.
	Remarks []string
	// Doubtful says that a teacher should read the remarks: they tell of more than blank answers.
	Doubtful bool
}

// Total adds the points up.
func (r Result) Total() float64 {
	total := 0.0
	for _, points := range r.Points {
		total += points
	}
	return total
}

// String gives the student and the remarks on one line.
func (r Result) String() string { return oneLine(r.Student + ": " + strings.Join(r.Remarks, " ")) }

// Run marks the students on all cores, and writes their pages. Nothing in a submission makes it fail.
func (m *Marking) Run(ctx context.Context, students []Student) ([]Result, error) {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	results := make([][]Result, len(students))
	var mu sync.Mutex
	done := 0
	for i, page := range pageNames(students) {
		group.Go(func() (err error) {
			if results[i], err = m.student(ctx, students[i], page); err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			done++
			m.Progress(done)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return slices.Concat(results...), nil
}

// pageNames gives names that differ even where a file system ignores case.
func pageNames(students []Student) []string {
	names, uses := make([]string, len(students)), map[string]int{}
	for i, s := range students {
		names[i] = FileName(s.Name)
		key := strings.ToLower(names[i])
		if uses[key]++; uses[key] > 1 {
			names[i] += fmt.Sprintf("~%d", uses[key])
		}
	}
	return names
}

// A paper is one submission while it is marked.
type paper struct {
	Result
	submission
	sheet *sheet
	// texts and notes hold the answer to each task and what is said about it.
	texts []string
	notes []render.Text
	// general holds the remarks on the whole submission.
	general []render.Text
	marks   map[*part]magics.Mark
}

func (m *Marking) student(ctx context.Context, student Student, page string) ([]Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	sheet, err := m.Master.sheetFor(ctx, student.Name)
	if err != nil {
		return nil, fmt.Errorf("the master fails for %s: %w", student.Name, err)
	}
	papers := m.papers(student)
	results := make([]Result, len(papers))
	for i, p := range papers {
		p.sheet = sheet
		p.noteDoubts(student, len(papers))
		m.mark(ctx, p)
		html, err := m.Master.feedback(ctx, p)
		if err != nil {
			return nil, err
		}
		name := page
		if len(papers) > 1 {
			name += fmt.Sprintf("+%d", i+1)
		}
		if err := textfile.Write(filepath.Join(m.Feedback, name+".html"), []byte(html)); err != nil {
			return nil, err
		}
		results[i] = p.Result
	}
	return results, nil
}

// papers reads a student's files, and leaves out those that have nothing to do with the sheet. It returns one at least.
func (m *Marking) papers(student Student) []*paper {
	var all, relevant []*paper
	for _, file := range student.Files {
		p := &paper{Result: Result{Student: student.Name, File: filepath.ToSlash(file)}}
		path := filepath.Join(m.Folder.Path, file)
		if info, _ := os.Stat(path); m.Folder.ignores(info) {
			p.damage = render.T("The file is a link to the master.")
		} else {
			p.submission = readSubmission(path, m.Encoding)
		}
		all = append(all, p)
		if !p.damage.IsZero() || m.Master.isAnsweredBy(p.submission) {
			relevant = append(relevant, p)
		}
	}
	switch {
	case len(relevant) > 0:
		return relevant
	case len(all) > 0:
		return all[:1]
	}
	return []*paper{{Result: Result{Student: student.Name}, submission: submission{damage: render.T("No notebook was handed in.")}}}
}

// noteDoubts remarks on the submission as a whole.
func (p *paper) noteDoubts(student Student, papers int) {
	isForeign := func(own *part) bool {
		return own.Command == "exercise" && own.isShown() && len(p.exercises) > 0 && !slices.Contains(p.exercises, commandLine(own.Statement))
	}
	if !p.damage.IsZero() {
		p.general = append(p.general, p.damage)
	}
	if student.Unlisted {
		p.general = append(p.general, render.T("This name is not on the list of students."))
	}
	if papers > 1 {
		p.general = append(p.general, render.T("Several files were handed in under this name. Each has its own marks."))
	}
	if i := slices.IndexFunc(p.sheet.parts, isForeign); i >= 0 {
		line := render.Styled(render.Code, commandLine(p.sheet.parts[i].Statement))
		p.general = append(p.general, render.T("The notebook does not have {0}, so it may answer another student's tasks.", line))
	}
	for _, text := range p.general {
		p.Remarks, p.Doubtful = append(p.Remarks, text.Plain(p.sheet.lang)), true
	}
}

func (m *Marking) mark(ctx context.Context, p *paper) {
	tasks := m.Master.Tasks
	p.Points, p.texts, p.notes = make([]float64, len(tasks)), make([]string, len(tasks)), make([]render.Text, len(tasks))
	p.marks = map[*part]magics.Mark{}
	if len(p.answers) == 0 && !p.damage.IsZero() {
		return // one reason will do for all the tasks
	}
	for i, task := range tasks {
		p.texts[i], p.notes[i] = p.answer(task.Name)
	}
	for _, check := range p.sheet.parts {
		i := m.Master.task(check.Answer)
		if !check.isTask() || p.texts[i] == "" {
			continue
		}
		mark := m.judge(ctx, check, p.texts[i])
		p.marks[check] = mark
		p.Points[i] += mark.Points
		switch {
		case mark.Failure == nil:
		case mark.Failure.Interrupted:
			p.notes[i] = render.T("The check was stopped after {0}.", m.Timeout.String())
		default:
			p.notes[i] = render.T("The answer could not be checked. {0}", mark.Failure.Message)
		}
	}
	p.remarkOnTasks(tasks)
}

// remarkOnTasks gives each remark once, after the names of its tasks.
func (p *paper) remarkOnTasks(tasks []Task) {
	var texts []string
	names := map[string][]string{}
	for i, task := range tasks {
		if p.notes[i].IsZero() {
			continue
		}
		text := p.notes[i].Plain(p.sheet.lang)
		if names[text] == nil {
			texts = append(texts, text)
		}
		names[text] = append(names[text], task.Name)
		bodies, found := p.answers[task.Name]
		p.Doubtful = p.Doubtful || !found || len(bodies) > 0
	}
	for _, text := range texts {
		p.Remarks = append(p.Remarks, strings.Join(names[text], ", ")+": "+text)
	}
}

// judge checks each text once, however many students wrote it.
func (m *Marking) judge(ctx context.Context, check *part, answer string) magics.Mark {
	verdict, _ := check.verdicts.LoadOrStore(answer, sync.OnceValue(func() magics.Mark {
		ctx, cancel := context.WithTimeout(ctx, m.Timeout)
		defer cancel()
		return check.mark(ctx, answer)
	}))
	return verdict.(func() magics.Mark)()
}

// round removes the error of adding decimals up.
func round(points float64) float64 { return math.Round(points*1e4) / 1e4 }
