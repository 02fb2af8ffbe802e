// Package grade marks a class. Tasks and checks come from the teacher's notebook, the master.
// Of a submission only the bodies of %answer are read, and nothing in it is run.
package grade

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gramatika/internal/evaluate"
	"gramatika/internal/notebook"
	"gramatika/magics"
)

// The tags of a master's cells, and what stands in it for the student's name.
const (
	solutionTag = "solution"
	exampleTag  = "example"
	raisesTag   = "raises-exception"
	placeholder = "{student}"
)

// A Master is the teacher's notebook, known to run.
type Master struct {
	// Tasks are in the order of their first checks.
	Tasks []Task
	// Warnings name what the teacher probably did not intend.
	Warnings []string

	notebook *notebook.Notebook
	dir      string
	// common is the sheet of every student, unless the master is personal.
	common   *sheet
	personal bool
}

// A Task is a named answer, worth the points of all its checks.
type Task struct {
	Name   string
	Points float64
}

// A sheet is the master as it was run for a student.
type sheet struct {
	parts []*part
	lang  string
}

// A part is a cell of text, or one statement of a code cell.
type part struct {
	magics.Statement
	cell *notebook.Cell
	// number is the cell's, from 1.
	number int
	// public is the text without the lines that students must not see.
	public  string
	outputs []magics.Output
	// mark is set for the check of a task. verdicts holds its results, by answer.
	mark     func(ctx context.Context, answer string) magics.Mark
	verdicts sync.Map
}

func (p *part) isCheck() bool { return p.Command == "check" || p.Command == "assert" }

func (p *part) isAnswer() bool { return p.Command == "answer" && !p.cell.HasTag(exampleTag) }

func (p *part) isTask() bool { return p.isCheck() && p.Answer != "" && !p.cell.HasTag(exampleTag) }

// points is what a check is worth: 1, unless it says otherwise.
func (p *part) points() float64 {
	if p.Points < 0 {
		return 1
	}
	return p.Points
}

// errorf words a fault at a line of the part, counted from 1.
func (p *part) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("cell %d, line %d: %s", p.number, p.Line+line-1, fmt.Sprintf(format, args...))
}

// NewMaster runs the teacher's notebook, whose paths start from dir, and tries its checks on its own answers.
func NewMaster(ctx context.Context, nb *notebook.Notebook, dir string) (*Master, error) {
	m := &Master{notebook: nb, dir: dir}
	m.personal = slices.ContainsFunc(nb.Cells, func(c *notebook.Cell) bool { return strings.Contains(c.Source, placeholder) })
	var err error
	if m.common, err = m.run(ctx, placeholder); err != nil {
		return nil, err
	}
	if err := m.findTasks(ctx); err != nil {
		return nil, err
	}
	if len(m.Tasks) == 0 {
		return nil, errors.New("there is nothing to mark: a task is a %check or an %assert with --answer NAME")
	}
	return m, nil
}

// Points is the most that a student can get.
func (m *Master) Points() float64 {
	total := 0.0
	for _, task := range m.Tasks {
		total += task.Points
	}
	return total
}

func (m *Master) task(name string) int {
	return slices.IndexFunc(m.Tasks, func(t Task) bool { return t.Name == name })
}

func (m *Master) findTasks(ctx context.Context) error {
	answers := map[string]*part{}
	for _, p := range m.common.parts {
		switch {
		case p.isAnswer() && answers[p.Answer] != nil:
			return p.errorf(1, "cell %d has an answer named %s too; give each its own name", answers[p.Answer].number, p.Answer)
		case p.isAnswer():
			answers[p.Answer] = p
		case p.isTask():
			if err := m.addCheck(ctx, p, answers[p.Answer]); err != nil {
				return err
			}
		case p.Command == "check" && !p.cell.HasTag(exampleTag):
			m.warn(p, "this check has no --answer NAME, so it is not marked")
		}
	}
	for _, p := range m.common.parts {
		if p.isAnswer() && m.task(p.Answer) < 0 {
			m.warn(p, "no check reads the answer "+p.Answer+", so it is not marked")
		}
	}
	return nil
}

// addCheck makes sure that a fault in a check stops the teacher, and does not cost the class its marks.
func (m *Master) addCheck(ctx context.Context, check, answer *part) error {
	own := ""
	if answer != nil {
		own = answer.Body
	}
	switch mark := check.mark(ctx, own); {
	case mark.Failure != nil:
		return check.errorf(mark.Failure.Line, "%s", mark.Failure.Message)
	case own != "" && mark.Points < check.points():
		m.warn(check, "the master's own answer "+check.Answer+" does not get full marks")
	}
	if m.task(check.Answer) < 0 {
		m.Tasks = append(m.Tasks, Task{Name: check.Answer})
	}
	m.Tasks[m.task(check.Answer)].Points += check.points()
	return nil
}

func (m *Master) warn(p *part, text string) {
	m.Warnings = append(m.Warnings, p.errorf(1, "%s", text).Error())
}

// sheetFor returns the sheet with a student's own tasks.
func (m *Master) sheetFor(ctx context.Context, student string) (*sheet, error) {
	if !m.personal {
		return m.common, nil
	}
	return m.run(ctx, seedOf(student))
}

// run evaluates the master but for the checks of its tasks, each of which keeps the state that it would run in.
func (m *Master) run(ctx context.Context, seed string) (*sheet, error) {
	session, s := magics.New(magics.Options{Dir: m.dir}), &sheet{}
	for i, cell := range m.notebook.Cells {
		parts, err := cut(cell, i+1, strings.ReplaceAll(cell.Source, placeholder, seed))
		if err != nil {
			return nil, err
		}
		s.parts = append(s.parts, parts...)
		for _, p := range parts {
			if p.isTask() {
				p.mark = session.Marker(p.Statement)
			} else if err := p.run(ctx, session); err != nil {
				return nil, err
			}
		}
	}
	s.lang = session.Lang()
	return s, nil
}

func (p *part) run(ctx context.Context, session *magics.Session) error {
	if p.Command == "" || !evaluate.Runs(p.cell) {
		return nil
	}
	err := session.Run(ctx, p.Text, magics.Frontend{Display: func(out magics.Output) { p.outputs = append(p.outputs, out) }})
	if failure, ok := errors.AsType[*magics.Error](err); ok && (failure.Interrupted || !p.cell.HasTag(raisesTag)) {
		return p.errorf(failure.Line, "%s", failure.Message)
	}
	return nil
}

// cut makes the parts of a cell that has the given source.
func cut(cell *notebook.Cell, number int, source string) ([]*part, error) {
	statements := magics.Statements(source)
	if cell.Type != notebook.Code {
		statements = []magics.Statement{{Line: 1, Text: source}}
	}
	var parts []*part
	var open *part // where a hidden region began
	for _, st := range statements {
		p := &part{Statement: st, cell: cell, number: number}
		var public []string
		for line := range strings.SplitSeq(st.Text, "\n") {
			switch m := regionMark.FindStringSubmatch(line); {
			case m == nil && open == nil && !cell.HasTag(solutionTag):
				public = append(public, line)
			case m != nil && strings.EqualFold(m[1], "BEGIN"):
				open = p
			case m != nil:
				open = nil
			}
		}
		p.public = strings.Join(public, "\n")
		parts = append(parts, p)
	}
	if open != nil {
		return nil, fmt.Errorf("cell %d: a region has its BEGIN line but no END line", number)
	}
	return parts, nil
}

// regionMark matches the lines that nbgrader puts around what students must not see.
var regionMark = regexp.MustCompile(`(?i)^\W*(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)\W*$`)
